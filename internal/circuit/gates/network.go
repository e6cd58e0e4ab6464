package gates

// This file holds a circuit while it is being changed. A change is made by
// copying one network into another, so it needs no undoing.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/circuit"
)

// mostLatches is the number of bits in the word that holds a circuit's state.
const mostLatches = 64

// none is the number of no node.
const none = -1

// A network is a circuit in which a gate or latch keeps its number while others
// come and go.
type network struct {
	firstLatch, firstGate int
	ands                  []circuit.And // by node
	outputs               []circuit.Lit
	next                  []circuit.Lit // by node, for the latches

	// What the outputs read, directly or not, and then what only the spare latch does.
	gates   []int // each after its operands
	latches []int
	needed  struct{ gates, latches int }

	// A spare latch is one that nothing reads yet, and so costs nothing. It offers
	// the moves another way to remember. It is 0 if there is none.
	spare int

	// Of the last copy.
	from       *network
	old        int
	substitute circuit.Lit
	copies     []wireCopy // by node
	pass       uint32
	folded     bool
}

// A wireCopy says which wire stands for a node, if the pass is the current one.
type wireCopy struct {
	pass uint32
	wire circuit.Lit
}

// load makes n the circuit c, with room to grow.
func (n *network) load(c *circuit.Circuit) {
	const extraLatches, extraGates = 4, 80
	n.firstLatch = c.FirstLatch()
	n.firstGate = n.firstLatch + min(mostLatches, c.Latches()+extraLatches)
	moved := func(l circuit.Lit) circuit.Lit {
		if l.Node() >= c.FirstGate() {
			return l + circuit.Wire(n.firstGate-c.FirstGate())
		}
		return l
	}
	nodes := n.firstGate + c.Gates() + extraGates
	n.ands, n.copies = make([]circuit.And, nodes), make([]wireCopy, nodes)
	n.next, n.outputs, n.spare = make([]circuit.Lit, n.firstGate), nil, 0
	for i, and := range c.Ands {
		n.ands[n.firstGate+i] = circuit.And{moved(and[0]), moved(and[1])}
	}
	for i, l := range c.Next {
		n.next[n.firstLatch+i] = moved(l)
	}
	for _, o := range c.Outputs {
		n.outputs = append(n.outputs, moved(o.Lit))
	}
	n.copyOf(n, none, circuit.False)
}

// circuit returns the needed part of n, with the signals of like.
func (n *network) circuit(like *circuit.Circuit) *circuit.Circuit {
	c := &circuit.Circuit{Inputs: like.Inputs, Outputs: slices.Clone(like.Outputs)}
	number := make([]int, len(n.ands))
	for node := range n.firstLatch {
		number[node] = node
	}
	latches, gates := slices.Sorted(slices.Values(n.latches[:n.needed.latches])), n.gates[:n.needed.gates]
	for i, node := range slices.Concat(latches, gates) {
		number[node] = n.firstLatch + i
	}
	moved := func(l circuit.Lit) circuit.Lit { return circuit.Wire(number[l.Node()]) | l&1 }
	for _, latch := range latches {
		c.Next = append(c.Next, moved(n.next[latch]))
	}
	for _, gate := range gates {
		a, b := moved(n.ands[gate][0]), moved(n.ands[gate][1])
		c.Ands = append(c.Ands, circuit.And{max(a, b), min(a, b)})
	}
	for i, l := range n.outputs {
		c.Outputs[i].Lit = moved(l)
	}
	return c
}

func (n *network) size() int { return n.needed.gates + n.needed.latches }

// hasRoom reports whether enough gates are unused for the next change.
func (n *network) hasRoom() bool { return n.firstGate+len(n.gates)+2*mostNewGates < len(n.ands) }

// has reports whether a gate or latch is in use.
func (n *network) has(node int) bool { return n.copies[node] == wireCopy{n.pass, circuit.Wire(node)} }

// bit returns the bit of a latch in the state.
func (n *network) bit(latch int) uint64 { return 1 << (latch - n.firstLatch) }

// latchBits returns the bits of all latches in use.
func (n *network) latchBits() (all uint64) {
	for _, latch := range n.latches {
		all |= n.bit(latch)
	}
	return all
}

// copyOf makes n the network from, with the substitute in place of the old node.
// It folds constants and leaves out what nothing reads. The two may be the same.
func (n *network) copyOf(from *network, old int, substitute circuit.Lit) {
	n.from, n.old, n.substitute, n.spare = from, old, substitute, from.spare
	n.pass++
	n.gates, n.latches, n.folded = n.gates[:0], n.latches[:0], false
	for i, l := range from.outputs {
		n.outputs[i] = n.copyWire(l)
	}
	n.copyLatches(0)
	n.needed.gates, n.needed.latches = len(n.gates), len(n.latches)
	if n.spare != 0 && n.has(n.spare) {
		n.spare = 0
	} else if n.spare != 0 {
		n.copyWire(circuit.Wire(n.spare))
		n.copyLatches(n.needed.latches)
	}
	if n.folded { // which may have left a gate unread
		n.copyOf(n, none, circuit.False)
	}
}

func (n *network) copyLatches(first int) {
	for i := first; i < len(n.latches); i++ {
		n.next[n.latches[i]] = n.copyWire(n.from.next[n.latches[i]])
	}
}

func (n *network) copyWire(l circuit.Lit) circuit.Lit {
	node := l.Node()
	if node < n.firstLatch {
		return l
	}
	if n.copies[node].pass != n.pass {
		n.copyNode(node)
	}
	return n.copies[node].wire ^ l&1
}

func (n *network) copyNode(node int) {
	wire := circuit.Wire(node)
	switch {
	case node == n.old:
		wire = n.copyWire(n.substitute)
	case node < n.firstGate:
		n.latches = append(n.latches, node)
	default:
		a, b := n.copyWire(n.from.ands[node][0]), n.copyWire(n.from.ands[node][1])
		if l, trivial := circuit.Fold(a, b); trivial {
			wire, n.folded = l, true
		} else {
			n.ands[node], n.gates = circuit.And{a, b}, append(n.gates, node)
		}
	}
	n.copies[node] = wireCopy{n.pass, wire}
}
