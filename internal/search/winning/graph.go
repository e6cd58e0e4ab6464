package winning

// Package cycle could do this file's job, but it serves the check, which must share
// no logic with a search.

// A graph has a priority on each arc. The arcs of vertex v are those from
// first[v] up to first[v+1].
type graph struct {
	first []int32
	arcs  []arc
}

type arc struct{ to, priority int32 }

func (g *graph) size() int32        { return int32(len(g.first) - 1) }
func (g *graph) from(v int32) []arc { return g.arcs[g.first[v]:g.first[v+1]] }

// closeVertex ends the arcs of one vertex; later ones belong to the next.
func (g *graph) closeVertex() { g.first = append(g.first, int32(len(g.arcs))) }

// components numbers the strongly connected components of the arcs up to a
// priority, by Gabow's path-based method. A number is a vertex of the component.
func (g *graph) components(most int32) []int32 {
	const none = -1
	component, order := make([]int32, g.size()), make([]int32, g.size())
	for v := range component {
		component[v] = none
	}
	type frame struct{ vertex, next int32 }
	var calls []frame
	var open, roots []int32
	visited := int32(0)
	enter := func(v int32) {
		visited++
		order[v], open, roots, calls = visited, append(open, v), append(roots, v), append(calls, frame{v, g.first[v]})
	}
	for start := range g.size() {
		if order[start] == 0 {
			enter(start)
		}
		for len(calls) > 0 {
			top := &calls[len(calls)-1]
			if v := top.vertex; top.next == g.first[v+1] {
				if calls = calls[:len(calls)-1]; roots[len(roots)-1] == v {
					for roots = roots[:len(roots)-1]; component[v] == none; open = open[:len(open)-1] {
						component[open[len(open)-1]] = v
					}
				}
				continue
			}
			a := g.arcs[top.next]
			switch top.next++; {
			case a.priority > most || component[a.to] != none:
			case order[a.to] == 0:
				enter(a.to)
			default:
				for order[roots[len(roots)-1]] > order[a.to] {
					roots = roots[:len(roots)-1]
				}
			}
		}
	}
	return component
}

// recurs reports whether the greatest priority on some cycle is the given one.
func (g *graph) recurs(priority int32) bool {
	component := g.components(priority)
	for v := range g.size() {
		for _, a := range g.from(v) {
			if a.priority == priority && component[a.to] == component[v] {
				return true
			}
		}
	}
	return false
}
