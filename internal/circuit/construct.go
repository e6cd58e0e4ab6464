package circuit

// This file builds a first circuit for a spec, a root at a time.

import "github.com/stratmin/stratmin/internal/bdd"

// A method adds to a builder a wire that meets a demand, and returns it and its function.
type method func(d demand) (Lit, bdd.Node)

// build settles the outputs one by one, in the given order. Each gets all the
// freedom that those before it have left.
func (s *spec) build(newMethod func(*problem, *builder) method, order []int) *graph {
	b := &builder{graph: graph{leaves: s.leaves(), roots: make([]Lit, len(s.outputs))}, known: map[And]Lit{}}
	meet, relation := newMethod(s.problem, b), s.relation
	for _, i := range order {
		wire, f := meet(s.forced(relation, s.outputs[i]))
		b.roots[i], relation = wire, s.substitute(relation, s.outputs[i], f)
	}
	for _, d := range s.next {
		wire, _ := meet(d)
		b.roots = append(b.roots, wire)
	}
	return b.tidy()
}

// plain returns the logic that takes no search: states are coded by number.
func (p *problem) plain() candidate {
	s := p.encode(upTo(len(p.edges)))
	return candidate{s, s.build(multiplexers, upTo(len(p.outputs)))}
}

// upTo returns 0, 1, … n-1.
func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// multiplexers is the method that spends up to three gates on each node of a
// decision diagram.
func multiplexers(p *problem, b *builder) method {
	built := map[bdd.Node]Lit{bdd.False: False}
	var wire func(bdd.Node) Lit
	wire = func(f bdd.Node) Lit {
		l, ok := built[f&^1]
		if !ok {
			p.Poll()
			v, low, high := p.Branch(f &^ 1)
			l = b.mux(p.wires[v], wire(low), wire(high))
			built[f&^1] = l
		}
		return l ^ Lit(f&1)
	}
	return func(d demand) (Lit, bdd.Node) {
		f := p.Restrict(d.on, p.Or(d.on, d.off))
		return wire(f), f
	}
}
