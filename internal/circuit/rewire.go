package circuit

// This file changes logic a wire at a time. A move finds the rounds of the sample
// in which a wire matters, and builds it anew from other wires. Most moves save
// nothing, but lead to logic in which another does. For each 64 rounds, a move
// costs a pass over the gates that depend on the wire, and a few over its divisors.

import (
	"math/rand/v2"
	"slices"
)

const (
	growth       = 64  // how many gates a rewirer can add to those that it starts with
	mostDivisors = 128 // among the gates
)

// A rewirer is a network with the value of each node on the sample.
type rewirer struct {
	network
	*table
	random *rand.Rand
	steps  int
	values rows // by node

	// Of the current move.
	cone     []int  // the gates that depend on the chosen one, each before its operands
	affected []bool // by node: whether it is in the cone
	flipped  rows   // by node in the cone: its value if the chosen gate is inverted
	signals  []signal
	care     row
	divisors []int // the nodes that the new wire may read
	near     []int
	isNear   []bool // by node
	levels   [mostNewGates + 1]level
	former   And   // the operands of the chosen gate
	added    []int // the gates of the new wire, each after its operands
}

func newRewirer(g *graph, t *table, random *rand.Rand) *rewirer {
	n := newNetwork(g, growth+mostNewGates+1)
	nodes, width := len(n.ands), t.leaves.width
	r := &rewirer{
		network: n, table: t, random: random, steps: nodes * (100 + width),
		values: newRows(nodes, width), flipped: newRows(nodes, width),
		affected: make([]bool, nodes), isNear: make([]bool, nodes),
		signals: make([]signal, len(g.roots)), care: make(row, width),
	}
	for i := range r.levels {
		r.levels[i].rows = newRows(2, width)
	}
	copy(r.values.words, t.leaves.words)
	for i := range g.ands {
		r.simulate(g.leaves + i)
	}
	return r
}

func (r *rewirer) signal(l Lit) signal { return signal{r.values.at(l.Node()), inversion(l)} }

// ifFlipped returns the value of l with the chosen gate inverted.
func (r *rewirer) ifFlipped(l Lit) signal {
	if r.affected[l.Node()] {
		return signal{r.flipped.at(l.Node()), inversion(l)}
	}
	return r.signal(l)
}

func (r *rewirer) simulate(gate int) {
	r.steps += 8 + r.values.width
	r.values.at(gate).conjoin(r.signal(r.ands[gate][0]), r.signal(r.ands[gate][1]))
}

// move tries to rebuild one gate or root so that at most limit gates are live.
func (r *rewirer) move(limit int) {
	r.steps += 200 + 2*len(r.roots) + 8*len(r.care)
	for _, gate := range r.cone {
		r.affected[gate] = false
	}
	r.cone, r.added, r.former = r.cone[:0], r.added[:0], And{}
	if i := r.random.IntN(r.size + len(r.roots)); i < r.size {
		r.moveGate(r.gates[i], limit)
	} else {
		r.moveRoot(i-r.size, limit)
	}
}

func (r *rewirer) moveGate(gate, limit int) {
	r.former = r.ands[gate]
	r.findCone(gate)
	later := r.cone[:len(r.cone)-1]
	inverse := r.signal(Wire(gate).Not())
	r.flipped.at(gate).conjoin(inverse, inverse)
	for _, g := range slices.Backward(later) {
		r.steps += 16 + len(r.care)
		r.flipped.at(g).conjoin(r.ifFlipped(r.ands[g][0]), r.ifFlipped(r.ands[g][1]))
	}
	r.findCare(-1)
	wire, ok := r.rebuild(Wire(gate))
	if !ok {
		return
	}
	if r.setGate(gate, And{wire, True}); r.size-1 > limit {
		r.setGate(gate, r.former)
		return
	}
	r.bypass(gate, wire)
	r.simulateAdded()
	if !r.signal(wire).equals(r.values.at(gate)) {
		for _, g := range slices.Backward(later) {
			r.simulate(g)
		}
	}
}

// moveRoot rebuilds a root alone, whatever else reads its wire.
func (r *rewirer) moveRoot(root, limit int) {
	old := r.roots[root]
	r.findCare(root)
	wire, ok := r.rebuild(old)
	if !ok {
		return
	}
	if r.setRoot(root, wire); r.size > limit {
		r.setRoot(root, old)
		return
	}
	r.simulateAdded()
}

func (r *rewirer) simulateAdded() {
	for _, gate := range r.added {
		r.simulate(gate)
	}
}

func (r *rewirer) findCone(gate int) {
	r.affected[gate] = true
	for _, reader := range r.readers[gate] {
		if reader != byRoot && !r.affected[reader] {
			r.findCone(reader)
		}
	}
	r.cone = append(r.cone, gate)
}

// findCare finds the rounds that go wrong with the flipped values, and with the
// given root inverted.
func (r *rewirer) findCare(inverted int) {
	clear(r.care)
	outputsChanged := false
	for i, root := range r.roots {
		if i == inverted {
			root = root.Not()
		}
		if r.signals[i] = r.ifFlipped(root); i == inverted || r.affected[root.Node()] {
			r.steps += 4 + len(r.care)
			r.markForced(r.care, i, r.signals[i])
			outputsChanged = outputsChanged || i < r.outputs
		}
	}
	if outputsChanged {
		r.steps += (len(r.joint) - 1) * (8 + 2*len(r.care))
		r.markJoint(r.care, r.signals)
	}
}

// findDivisors lists the nodes from which to rebuild one: the leaves, and gates
// that do not depend on it.
func (r *rewirer) findDivisors(node int) {
	gates := r.gates[:r.size]
	if r.size > mostDivisors {
		gates = r.neighbours(node)
	}
	r.steps += r.firstGate + 2*len(gates)
	r.divisors = r.divisors[:0]
	for leaf := range r.firstGate {
		r.divisors = append(r.divisors, leaf)
	}
	for _, gate := range gates {
		if !r.affected[gate] && gate != node {
			r.divisors = append(r.divisors, gate)
		}
	}
}

// neighbours returns the gates nearest to a node, which are the likeliest to
// help, and some at random.
func (r *rewirer) neighbours(node int) []int {
	const mostReaders = 8
	r.steps += 10 * mostDivisors
	r.near = r.near[:0]
	add := func(gate int) {
		if gate >= r.firstGate && !r.isNear[gate] {
			r.near, r.isNear[gate] = append(r.near, gate), true
		}
	}
	add(node)
	for i := 0; i < len(r.near) && len(r.near) < mostDivisors*3/4; i++ {
		gate := r.near[i]
		add(r.ands[gate][0].Node())
		add(r.ands[gate][1].Node())
		for _, reader := range r.readers[gate][:min(len(r.readers[gate]), mostReaders)] {
			add(reader)
		}
	}
	for i := r.random.IntN(r.size); len(r.near) < mostDivisors; i++ {
		add(r.gates[i%r.size])
	}
	for _, gate := range r.near {
		r.isNear[gate] = false
	}
	return r.near
}

// and fills in a spare gate, which stays spare until something reads it.
func (r *rewirer) and(a, b Lit) Lit {
	gate := r.gates[r.size+len(r.added)]
	r.ands[gate], r.added = And{a, b}, append(r.added, gate)
	return Wire(gate)
}
