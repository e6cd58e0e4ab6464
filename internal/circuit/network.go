package circuit

// This file holds logic while it is being rewired. A change costs only as much
// as the gates that it adds and frees.

import "slices"

// A network is logic in which a gate keeps its number while others come and go.
// A gate is live while a root or a live gate reads it.
type network struct {
	firstGate int
	ands      []And // by node
	roots     []Lit
	readers   [][]int // by node: the live gates that read a gate, and -1 for each root
	size      int     // of live gates
	gates     []int   // the live ones, then the spare ones
	place     []int   // by node: its index in gates
}

const byRoot = -1

func newNetwork(g *graph, spare int) network {
	nodes := g.nodes() + spare
	n := network{
		firstGate: g.leaves, ands: make([]And, nodes), roots: slices.Clone(g.roots),
		readers: make([][]int, nodes), gates: upTo(nodes)[g.leaves:], place: make([]int, nodes),
	}
	copy(n.ands[g.leaves:], g.ands)
	for i, gate := range n.gates {
		n.place[gate] = i
	}
	for _, root := range n.roots {
		n.attach(byRoot, root)
	}
	return n
}

func (n *network) graph() *graph {
	return (&graph{leaves: n.firstGate, ands: n.ands[n.firstGate:], roots: n.roots}).tidy()
}

func (n *network) attach(reader int, l Lit) {
	gate := l.Node()
	if gate < n.firstGate {
		return
	}
	if n.readers[gate] = append(n.readers[gate], reader); len(n.readers[gate]) == 1 {
		n.swap(gate, n.gates[n.size])
		n.size++
		n.attach(gate, n.ands[gate][0])
		n.attach(gate, n.ands[gate][1])
	}
}

func (n *network) detach(reader int, l Lit) {
	gate := l.Node()
	if gate < n.firstGate {
		return
	}
	readers, last := n.readers[gate], len(n.readers[gate])-1
	readers[slices.Index(readers, reader)] = readers[last]
	if n.readers[gate] = readers[:last]; last == 0 {
		n.size--
		n.swap(gate, n.gates[n.size])
		n.detach(gate, n.ands[gate][0])
		n.detach(gate, n.ands[gate][1])
	}
}

func (n *network) swap(a, b int) {
	n.place[a], n.place[b] = n.place[b], n.place[a]
	n.gates[n.place[a]], n.gates[n.place[b]] = a, b
}

// connect makes l the operand or the root that is stored at from.
func (n *network) connect(reader int, from *Lit, l Lit) {
	old := *from
	*from = l
	n.attach(reader, l)
	n.detach(reader, old)
}

func (n *network) setRoot(root int, l Lit) { n.connect(byRoot, &n.roots[root], l) }

func (n *network) setGate(gate int, and And) {
	n.connect(gate, &n.ands[gate][0], and[0])
	n.connect(gate, &n.ands[gate][1], and[1])
}

// bypass frees a gate, by having all its readers read l instead.
func (n *network) bypass(gate int, l Lit) {
	for len(n.readers[gate]) > 0 {
		reader, wires := n.readers[gate][0], n.roots
		if reader != byRoot {
			wires = n.ands[reader][:]
		}
		i := slices.IndexFunc(wires, func(w Lit) bool { return w.Node() == gate })
		n.connect(reader, &wires[i], l^wires[i]&1)
	}
}
