package winning

import (
	"github.com/stratmin/stratmin/internal/graph/scc"
)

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
// priority. A number is a vertex of the component.
func (g *graph) components(most int32) []int32 {
	return scc.Components(g.first, func(i int32) int32 {
		if g.arcs[i].priority > most {
			return scc.Skip
		}
		return g.arcs[i].to
	}, nil)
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
