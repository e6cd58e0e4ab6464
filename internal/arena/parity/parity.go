// Package parity solves parity games on explicit graphs, by Zielonka's recursive
// algorithm. That is exponential in the number of priorities at worst, and close
// to linear on games from synthesis.
package parity

import "slices"

// A Player is Even or Odd, and wins a play if the greatest priority that recurs
// has that parity. The controller is Even.
type Player uint8

// The players.
const (
	Even Player = iota
	Odd
)

// A Vertex is a position of a game. It has at least one successor.
type Vertex struct {
	Owner      Player
	Priority   int32
	Successors []int32
}

// A Solution says who wins from each vertex, and how.
type Solution struct {
	Winner []Player
	Choice []int32 // the successor that the owner picks, where the owner wins
}

// Solve solves a game. It calls poll often.
func Solve(game []Vertex, poll func()) Solution {
	n := len(game)
	z := zielonka{
		Solution: Solution{make([]Player, n), make([]int32, n)},
		game:     game, before: make([][]int32, n), depth: make([]int32, n), escapes: make([]int32, n), poll: poll,
	}
	all := make([]int32, n)
	for v, vertex := range game {
		all[v] = int32(v)
		for _, w := range vertex.Successors {
			z.before[w] = append(z.before[w], int32(v))
		}
	}
	z.solve(all, 1)
	return z.Solution
}

type zielonka struct {
	Solution
	game    []Vertex
	before  [][]int32
	depth   []int32 // the subgame at depth d has the vertices with at least d here
	escapes []int32 // scratch for attract
	poll    func()
}

func (z *zielonka) solve(subgame []int32, depth int32) {
	for len(subgame) > 0 {
		top := int32(0)
		for _, v := range subgame {
			z.depth[v], top = depth, max(top, z.game[v].Priority)
		}
		player := Player(top % 2)
		tops := filter(subgame, func(v int32) bool { return z.game[v].Priority == top })
		for _, v := range tops {
			stays := slices.IndexFunc(z.game[v].Successors, func(w int32) bool { return z.depth[w] >= depth })
			z.Choice[v] = z.game[v].Successors[stays]
		}
		rest := z.attract(player, tops, subgame, depth)
		z.solve(rest, depth+1)
		lost := filter(rest, func(v int32) bool { return z.Winner[v] != player })
		if len(lost) == 0 {
			return
		}
		remaining := z.attract(1-player, lost, subgame, depth)
		for _, v := range subgame {
			z.depth[v] = depth - 1
		}
		subgame = remaining
	}
}

// attract gives player the vertices of the subgame from which it can force a
// visit to target, and returns the others.
func (z *zielonka) attract(player Player, target, subgame []int32, depth int32) []int32 {
	for _, v := range subgame {
		z.depth[v], z.escapes[v] = depth, 0
		for _, w := range z.game[v].Successors {
			if z.depth[w] >= depth {
				z.escapes[v]++
			}
		}
	}
	for _, v := range target {
		z.escapes[v] = 0
	}
	for ; len(target) > 0; target = target[1:] {
		z.poll()
		w := target[0]
		z.Winner[w] = player
		for _, v := range z.before[w] {
			if z.depth[v] < depth || z.escapes[v] == 0 {
				continue
			}
			if z.escapes[v]--; z.game[v].Owner == player {
				z.escapes[v], z.Choice[v] = 0, w
			}
			if z.escapes[v] == 0 {
				target = append(target, v)
			}
		}
	}
	return filter(subgame, func(v int32) bool { return z.escapes[v] > 0 })
}

func filter(vertices []int32, keep func(int32) bool) []int32 {
	return slices.DeleteFunc(slices.Clone(vertices), func(v int32) bool { return !keep(v) })
}
