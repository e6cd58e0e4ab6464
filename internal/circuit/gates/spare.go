package gates

// This file lets a circuit change how it remembers. It gains a spare latch that
// stores something at random. A move may then read that latch, and a later one may
// replace an old latch by what it can tell from the new.

import "github.com/stratmin/stratmin/internal/circuit"

// changeSpare replaces the spare latch, or now and then just drops it, which makes
// the product smaller again.
func (m *mover) changeSpare() {
	n, t := m.n, m.trial
	latch := n.firstLatch
	for latch < n.firstGate && n.has(latch) && latch != n.spare {
		latch++
	}
	if latch == n.firstGate {
		return
	}
	t.copyOf(n, none, circuit.False)
	if n.spare != 0 && m.random.IntN(3) == 0 {
		t.spare = 0
	} else {
		t.spare, t.next[latch] = latch, m.randomNextValue(circuit.Wire(latch))
	}
	t.copyOf(t, none, circuit.False)
	m.work += 100 + 24*len(t.gates)
	m.adopt(m.pairsAllowed())
}

// randomNextValue returns a wire of the trial network, or a new gate or two, which
// may read the latch itself.
func (m *mover) randomNextValue(latch circuit.Lit) circuit.Lit {
	m.added = m.added[:0]
	and := func(a, b circuit.Lit) circuit.Lit {
		l := m.and(a, b)
		m.trial.ands[l.Node()] = circuit.And{a, b}
		return m.eitherWay(l)
	}
	switch shape := m.random.IntN(8); {
	case shape < 3:
		return m.someWire()
	case shape < 6:
		return and(m.someWire(), m.someWire())
	case shape < 7:
		return and(m.someWire(), m.eitherWay(latch))
	}
	return and(and(m.someWire(), m.eitherWay(latch)), m.someWire())
}

// someWire favours the next values of the latches, as mixing those gives other codes
// for the same states.
func (m *mover) someWire() circuit.Lit {
	n := m.n
	i := m.random.IntN(n.firstLatch + n.needed.gates + 3*n.needed.latches)
	if i < n.firstLatch {
		return m.eitherWay(circuit.Wire(i))
	}
	if i -= n.firstLatch; i < n.needed.gates {
		return m.eitherWay(circuit.Wire(n.gates[i]))
	}
	if i -= n.needed.gates; i%3 == 0 {
		return m.eitherWay(circuit.Wire(n.latches[i/3]))
	}
	return m.eitherWay(n.next[n.latches[i/3]])
}

func (m *mover) eitherWay(l circuit.Lit) circuit.Lit { return l ^ circuit.Lit(m.random.IntN(2)) }
