package circuit

// This file proves logic right on all inputs, not only those of the sample. It
// costs an operation on decision diagrams for each state and gate.

import (
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/strategy"
)

// prove reports whether g refines the machine under the given codes. If not, the
// sample gains rounds that show it.
func (s *sample) prove(g *graph, codes []int) bool {
	const roundsPerState = 3
	values := make([]bdd.Node, g.nodes())
	value := func(l Lit) bdd.Node { return values[l.Node()] ^ bdd.Node(l&1) }
	for _, v := range s.inputs {
		values[s.wires[v].Node()] = s.Literal(v, true)
	}
	roots, right := make([]bdd.Node, len(g.roots)), true
	for q, code := range codes {
		for latch := range s.latches {
			values[s.wires[latch].Node()] = bdd.Node(code >> latch & 1)
		}
		for i, and := range g.ands {
			s.Poll()
			values[g.leaves+i] = s.And(value(and[0]), value(and[1]))
		}
		for r, root := range g.roots {
			roots[r] = value(root)
		}
		if wrong := s.mistakes(q, roots, codes); wrong != bdd.False {
			right = false
			for range roundsPerState {
				s.add(strategy.State(q), wrong)
			}
		}
	}
	return right
}

// mistakes returns the inputs on which roots with these functions are wrong in state q.
func (p *problem) mistakes(q int, roots []bdd.Node, codes []int) bdd.Node {
	wrong := p.allowed[q].Not()
	for i, o := range p.outputs {
		wrong = p.substitute(wrong, o, roots[i])
	}
	for _, e := range p.edges[q] {
		if e.To == strategy.Free {
			continue
		}
		for latch, f := range roots[len(p.outputs):] {
			if differs := f ^ bdd.Node(codes[e.To]>>latch&1); p.Meet(e.In, differs) {
				wrong = p.Or(wrong, p.And(e.In, differs))
			}
		}
	}
	return wrong
}
