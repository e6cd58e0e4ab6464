package circuit

import "github.com/stratmin/stratmin/internal/strategy"

// FromMealy returns a small circuit that refines m, with the fewest latches that
// can number its reachable states. It has no more gates than that of Quick, and
// is the same in every run. If the context of space ends, FromMealy returns the
// best circuit so far, and unwinds only if it has none.
func FromMealy(space *strategy.Space, m *strategy.Mealy) *Circuit {
	return named(space, m, smallest(newProblem(space, m), fullEffort))
}

// Quick returns a circuit that refines m, without any search.
func Quick(space *strategy.Space, m *strategy.Mealy) *Circuit {
	return named(space, m, newProblem(space, m).plain())
}

func named(space *strategy.Space, m *strategy.Mealy, g *graph) *Circuit {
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
