package parity

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata/signaltest"
)

// A solution is right if neither player, following it, can be led out of its
// region or round a cycle that it loses.
func TestSolutionsProveThemselves(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 5000 {
		game := make([]Vertex, 1+r.IntN(14))
		for v := range game {
			game[v] = Vertex{Owner: Player(r.IntN(2)), Priority: r.Int32N(7)}
			for range 1 + r.IntN(3) {
				game[v].Successors = append(game[v].Successors, r.Int32N(int32(len(game))))
			}
		}
		if v := flaw(game, Solve(game, func() {})); v >= 0 {
			t.Fatalf("wrong at vertex %d of %v", v, game)
		}
	}
}

func flaw(game []Vertex, s Solution) int {
	var arcs []signaltest.Arc
	for v, vertex := range game {
		moves := vertex.Successors
		if vertex.Owner == s.Winner[v] {
			moves = []int32{s.Choice[v]}
		}
		for _, w := range moves {
			if s.Winner[w] != s.Winner[v] || !slices.Contains(vertex.Successors, w) {
				return v
			}
			arcs = append(arcs, signaltest.Arc{From: v, To: int(w)})
		}
	}
	for v, vertex := range game {
		low := slices.DeleteFunc(slices.Clone(arcs), func(a signaltest.Arc) bool { return game[a.To].Priority > vertex.Priority })
		reaches := signaltest.Closure(len(game), low)
		if Player(vertex.Priority%2) != s.Winner[v] && slices.ContainsFunc(low, func(a signaltest.Arc) bool { return a.To == v && reaches[v][a.From] }) {
			return v
		}
	}
	return -1
}
