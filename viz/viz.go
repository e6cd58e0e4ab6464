// Package viz draws one state machine, a machine beside the one that it replaces, or
// the arena of a game.
//
// All formats but DOT need the program stratmin-draw, beside this one or on the
// PATH, or else Graphviz's dot. A large machine is drawn in part.
package viz

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/stratmin/stratmin/internal/arena/board"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/strategy"
	"github.com/stratmin/stratmin/viz/internal/render"
)

// A Picture says what to draw. Only Machine is needed, or else Arena.
type Picture struct {
	Title string
	Facts []Fact

	Machine strategy.Machine
	// Before is the controller, transducer or DFA that Machine replaces. The picture
	// then shows both, and which states have been merged.
	Before strategy.Machine
	// UpperBound has the input words on which the two agree. What lies outside is
	// faded. The default is all the words that Before answers.
	UpperBound strategy.Machine
	// Certificate, unless nil, is the file that proves a lower bound for Before. The
	// HTML page then shows why any two of its states in Machine cannot be one.
	Certificate []byte

	// Arena is drawn in place of any machine. Its default title says who wins.
	Arena SolvedArena
}

// A SolvedArena is what Game.Regions of package game returns.
type SolvedArena interface{ handle.Boxed[board.Board] }

// A Fact stands under the title.
type Fact struct{ Name, Value string }

// Formats lists the formats of [Draw], which are also their files' suffixes.
func Formats() []string { return slices.Clone(render.Formats) }

// Ready reports why [Draw] would fail before it starts: an unknown format, or no
// program to render it with.
func Ready(format string) error { return render.Ready(format) }

// Draw writes a picture in one of the [Formats]. If it fails, it writes nothing.
func Draw(ctx context.Context, w io.Writer, p Picture, format string) (err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	drawn, err := p.describe(ctx)
	if err != nil {
		return err
	}
	facts := make([]render.Fact, len(p.Facts))
	for i, fact := range p.Facts {
		facts[i] = render.Fact(fact)
	}
	drawn.Title, drawn.Facts = cmp.Or(p.Title, drawn.Title), append(facts, drawn.Facts...)
	return render.Draw(ctx, w, drawn, format)
}

// describe turns the machines into the plain values that package render draws.
func (p Picture) describe(ctx context.Context) (*render.Picture, error) {
	switch {
	case p.Arena != nil && (p.Machine != nil || p.Before != nil):
		return nil, fault.Inputf("a picture takes an arena or machines, not both")
	case p.Arena != nil:
		return describeArena(ctx, handle.Open(p.Arena))
	case p.Machine == nil:
		return nil, fault.Inputf("a picture needs a machine or an arena")
	}
	space := automata.NewSpace(ctx, handle.Open(p.Machine).Limits())
	var machines [3]automata.Machine
	for i, m := range []strategy.Machine{p.Before, p.Machine, p.UpperBound} {
		if m == nil {
			continue
		}
		d, err := handle.Open(m).ReadInto(format.Reader{Space: space})
		if err != nil {
			return nil, err
		}
		if machines[i] = d.Machine; d.Machine == nil { // a circuit
			if machines[i], err = d.Mealy(); err != nil {
				return nil, err
			}
		}
	}
	if p.Before != nil {
		drawn, err := pair(space, machines[0], machines[1], machines[2])
		if err == nil && p.Certificate != nil {
			drawn.Witness, err = describeWitness(space, p.Certificate, machines[0], machines[1], machines[2])
		}
		return drawn, err
	}
	switch m := machines[1].(type) {
	case *automata.Mealy:
		return oneMealy(space, m), nil
	case *automata.Automaton:
		return oneAutomaton(space, m), nil
	case *automata.Transducer:
		return oneTransducer(m, true), nil
	}
	return oneTransducer(machines[1].(automata.DFA).Transducer, false), nil
}
