// Package turns solves turn-based parity games, and makes transducers of their
// solutions.
//
// An input letter is a move of the opponent, and its output is the word of the
// controller's moves until the opponent's next turn. A controller that comes back
// to a vertex within one turn would move for ever, so there the opponent gets a
// turn with the single move "0", which leaves the play where it is.
package turns

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/arena/parity"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
)

// Solve returns the winner of each vertex of g, and the winner's moves. If the
// opponent wins from the start, the error is a failed check that shows how.
func Solve(ctx context.Context, g *pgsolver.Game) (_ *pgsolver.Solution, err error) {
	defer bdd.Catch(&err)
	vertices := make([]parity.Vertex, len(g.Vertices))
	for i, v := range g.Vertices {
		vertices[i] = parity.Vertex{Owner: parity.Player(v.Owner), Priority: v.Priority, Successors: v.Successors}
	}
	solved := parity.Solve(vertices, bdd.New(ctx, fault.Limits{}).Poll)
	s := pgsolver.NewSolution(g.File, g)
	for i, v := range g.Vertices {
		if s.Winner[i] = pgsolver.Player(solved.Winner[i]); s.Winner[i] == v.Owner {
			s.Move[i] = slices.Index(v.Successors, solved.Choice[i])
		}
	}
	if s.Winner[g.Start] == pgsolver.Opponent {
		return nil, fault.Checkf("%s: the controller loses the game, whatever it does\n  the opponent moves: %s\n%s",
			g.File, abridge(opponentMoves(g, s), ", "), samplePlay(g, s))
	}
	return s, nil
}

// opponentMoves lists the choices that a play can reach, the nearest first.
func opponentMoves(g *pgsolver.Game, s *pgsolver.Solution) []string {
	var moves []string
	seen := make([]bool, len(g.Vertices))
	for queue := []int32{g.Start}; len(queue) > 0; queue = queue[1:] {
		i := queue[0]
		if seen[i] {
			continue
		}
		seen[i] = true
		v := g.Vertices[i]
		if v.Owner == pgsolver.Controller || len(v.Successors) == 1 {
			queue = append(queue, v.Successors...)
			continue
		}
		next := v.Successors[s.Move[i]]
		queue, moves = append(queue, next), append(moves, fmt.Sprintf("from %d to %d", v.ID, g.Vertices[next].ID))
	}
	if moves == nil {
		return []string{"as it must, for it never has a choice"}
	}
	return moves
}

// samplePlay shows the play in which the controller always takes its first move.
func samplePlay(g *pgsolver.Game, s *pgsolver.Solution) string {
	var ids []string
	var priorities []int32
	place, i := map[int32]int{}, g.Start
	for seen := false; !seen; _, seen = place[i] {
		v := g.Vertices[i]
		place[i], ids, priorities = len(ids), append(ids, fmt.Sprint(v.ID)), append(priorities, v.Priority)
		i = v.Successors[max(s.Move[i], 0)]
	}
	loop, stem := place[i], ""
	if loop > 0 {
		stem = abridge(ids[:loop], " ") + ", then "
	}
	return fmt.Sprintf("  one such play visits %s%s for ever, where the highest priority is %d",
		stem, abridge(ids[loop:], " "), slices.Max(priorities[loop:]))
}

func abridge(items []string, between string) string {
	const most = 24
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprintf("… (%d more)", len(items)-most))
	}
	return strings.Join(items, between)
}
