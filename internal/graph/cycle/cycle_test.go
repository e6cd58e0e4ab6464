package cycle

import (
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
)

func TestAgainstBruteForce(t *testing.T) {
	w := signaltest.New(1, 0, 0)
	for range 5000 {
		g, c := Graph{Size: 1 + w.Rand.IntN(6), Colors: [][]int{nil, {0}, {1}, {2}, {0, 1}, {1, 2}}}, w.Condition(3)
		var arcs []signaltest.Arc
		for range w.Rand.IntN(3 * g.Size) {
			a := signaltest.Arc{From: w.Rand.IntN(g.Size), To: w.Rand.IntN(g.Size), Color: w.Rand.Int32N(6)}
			arcs, g.Edges = append(arcs, a), append(g.Edges, Edge{From: automata.State(a.From), To: automata.State(a.To), Color: a.Color})
		}
		on, reaches := signaltest.OnCycle(g.Size, arcs, g.Colors, c), signaltest.Closure(g.Size, arcs)
		seed := w.Rand.IntN(g.Size)
		on[seed] = true
		for v, got := range g.Reaching(c, []automata.State{automata.State(seed)}, w.Poll) {
			want := false
			for u := range on {
				want = want || on[u] && reaches[v][u]
			}
			if got != want {
				t.Fatalf("vertex %d of %v: got %v", v, g.Edges, got)
			}
		}
		for part := range g.Meeting(c, w.Poll) {
			mustBeWitness(t, g, Tour(part), c)
		}
	}
}

func mustBeWitness(t *testing.T, g Graph, tour []Edge, c *automata.Condition) {
	t.Helper()
	var seen [][]int
	for i, e := range tour {
		if seen = append(seen, g.Colors[e.Color]); !slices.Contains(g.Edges, e) || e.To != tour[(i+1)%len(tour)].From {
			t.Fatalf("%v is no closed walk in %v", tour, g.Edges)
		}
	}
	if !c.Accepts(seen) {
		t.Fatalf("%v does not meet the condition", tour)
	}
}

func TestLongCycle(t *testing.T) {
	g := Graph{Size: 200_000, Colors: [][]int{nil}}
	for q := range automata.State(g.Size) {
		g.Edges = append(g.Edges, Edge{From: q, To: (q + 1) % automata.State(g.Size)})
	}
	if parts := slices.Collect(g.Meeting(constant(true), func() {})); len(parts) != 1 || len(Tour(parts[0])) != g.Size {
		t.Errorf("%d parts, or a tour of the wrong length", len(parts))
	}
}
