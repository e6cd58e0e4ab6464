package turns

// This file solves games, and shows how a lost one is lost.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/arena/parity"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
)

// Solve returns a controller that wins g. If it wins without the bound, it needs
// no memory, and its solution comes with it; else the solution is nil. If the
// opponent wins, the error is a failed check that shows how.
func (g Game) Solve() (*automata.Transducer, *pgsolver.Solution, error) {
	s, err := solve(g.space, g.graph)
	if err == nil {
		t, err := Transducer(g.space, g.graph, s)
		return t, s, err
	}
	if g.bound == nil {
		return nil, nil, err
	}
	product, positions := g.product()
	if s, err = solve(g.space, product); err != nil {
		return nil, nil, err
	}
	t, err := g.follow(func(at position) (int, error) { return s.Move[positions.Of(at)], nil })
	return t, nil, err
}

// product returns the game whose vertices are the positions of g.
func (g Game) product() (*pgsolver.Game, *automata.Numbering[position]) {
	product := &pgsolver.Game{File: g.graph.File, Controller: g.graph.Controller}
	positions := automata.NewNumbering(g.space, "the game under its upper bound", g.start())
	for _, at := range positions.All() {
		v := g.vertex(at)
		var successors []int32
		if g.isControllers(at) {
			for place := range v.Successors {
				successors = append(successors, int32(positions.Of(g.after(at, place))))
			}
		} else {
			for _, m := range g.opponentMoves(at) {
				successors = append(successors, int32(positions.Of(m.to)))
			}
		}
		v.Successors = successors
		product.Vertices = append(product.Vertices, v)
	}
	return product, positions
}

func solution(space *automata.Space, g *pgsolver.Game) *pgsolver.Solution {
	vertices := make([]parity.Vertex, len(g.Vertices))
	for i, v := range g.Vertices {
		vertices[i] = parity.Vertex{Owner: parity.Player(v.Owner), Priority: v.Priority, Successors: v.Successors}
	}
	solved := parity.Solve(vertices, space.Poll)
	s := pgsolver.NewSolution(g.File, g)
	for i, v := range g.Vertices {
		if s.Winner[i] = pgsolver.Player(solved.Winner[i]); s.Winner[i] == v.Owner {
			s.Move[i] = slices.Index(v.Successors, solved.Choice[i])
		}
	}
	return s
}

// solve returns the solution of a game that the controller wins.
func solve(space *automata.Space, g *pgsolver.Game) (*pgsolver.Solution, error) {
	s := solution(space, g)
	if s.Winner[g.Start] != g.Controller {
		return nil, fault.Checkf("%s: the controller, player %d, loses the game, whatever it does\n  the opponent moves: %s\n%s",
			g.File, g.Controller, abridge(winningMoves(g, s), ", "), samplePlay(g, s))
	}
	return s, nil
}

// winningMoves lists the opponent's choices that a play can reach, the nearest first.
func winningMoves(g *pgsolver.Game, s *pgsolver.Solution) []string {
	var moves []string
	seen := make([]bool, len(g.Vertices))
	for queue := []int32{g.Start}; len(queue) > 0; queue = queue[1:] {
		i := queue[0]
		if seen[i] {
			continue
		}
		seen[i] = true
		v := g.Vertices[i]
		if v.Owner == g.Controller || len(v.Successors) == 1 {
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
