package turns

import (
	"github.com/stratmin/stratmin/internal/arena/board"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
)

// Board solves g from each vertex that a play reaches. If there is no bound, it
// solves g from every vertex.
func (g Game) Board() *board.Board {
	b := &board.Board{Space: g.space, Turns: g.graph, Winners: make([]board.Winners, len(g.graph.Vertices))}
	if g.bound == nil {
		winners := solution(g.space, g.graph).Winner
		for v, winner := range winners {
			b.Winners[v].Add(winner == g.graph.Controller)
		}
		b.Won = winners[g.graph.Start] == g.graph.Controller
		return b
	}

	product, positions := g.product()
	winners := solution(g.space, product).Winner
	b.Won, b.Cut = winners[product.Start] == g.graph.Controller, map[board.Move]bool{}
	for i, at := range positions.Keys {
		first := b.Winners[at.vertex].RuledOut()
		if b.Winners[at.vertex].Add(winners[i] == g.graph.Controller); g.isControllers(at) {
			continue
		}
		possible := map[string]bool{}
		for _, m := range g.opponentMoves(at) {
			possible[g.space.In.Name(m.in)] = true
		}
		for place := range g.vertex(at).Successors {
			move := board.Move{From: int(at.vertex), Place: place}
			b.Cut[move] = (first || b.Cut[move]) && !possible[pgsolver.MoveName(place)]
		}
	}
	return b
}
