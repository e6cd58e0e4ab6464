package format

// This file writes a document: it recodes the machine for the format, spells it,
// and reads the file back, so that a fault in a writer cannot reach a user.

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/code"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/text"
)

// An Encoding is a machine as a file.
type Encoding struct {
	File, InputSymbols, OutputSymbols bytes.Buffer // the last two are the tables of OpenFst text
	Latches, Gates                    int          // of a circuit
	Notes                             []string     // what the format could not hold
}

// Encode returns d as a file, which states the assumptions if it has a place for
// them. The end of ctx only cuts the search for a small circuit short.
func (d *Document) Encode(ctx context.Context, format Format) (*Encoding, error) {
	e := &Encoding{}
	if d.Circuit != nil && (format.IsCircuit() || d.Machine == nil) {
		return d.encodeCircuit(ctx, format)
	}
	if m, ok := d.Machine.(*automata.Mealy); ok && m.HasChoices() && format != HOA {
		e.Notes = append(e.Notes, string(format)+" holds no choice of successors, so the first of each is taken")
	}
	d = d.movingFirst(format, e)
	recoded, err := d.recodedFor(ctx, format, e)
	if err != nil {
		return nil, err
	}
	if err := format.codec().write(recoded, e); err != nil {
		return nil, err
	}
	// A strategy over signals is compared as such, however the file spells it.
	if _, ok := d.Machine.(*automata.Mealy); ok && format.HasLetters() {
		recoded = d
	}
	if err := recoded.checkFile(format, e); fault.OutOfResources(err) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("internal error: the %s file does not read back as written: %s", format, err.Error())
	}
	return e, recoded.checkTiming(e)
}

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

func cannotHold(format Format, what, instead string) error {
	return fault.Inputf("the format %s cannot hold %s; use %s", format, what, instead)
}

func lettersAreFormulas(format Format) string {
	return string(format) + " has no signals, so each letter is a formula over them"
}

// comments returns the lines that go at the head of a file.
func (d *Document) comments() (lines []string) {
	for _, assumption := range d.Stated() {
		lines = append(lines, assumes+assumption)
	}
	return append(lines, d.legend...)
}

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
