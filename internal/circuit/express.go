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
	busy   []int    // the words in which a side has rounds
	bounds [2][]Lit // by side: wires that are high on all of it, and low on some of the other
}

// rebuild returns a wire that equals old where it matters and reads nothing affected.
func (r *rewirer) rebuild(old Lit) (Lit, bool) {
	r.findDivisors(old.Node())
	gates := [...]int{1, 2, 2, 2, 2, 3, 3, mostNewGates}[r.random.IntN(8)]
	sides := r.levels[gates]
	sides.at(0).conjoin(signal{row: r.care}, r.signal(old.Not()))
	sides.at(1).conjoin(signal{row: r.care}, r.signal(old))
	return r.express(gates, true)
}

// express returns a wire for the level with this number, using as many gates at most.
func (r *rewirer) express(gates int, top bool) (Lit, bool) {
	here := &r.levels[gates]
	if wire, ok := r.findBounds(here); ok || gates == 0 {
		return wire, ok
	}
	if !top || gates == 1 {
		if wire, ok := r.findPair(here, top); ok || gates == 1 {
			return wire, ok
		}
	}
	low, high := len(here.bounds[0]), len(here.bounds[1])
	if low+high == 0 {
		return False, false
	}
	side := 0
	if r.random.IntN(low+high) >= low {
		side = 1
	}
	// The wire, inverted for side 0, is a bound and a rest, which has only to be
	// right where the bound is high.
	bound, below := r.pickBound(here, side), r.levels[gates-1]
	copy(below.at(1), here.at(side))
	below.at(0).conjoin(signal{row: here.at(1 - side)}, r.signal(bound))
	rest, ok := r.express(gates-1, false)
	if !ok {
		return False, false
	}
	return r.and(bound, rest) ^ Lit(1-side), true
}

// findBounds lists the bounds of a level, unless it finds a wire that fits as it is.
func (r *rewirer) findBounds(here *level) (Lit, bool) {
	off, on := here.at(0), here.at(1)
	here.bounds = [2][]Lit{here.bounds[0][:0], here.bounds[1][:0]}
	here.busy = here.busy[:0]
	for w := range on {
		if on[w]|off[w] != 0 {
			here.busy = append(here.busy, w)
		}
	}
	fit, fits := False, 0
	busy, words, width, steps := here.busy, r.values.words, r.values.width, 2*len(on)
divisors:
	for _, node := range r.divisors {
		var highOn, lowOn, highOff, lowOff uint64
		for _, w := range busy {
			x := words[node*width+w]
			steps += 3
			highOn, lowOn, highOff, lowOff = highOn|on[w]&x, lowOn|on[w]&^x, highOff|off[w]&x, lowOff|off[w]&^x
			if min(highOn, lowOn, highOff, lowOff) != 0 {
				continue divisors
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
			if fits++; r.random.IntN(fits) == 0 {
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
	r.steps += steps
	return fit, fits > 0
}

// findPair looks for two bounds of one side that are never both high on the
// other. At the top, the gate that is being rebuilt does not count.
func (r *rewirer) findPair(here *level, top bool) (Lit, bool) {
	first := r.random.IntN(2)
	for _, side := range [2]int{first, 1 - first} {
		bounds, other := here.bounds[side], here.at(1-side)
		for i := range min(len(bounds), mostBounds) {
			j := i + r.random.IntN(len(bounds)-i)
			bounds[i], bounds[j] = bounds[j], bounds[i]
			r.steps += 4 + 4*i
			a := bounds[i]
			for _, b := range bounds[:i] {
				if !other.meets(r.signal(a), r.signal(b), here.busy) && (!top || r.former != And{a, b} && r.former != And{b, a}) {
					return r.and(a, b) ^ Lit(1-side), true
				}
			}
		}
	}
	return False, false
}

// pickBound returns, of two random bounds, the one that leaves less to do.
func (r *rewirer) pickBound(here *level, side int) (best Lit) {
	least, bounds, other := -1, here.bounds[side], here.at(1-side)
	for range 2 {
		bound, left := bounds[r.random.IntN(len(bounds))], 0
		x := r.signal(bound)
		for _, w := range here.busy {
			left += bits.OnesCount64(other[w] & (x.row[w] ^ x.invert))
		}
		if r.steps += 8 + len(here.busy); least < 0 || left < least {
			best, least = bound, left
		}
	}
	return best
}
