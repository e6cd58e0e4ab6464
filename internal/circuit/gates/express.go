package gates

// This file expresses a partly specified row by existing wires and a few new
// gates. It is a random search, not a complete one: another move tries again.

import (
	"math/bits"
	"slices"

	"github.com/stratmin/stratmin/internal/circuit"
)

const (
	mostNewGates = 3
	mostDivisors = 256 // among the gates
	mostBounds   = 24  // whose pairs are tried
)

// A level is one step of that search. Side 1 is where the wire must be high and
// side 0 where it must be low.
type level struct {
	rows                    // by side
	busy   []int            // the words in which a side has rounds
	bounds [2][]circuit.Lit // by side: wires that are high on all of it, and low on some of the other
}

// A rebuilder is the scratch space of that search.
type rebuilder struct {
	divisors []int // the nodes that the new wire may read
	levels   [mostNewGates + 1]level
	former   circuit.And // the operands of the target, if it is a gate
	added    []int       // the gates of the new wire, each after its operands
}

// findDivisors lists the nodes from which to rebuild the target: the leaves, and
// gates that do not depend on it. Of a large network it takes those near the
// target, which are the likeliest to help, and some at random.
func (m *mover) findDivisors() {
	n, node := m.n, m.target.wire.Node()
	m.divisors, m.former = m.divisors[:0], circuit.And{}
	if node >= n.firstGate && m.target.root == nil {
		m.former = n.ands[node]
	}
	add := func(nodes ...int) {
		for _, divisor := range nodes {
			if !m.affected[divisor] {
				m.divisors = append(m.divisors, divisor)
			}
		}
	}
	for input := range n.firstLatch {
		add(input)
	}
	add(n.latches...)
	if len(n.gates) <= mostDivisors {
		add(n.gates...)
	} else {
		near := max(0, min(slices.Index(n.gates, node)-mostDivisors/4, len(n.gates)-mostDivisors/2))
		add(n.gates[near:][:mostDivisors/2]...)
		add(n.gates[m.random.IntN(len(n.gates)-mostDivisors/2+1):][:mostDivisors/2]...)
		add(m.former[0].Node(), m.former[1].Node())
		for _, output := range n.outputs[:min(len(n.outputs), mostDivisors/4)] {
			add(output.Node())
		}
	}
	m.work += 3 * len(m.divisors)
}

// and fills in an unused gate, which stays unused until something reads it.
func (m *mover) and(a, b circuit.Lit) circuit.Lit {
	for {
		if m.cursor++; m.cursor == len(m.n.ands) {
			m.cursor = m.n.firstGate
		}
		if !m.n.has(m.cursor) {
			m.n.ands[m.cursor], m.added = circuit.And{a, b}, append(m.added, m.cursor)
			return circuit.Wire(m.cursor)
		}
	}
}

// rebuild returns a new wire that equals the target where that matters.
func (m *mover) rebuild() (circuit.Lit, bool) {
	gates := [...]int{1, 1, 1, 2, 2, 2, mostNewGates}[m.random.IntN(7)]
	for i := range gates + 1 {
		m.levels[i].resize(2, len(m.care))
	}
	m.added = m.added[:0]
	sides, old := &m.levels[gates], m.target.wire
	sides.at(0).conjoin(signal{row: m.care}, m.signal(old.Not()))
	sides.at(1).conjoin(signal{row: m.care}, m.signal(old))
	m.work += 40
	return m.express(gates, true)
}

// express returns a wire for the level with this number, using as many gates at most.
func (m *mover) express(gates int, top bool) (circuit.Lit, bool) {
	here := &m.levels[gates]
	if wire, ok := m.findBounds(here); ok || gates == 0 {
		return wire, ok
	}
	if !top || gates == 1 {
		if wire, ok := m.findPair(here, top); ok || gates == 1 {
			return wire, ok
		}
	}
	low, high := len(here.bounds[0]), len(here.bounds[1])
	if low+high == 0 {
		return circuit.False, false
	}
	side := 0
	if m.random.IntN(low+high) >= low {
		side = 1
	}
	// The wire, inverted for side 0, is a bound and a rest, which has only to be
	// right where the bound is high.
	bound, below := m.pickBound(here, side), &m.levels[gates-1]
	copy(below.at(1), here.at(side))
	below.at(0).conjoin(signal{row: here.at(1 - side)}, m.signal(bound))
	rest, ok := m.express(gates-1, false)
	if !ok {
		return circuit.False, false
	}
	return m.and(bound, rest) ^ circuit.Lit(1-side), true
}

