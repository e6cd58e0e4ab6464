package circuit

// This file expresses a partly specified row by existing wires and a few new
// gates. It is a random search, not a complete one: another move tries again.

import "math/bits"

const (
	mostNewGates = 4
	mostBounds   = 24 // whose pairs are tried
)

// A level is one step of that search. Side 1 is where the wire must be high and
// side 0 where it must be low.
type level struct {
	rows            // by side
	bounds [2][]Lit // by side: wires that are high on all of it, and low on some of the other
}

// rebuild returns a wire that equals old where it matters and reads nothing affected.
func (n *network) rebuild(old Lit) (Lit, bool) {
	n.divisors = n.divisors[:0]
	for leaf := range n.firstGate {
		n.divisors = append(n.divisors, leaf)
	}
	for _, gate := range n.live {
		if !n.affected[gate] && gate != old.Node() {
			n.divisors = append(n.divisors, gate)
		}
	}
	gates := [...]int{1, 2, 2, 2, 2, 3, 3, mostNewGates}[n.random.IntN(8)]
	sides := n.levels[gates]
	sides.at(0).conjoin(signal{row: n.care}, n.signal(old.Not()))
	sides.at(1).conjoin(signal{row: n.care}, n.signal(old))
	return n.express(gates, true)
}

// express returns a wire for the level with this number, using as many gates at most.
func (n *network) express(gates int, top bool) (Lit, bool) {
	here := &n.levels[gates]
	if wire, ok := n.findBounds(here); ok || gates == 0 {
		return wire, ok
	}
	if !top || gates == 1 {
		if wire, ok := n.findPair(here, top); ok || gates == 1 {
			return wire, ok
		}
	}
	low, high := len(here.bounds[0]), len(here.bounds[1])
	if low+high == 0 {
		return False, false
	}
	side := 0
	if n.random.IntN(low+high) >= low {
		side = 1
	}
	// The wire, inverted for side 0, is a bound and a rest, which has only to be
	// right where the bound is high.
	bound, below := n.pickBound(here, side), n.levels[gates-1]
	copy(below.at(1), here.at(side))
	below.at(0).conjoin(signal{row: here.at(1 - side)}, n.signal(bound))
	rest, ok := n.express(gates-1, false)
	if !ok {
		return False, false
	}
	return n.and(bound, rest) ^ Lit(1-side), true
}

// findBounds lists the bounds of a level, unless it finds a wire that fits as it is.
func (n *network) findBounds(here *level) (Lit, bool) {
	off, on := here.at(0), here.at(1)
	here.bounds = [2][]Lit{here.bounds[0][:0], here.bounds[1][:0]}
	fit, fits := False, 0
	for _, node := range n.divisors {
		var highOn, lowOn, highOff, lowOff uint64
		for w, x := range n.values.at(node) {
			n.steps += 3
			highOn, lowOn, highOff, lowOff = highOn|on[w]&x, lowOn|on[w]&^x, highOff|off[w]&x, lowOff|off[w]&^x
			if min(highOn, lowOn, highOff, lowOff) != 0 {
				break
			}
		}
		switch l := Wire(node); {
		case lowOn|highOff == 0, highOn|lowOff == 0:
			if lowOn|highOff != 0 {
				l = l.Not()
			}
			if node == 0 {
				return l, true
			}
			if fits++; n.random.IntN(fits) == 0 {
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
	return fit, fits > 0
}

// findPair looks for two bounds of one side that are never both high on the
// other. At the top, the gate that is being rebuilt does not count.
func (n *network) findPair(here *level, top bool) (Lit, bool) {
	first := n.random.IntN(2)
	for _, side := range [2]int{first, 1 - first} {
		bounds, other := here.bounds[side], here.at(1-side)
		for i := range min(len(bounds), mostBounds) {
			j := i + n.random.IntN(len(bounds)-i)
			bounds[i], bounds[j] = bounds[j], bounds[i]
			n.steps += 4 + 4*i
			a := bounds[i]
			for _, b := range bounds[:i] {
				if !other.meets(n.signal(a), n.signal(b)) && (!top || n.former != And{a, b} && n.former != And{b, a}) {
					return n.and(a, b) ^ Lit(1-side), true
				}
			}
		}
	}
	return False, false
}

// meets reports whether r, a and b are all high in some round.
func (r row) meets(a, b signal) bool {
	for w, x := range r {
		if x&(a.row[w]^a.invert)&(b.row[w]^b.invert) != 0 {
			return true
		}
	}
	return false
}

// pickBound returns, of two random bounds, the one that leaves less to do.
func (n *network) pickBound(here *level, side int) (best Lit) {
	least, bounds := -1, here.bounds[side]
	for range 2 {
		bound, left := bounds[n.random.IntN(len(bounds))], 0
		x := n.signal(bound)
		for w, other := range here.at(1 - side) {
			left += bits.OnesCount64(other & (x.row[w] ^ x.invert))
		}
		if n.steps += 8 + len(x.row); least < 0 || left < least {
			best, least = bound, left
		}
	}
	return best
}
