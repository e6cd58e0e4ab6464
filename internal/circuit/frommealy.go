package circuit

import "github.com/stratmin/stratmin/internal/strategy"

// FromMealy returns a small circuit that refines m.
func FromMealy(space *strategy.Space, m *strategy.Mealy) *Circuit { return Quick(space, m) }

// Quick returns a circuit that refines m, without any search.
func Quick(space *strategy.Space, m *strategy.Mealy) *Circuit {
	p := newProblem(space, m)
	codes := make([]int, len(p.edges))
	for q := range codes {
		codes[q] = q
	}
	return named(space, m, p.encode(codes).build(multiplexers))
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
