package gates

// This file changes a network a wire at a time. A move finds the rounds of the
// product in which a wire matters, and builds it anew from other wires. Most moves
// save nothing, but lead to a circuit in which another does.
//
// A move that changes no state or position needs no further look. A bolder one
// must win a new product. If it loses, the rounds to blame join those that matter,
// and the move tries again.

import (
	"math/rand/v2"

	"github.com/stratmin/stratmin/internal/circuit"
)

// A moveKind says how much a move may change.
type moveKind int

const (
	keepWires moveKind = iota // no output and no next state
	keepPlays                 // only outputs between which the arena makes no difference
	keepPairs                 // any round, as long as it leads to a pair that is already reached
	keepLegal                 // any round, as long as it is a move
	moveKinds
)

// A mover holds a network that wins on the sample, and the value of each of its
// nodes in each round of the product.
type mover struct {
	n, trial         *network
	product, attempt *product
	random           *rand.Rand
	work             int
	mostPairs        int
	values           rows // by node
	used             row  // the columns that are rounds
	cursor           int  // where to look for an unused gate

	// Of the current move.
	target   target
	affected []bool // by node: whether it depends on the target within a round
	cone     []int  // the nodes that do
	flipped  rows   // by affected node: its value if the target is inverted
	scratch  rows
	changed  row // the rounds in which that changes an output or a latch
	moved    row // those in which it changes the play
	care     row // those in which the new wire must equal the old
	differs  row
	roots    []signal
	rebuilder
}

// A target is a gate or latch, to be replaced for all its readers, or else one
// output or next value.
type target struct {
	wire circuit.Lit
	root *circuit.Lit
}

// load reports whether c wins on the sample.
func (m *mover) load(c *circuit.Circuit) bool {
	m.n.load(c)
	m.trial.load(c)
	m.affected, m.cone, m.cursor = make([]bool, len(m.n.ands)), m.cone[:0], m.n.firstGate
	m.work += 1000 + 100*len(m.n.ands)
	return m.adopt(m.mostPairs)
}

// adopt makes the trial the current network, if it wins.
func (m *mover) adopt(mostPairs int) bool {
	if !m.attempt.wins(m.trial, mostPairs) {
		return false
	}
	m.n, m.trial, m.product, m.attempt = m.trial, m.n, m.attempt, m.product
	n, p := m.n, m.product
	width := max(1, p.width)
	m.values.resize(len(n.ands), width)
	m.flipped.resize(len(n.ands), width)
	m.scratch.resize(5, width)
	m.used, m.changed, m.moved, m.care, m.differs = m.scratch.at(0), m.scratch.at(1), m.scratch.at(2), m.scratch.at(3), m.scratch.at(4)
	for w := range p.width {
		for leaf, word := range p.leaves[w*n.firstGate:][:n.firstGate] {
			m.values.words[leaf*width+w] = word
		}
	}
	for _, gate := range n.gates {
		m.simulate(gate)
	}
	clear(m.used)
	for _, g := range p.groups {
		m.used[g.word] |= g.rounds
	}
	m.work += 100 + 2*len(p.leaves)
	return true
}

func (m *mover) spent() int { return m.work + m.product.work + m.attempt.work }

func (m *mover) signal(l circuit.Lit) signal { return signal{m.values.at(l.Node()), inversion(l)} }

func (m *mover) simulate(gate int) {
	m.work += 8 + m.values.width
	m.values.at(gate).conjoin(m.signal(m.n.ands[gate][0]), m.signal(m.n.ands[gate][1]))
}

// move tries to rebuild one wire so that the size stays within a limit.
func (m *mover) move(kind moveKind, limit int) {
	m.pickTarget()
	m.flip()
	m.findCare(kind)
	m.findDivisors()
	const tries = 6
	for range tries {
		wire, ok := m.rebuild()
		if !ok || !m.substitute(wire, limit) {
			return
		}
		for _, gate := range m.added {
			m.simulate(gate)
		}
		clear(m.differs)
		m.differs.addDifference(m.signal(wire), m.signal(m.target.wire))
		if !m.differs.overlaps(m.moved) && m.trial.latchBits() == m.n.latchBits() {
			m.n, m.trial = m.trial, m.n
			m.resimulate()
			return
		}
		if m.adopt(m.pairsAllowed()) || !m.blame() {
			return
		}
	}
}

// pairsAllowed lets the product grow, but not at a leap.
func (m *mover) pairsAllowed() int { return min(m.mostPairs, 64+3*len(m.product.pairs)) }

func (m *mover) pickTarget() {
	n := m.n
	gates, latches := n.needed.gates, n.needed.latches
	i := m.random.IntN(gates + 2*latches + len(n.outputs))
	if m.random.IntN(8) == 0 { // in a large network, these have the most to gain
		i = gates + m.random.IntN(2*latches+len(n.outputs))
	}
	switch {
	case i < gates:
		m.target = target{wire: circuit.Wire(n.gates[i])}
	case i < gates+latches:
		m.target = target{wire: circuit.Wire(n.latches[i-gates])}
	case i < gates+2*latches:
		m.target.root = &n.next[n.latches[i-gates-latches]]
		m.target.wire = *m.target.root
	default:
		m.target.root = &n.outputs[i-gates-2*latches]
		m.target.wire = *m.target.root
	}
}

// substitute makes the trial network, and reports whether it is small enough.
func (m *mover) substitute(wire circuit.Lit, limit int) bool {
	if root := m.target.root; root != nil {
		*root = wire
		m.trial.copyOf(m.n, none, circuit.False)
		*root = m.target.wire
	} else {
		m.trial.copyOf(m.n, m.target.wire.Node(), wire)
	}
	m.work += 30 + 12*(len(m.trial.gates)+len(m.trial.latches)) + 3*len(m.trial.outputs)
	return m.trial.size() <= limit && m.trial.hasRoom()
}

// resimulate updates the gates that depended on the target.
func (m *mover) resimulate() {
	if m.differs.overlaps(m.used) {
		for _, gate := range m.n.gates {
			if m.affected[gate] {
				m.simulate(gate)
			}
		}
	}
}
