// Package moore is about machines whose outputs depend on their state alone.
//
// The searches know only Mealy machines, so a problem gets one more input, the
// question "what is your output?". A Moore machine answers it without moving. The
// other way round, any machine for the new problem gives a Moore machine with no more
// states: each state takes its answer for its output. So the two minima are equal.
// The question is a signal in question.go, and a letter in letters.go.
package moore

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// Outputs returns those that the edges allow for every input that they answer.
func Outputs(space *automata.Space, edges []automata.Edge) bdd.Node {
	inputs, common := space.Set(space.Inputs()), bdd.True
	for _, e := range edges {
		common = space.Diff(common, space.AndExists(e.In, e.Label.Not(), inputs))
	}
	return common
}

// Refine returns the first choice of m with only the outputs that suit every input
// of their state, or nil if some state has none.
func Refine(space *automata.Space, m *automata.Mealy) *automata.Mealy {
	return refine(space, m, func(outputs bdd.Node) bdd.Node { return outputs })
}

// Decide is Refine with a single output for each state. A set would let the next
// tool choose from it by the inputs.
func Decide(space *automata.Space, m *automata.Mealy) *automata.Mealy {
	_, signals := space.ByRole(space.SignalsOf(m))
	inRange := space.InRange(signals)
	return refine(space, m, func(outputs bdd.Node) bdd.Node {
		if space.Meet(outputs, inRange) {
			outputs = space.And(outputs, inRange)
		}
		return space.Point(outputs, signals)
	})
}

func refine(space *automata.Space, m *automata.Mealy, choose func(outputs bdd.Node) bdd.Node) *automata.Mealy {
	refined := *m.FirstChoice()
	refined.Edges = make([][]automata.Edge, m.Size())
	for q, edges := range m.Edges {
		outputs := Outputs(space, edges)
		if outputs == bdd.False {
			return nil
		}
		outputs = choose(outputs)
		for _, e := range edges {
			e.Label = space.And(e.In, outputs)
			refined.Edges[q] = append(refined.Edges[q], e)
		}
	}
	return &refined
}
