package circuit

// This file states, in decision diagrams of its own, all that the logic of a
// machine must do, and so all that it is free to choose.

import (
	"math/bits"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A problem is a machine whose variables are renumbered to leave room for the
// latches, which come first.
type problem struct {
	*bdd.Manager
	latches         int
	inputs, outputs []bdd.Var
	outputSet       bdd.Set
	wires           []Lit             // by variable; False for an output
	edges           [][]automata.Edge // by state; the start is 0
	allowed         []bdd.Node        // by state: the inputs and outputs that may occur together
}

func newProblem(space *automata.Space, m *automata.Mealy, scratch *bdd.Manager) *problem {
	m = m.Trim()
	p := &problem{Manager: scratch, latches: bits.Len(uint(m.Size() - 1))}
	p.wires = make([]Lit, p.latches+len(m.Signals))
	sorted, renamed := slices.Sorted(slices.Values(m.Signals)), map[bdd.Var]bdd.Var{}
	for _, signal := range m.Signals {
		v := bdd.Var(p.latches + slices.Index(sorted, signal))
		if renamed[signal] = v; space.IsOutput(signal) {
			p.outputs = append(p.outputs, v)
		} else {
			p.inputs = append(p.inputs, v)
			p.wires[v] = Wire(len(p.inputs))
		}
	}
	for i := range p.latches {
		p.wires[i] = Wire(1 + len(p.inputs) + i)
	}
	p.outputSet = p.Set(p.outputs)

	rename := p.renamer(space.Manager, renamed)
	for _, edges := range m.Edges {
		edges, answered, allowed := slices.Clone(edges), bdd.False, bdd.False
		for i, e := range edges {
			e.In, e.Label = rename(e.In), rename(e.Label)
			edges[i], answered, allowed = e, p.Or(answered, e.In), p.Or(allowed, e.Label)
		}
		p.edges, p.allowed = append(p.edges, edges), append(p.allowed, p.Or(allowed, answered.Not()))
	}
	return p
}

// renamer returns a function that copies functions of from into p.
func (p *problem) renamer(from *bdd.Manager, renamed map[bdd.Var]bdd.Var) func(bdd.Node) bdd.Node {
	copied := map[bdd.Node]bdd.Node{bdd.False: bdd.False}
	var rename func(bdd.Node) bdd.Node
	rename = func(f bdd.Node) bdd.Node {
		g, ok := copied[f&^1]
		if !ok {
			p.Poll()
			old, low, high := from.Branch(f &^ 1)
			v, listed := renamed[old]
			if !listed {
				panic("circuit: an edge reads a signal that its machine does not list")
			}
			g = p.Mux(v, rename(low), rename(high))
			copied[f&^1] = g
		}
		return g ^ f&1
	}
	return rename
}

func (p *problem) leaves() int { return 1 + len(p.inputs) + p.latches }

// A demand says where a function must be true and where it must be false.
type demand struct{ on, off bdd.Node }

func (d demand) not() demand { return demand{d.off, d.on} }

// A spec is a problem with a code for each state. The start has code 0.
type spec struct {
	*problem
	codes    []int
	relation bdd.Node // between latches, inputs and outputs
	next     []demand // by latch
}

func (p *problem) encode(codes []int) *spec {
	s := &spec{problem: p, codes: codes}
	s.relation = s.byState(bdd.True, func(q int) bdd.Node { return p.allowed[q] })
	for latch := range p.latches {
		leadsTo := func(value int) bdd.Node {
			return s.byState(bdd.False, func(q int) bdd.Node {
				in := bdd.False
				for _, e := range p.edges[q] {
					if e.To != automata.Free && codes[e.To]>>latch&1 == value {
						in = p.Or(in, e.In)
					}
				}
				return in
			})
		}
		s.next = append(s.next, demand{leadsTo(1), leadsTo(0)})
	}
	return s
}

// byState returns the function that is f(q) where the latches hold the code of q.
func (s *spec) byState(unused bdd.Node, f func(q int) bdd.Node) bdd.Node {
	table := slices.Repeat([]bdd.Node{unused}, 1<<s.latches)
	for q, code := range s.codes {
		s.Poll()
		table[code] = f(q)
	}
	for latch := s.latches - 1; latch >= 0; latch-- {
		for i := range 1 << latch {
			table[i] = s.Mux(bdd.Var(latch), table[i], table[i+1<<latch])
		}
	}
	return table[0]
}

// forced returns where the relation leaves an output no choice.
func (p *problem) forced(relation bdd.Node, output bdd.Var) demand {
	can := func(value bool) bdd.Node { return p.AndExists(relation, p.Literal(output, value), p.outputSet) }
	return demand{can(false).Not(), can(true).Not()}
}

// substitute returns the relation with the function f in place of an output.
func (p *problem) substitute(relation bdd.Node, output bdd.Var, f bdd.Node) bdd.Node {
	return p.AndExists(relation, p.Xor(p.Literal(output, false), f), bdd.Set(p.Literal(output, true)))
}
