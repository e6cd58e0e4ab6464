// Package clique finds large cliques by tabu search. It proves nothing about the
// largest one. Its work is counted in steps and its choices are seeded, so equal
// graphs give equal cliques.
package clique

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/graph/bitset"
)

// Find returns a clique, sorted, of the graph on the vertices 0 to n-1.
func Find(n int, adjacent func(a, b int) bool) []int {
	neighbors := bitset.NewMatrix(n, n)
	for a := range n {
		for b := range a {
			if adjacent(a, b) {
				neighbors[a].Add(b)
				neighbors[b].Add(a)
			}
		}
	}
	const stepsPerVertex = 40
	s := NewSearch(neighbors, func() {})
	s.Run(stepsPerVertex*n, n)
	return s.Best()
}

// A Search walks from clique to clique. A step adds a vertex if it can, else swaps
// one in for the only member that it misses, else drops a member. A vertex that
// has just left is tabu: it may not come back for a few steps.
type Search struct {
	vertices  []int        // the caller's number of each vertex here
	neighbors []bitset.Set // by vertex
	random    *rand.Rand
	poll      func()

	members []int
	inside  bitset.Set
	// missed counts, for each vertex, the members that are not its neighbors.
	// The counts are in binary, and missed[i] holds their bits of weight 2^i.
	missed     []bitset.Set
	tabuUntil  []int // by vertex
	candidates []int

	step, restartAt, bestOfWalk int
	best                        []int
}

// NewSearch prepares a search of the graph with the given neighbors by vertex.
// It calls poll often, which may panic to end it.
func NewSearch(neighbors []bitset.Set, poll func()) *Search {
	vertices := undominated(neighbors, poll)
	n := len(vertices)
	s := &Search{
		poll: poll, vertices: vertices, neighbors: bitset.NewMatrix(n, n), random: rand.New(rand.NewPCG(1, 1)),
		inside: bitset.New(n), missed: bitset.NewMatrix(bits.Len(uint(n))+1, n), tabuUntil: make([]int, n),
	}
	kept, number := bitset.New(len(neighbors)), make([]int, len(neighbors))
	for i, v := range vertices {
		kept.Add(v)
		number[v] = i
	}
	for i, v := range vertices {
		for w := range neighbors[v].Common(kept) {
			s.neighbors[i].Add(number[w])
		}
	}
	return s
}

// undominated lists the vertices by falling degree. It leaves out a vertex if a
// listed one has all its neighbors, as that one can replace it in any clique.
func undominated(neighbors []bitset.Set, poll func()) []int {
	order, degree := make([]int, len(neighbors)), make([]int, len(neighbors))
	for v := range order {
		order[v], degree[v] = v, neighbors[v].Count()
	}
	slices.SortFunc(order, func(v, w int) int { return cmp.Or(cmp.Compare(degree[w], degree[v]), cmp.Compare(v, w)) })
	var listed []int
	kept, others := bitset.New(len(neighbors)), bitset.New(len(neighbors))
	for _, v := range order {
		poll()
		// Each failed candidate lacks a neighbor of v, which rules out all that do.
		copy(others, kept)
		other := others.First()
		for ; other >= 0; other = others.First() {
			lacking := neighbors[v].FirstNotIn(neighbors[other])
			if lacking < 0 {
				break
			}
			others.Keep(neighbors[lacking])
		}
		if other < 0 {
			kept.Add(v)
			listed = append(listed, v)
		}
	}
	return listed
}

// Best returns the largest clique so far, sorted.
func (s *Search) Best() []int {
	clique := make([]int, len(s.best))
	for i, v := range s.best {
		clique[i] = s.vertices[v]
	}
	slices.Sort(clique)
	return clique
}

// Run takes more steps. It stops early at a clique that is large enough.
func (s *Search) Run(steps, enough int) {
	enough = min(enough, len(s.vertices))
	for end := s.step + steps; s.step < end && len(s.best) < enough; s.step++ {
		if s.poll(); s.step >= s.restartAt {
			s.restart()
		} else {
			s.move()
		}
		if len(s.members) > s.bestOfWalk {
			s.bestOfWalk, s.restartAt = len(s.members), s.step+2*len(s.members)
		}
		if len(s.members) > len(s.best) {
			s.best = slices.Clone(s.members)
		}
	}
}

// restart begins a new walk, once the last has stopped finding larger cliques.
func (s *Search) restart() {
	s.members, s.bestOfWalk = s.members[:0], 0
	clear(s.inside)
	for _, plane := range s.missed {
		clear(plane)
	}
	s.add(s.random.IntN(len(s.vertices)))
}

func (s *Search) move() {
	if v := s.pick(0); v >= 0 {
		s.add(v)
	} else if v := s.pick(1); v >= 0 {
		s.drop(slices.IndexFunc(s.members, func(member int) bool { return !s.neighbors[v].Has(member) }))
		s.add(v)
	} else if len(s.members) > 0 {
		s.drop(s.random.IntN(len(s.members)))
	}
}

// pick returns a vertex that is not tabu and misses 0 or 1 members, or else -1.
// It prefers the one that has been out the longest, which spreads the search.
func (s *Search) pick(misses uint64) int {
	s.candidates = s.candidates[:0]
	oldest, planes := s.step, s.missed[1:max(1, bits.Len(uint(len(s.members))))]
	for i, odd := range s.missed[0] {
		word := ^(odd ^ -misses) &^ s.inside[i]
		for _, plane := range planes {
			word &^= plane[i]
		}
		for ; word != 0; word &= word - 1 {
			switch v := i<<6 + bits.TrailingZeros64(word); {
			case v >= len(s.vertices) || s.tabuUntil[v] > oldest:
			case s.tabuUntil[v] < oldest:
				oldest, s.candidates = s.tabuUntil[v], append(s.candidates[:0], v)
			default:
				s.candidates = append(s.candidates, v)
			}
		}
	}
	if len(s.candidates) == 0 {
		return -1
	}
	return s.candidates[s.random.IntN(len(s.candidates))]
}

func (s *Search) add(v int) {
	s.members = append(s.members, v)
	s.inside.Add(v)
	s.count(v, 0)
}

// drop takes out the member at a place.
func (s *Search) drop(place int) {
	const tenure = 7
	v := s.members[place]
	s.members = slices.Delete(s.members, place, place+1)
	s.inside.Remove(v)
	s.count(v, ^uint64(0))
	s.tabuUntil[v] = s.step + tenure + s.random.IntN(tenure)
}

// count adds 1 to the count of each vertex that misses v, 64 vertices at a time.
// With all bits of borrow set, it subtracts instead.
func (s *Search) count(v int, borrow uint64) {
	for i, word := range s.neighbors[v] {
		for carry, p := ^word, 0; carry != 0; p++ {
			old := s.missed[p][i]
			s.missed[p][i], carry = old^carry, (old^borrow)&carry
		}
	}
}
