package bdd

import "iter"

// Points yields each assignment of the given variables, which are in order, that
// satisfies f, which speaks of no others. There can be exponentially many.
func (m *Manager) Points(f Node, vars []Var) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		point := make(Cube, len(vars))
		var walk func(f Node, i int) bool
		walk = func(f Node, i int) bool {
			switch {
			case f == False:
				return true
			case i == len(vars):
				m.Poll()
				return yield(m.Cube(point))
			}
			low, high := m.split(f, vars[i])
			if point[i] = (Literal{vars[i], false}); !walk(low, i+1) {
				return false
			}
			point[i].Value = true
			return walk(high, i+1)
		}
		walk(f, 0)
	}
}
