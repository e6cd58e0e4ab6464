package machine

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/dot"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/internal/format/jsonfile"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/picture"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/viz"
)

// A Transducer is a strategy over letters.
type Transducer struct {
	Space *automata.Space
	*automata.Transducer
}

// Watch implements Machine.
func (t Transducer) Watch(ctx context.Context) { t.Space.Watch(ctx) }

// Picture implements Machine.
func (t Transducer) Picture() *viz.Picture { return picture.OneTransducer(t.Transducer) }

// Encode implements Machine.
func (t Transducer) Encode(ctx context.Context, format Format, assumptions []string) (*Encoding, error) {
	switch {
	case format.HasLetters():
		e, err := writeTransducer(t.Transducer, format)
		if err != nil {
			return nil, err
		}
		return e, sameFunction(context.WithoutCancel(ctx), t.Space, e, format, t.Transducer)
	case format == ParitySol:
		return nil, cannotHold(format, "a controller with states of its own", "json, dot or fst")
	case !recode.IsMealy(t.Transducer):
		return nil, cannotHold(format, "initial or final outputs, outputs of more or less than one letter, or states that are not final", "json, dot or fst")
	}
	space := automata.NewSpace(context.WithoutCancel(ctx), t.Space.Limits)
	code := recode.NewCode(space, t.Transducer)
	coded := code.Encode(space, t.Transducer)
	if !format.IsCircuit() { // which has a better use for the freedom
		coded = space.Complete(coded)
	}
	e, err := Mealy{space, coded}.encode(ctx, format, assumptions, code.Legend())
	if err == nil {
		e.Notes = append(e.Notes, string(format)+" has no letters, so they are numbered in binary; comments in the file give the codes")
	}
	return e, err
}

func writeTransducer(t *automata.Transducer, format Format) (*Encoding, error) {
	write := map[Format]func(io.Writer, *automata.Transducer) error{DOT: dot.Write, JSON: jsonfile.Write, FST: fst.Write}
	var file, in, out bytes.Buffer
	err := write[format](&file, t)
	if format == FST {
		err = errors.Join(err, fst.Symbols(&in, t.In), fst.Symbols(&out, t.Out))
	}
	return &Encoding{Data: file.Bytes(), InputSymbols: in.Bytes(), OutputSymbols: out.Bytes()}, err
}

// sameFunction checks that a file holds t.
func sameFunction(ctx context.Context, space *automata.Space, e *Encoding, format Format, t *automata.Transducer) error {
	over := *space
	over.In, over.Out = t.In, t.Out
	back, _, err := readLetters(&over, e.file(), Symbols{})
	if err == nil {
		err = check.Transducers(ctx, back, t, automata.Universal(t.In, t.Out))
	}
	return readBack(format, err)
}

// Run implements Machine. The inputs are the letters of one word.
func (t Transducer) Run(inputs []string) ([]string, error) {
	w, err := wordOf(t.In, inputs)
	if err != nil {
		return nil, err
	}
	image, defined := t.Apply(w)
	if !defined {
		return nil, fault.Checkf("the machine is undefined on %s", t.In.Show(w))
	}
	return []string{strings.Join(t.Out.Spell(image), " ")}, nil
}

// wordOf splits an input at blanks unless it is one letter.
func wordOf(letters *automata.Alphabet, inputs []string) (automata.Word, error) {
	var w automata.Word
	for _, input := range inputs {
		names := []string{input}
		if _, ok := letters.Find(input); !ok {
			names = automata.SplitFields(input)
		}
		for _, name := range names {
			a, ok := letters.Find(name)
			if !ok {
				return nil, fault.Inputf("unknown input letter %q%s", name, fault.DidYouMean(name, letters.Letters()))
			}
			w = append(w, a)
		}
	}
	return w, nil
}

// A DFA is an upper bound over letters.
type DFA struct {
	Space *automata.Space
	automata.DFA
}

// Watch implements Machine.
func (d DFA) Watch(ctx context.Context) { d.Space.Watch(ctx) }

// Picture implements Machine.
func (d DFA) Picture() *viz.Picture { return picture.OneDFA(d.DFA) }

// Encode implements Machine.
func (d DFA) Encode(ctx context.Context, format Format, _ []string) (*Encoding, error) {
	write, ok := map[Format]func(io.Writer, automata.DFA) error{DOT: dot.WriteDFA, JSON: jsonfile.WriteDFA, FST: fst.WriteDFA}[format]
	if !ok {
		return nil, cannotHold(format, "a DFA over letters", "json, dot or fst")
	}
	var file, symbols bytes.Buffer
	err := write(&file, d.DFA)
	if format == FST {
		err = errors.Join(err, fst.Symbols(&symbols, d.In))
	}
	if err != nil {
		return nil, err
	}
	e := &Encoding{Data: file.Bytes(), InputSymbols: symbols.Bytes()}
	return e, sameFunction(context.WithoutCancel(ctx), d.Space, e, format, d.Minimize().Transducer)
}

// Run implements Machine.
func (d DFA) Run(inputs []string) ([]string, error) {
	w, err := wordOf(d.In, inputs)
	if err != nil {
		return nil, err
	}
	if !d.Accepts(w) {
		return nil, fault.Checkf("the DFA rejects %s", d.In.Show(w))
	}
	return []string{"accepted"}, nil
}

// A Solution is a transducer that plays a PGSolver game without memory.
type Solution struct {
	Transducer
	Game  *pgsolver.Game
	Moves *pgsolver.Solution
}

// Encode implements Machine.
func (s Solution) Encode(ctx context.Context, format Format, assumptions []string) (*Encoding, error) {
	if format != ParitySol {
		return s.Transducer.Encode(ctx, format, assumptions)
	}
	var file bytes.Buffer
	if err := pgsolver.WriteSolution(&file, s.Game, s.Moves); err != nil {
		return nil, err
	}
	e := &Encoding{Data: file.Bytes()}
	back, err := pgsolver.ReadSolution(s.Space, e.file(), s.Game)
	if err == nil && (!slices.Equal(back.Winner, s.Moves.Winner) || !slices.Equal(back.Move, s.Moves.Move)) {
		err = fault.Checkf("its moves differ")
	}
	return e, readBack(format, err)
}
