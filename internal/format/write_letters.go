package format

import (
	"errors"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/format/dot"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/internal/format/jsonfile"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
)

func writeDOT(d *Document, e *Encoding) error {
	if dfa, ok := d.Machine.(automata.DFA); ok {
		return dot.WriteDFA(&e.File, dfa)
	}
	return dot.Write(&e.File, d.Machine.(*automata.Transducer))
}

func writeJSON(d *Document, e *Encoding) error {
	if dfa, ok := d.Machine.(automata.DFA); ok {
		return jsonfile.WriteDFA(&e.File, dfa)
	}
	return jsonfile.Write(&e.File, d.Machine.(*automata.Transducer))
}

func writeFST(d *Document, e *Encoding) error {
	if dfa, ok := d.Machine.(automata.DFA); ok {
		return errors.Join(fst.WriteDFA(&e.File, dfa), fst.Symbols(&e.InputSymbols, dfa.In))
	}
	t := d.Machine.(*automata.Transducer)
	return errors.Join(fst.Write(&e.File, t), fst.Symbols(&e.InputSymbols, t.In), fst.Symbols(&e.OutputSymbols, t.Out))
}

func writeSolution(d *Document, e *Encoding) error {
	return pgsolver.WriteSolution(&e.File, d.Game, d.Solution)
}