// findBounds lists the bounds of a level, unless it finds a wire that fits as it is.
func (m *mover) findBounds(here *level) (circuit.Lit, bool) {
	off, on := here.at(0), here.at(1)
	here.bounds = [2][]circuit.Lit{here.bounds[0][:0], here.bounds[1][:0]}
	here.busy = here.busy[:0]
	for w := range on {
		if on[w]|off[w] != 0 {
			here.busy = append(here.busy, w)
		}
	}
	// Neighbouring words are alike, so a few from far apart rule out more.
	for i := 0; i < 6 && len(here.busy) > 8; i++ {
		j := i + m.random.IntN(len(here.busy)-i)
		here.busy[i], here.busy[j] = here.busy[j], here.busy[i]
	}
	fit, fits := circuit.False, 0
	busy, words, width, steps := here.busy, m.values.words, m.values.width, 2*len(on)
divisors:
	for _, node := range m.divisors {
		var highOn, lowOn, highOff, lowOff uint64
		for _, w := range busy {
			x := words[node*width+w]
			steps += 3
			highOn, lowOn, highOff, lowOff = highOn|on[w]&x, lowOn|on[w]&^x, highOff|off[w]&x, lowOff|off[w]&^x
			if min(highOn, lowOn, highOff, lowOff) != 0 {
				continue divisors
			}
		}
		switch l := circuit.Wire(node); {
		case lowOn|highOff == 0, highOn|lowOff == 0:
			if lowOn|highOff != 0 {
				l = l.Not()
			}
			if l == m.target.wire { // which a root reads already
				continue
			}
			if node == 0 {
				return l, true
			}
			if fits++; m.random.IntN(fits) == 0 {
				fit = l
			}
		case lowOn == 0 && lowOff != 0:
			here.bounds[1] = append(here.bounds[1], l)
		case highOn == 0 && highOff != 0:
			here.bounds[1] = append(here.bounds[1], l.Not())
		case lowOff == 0 && lowOn != 0:
			here.bounds[0] = append(here.bounds[0], l)
		case highOff == 0 && highOn != 0:
			here.bounds[0] = append(here.bounds[0], l.Not())
		}
	}
	m.work += steps
	return fit, fits > 0
}

// findPair looks for two bounds of one side that are never both high on the
// other. At the top, the gate that is being rebuilt does not count.
func (m *mover) findPair(here *level, top bool) (circuit.Lit, bool) {
	first := m.random.IntN(2)
	for _, side := range [2]int{first, 1 - first} {
		bounds, other := here.bounds[side], here.at(1-side)
		for i := range min(len(bounds), mostBounds) {
			j := i + m.random.IntN(len(bounds)-i)
			bounds[i], bounds[j] = bounds[j], bounds[i]
			m.work += 4 + 4*i
			a := bounds[i]
			for _, b := range bounds[:i] {
				if !other.meets(m.signal(a), m.signal(b), here.busy) && (!top || m.former != circuit.And{a, b} && m.former != circuit.And{b, a}) {
					return m.and(a, b) ^ circuit.Lit(1-side), true
				}
			}
		}
	}
	return circuit.False, false
}

// pickBound returns, of two random bounds, the one that leaves less to do.
func (m *mover) pickBound(here *level, side int) (best circuit.Lit) {
	least, bounds, other := -1, here.bounds[side], here.at(1-side)
	for range 2 {
		bound, left := bounds[m.random.IntN(len(bounds))], 0
		x := m.signal(bound)
		for _, w := range here.busy {
			left += bits.OnesCount64(other[w] & (x.row[w] ^ x.invert))
		}
		if m.work += 8 + len(here.busy); least < 0 || left < least {
			best, least = bound, left
		}
	}
	return best
}
