package bdd

// This file tells which parts of two partitions overlap in one walk, where
// trying them in pairs would take a walk for each pair.

// A Table maps each assignment to the place of the part that holds it, if one
// does. It is a diagram that ends in one extra variable for each part.
type Table Node

const firstPart Var = 1 << 30

// Table returns the table of n disjoint parts.
func (m *Manager) Table(n int, part func(int) Node) Table {
	var union func(from, to int) Node
	union = func(from, to int) Node {
		switch to - from {
		case 0:
			return False
		case 1:
			return m.And(part(from), m.Literal(firstPart+Var(from), true))
		}
		return m.Or(union(from, (from+to)/2), union((from+to)/2, to))
	}
	return Table(union(0, n))
}

// Overlaps calls found once for each part of a and part of b that meet.
func (m *Manager) Overlaps(a, b Table, found func(i, j int)) {
	var seen pairSet
	var walk func(f, g Node)
	walk = func(f, g Node) {
		if f == False || g == False || !seen.add(uint64(f)<<32|uint64(g)) {
			return
		}
		m.Poll()
		v := min(m.top(f), m.top(g))
		if v >= firstPart {
			found(int(m.top(f)-firstPart), int(m.top(g)-firstPart))
			return
		}
		f0, f1 := m.split(f, v)
		g0, g1 := m.split(g, v)
		walk(f0, g0)
		walk(f1, g1)
	}
	walk(Node(a), Node(b))
}

// A pairSet holds nonzero keys by open addressing, several times as fast as a map.
type pairSet struct {
	slots []uint64
	count int
}

// add reports whether key is new.
func (s *pairSet) add(key uint64) bool {
	if 2*s.count >= len(s.slots) {
		old := s.slots
		s.slots, s.count = make([]uint64, max(64, 4*len(old))), 0
		for _, kept := range old {
			if kept != 0 {
				s.add(kept)
			}
		}
	}
	mask := uint32(len(s.slots) - 1)
	for i := hash(uint32(key>>32), uint32(key), 0) & mask; s.slots[i] != key; i = (i + 1) & mask {
		if s.slots[i] == 0 {
			s.slots[i] = key
			s.count++
			return true
		}
	}
	return false
}
