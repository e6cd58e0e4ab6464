// Package clique finds a large clique by branch and bound, with a greedy
// colouring as the bound (Tomita and Seki). A fixed budget of steps ends the
// search, so the clique is the largest only in graphs that are small or easy.
package clique

import (
	"cmp"
	"math/bits"
	"slices"
)

const budget = 3_000_000 // words of bit sets

// Find returns a clique, sorted, of the graph on the vertices 0 to n-1.
func Find(n int, adjacent func(a, b int) bool) []int {
	neighbors, order := make([][]int, n), make([]int, n)
	for a := range n {
		order[a] = a
		for b := range a {
			if adjacent(a, b) {
				neighbors[a], neighbors[b] = append(neighbors[a], b), append(neighbors[b], a)
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(len(neighbors[b]), len(neighbors[a])) })
	place, all := make([]int, n), newSet(n)
	for i, v := range order {
		place[v] = i
		all.flip(i)
	}
	s := search{adjacent: make([]set, n)}
	for i, v := range order {
		s.adjacent[i] = newSet(n)
		for _, w := range neighbors[v] {
			s.adjacent[i].flip(place[w])
		}
	}
	s.extend(nil, all)
	for i, v := range s.best {
		s.best[i] = order[v]
	}
	slices.Sort(s.best)
	return s.best
}

type set []uint64

func newSet(n int) set   { return make(set, (n+63)/64) }
func (s set) flip(v int) { s[v/64] ^= 1 << (v % 64) }

// first returns the least element, or -1.
func (s set) first() int {
	for i, word := range s {
		if word != 0 {
			return 64*i + bits.TrailingZeros64(word)
		}
	}
	return -1
}

type search struct {
	adjacent []set
	best     []int
	steps    int
}

func (s *search) extend(clique []int, candidates set) {
	if candidates.first() < 0 && len(clique) > len(s.best) {
		s.best = slices.Clone(clique)
	}
	for _, c := range slices.Backward(s.colored(candidates)) {
		if len(clique)+c.color <= len(s.best) || s.steps > budget && s.best != nil {
			return
		}
		rest := slices.Clone(candidates)
		for i, word := range s.adjacent[c.vertex] {
			rest[i] &= word
		}
		s.extend(append(clique, c.vertex), rest)
		candidates.flip(c.vertex)
	}
}

type coloredVertex struct{ vertex, color int }

// colored lists vertices by rising color, from 1. No two of a color are adjacent.
func (s *search) colored(vertices set) []coloredVertex {
	var list []coloredVertex
	left, free := slices.Clone(vertices), make(set, len(vertices))
	for color := 1; left.first() >= 0; color++ {
		copy(free, left)
		for v := free.first(); v >= 0; v = free.first() {
			list = append(list, coloredVertex{v, color})
			left.flip(v)
			free.flip(v)
			for i, word := range s.adjacent[v] {
				free[i] &^= word
			}
			s.steps += len(free)
		}
	}
	return list
}
