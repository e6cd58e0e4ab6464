package instance

// This file finds the inputs that a machine can meet. The others are don't-cares.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
)

// OriginOf returns what a result of p knows of it.
func OriginOf(p Instance, keepWinning bool) handle.Origin {
	if signals, ok := p.(*Signals); ok {
		return origin{signals, keepWinning}
	}
	return nil
}

type origin struct {
	*Signals
	keepWinning bool
}

// WithDontCares implements handle.Origin.
func (o origin) WithDontCares(result *format.Document) *format.Document {
	defer o.Lock(context.Background())()
	partial, err := o.withDontCares(result)
	if err != nil { // the result itself has passed the check
		return result
	}
	return partial
}

func (o origin) withDontCares(result *format.Document) (_ *format.Document, err error) {
	defer bdd.Catch(&err)
	space, possible := o.Space, o.Bounding
	switch {
	case o.keepWinning:
	case o.Mealy.HasChoices():
		possible = o.allowedPlays()
	default:
		possible = o.PossibleInputs()
	}
	if result, err = result.CopyTo(space); err != nil {
		return nil, err
	}
	m := result.Machine.(*automata.Mealy)
	if o.keepWinning && o.GR1 != nil {
		possible = o.GR1.Along(m)
	}
	for q, met := range inputsMet(space, m, possible) {
		m.Edges[q] = space.OnInputs(m.Edges[q], met)
	}
	if err := o.Check(space, m, o.keepWinning); err != nil {
		return nil, err
	}
	return result.Detached()
}

// inputsMet returns, for each state of m, the inputs that it can meet there in a
// possible play.
func inputsMet(space *automata.Space, m *automata.Mealy, possible *automata.Automaton) []bdd.Node {
	met := make([]bdd.Node, m.Size())
	pairs := automata.NewNumbering(space, "the machine under the assumptions", [2]automata.State{m.Start, possible.Start})
	for _, pair := range pairs.All() {
		for _, t := range possible.Transitions[pair[1]] {
			met[pair[0]] = space.Or(met[pair[0]], space.InputsOf(t.Label))
			for _, e := range m.Choices(pair[0]) {
				if e.To != automata.Free && space.Meet(e.Label, t.Label) {
					pairs.Of([2]automata.State{e.To, t.To})
				}
			}
		}
	}
	return met
}

// leavesUnanswered reports whether m can meet an input that it does not answer.
func leavesUnanswered(space *automata.Space, m *automata.Mealy, possible *automata.Automaton) bool {
	isPartial := func(edges []automata.Edge) bool { return space.Answered(edges) != bdd.True }
	if !m.HasChoices() && possible.Size() == 1 && space.Enabled(possible.Transitions[0]) == bdd.True {
		return slices.ContainsFunc(m.Trim().Edges, isPartial)
	}
	if !slices.ContainsFunc(m.Edges, isPartial) {
		return false
	}
	for q, met := range inputsMet(space, m, possible) {
		if !space.Implies(met, space.Answered(m.Edges[q])) {
			return true
		}
	}
	return false
}
