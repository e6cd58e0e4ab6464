package format

// This file turns a machine into the kind that a format holds.

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/code"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/recode"
)

// recodedFor returns d with a machine of the kind that the format holds.
func (d *Document) recodedFor(ctx context.Context, format Format, e *Encoding) (*Document, error) {
	if format == ParitySol {
		if d.Solution == nil {
			return nil, cannotHold(format, "a controller with states of its own", "json, dot or fst")
		}
		return d, nil
	}
	switch m := d.Machine.(type) {
	case *automata.Mealy:
		return d.recodeMealy(ctx, m, format, e), nil
	case *automata.Automaton:
		return d.recodeAutomaton(m, format, e)
	case *automata.Transducer:
		return d.recodeTransducer(ctx, m, format, e)
	}
	if !format.HasLetters() {
		return nil, cannotHold(format, "a DFA over letters", "json, dot or fst")
	}
	return d, nil
}

func (d *Document) recodeMealy(ctx context.Context, m *automata.Mealy, format Format, e *Encoding) *Document {
	switch {
	case format.HasLetters():
		e.Notes = append(e.Notes, lettersAreFormulas(format))
		return d.spelled(m, format)
	case format.IsCircuit():
		return d.withCircuit(ctx, m, e)
	case format.codec().family == programs:
		d = d.With(d.Space, m)
		d.program = code.Compile(d.Space, m)
	}
	return d
}

func (d *Document) recodeAutomaton(a *automata.Automaton, format Format, e *Encoding) (*Document, error) {
	switch err := d.Space.CheckDeterministic(a); {
	case err != nil || format == HOA:
		return d, err
	case !format.HasLetters():
		if m, err := d.Mealy(); err == nil && d.MayBeAGame(m) != "" {
			return nil, fault.Inputf("%s; if it is one, use `stratmin solve`, and if it is a strategy, `stratmin minimize`", d.MayBeAGame(m))
		}
		return nil, cannotHold(format, "an automaton that is no strategy", "hoa")
	case !a.AcceptsAllRuns():
		return nil, cannotHold(format, "an acceptance condition", "hoa, or `stratmin draw` for a picture")
	}
	e.Notes = append(e.Notes, lettersAreFormulas(format))
	return d.With(d.Space, recode.SpellAutomaton(d.Space, a)), nil
}

func (d *Document) recodeTransducer(ctx context.Context, t *automata.Transducer, format Format, e *Encoding) (*Document, error) {
	switch {
	case format.HasLetters():
		return d, nil
	case !recode.IsMealy(t):
		return nil, cannotHold(format, "initial or final outputs, outputs of more or less than one letter, or states that are not final", "json, dot or fst")
	}
	space := automata.NewSpace(d.Space.Context(), d.Space.Limits)
	binary := recode.NewCode(space, t)
	m := binary.Encode(space, t)
	if !format.UsesDontCares() {
		m = space.Complete(m)
	}
	d = d.With(space, m).movingFirst(format, e)
	d.legend = binary.Legend()
	e.Notes = append(e.Notes, string(format)+" has no letters, so they are numbered in binary; comments in the file give the codes")
	return d.recodeMealy(ctx, d.Machine.(*automata.Mealy), format, e), nil
}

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

func cannotHold(format Format, what, instead string) error {
	return fault.Inputf("the format %s cannot hold %s; use %s", format, what, instead)
}

func lettersAreFormulas(format Format) string {
	return string(format) + " has no signals, so each letter is a formula over them"
}
