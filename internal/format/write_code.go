package format

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/format/code"
)

func writeC(d *Document, e *Encoding) error {
	return code.WriteC(&e.File, d.program, d.Module, d.comments())
}

func writePython(d *Document, e *Encoding) error {
	return code.WritePython(&e.File, d.program, d.comments())
}

// checkProgram stands in for reading the code back. Code takes integers, not their
// bits, so only the inputs that are in range count.
func (d *Document) checkProgram() error {
	inRange := automata.Anything()
	inRange.Transitions[0][0].Label = d.Space.InRange(d.Space.Inputs())
	return check.Agrees(d.Space, d.program.Mealy(d.Space), d.Machine.(*automata.Mealy), inRange)
}
