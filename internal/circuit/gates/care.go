package gates

// This file finds the rounds in which the target of a move matters, by inverting it
// in all rounds at once. That costs a pass over the gates that depend on it.

import (
	"math/bits"

	"github.com/stratmin/stratmin/internal/circuit"
)

// flip finds the outputs and next values with the target inverted.
func (m *mover) flip() {
	n := m.n
	for _, node := range m.cone {
		m.affected[node] = false
	}
	m.cone, m.roots = m.cone[:0], m.roots[:0]
	if m.target.root == nil {
		node, inverse := m.target.wire.Node(), m.signal(m.target.wire.Not())
		m.flipped.at(node).conjoin(inverse, inverse)
		m.affected[node], m.cone = true, append(m.cone, node)
		for _, gate := range n.gates {
			if and := n.ands[gate]; m.affected[and[0].Node()] || m.affected[and[1].Node()] {
				m.affected[gate], m.cone = true, append(m.cone, gate)
				m.flipped.at(gate).conjoin(m.ifFlipped(and[0]), m.ifFlipped(and[1]))
			}
		}
	}
	clear(m.changed)
	for i := range n.outputs {
		m.flipRoot(&n.outputs[i])
	}
	for _, latch := range n.latches {
		if m.target == (target{wire: circuit.Wire(latch)}) { // it will be gone
			m.roots = append(m.roots, m.signal(n.next[latch]))
		} else {
			m.flipRoot(&n.next[latch])
		}
	}
	m.changed.conjoin(signal{row: m.changed}, signal{row: m.used})
	m.work += 100 + 3*len(n.gates) + 6*len(m.roots) + (len(m.cone)+8)*(8+len(m.used))
}

func (m *mover) ifFlipped(l circuit.Lit) signal {
	if m.affected[l.Node()] {
		return signal{m.flipped.at(l.Node()), inversion(l)}
	}
	return m.signal(l)
}

func (m *mover) flipRoot(root *circuit.Lit) {
	x := m.ifFlipped(*root)
	if root == m.target.root {
		x = m.signal(root.Not())
	}
	if m.roots = append(m.roots, x); root == m.target.root || m.affected[root.Node()] {
		m.changed.addDifference(x, m.signal(*root))
		m.work += 4 + len(m.used)
	}
}

// findCare finds the rounds in which the target must keep its value.
func (m *mover) findCare(kind moveKind) {
	copy(m.moved, m.changed)
	if kind == keepWires {
		copy(m.care, m.changed)
		return
	}
	clear(m.care)
	p, word := m.product, int32(-1)
	for g, group := range p.groups {
		if rounds := group.rounds & m.changed[group.word]; rounds != 0 {
			if word != group.word {
				word = group.word
				m.showFlipped(int(word))
			}
			m.careIn(g, rounds, kind)
		}
	}
	m.work += 2 * len(p.groups)
	if kind == keepLegal { // a few more keep the new wire from being wild
		m.care.addSome(m.moved, m.random.IntN(12), m.random)
	}
}

// showFlipped makes a word of the flipped rows the product's current one.
func (m *mover) showFlipped(w int) {
	p := m.product
	copy(p.wires, p.leaves[w*m.n.firstGate+1:][:len(p.inputs)])
	for i, x := range m.roots[:len(p.outputs)] {
		p.wires[len(p.inputs)+i] = x.word(w)
	}
	p.next = p.next[:0]
	for _, x := range m.roots[len(p.outputs):] {
		p.next = append(p.next, x.word(w))
	}
	m.work += 10 + 2*len(m.roots)
}

// careIn sees where the flipped target leads in some rounds of a group.
func (m *mover) careIn(g int, rounds uint64, kind moveKind) {
	p, group := m.product, m.product.groups[g]
	p.classify(m.n, group.pair, rounds)
	care, same := p.byOutcome[illegal], uint64(0)
	if kind == keepPairs {
		care |= p.unreached()
	}
	for _, a := range p.arcs[p.first[group.pair]:p.first[group.pair+1]] {
		m.work += 2
		if both := a.rounds & p.byOutcome[a.outcome]; both != 0 && int(a.group) == g {
			for _, state := range p.states {
				if state.key == p.pairs[a.to].latches || p.over(p.pairs[a.to].at) {
					same |= both & state.rounds
				}
			}
		}
	}
	if kind == keepPlays {
		care = rounds &^ same
	}
	m.moved[group.word] &^= same
	m.care[group.word] |= care
}

// blame makes one more part of the lost play matter, among the rounds that the
// new wire has changed. It reports whether there is one.
func (m *mover) blame() bool {
	lost, kept := m.attempt, m.product
	word, rounds, suspects, latest := int32(0), uint64(0), 0, m.random.IntN(2) == 0
	for _, i := range lost.lost {
		m.work += 20
		a := lost.arcs[i]
		before := kept.find(lost.pairs[a.from])
		if before < 0 {
			continue
		}
		there := lost.groups[a.group]
		here := kept.groups[kept.firstGroup[before]+there.batch]
		columns := a.rounds >> bits.TrailingZeros64(there.rounds) << bits.TrailingZeros64(here.rounds)
		if columns&^(m.differs[here.word]&m.moved[here.word]) == 0 {
			if suspects++; latest || m.random.IntN(suspects) == 0 {
				word, rounds = here.word, columns
			}
		}
	}
	m.care[word] |= rounds
	return rounds != 0
}
