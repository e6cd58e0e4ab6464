package circuit

// This file proves logic right on all inputs, not only those of the sample. It
// costs an operation on decision diagrams for each gate, which is one look at
// the cache if the gate is as in the last proof.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// mistakes returns the latches and inputs on which g does not do what s says.
func (s *spec) mistakes(g *graph) bdd.Node {
	values := make([]bdd.Node, g.nodes())
	value := func(l Lit) bdd.Node { return values[l.Node()] ^ bdd.Node(l&1) }
	for v, wire := range s.wires {
		if wire != False {
			values[wire.Node()] = s.Literal(bdd.Var(v), true)
		}
	}
	for i, and := range g.ands {
		s.Poll()
		values[g.leaves+i] = s.And(value(and[0]), value(and[1]))
	}
	wrong := s.relation.Not()
	for i, o := range s.outputs {
		wrong = s.substitute(wrong, o, value(g.roots[i]))
	}
	for latch, d := range s.next {
		f := value(g.roots[len(s.outputs)+latch])
		if s.Meet(d.on, f.Not()) || s.Meet(d.off, f) {
			wrong = s.Or(wrong, s.Or(s.Diff(d.on, f), s.And(d.off, f)))
		}
	}
	return wrong
}

// learnFrom adds rounds that show the mistakes, in each state that makes some.
func (s *sample) learnFrom(mistakes bdd.Node, codes []int) {
	const roundsPerState = 3
	for q, code := range codes {
		inputs := mistakes
		for !inputs.Constant() {
			v, low, high := s.Branch(inputs)
			if int(v) >= s.latches {
				break
			}
			if inputs = low; code>>v&1 == 1 {
				inputs = high
			}
		}
		for i := 0; i < roundsPerState && inputs != bdd.False; i++ {
			s.add(automata.State(q), s.draw(inputs, s.random))
		}
	}
}
