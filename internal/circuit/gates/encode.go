package gates

// This file builds a first circuit for a machine, given a code for each state.

import (
	"math/bits"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
)

// A machine is a Mealy machine in decision diagrams of its own, whose variables
// are renumbered to put the latches first.
type machine struct {
	m               *bdd.Manager
	blank           *circuit.Circuit // the names of the signals
	inputs, outputs []bdd.Var
	outputSet       bdd.Set
	wires           map[bdd.Var]circuit.Lit // of the inputs
	edges           [][]automata.Edge       // by state; the start is 0
	allowed         []bdd.Node              // by state: the inputs and outputs that may occur together
}

// blank returns a circuit with the given signals and nothing else.
func blank(space *automata.Space, signals []bdd.Var) *circuit.Circuit {
	inputs, outputs := space.ByRole(signals)
	c := &circuit.Circuit{}
	for _, v := range inputs {
		c.Inputs = append(c.Inputs, space.Name(v))
	}
	for _, v := range outputs {
		c.Outputs = append(c.Outputs, circuit.Output{Name: space.Name(v)})
	}
	return c
}

func newMachine(space *automata.Space, mealy *automata.Mealy, signals []bdd.Var, m *bdd.Manager) *machine {
	x := &machine{m: m, blank: blank(space, signals), wires: map[bdd.Var]circuit.Lit{}}
	x.inputs, x.outputs = space.ByRole(signals)
	for i := range x.inputs {
		x.inputs[i] += mostLatches
		x.wires[x.inputs[i]] = circuit.Wire(1 + i)
	}
	for i := range x.outputs {
		x.outputs[i] += mostLatches
	}
	x.outputSet = m.Set(x.outputs)

	copied := map[bdd.Node]bdd.Node{bdd.False: bdd.False}
	var shifted func(bdd.Node) bdd.Node
	shifted = func(f bdd.Node) bdd.Node {
		g, ok := copied[f&^1]
		if !ok {
			m.Poll()
			v, low, high := space.Branch(f &^ 1)
			g = m.Mux(v+mostLatches, shifted(low), shifted(high))
			copied[f&^1] = g
		}
		return g ^ f&1
	}
	for _, edges := range mealy.Trim().Edges {
		edges, answered, allowed := slices.Clone(edges), bdd.False, bdd.False
		for i, e := range edges {
			e.In, e.Label = shifted(e.In), shifted(e.Label)
			edges[i], answered, allowed = e, m.Or(answered, e.In), m.Or(allowed, e.Label)
		}
		x.edges, x.allowed = append(x.edges, edges), append(x.allowed, m.Or(allowed, answered.Not()))
	}
	return x
}

// A code is a value for each latch. The start has code 0.
type code = uint64

// plain returns the circuit that takes no search, in about linear time.
func (x *machine) plain() *circuit.Circuit {
	return x.encode(upTo[code](len(x.edges)), multiplexers, upTo[int](len(x.outputs)))
}

// upTo returns 0, 1, … n-1.
func upTo[T int | code](n int) []T {
	numbers := make([]T, n)
	for i := range numbers {
		numbers[i] = T(i)
	}
	return numbers
}

// A demand says where a function must be true and where it must be false.
type demand struct{ on, off bdd.Node }

func (d demand) not() demand { return demand{d.off, d.on} }

// A method adds to a builder a wire that meets a demand, and returns it and its function.
type method func(d demand) (circuit.Lit, bdd.Node)

type builder struct {
	*circuit.Builder
	*machine
}

func (b *builder) wire(v bdd.Var) circuit.Lit {
	if v < mostLatches {
		return circuit.Wire(b.FirstLatch() + int(v))
	}
	wire, ok := b.wires[v]
	if !ok {
		panic("gates: an edge reads a signal that its machine does not list")
	}
	return wire
}

// encode settles the outputs one by one, in the given order. Each gets all the
// freedom that those before it have left.
func (x *machine) encode(codes []code, newMethod func(*builder) method, order []int) *circuit.Circuit {
	m, b := x.m, &builder{circuit.NewBuilder(x.blank.Inputs, bits.Len64(slices.Max(codes))), x}
	meet := newMethod(b)
	relation := x.byState(codes, bdd.True, func(q int) bdd.Node { return x.allowed[q] })
	b.Outputs = slices.Clone(x.blank.Outputs)
	for _, i := range order {
		high := m.Literal(x.outputs[i], true)
		wire, f := meet(demand{m.AndExists(relation, high.Not(), x.outputSet).Not(), m.AndExists(relation, high, x.outputSet).Not()})
		b.Outputs[i].Lit, relation = wire, m.AndExists(relation, m.Xor(high.Not(), f), bdd.Set(high))
	}
	for latch := range b.Next {
		leadsTo := func(value code) bdd.Node {
			return x.byState(codes, bdd.False, func(q int) bdd.Node {
				in := bdd.False
				for _, e := range x.edges[q] {
					if e.To != automata.Free && codes[e.To]>>latch&1 == value {
						in = m.Or(in, e.In)
					}
				}
				return in
			})
		}
		b.Next[latch], _ = meet(demand{leadsTo(1), leadsTo(0)})
	}
	return b.Cone()
}

// byState returns the function that is f(q) where the latches hold the code of q.
func (x *machine) byState(codes []code, unused bdd.Node, f func(q int) bdd.Node) bdd.Node {
	latches := bits.Len64(slices.Max(codes))
	var among func(states []int, latch int) bdd.Node
	among = func(states []int, latch int) bdd.Node {
		switch x.m.Poll(); {
		case len(states) == 0:
			return unused
		case latch == latches:
			return f(states[0])
		}
		low := 0
		for i, q := range states {
			if codes[q]>>latch&1 == 0 {
				states[i], states[low] = states[low], q
				low++
			}
		}
		return x.m.Mux(bdd.Var(latch), among(states[:low], latch+1), among(states[low:], latch+1))
	}
	return among(upTo[int](len(codes)), 0)
}

// multiplexers is the method that spends up to three gates on each node of a
// decision diagram.
func multiplexers(b *builder) method {
	built := map[bdd.Node]circuit.Lit{bdd.False: circuit.False}
	var wire func(bdd.Node) circuit.Lit
	wire = func(f bdd.Node) circuit.Lit {
		l, ok := built[f&^1]
		if !ok {
			b.m.Poll()
			v, low, high := b.m.Branch(f &^ 1)
			l = b.Mux(b.wire(v), wire(low), wire(high))
			built[f&^1] = l
		}
		return l ^ circuit.Lit(f&1)
	}
	return func(d demand) (circuit.Lit, bdd.Node) {
		f := b.m.Restrict(d.on, b.m.Or(d.on, d.off))
		return wire(f), f
	}
}
