package format

import (
	"errors"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/format/conditions"
	"github.com/stratmin/stratmin/internal/format/dot"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/internal/format/jsonfile"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/recode"
)

// spelled returns the document of m with formulas as letters.
func (d *Document) spelled(m *automata.Mealy, format Format) *Document {
	// With few classes, all states share their letters, as learning tools expect.
	const fewClasses = 256
	spell := recode.Spell
	if format == FST {
		spell = recode.SpellBits
	}
	d = d.With(d.Space, spell(d.Space, m, recode.Classes(d.Space, m, fewClasses)))
	d.Header.Labels, d.Header.Inputs, d.Header.Outputs = letterfile.Conditions, nil, nil
	for _, v := range d.Space.SignalsOf(m) {
		if d.Space.IsOutput(v) {
			d.Header.Outputs = append(d.Header.Outputs, d.Space.Name(v))
		} else {
			d.Header.Inputs = append(d.Header.Inputs, d.Space.Name(v))
		}
	}
	return d
}

// forLetters returns the transducer or DFA of d, and the header that goes with it.
func (d *Document) forLetters() (*automata.Transducer, letterfile.Header) {
	h := d.Header
	h.Comments = d.comments()
	t, isTransducer := d.Machine.(*automata.Transducer)
	if !isTransducer {
		t, h.Kind = d.Machine.(automata.DFA).Transducer, letterfile.DFA
	}
	if d.Format == FST {
		h.Semantics = letterfile.Function
	}
	if h.Labels = conditions.ToState(d.Space, t, h); !isTransducer || h.Labels == letterfile.Conditions || !recode.IsMealy(t) {
		h.Semantics = "" // it would make no difference
	}
	return t, h
}

func writeDOT(d *Document, e *Encoding) error {
	t, h := d.forLetters()
	return dot.Write(&e.File, t, h)
}

func writeJSON(d *Document, e *Encoding) error {
	t, h := d.forLetters()
	return jsonfile.Write(&e.File, t, h)
}

func writeFST(d *Document, e *Encoding) error {
	t, h := d.forLetters()
	if h.Semantics == letterfile.Controller {
		e.Notes = append(e.Notes, "OpenFst text holds a function of whole words, so under an upper bound this file may have another minimum")
	}
	err := errors.Join(fst.Write(&e.File, t, h), fst.WriteSymbols(&e.InputSymbols, t.In, h.InSymbols))
	if h.Kind == letterfile.DFA {
		return err
	}
	return errors.Join(err, fst.WriteSymbols(&e.OutputSymbols, t.Out, h.OutSymbols))
}

func writeSolution(d *Document, e *Encoding) error {
	return pgsolver.WriteSolution(&e.File, d.Game, d.Solution)
}
