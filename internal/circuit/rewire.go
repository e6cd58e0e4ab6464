package circuit

// This file changes logic a wire at a time. A move finds the rounds of the sample
// in which a wire matters, and builds it anew from other wires. Most moves save
// nothing, but lead to logic in which another does. A move costs one pass over
// the gates for each 64 rounds.

import (
	"math/rand/v2"
	"slices"
)

// A network is logic with the value of each node on the sample. Unlike in a
// graph, a gate keeps its number, and so its row, while others come and go.
type network struct {
	*table
	random *rand.Rand
	steps  int

	firstGate int
	ands      []And // by node
	roots     []Lit
	live      []int // the gates in use, each after those that it reads
	spare     []int // the others
	values    rows  // by node

	// Of the current move.
	flipped  rows   // by node: its value if the chosen wire is inverted
	affected []bool // by node: whether it reads that wire
	signals  []signal
	care     row
	divisors []int // the nodes that the new wire may read
	levels   [mostNewGates + 1]level
	former   And // the operands of the chosen gate
	taken    int // spare gates
	order    []int
	visited  []bool
}

// growth is how many gates a network can have beyond those that it starts with.
const growth = 64

func newNetwork(g *graph, t *table, random *rand.Rand) *network {
	nodes, width := g.nodes()+growth+mostNewGates, t.leaves.width
	n := &network{
		table: t, random: random, firstGate: g.leaves,
		ands: make([]And, nodes), roots: slices.Clone(g.roots),
		values: newRows(nodes, width), flipped: newRows(nodes, width),
		affected: make([]bool, nodes), visited: make([]bool, nodes),
		signals: make([]signal, len(g.roots)), care: make(row, width),
	}
	for i := range n.levels {
		n.levels[i].rows = newRows(2, width)
	}
	copy(n.values.words, t.leaves.words)
	copy(n.ands[g.leaves:], g.ands)
	all := upTo(nodes)
	n.live, n.spare = slices.Clip(all[g.leaves:g.nodes()]), all[g.nodes():]
	for _, gate := range n.live {
		n.simulate(gate)
	}
	return n
}

func (n *network) graph() *graph {
	return (&graph{leaves: n.firstGate, ands: n.ands[n.firstGate:], roots: n.roots}).tidy()
}

func (n *network) signal(l Lit) signal { return signal{n.values.at(l.Node()), inversion(l)} }

// ifFlipped returns the value of l with the chosen wire inverted.
func (n *network) ifFlipped(l Lit) signal {
	if n.affected[l.Node()] {
		return signal{n.flipped.at(l.Node()), inversion(l)}
	}
	return n.signal(l)
}

// conjoin stores a ∧ b in r.
func (r row) conjoin(a, b signal) {
	x, y := a.row[:len(r)], b.row[:len(r)]
	for w := range r {
		r[w] = (x[w] ^ a.invert) & (y[w] ^ b.invert)
	}
}

func (n *network) simulate(gate int) {
	n.steps += 4 + n.values.width
	n.values.at(gate).conjoin(n.signal(n.ands[gate][0]), n.signal(n.ands[gate][1]))
}

// move tries to rebuild one gate or root so that at most limit gates are in use.
func (n *network) move(limit int) {
	n.steps += 40 + 3*len(n.live) + n.firstGate
	clear(n.affected)
	n.taken, n.former = 0, And{}
	if i := n.random.IntN(len(n.live) + len(n.roots)); i < len(n.live) {
		n.moveGate(i, limit)
	} else {
		n.moveRoot(i-len(n.live), limit)
	}
}

func (n *network) moveGate(place, limit int) {
	gate := n.live[place]
	n.former, n.affected[gate] = n.ands[gate], true
	inverse := n.signal(Wire(gate).Not())
	n.flipped.at(gate).conjoin(inverse, inverse)
	for _, later := range n.live[place+1:] {
		if and := n.ands[later]; n.affected[and[0].Node()] || n.affected[and[1].Node()] {
			n.steps += 4 + len(n.care)
			n.flipped.at(later).conjoin(n.ifFlipped(and[0]), n.ifFlipped(and[1]))
			n.affected[later] = true
		}
	}
	n.findCare(-1)
	if wire, ok := n.rebuild(Wire(gate)); ok {
		n.ands[gate] = And{wire, True}
		if !n.commit(limit) {
			n.ands[gate] = n.former
		}
	}
}

// moveRoot rebuilds a root alone, whatever else reads its wire.
func (n *network) moveRoot(root, limit int) {
	old := n.roots[root]
	n.findCare(root)
	if wire, ok := n.rebuild(old); ok && wire != old {
		n.roots[root] = wire
		if !n.commit(limit) {
			n.roots[root] = old
		}
	}
}

// findCare finds the rounds that go wrong with the flipped values, and with the
// given root inverted.
func (n *network) findCare(inverted int) {
	clear(n.care)
	outputsChanged := false
	for r, root := range n.roots {
		if r == inverted {
			root = root.Not()
		}
		if n.signals[r] = n.ifFlipped(root); r == inverted || n.affected[root.Node()] {
			n.steps += 4 + len(n.care)
			n.markForced(n.care, r, n.signals[r])
			outputsChanged = true
		}
	}
	if outputsChanged {
		n.steps += (len(n.joint) - 1) * (8 + 2*len(n.care))
		n.markJoint(n.care, n.signals)
	}
}

// and takes a spare gate.
func (n *network) and(a, b Lit) Lit {
	gate := n.spare[n.taken]
	n.taken++
	n.ands[gate], n.affected[gate] = And{a, b}, true
	return Wire(gate)
}

// through returns the wire that l stands for. A rebuilt gate, which has True as
// its second operand, only passes on the first.
func (n *network) through(l Lit) Lit {
	for n.ands[l.Node()][1] == True {
		l = n.ands[l.Node()][0] ^ l&1
	}
	return l
}

func (n *network) visit(l Lit) {
	if gate := n.through(l).Node(); gate >= n.firstGate && !n.visited[gate] {
		n.visited[gate] = true
		n.visit(n.ands[gate][0])
		n.visit(n.ands[gate][1])
		n.order = append(n.order, gate)
	}
}

// commit finishes a move, unless it leaves more than limit gates in use.
func (n *network) commit(limit int) bool {
	n.steps += 8 * len(n.live)
	clear(n.visited)
	n.order = n.order[:0]
	for _, root := range n.roots {
		n.visit(root)
	}
	if len(n.order) > limit {
		return false
	}
	n.spare = slices.Delete(n.spare, 0, n.taken)
	for _, gate := range n.live {
		if !n.visited[gate] {
			n.spare = append(n.spare, gate)
		}
	}
	n.live, n.order = n.order, n.live
	for _, gate := range n.live {
		n.ands[gate] = And{n.through(n.ands[gate][0]), n.through(n.ands[gate][1])}
		if n.affected[gate] {
			n.simulate(gate)
		}
	}
	for r, root := range n.roots {
		n.roots[r] = n.through(root)
	}
	return true
}
