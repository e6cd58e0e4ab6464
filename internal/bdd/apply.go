package bdd

// This file holds the operations that combine functions. Each is a memoized
// recursion over its arguments, so it costs at most the product of their sizes.

// A memo remembers one result. Its key is two operands and a third word: either
// a Set, or one of the tags below, which no Node reaches.
type memo struct {
	f, g, op, result Node
}

const (
	opAnd Node = 1<<32 - 1 - iota
	opXor
	opMeet
	opRestrict
	opAt
)

func (m *Manager) slot(f, g, op Node) *memo {
	return &m.cache[hash(uint32(f), uint32(g), uint32(op))&uint32(len(m.cache)-1)]
}

func (m *Manager) recall(f, g, op Node) (Node, bool) {
	c := m.slot(f, g, op)
	return c.result, c.f == f && c.g == g && c.op == op
}

func (m *Manager) remember(f, g, op, result Node) Node {
	m.Poll()
	*m.slot(f, g, op) = memo{f, g, op, result}
	return result
}

// And returns f ∧ g.
func (m *Manager) And(f, g Node) Node {
	if f > g {
		f, g = g, f
	}
	switch {
	case f == False || f == g.Not():
		return False
	case f == True || f == g:
		return g
	}
	if r, ok := m.recall(f, g, opAnd); ok {
		return r
	}
	v := min(m.top(f), m.top(g))
	f0, f1 := m.split(f, v)
	g0, g1 := m.split(g, v)
	return m.remember(f, g, opAnd, m.make(v, m.And(f0, g0), m.And(f1, g1)))
}

// Or returns f ∨ g.
func (m *Manager) Or(f, g Node) Node { return m.And(f.Not(), g.Not()).Not() }

// Diff returns f ∧ ¬g.
func (m *Manager) Diff(f, g Node) Node { return m.And(f, g.Not()) }

// Xor returns f ≠ g.
func (m *Manager) Xor(f, g Node) Node {
	negated := (f ^ g) & 1
	f, g = min(f, g)&^1, max(f, g)&^1
	switch f {
	case g:
		return negated
	case False:
		return g ^ negated
	}
	r, ok := m.recall(f, g, opXor)
	if !ok {
		v := min(m.top(f), m.top(g))
		f0, f1 := m.split(f, v)
		g0, g1 := m.split(g, v)
		r = m.remember(f, g, opXor, m.make(v, m.Xor(f0, g0), m.Xor(f1, g1)))
	}
	return r ^ negated
}

// Meet reports whether f ∧ g is satisfiable, without building it.
func (m *Manager) Meet(f, g Node) bool {
	if f > g {
		f, g = g, f
	}
	switch {
	case f == False || f == g.Not():
		return false
	case f == True || f == g:
		return true
	}
	r, ok := m.recall(f, g, opMeet)
	if !ok {
		v := min(m.top(f), m.top(g))
		f0, f1 := m.split(f, v)
		g0, g1 := m.split(g, v)
		r = False
		if m.Meet(f0, g0) || m.Meet(f1, g1) {
			r = True
		}
		m.remember(f, g, opMeet, r)
	}
	return r == True
}

// Implies reports whether g holds wherever f does.
func (m *Manager) Implies(f, g Node) bool { return !m.Meet(f, g.Not()) }

// A Set is a set of variables to quantify over: their conjunction.
type Set Node

// Set returns the set of the given variables.
func (m *Manager) Set(vars []Var) Set {
	cube := make(Cube, len(vars))
	for i, v := range vars {
		cube[i] = Literal{v, true}
	}
	return Set(m.Cube(cube))
}

// Exists returns ∃vars. f.
func (m *Manager) Exists(f Node, vars Set) Node { return m.AndExists(f, True, vars) }

// AndExists returns ∃vars. f ∧ g, without building the conjunction.
func (m *Manager) AndExists(f, g Node, vars Set) Node {
	if f > g {
		f, g = g, f
	}
	switch {
	case f == False || f == g.Not():
		return False
	case g == True:
		return True
	}
	v, rest := min(m.top(f), m.top(g)), Node(vars)
	for m.top(rest) < v {
		_, _, rest = m.Branch(rest)
	}
	if rest == True {
		return m.And(f, g)
	}
	r, ok := m.recall(f, g, rest)
	if ok {
		return r
	}
	f0, f1 := m.split(f, v)
	g0, g1 := m.split(g, v)
	r = m.AndExists(f0, g0, Set(rest))
	if m.top(rest) != v {
		r = m.make(v, r, m.AndExists(f1, g1, Set(rest)))
	} else if r != True {
		r = m.Or(r, m.AndExists(f1, g1, Set(rest)))
	}
	return m.remember(f, g, rest, r)
}

// At returns f with the variables of cube, a conjunction of literals, fixed.
func (m *Manager) At(f, cube Node) Node {
	for !f.Constant() && m.top(cube) <= m.top(f) {
		v, low, high := m.Branch(cube)
		f0, f1 := m.split(f, v)
		if low == False {
			f, cube = f1, high
		} else {
			f, cube = f0, low
		}
	}
	if f.Constant() || cube == True {
		return f
	}
	if r, ok := m.recall(f, cube, opAt); ok {
		return r
	}
	v, low, high := m.Branch(f)
	return m.remember(f, cube, opAt, m.make(v, m.At(low, cube), m.At(high, cube)))
}

// Restrict returns a function that equals f where care holds, is usually
// smaller, and mentions no variable that f does not (Coudert and Madre).
func (m *Manager) Restrict(f, care Node) Node {
	switch {
	case care.Constant() || f.Constant():
		return f
	case f == care:
		return True
	case f == care.Not():
		return False
	}
	r, ok := m.recall(f, care, opRestrict)
	if ok {
		return r
	}
	v := min(m.top(f), m.top(care))
	f0, f1 := m.split(f, v)
	c0, c1 := m.split(care, v)
	switch {
	case f0 == f1:
		r = m.Restrict(f, m.Or(c0, c1))
	case c0 == False:
		r = m.Restrict(f1, c1)
	case c1 == False:
		r = m.Restrict(f0, c0)
	default:
		r = m.make(v, m.Restrict(f0, c0), m.Restrict(f1, c1))
	}
	return m.remember(f, care, opRestrict, r)
}
