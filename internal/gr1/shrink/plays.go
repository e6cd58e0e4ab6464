package shrink

// This file walks the plays of a safe controller, and finds those that it loses.

import (
	"github.com/stratmin/stratmin/internal/graph/scc"
)

// plays is the graph of the pairs that a controller reaches, the start first.
type plays struct {
	pairs []pair
	first []int32 // by pair: its first arc; one more marks the end
	arcs  []arc
	// The pairs of one position are chained, the latest first. Zero ends a chain.
	latest, earlier []int32

	// The height of a pair, for a goal, is how long the opponent can put the goal off,
	// counted in strongly connected components. An arc that leads lower closes no cycle.
	heights []int32 // by pair and goal
	// A trap is such a component in which the opponent can meet all its rules.
	traps [][]address
}

type arc struct {
	to    int32
	input input
	marks marks
}

func (g *plays) from(v int32) []arc { return g.arcs[g.first[v]:g.first[v+1]] }

// find returns the number of a pair, or 0 if it is the start or is not reached.
func (g *plays) find(p pair) (v int32) {
	if int(p.at) < len(g.latest) {
		for v = g.latest[p.at]; v != 0 && g.pairs[v].state != p.state; {
			v = g.earlier[v]
		}
	}
	return v
}

// walk fills g with the plays of the table.
func (t *table) walk(g *plays) {
	g.pairs, g.first, g.arcs = append(g.pairs[:0], pair{t.start, 0}), g.first[:0], g.arcs[:0]
	g.latest, g.earlier = append(g.latest[:0], make([]int32, len(t.Positions))...), append(g.earlier[:0], 0)
	for v := 0; v < len(g.pairs); v++ {
		t.Space.Poll()
		here := g.pairs[v]
		g.first = append(g.first, int32(len(g.arcs)))
		turns := t.turnsAt(here.at)
		for i := range turns {
			given := t.cells[here.state][turns[i].input].answer
			m := t.play(here.at, &turns[i], given.round)
			to := g.find(pair{given.to, m.to})
			if to == 0 {
				to, g.pairs, g.earlier = int32(len(g.pairs)), append(g.pairs, pair{given.to, m.to}), append(g.earlier, g.latest[m.to])
				g.latest[m.to] = to
			}
			g.arcs = append(g.arcs, arc{to, turns[i].input, m.marks})
		}
	}
	g.first = append(g.first, int32(len(g.arcs)))
	g.heights, g.traps = append(g.heights[:0], make([]int32, len(g.pairs)*len(t.goals))...), nil
	for i, goal := range t.goals {
		g.components(goal, func(members, root []int32) { g.measure(members, root, t.fair, goal, g.heights[i:], len(t.goals)) })
	}
	t.guide = g
	t.work += int64(len(g.arcs) * (1 + len(t.goals)))
}

// measure sets the height of a component, and notes it if it is a trap.
func (g *plays) measure(members, root []int32, fair, goal marks, heights []int32, stride int) {
	height, seen, cyclic := int32(0), marks(0), false
	for _, v := range members {
		for _, a := range g.from(v) {
			switch {
			case a.marks&goal != 0:
			case root[a.to] == root[v]:
				seen, cyclic = seen|a.marks, true
			default:
				height = max(height, 1+heights[int(a.to)*stride])
			}
		}
	}
	for _, v := range members {
		heights[int(v)*stride] = height
	}
	if !cyclic || seen&fair != fair {
		return
	}
	var trap []address
	for _, v := range members {
		for _, a := range g.from(v) {
			if a.marks&goal == 0 && root[a.to] == root[v] {
				trap = append(trap, address{g.pairs[v].state, a.input})
			}
		}
	}
	g.traps = append(g.traps, trap)
}

// components visits the strongly connected components of the arcs without a mark.
func (g *plays) components(without marks, visit func(members, root []int32)) {
	scc.Components(g.first, func(i int32) int32 {
		if g.arcs[i].marks&without != 0 {
			return scc.Skip
		}
		return g.arcs[i].to
	}, visit)
}
