package game

import (
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/strategy"
)

// A configuration is where an input word leads: to one state of the strategy
// and, since the strategy may allow several outputs, to a set of the assumption's.
type configuration struct {
	state   strategy.State
	assumed strategy.StateSet
}

// UpperBound returns m restricted to the input words that keep the assumption
// for some outputs that m allows. Without its outputs, that is the upper-bound
// DFA; with them, it is all that a result has to agree with.
func UpperBound(space *strategy.Space, m *strategy.Mealy, assumption *strategy.Automaton) *strategy.Mealy {
	if assumption.Size() == 1 && space.Enabled(assumption.Transitions[0]) == bdd.True {
		return m.Trim()
	}
	bound := &strategy.Mealy{Signals: m.Signals}
	states := strategy.NewNumbering(space, "the upper bound", configuration{m.Start, strategy.StateSet("").With(assumption.Start)})
	for _, here := range states.All() {
		var edges []strategy.Edge
		for _, e := range m.Edges[here.state] {
			var split strategy.Splitter
			for a := range here.assumed.All() {
				for _, t := range assumption.Transitions[a] {
					split.Add(space, space.InputsOfBoth(e.Label, t.Label), t.To)
				}
			}
			for _, b := range split.Blocks {
				to := strategy.Free
				if e.To != strategy.Free {
					to = states.Of(configuration{e.To, b.To})
				}
				edges = space.Join(edges, strategy.Edge{In: b.Label, Label: space.And(b.Label, e.Label), To: to})
			}
		}
		bound.Edges = append(bound.Edges, slices.Clip(edges))
	}
	bound.Signals = space.SignalsOf(bound) // the assumption may bind inputs that m leaves out
	return bound
}
