package bdd

// This file goes between functions and cubes, the form in which files hold them.

import (
	"cmp"
	"iter"
	"maps"
	"slices"
)

// A Literal gives one variable a value.
type Literal struct {
	Var   Var
	Value bool
}

// A Cube is a conjunction of literals.
type Cube []Literal

// Cube returns the function of c, which it sorts by variable.
func (m *Manager) Cube(c Cube) Node {
	byVar := func(a, b Literal) int { return cmp.Compare(a.Var, b.Var) }
	if !slices.IsSortedFunc(c, byVar) {
		slices.SortFunc(c, byVar)
	}
	f := True
	for i, l := range slices.Backward(c) {
		switch {
		case i+1 < len(c) && c[i+1].Var == l.Var:
			if c[i+1].Value != l.Value {
				return False
			}
		case l.Value:
			f = m.make(l.Var, False, f)
		default:
			f = m.make(l.Var, f, False)
		}
	}
	return f
}

// Pick returns a cube inside f, which must not be False. It prefers false
// values, as a reader does: most signals are low most of the time.
func (m *Manager) Pick(f Node) Cube {
	var c Cube
	for !f.Constant() {
		v, low, high := m.Branch(f)
		c, f = append(c, Literal{v, low == False}), low
		if low == False {
			f = high
		}
	}
	return c
}

// Point returns one assignment of exactly the given variables that extends to
// a model of f, which must not be False.
func (m *Manager) Point(f Node, vars []Var) Node {
	picked := m.Pick(f)
	point := make(Cube, len(vars))
	for i, v := range vars {
		point[i] = Literal{v, slices.Contains(picked, Literal{v, true})}
	}
	return m.Cube(point)
}

// Support returns the variables on which any of the functions depends, in order.
func (m *Manager) Support(functions ...Node) []Var {
	seen, vars := map[Node]bool{False: true}, map[Var]bool{}
	var walk func(Node)
	walk = func(f Node) {
		if f &^= 1; !seen[f] {
			v, low, high := m.Branch(f)
			seen[f], vars[v] = true, true
			walk(low)
			walk(high)
		}
	}
	for _, f := range functions {
		walk(f)
	}
	return slices.Sorted(maps.Keys(vars))
}

// Cover yields an irredundant list of cubes whose union lies between lower and
// upper (Minato and Morreale). There can be exponentially many, so they come
// one at a time; each is valid until the next.
func (m *Manager) Cover(lower, upper Node) iter.Seq[Cube] {
	return func(yield func(Cube) bool) {
		c := coverer{m: m, yield: yield}
		c.cover(lower, upper)
	}
}

type coverer struct {
	m       *Manager
	yield   func(Cube) bool
	path    Cube
	stopped bool
}

// cover yields the cubes below the current path and returns their union.
func (c *coverer) cover(lower, upper Node) Node {
	if lower == False || c.stopped {
		return False
	}
	m := c.m
	if m.Poll(); upper == True {
		c.stopped = !c.yield(c.path)
		return True
	}
	v := min(m.top(lower), m.top(upper))
	l0, l1 := m.split(lower, v)
	u0, u1 := m.split(upper, v)
	c.path = append(c.path, Literal{v, false})
	only0 := c.cover(m.Diff(l0, u1), u0)
	c.path[len(c.path)-1].Value = true
	only1 := c.cover(m.Diff(l1, u0), u1)
	c.path = c.path[:len(c.path)-1]
	both := c.cover(m.Or(m.Diff(l0, only0), m.Diff(l1, only1)), m.And(u0, u1))
	return m.make(v, m.Or(only0, both), m.Or(only1, both))
}
