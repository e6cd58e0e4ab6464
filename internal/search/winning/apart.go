package winning

// This file proves lower bounds with no search. Two positions are apart if no one
// state can keep both inside the winning region: the opponent wins the safety
// game on pairs. An input word leads every controller into one set of positions,
// and sets whose members are pairwise apart each need a state of their own.

import (
	"cmp"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/search/clique"
)

// apartness knows the pairs among the positions nearest to the start.
type apartness struct {
	n     position
	pairs []bool
}

// apart is sure when it says yes.
func (a *apartness) apart(p, q position) bool { return p < a.n && q < a.n && a.pairs[p*a.n+q] }

// stepsPerStage bounds each stage that is only an aid. It is under a second's work.
const stepsPerStage = 3_000_000

func newApartness(space *automata.Space, b *board) *apartness {
	const window = 1024
	n := position(min(len(b.Positions), window))
	a := &apartness{n, make([]bool, n*n)}
	until := space.Steps() + stepsPerStage
	test := func(p, q position) bool { return space.InputsOfBoth(b.legal[p], b.legal[q]) != bdd.True }
	for found := true; found; {
		found = false
		for p := range n {
			for q := position(0); q < p && space.Steps() < until; q++ {
				if space.Poll(); !a.apart(p, q) && test(p, q) {
					a.pairs[p*n+q], a.pairs[q*n+p], found = true, true, true
				}
			}
		}
		test = func(p, q position) bool { return a.forcedApart(space, b, p, q) }
	}
	return a
}

// forcedApart reports whether, on some input, every legal output leads to a pair
// that is apart.
func (a *apartness) forcedApart(space *automata.Space, b *board, p, q position) bool {
	bad := bdd.False
	for _, e := range b.edges[p] {
		others := bdd.False
		for _, f := range b.edges[q] {
			if space.Poll(); a.apart(e.To, f.To) {
				others = space.Or(others, f.Label)
			}
		}
		bad = space.Or(bad, space.And(e.Label, others))
	}
	return bad != bdd.False && space.InputsOfBoth(space.Diff(b.legal[p], bad), b.legal[q]) != bdd.True
}

// findAnchors returns sets of positions that each need a state of their own.
func (a *apartness) findAnchors(space *automata.Space, b *board) [][]position {
	const candidates = 512
	sets := forcedSets(space, b)
	slices.SortStableFunc(sets, func(s, t []position) int { return cmp.Compare(len(s), len(t)) })
	sets = sets[:min(len(sets), candidates)]
	var anchors [][]position
	for _, i := range clique.Find(len(sets), func(i, j int) bool {
		return !slices.ContainsFunc(sets[i], func(p position) bool {
			return slices.ContainsFunc(sets[j], func(q position) bool { return !a.apart(p, q) })
		})
	}) {
		anchors = append(anchors, sets[i])
	}
	return anchors
}

// forcedSets returns, for short input words that the opponent can always play,
// the positions that some winning controller is in afterwards.
func forcedSets(space *automata.Space, b *board) [][]position {
	const most, widest = 4096, 64
	var sets [][]position
	until := space.Steps() + stepsPerStage
	states := automata.NewNumbering(space, "the arena", automata.StateSet("").With(b.Start))
	for _, set := range states.All() {
		sets = append(sets, slices.Collect(set.All()))
		playable := bdd.True
		for p := range set.All() {
			playable = space.And(playable, b.Positions[p].Inputs)
		}
		var split automata.Splitter
		affordable := func() bool { return len(states.Keys) < min(most, space.Limits.States/2) && space.Steps() < until }
		for p := range set.All() {
			for i := 0; i < len(b.edges[p]) && affordable(); i++ {
				split.Add(space, space.And(playable, b.edges[p][i].In), b.edges[p][i].To)
			}
		}
		// A split that was cut short has too few positions in its sets.
		for i := 0; i < len(split.Blocks) && affordable(); i++ {
			if to := split.Blocks[i].To; to.Size() <= widest {
				states.Of(to)
			}
		}
	}
	return sets
}
