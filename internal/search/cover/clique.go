package cover

// This file looks for configurations that are pairwise incompatible. Each needs a state
// of its own, which gives a lower bound and fixes the solver's numbering.

import (
	"cmp"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/graph/clique"
)

// mostConstrained returns the configurations nearest to the start, those first that rule
// out most in the next few rounds: they are the likeliest to be incompatible.
func mostConstrained(teacher *Teacher) []automata.State {
	const window, rounds = 8192, 4
	n := min(teacher.target.Size(), window)
	share := shares(teacher.space)
	type weighted struct {
		from, to automata.State
		share    float64
	}
	var edges []weighted
	order, ruledOut := make([]automata.State, n), make([]float64, n)
	for c := range automata.State(n) {
		order[c] = c
		for _, e := range teacher.row(c) {
			if ruledOut[c] += share(e.In) - share(e.Label); e.To != automata.Free && int(e.To) < n {
				edges = append(edges, weighted{c, e.To, share(e.In)})
			}
		}
	}
	ahead := ruledOut
	for range rounds {
		next := slices.Clone(ruledOut)
		for _, e := range edges {
			next[e.from] += float64(e.share * ahead[e.to]) // rounded, as fusing would vary by machine
		}
		ahead = next
	}
	slices.SortFunc(order, func(a, b automata.State) int { return cmp.Or(cmp.Compare(ahead[b], ahead[a]), cmp.Compare(a, b)) })
	return order
}

// shares returns the function that tells what share of all rounds a label holds.
func shares(space *automata.Space) func(bdd.Node) float64 {
	known := map[bdd.Node]float64{bdd.False: 0, bdd.True: 1}
	var share func(bdd.Node) float64
	share = func(f bdd.Node) float64 {
		s, ok := known[f]
		if !ok {
			_, low, high := space.Branch(f)
			s = (share(low) + share(high)) / 2
			known[f] = s
		}
		return s
	}
	return share
}

// greedyClique takes each candidate that is incompatible with all those taken so far.
// It stops after a long run of candidates that are not.
func (p *pairs) greedyClique(candidates []automata.State) []automata.State {
	var taken []automata.State
	last := 0
	for i, c := range candidates {
		if i > 2*last+smallTarget && p.dense == nil {
			break
		}
		if !slices.ContainsFunc(taken, func(member automata.State) bool { return !p.incompatible(c, member) }) {
			taken, last = append(taken, c), i
		}
	}
	return taken
}

// largeClique searches among the first candidates.
func (p *pairs) largeClique(candidates []automata.State) (members []automata.State) {
	candidates = candidates[:min(len(candidates), mediumTarget/2)]
	for _, i := range clique.Find(len(candidates), func(a, b int) bool { return p.incompatible(candidates[a], candidates[b]) }) {
		members = append(members, candidates[i])
	}
	return members
}
