package format

// This file reads back what was written, so that a fault in a writer cannot reach a user.

import (
	"bytes"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// checkFile reads a file back, and compares it with d.
func (d *Document) checkFile(format Format, e *Encoding) error {
	if d.program != nil {
		return d.checkProgram()
	}
	back, err := d.readBack(format, e)
	if err != nil {
		return err
	}
	if format == ParitySol {
		if !slices.Equal(back.Solution.Winner, d.Solution.Winner) || !slices.Equal(back.Solution.Move, d.Solution.Move) {
			return fault.Checkf("its moves differ")
		}
		return nil
	}
	switch m := d.Machine.(type) {
	case *automata.Mealy:
		refinement, err := back.Mealy()
		if err != nil {
			return err
		}
		return check.Agrees(d.Space, refinement, m, automata.Anything())
	case *automata.Automaton:
		a, err := back.Automaton()
		if err != nil {
			return err
		}
		return check.SameAutomaton(d.Space, a, m)
	case automata.DFA:
		return back.holds(m.Minimize().Transducer)
	}
	return back.holds(d.Machine.(*automata.Transducer))
}

func (d *Document) readBack(format Format, e *Encoding) (*Document, error) {
	const name = "the file written"
	if format.codec().read == nil { // so what the writer was given is checked instead
		return &Document{Name: name, Space: d.Space, Circuit: d.Circuit}, nil
	}
	space := *d.Space
	if domain, err := d.DFA(); err == nil {
		space.In, space.Out = domain.In, domain.Out
	}
	table := func(b *bytes.Buffer) File { return File{Data: b.Bytes()} }
	symbols := func() Symbols { return Symbols{table(&e.InputSymbols), table(&e.OutputSymbols)} }
	return Reader{Space: &space, Game: d}.parse(input{text.File{Name: name, Text: e.File.String()}, symbols})
}

// holds checks that d has the function of t.
func (d *Document) holds(t *automata.Transducer) error {
	own, err := d.DFA()
	if err != nil {
		return err
	}
	return check.Transducers(d.Space.Context(), own.Transducer, t, automata.Universal(t.In, t.Out))
}

// checkProgram stands in for reading the code back. Code takes integers, not their
// bits, so only the inputs that are in range count.
func (d *Document) checkProgram() error {
	inRange := automata.Anything()
	inRange.Transitions[0][0].Label = d.Space.InRange(d.Space.Inputs())
	return check.Agrees(d.Space, d.program.Mealy(d.Space), d.Machine.(*automata.Mealy), inRange)
}
