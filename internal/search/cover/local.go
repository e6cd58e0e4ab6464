package cover

// This file is a local search for a closed cover. It gives each open transition
// the target where its successors displace the least, which opens other
// transitions in turn. A configuration gains weight whenever it is displaced, so
// the search does not go in circles, and the hard ones settle first.

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/graph/bitset"
)

type localSearch struct {
	*placement
	random *rand.Rand
	most   int   // the states allowed
	weight []int // by configuration: the cost of evicting it
	moves  int   // what is left of the budget

	successors []automata.State // those of the transition at hand
	rivals     bitset.Set
}

// Placing a configuration costs 1. An eviction has to cost more from the start.
const firstWeight = 4

// newLocalSearch looks for machines of at most the given size.
func newLocalSearch(t *table, seeds []automata.State, most int) *localSearch {
	return &localSearch{
		placement: newPlacement(t, seeds), random: rand.New(rand.NewPCG(1, 1)), most: most,
		weight: slices.Repeat([]int{firstWeight}, len(t.rows)), rivals: bitset.New(len(t.rows)),
	}
}

// shrink searches on for some moves. After each machine that it finds, it tries
// one state less, down to floor. It returns the last one, or nil.
func (s *localSearch) shrink(moves, floor int) *automata.Mealy {
	build := func() *automata.Mealy { return nil }
	for s.moves = moves; s.closeAll(); s.removeLastState() {
		if build, s.most = s.snapshot(), len(s.states)-1; s.most < floor {
			break
		}
	}
	return build()
}

// closeAll reports whether the cover closes within the budget.
func (s *localSearch) closeAll() bool {
	for len(s.open) > 0 && s.moves > 0 {
		s.space.Poll()
		i, last := s.random.IntN(len(s.open)), len(s.open)-1
		t := s.open[i]
		s.open[i], s.open, t.queued = s.open[last], s.open[:last], false
		s.successors = s.successors[:0]
		for _, x := range t.cells {
			if x.to != automata.Free && !slices.Contains(s.successors, x.to) {
				s.successors = append(s.successors, x.to)
			}
		}
		if len(s.successors) == 0 {
			continue
		}
		to := s.commonHome()
		if to == automata.Free {
			to = s.cheapestTarget(t)
			s.move(t, to)
		}
		if s.close(t, to) {
			s.dropUnusedCopies()
		} else {
			s.reopen(t)
		}
	}
	return len(s.open) == 0
}

// commonHome returns the most used state that holds all the successors, or Free.
func (s *localSearch) commonHome() automata.State {
	best := home{automata.Free, -1}
	for _, h := range s.homes[s.successors[0]] {
		if h.uses > best.uses && !slices.ContainsFunc(s.successors, func(c automata.State) bool { return !s.holds(h.state, c) }) {
			best = h
		}
	}
	return best.state
}

// barred reports whether the seed of q rules out that q ever holds c.
func (s *localSearch) barred(q, c automata.State) bool {
	return c != automata.Free && int(q) < len(s.seeds) && s.incompatible[s.seeds[q]].Has(int(c))
}

// cheapestTarget breaks ties at random. While states may be added, it takes the
// first that needs no eviction, or else a new one.
func (s *localSearch) cheapestTarget(t *transition) automata.State {
	growing := len(s.states) < s.most
	best, least, ties := automata.State(s.random.IntN(len(s.states))), math.MaxInt-1, 0
	for q := range automata.State(len(s.states)) {
		switch cost, evicts := s.cost(t, q, least); {
		case cost > least || growing && evicts:
		case cost < least:
			best, least, ties = q, cost, 1
		case !growing:
			if ties++; s.random.IntN(ties) == 0 {
				best = q
			}
		}
	}
	if growing && ties == 0 {
		return s.addState()
	}
	return best
}

// cost returns what move would cost, or any number above limit if it is more.
func (s *localSearch) cost(t *transition, q automata.State, limit int) (cost int, evicts bool) {
	barred := 0
	for _, x := range t.cells {
		if s.barred(q, x.to) {
			if barred, cost = barred+1, cost+s.weight[x.from]; barred == len(t.cells) || s.isSeed(t.from, x.from) {
				return math.MaxInt, true
			}
		}
	}
	placed := 0
	for _, c := range s.successors {
		if cost > limit || s.holds(q, c) || s.barred(q, c) {
			continue
		}
		if placed++; placed == 1 {
			copy(s.rivals, s.incompatible[c])
		} else {
			s.rivals.AddAll(s.incompatible[c])
		}
		for rival := range s.outputRivals(c, q) {
			s.rivals.Add(int(rival))
		}
	}
	if placed > 0 {
		for rival := range s.rivals.Common(s.states[q].holds) {
			if cost += s.weight[rival]; cost > limit {
				break
			}
		}
	}
	return cost + placed, cost > 0
}

// move places the successors in a state, and evicts their rivals. Where a successor
// cannot stay there, its predecessor leaves the source of t instead.
func (s *localSearch) move(t *transition, to automata.State) {
	s.moves--
	for _, c := range s.successors {
		if s.holds(to, c) || s.barred(to, c) {
			continue
		}
		for rival := range s.incompatible[c].Common(s.states[to].holds) {
			s.displace(automata.State(rival), to)
		}
		for _, rival := range slices.Collect(s.outputRivals(c, to)) {
			s.displace(rival, to)
		}
		s.place(c, to)
	}
	for _, x := range slices.Backward(t.cells) { // an eviction moves only the cells behind it
		if !s.suits(to, x) && slices.Contains(s.successors, x.to) {
			s.displace(x.from, t.from)
		}
	}
}

func (s *localSearch) displace(c, q automata.State) {
	if s.holds(q, c) && !s.isSeed(q, c) {
		s.weight[c]++
		s.evict(c, q)
	}
}

// dropUnusedCopies takes the successors out of states that nothing leads them to.
// The last copy stays, as every configuration is needed somewhere.
func (s *localSearch) dropUnusedCopies() {
	for _, c := range s.successors {
		for i := len(s.homes[c]) - 1; i >= 0 && len(s.homes[c]) > 1; i-- {
			if h := s.homes[c][i]; h.uses == 0 && !s.isSeed(h.state, c) {
				s.evict(c, h.state)
			}
		}
	}
}
