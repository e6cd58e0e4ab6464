package arena

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A configuration is where an input word leads: to one state of the strategy
// and, since the strategy may allow several outputs, to a set of the assumption's.
type configuration struct {
	state   automata.State
	assumed automata.StateSet
}

// UpperBound returns m restricted to the input words that keep the assumption
// for some outputs that m allows. Without its outputs, that is the upper-bound
// DFA; with them, it is all that a result has to agree with.
func UpperBound(space *automata.Space, m *automata.Mealy, assumption *automata.Automaton) *automata.Mealy {
	if assumption.Size() == 1 && space.Enabled(assumption.Transitions[0]) == bdd.True {
		return m.Trim()
	}
	bound := &automata.Mealy{Signals: m.Signals}
	states := automata.NewNumbering(space, "the upper bound", configuration{m.Start, automata.StateSet("").With(assumption.Start)})
	for _, here := range states.All() {
		var edges []automata.Edge
		for _, e := range m.Edges[here.state] {
			var split automata.Splitter
			for a := range here.assumed.All() {
				for _, t := range assumption.Transitions[a] {
					split.Add(space, space.InputsOfBoth(e.Label, t.Label), t.To)
				}
			}
			for _, b := range split.Blocks {
				to := automata.Free
				if e.To != automata.Free {
					to = states.Of(configuration{e.To, b.To})
				}
				edges = space.Join(edges, automata.Edge{In: b.Label, Label: space.And(b.Label, e.Label), To: to})
			}
		}
		bound.Edges = append(bound.Edges, slices.Clip(edges))
	}
	bound.Signals = space.SignalsOf(bound) // the assumption may bind inputs that m leaves out
	return bound
}
