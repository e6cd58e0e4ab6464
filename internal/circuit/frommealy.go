package circuit

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
)

// FromMealy returns a small circuit that refines m, with the fewest latches that
// can number its reachable states. It is the same in every run. If the context of
// space ends, FromMealy returns the best circuit so far, or else finishes the first.
//
// An input that m leaves unanswered is free, so m should not be completed first.
func FromMealy(space *automata.Space, m *automata.Mealy) *Circuit {
	return fromMealy(space, m, fullEffort)
}

func fromMealy(space *automata.Space, m *automata.Mealy, effort effort) *Circuit {
	first := newProblem(space, m, space.Scratch(context.Background())).plain()
	first.Watch(space.Context())
	return named(space, m, smallest(first, effort))
}

func named(space *automata.Space, m *automata.Mealy, g *graph) *Circuit {
	c := &Circuit{Ands: g.ands}
	for _, v := range m.Signals {
		if space.IsOutput(v) {
			c.Outputs = append(c.Outputs, Output{space.Name(v), g.roots[len(c.Outputs)]})
		} else {
			c.Inputs = append(c.Inputs, space.Name(v))
		}
	}
	c.Next = g.roots[len(c.Outputs):]
	return c
}
