package gates

// This file holds the inputs that the quick product tries in each position: all
// of them where they are few, and else some at random and those on which a proof
// has failed.

import (
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A batch is up to 64 values of the inputs, side by side.
type batch struct {
	size  int
	words []uint64 // by input
}

type sample struct {
	*board
	random  *rand.Rand
	batches [][]batch // by position
	whole   bool      // nothing is left out, so the quick product is a proof
	place   []int     // by variable of an input: its number
	ordered []bdd.Var // the inputs
}

func newSample(b *board, m *bdd.Manager, random *rand.Rand) *sample {
	s := &sample{
		board: b, random: random, batches: make([][]batch, len(b.possible)), whole: true,
		place: make([]int, b.firstOutcome), ordered: slices.Sorted(slices.Values(b.inputs)),
	}
	for i, v := range b.inputs {
		s.place[v] = i
	}
	const draws = 16
	most := 64
	if len(b.possible) > 64 { // so the rows are long already
		most = 32
	}
	for q, possible := range b.possible {
		room := most
		if at := automata.State(q); !s.addAll(m, at, possible, nil, &room) {
			s.batches[q], s.whole = nil, false
			for range draws {
				s.add(at, draw(m, possible, s.ordered, random))
			}
		}
	}
	return s
}

// addAll adds each value in f that starts as given, unless room runs out.
func (s *sample) addAll(m *bdd.Manager, at automata.State, f bdd.Node, start bdd.Cube, room *int) bool {
	switch m.Poll(); {
	case f == bdd.False:
		return true
	case len(start) == len(s.ordered):
		s.add(at, start)
		*room--
		return *room >= 0
	}
	v := s.ordered[len(start)]
	low, high := cofactors(m, f, v)
	return s.addAll(m, at, low, append(start, bdd.Literal{Var: v}), room) &&
		s.addAll(m, at, high, append(start, bdd.Literal{Var: v, Value: true}), room)
}

// add adds a value for each input.
func (s *sample) add(at automata.State, values bdd.Cube) {
	if all := s.batches[at]; len(all) == 0 || all[len(all)-1].size == 64 {
		s.batches[at] = append(all, batch{words: make([]uint64, len(s.inputs))})
	}
	last := &s.batches[at][len(s.batches[at])-1]
	for _, l := range values {
		if l.Value {
			last.words[s.place[l.Var]] |= 1 << last.size
		}
	}
	last.size++
}

// holdsSome reports whether the sample of a position has an input inside f.
func (s *sample) holdsSome(m *bdd.Manager, at automata.State, f bdd.Node) bool {
	for _, b := range s.batches[at] {
		for column := range b.size {
			g := f
			for !g.Constant() {
				v, low, high := m.Branch(g)
				if g = low; b.words[s.place[v]]>>column&1 == 1 {
					g = high
				}
			}
			if g == bdd.True {
				return true
			}
		}
	}
	return false
}

// cofactors returns f with v low and high. No variable of f comes before v.
func cofactors(m *bdd.Manager, f bdd.Node, v bdd.Var) (low, high bdd.Node) {
	if !f.Constant() {
		if top, low, high := m.Branch(f); top == v {
			return low, high
		}
	}
	return f, f
}

// draw returns a value for each of the ordered variables, inside f. Each branch of
// the diagram is as likely as the other, which finds rare cases that uniform
// values miss.
func draw(m *bdd.Manager, f bdd.Node, ordered []bdd.Var, random *rand.Rand) bdd.Cube {
	point := make(bdd.Cube, len(ordered))
	for i, v := range ordered {
		m.Poll()
		low, high := cofactors(m, f, v)
		value := low == bdd.False || high != bdd.False && random.IntN(2) == 1
		if f = low; value {
			f = high
		}
		point[i] = bdd.Literal{Var: v, Value: value}
	}
	return point
}
