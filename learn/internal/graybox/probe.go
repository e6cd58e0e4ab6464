package graybox

// This file chooses membership queries. None is needed for the guarantee.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/learn/internal/fit"
)

// A prober asks what follows some prefixes.
type prober struct {
	asker  *fit.Asker
	oracle *fit.Oracle
	bound  automata.DFA                       // trim
	probes map[automata.State][]automata.Word // by state of the bound
	probed map[string]int                     // one more than the endings that a prefix has been tried with
	// Where short words tell no states apart, the ends of counterexamples do.
	endings []automata.Word
	rounds  int
}

func newProber(asker *fit.Asker, oracle *fit.Oracle, bound automata.DFA) *prober {
	return &prober{asker: asker, oracle: oracle, bound: bound.Trim().Domain(), probes: map[automata.State][]automata.Word{}, probed: map[string]int{}}
}

// probeAround probes the prefixes of w, then the pairwise incompatible prefixes and
// their successors, until no more are found.
func (p *prober) probeAround(ctx context.Context, w automata.Word) error {
	const easyRounds, longest = 2, 64 // the empty word and a first counterexample mostly suffice
	if p.rounds++; p.rounds > easyRounds {
		for i := max(0, len(w)-longest); i < len(w); i++ {
			if !slices.ContainsFunc(p.endings, func(v automata.Word) bool { return slices.Equal(v, w[i:]) }) {
				p.endings = append(p.endings, w[i:])
			}
		}
	}
	for i := range len(w) + 1 {
		if err := p.probe(ctx, w[:i]); err != nil {
			return err
		}
	}
	for known := 0; ; {
		basis, err := p.oracle.Incompatible(ctx)
		if err != nil || len(basis) == known {
			return err
		}
		known = len(basis)
		for _, u := range basis {
			if err := p.probe(ctx, u); err != nil {
				return err
			}
			for _, arc := range p.bound.States[p.state(u)].Arcs {
				if err := p.probe(ctx, append(slices.Clip(u), arc.In)); err != nil {
					return err
				}
			}
		}
	}
}

func (p *prober) state(w automata.Word) automata.State { return p.bound.After(p.bound.Start, w...) }

func (p *prober) probe(ctx context.Context, u automata.Word) error {
	key := automata.Key(u)
	suffixes := p.endings[max(0, p.probed[key]-1):]
	if p.probed[key] == 0 {
		suffixes = slices.Concat(p.suffixes(p.state(u)), suffixes)
	}
	p.probed[key] = 1 + len(p.endings)
	for _, v := range suffixes {
		if w := slices.Concat(u, v); p.bound.Accepts(w) {
			if _, err := p.asker.Ask(ctx, w); err != nil {
				return err
			}
		}
	}
	return nil
}

type step struct {
	word automata.Word
	to   automata.State
}

// suffixes returns words that the bound accepts from q: the shortest paths, one
// for each letter at least, each completed by the shortest way.
func (p *prober) suffixes(q automata.State) []automata.Word {
	if words, ok := p.probes[q]; ok {
		return words
	}
	const paths = 13 // all of up to two letters, where there are three
	var words []automata.Word
	queue := []step{{nil, q}}
	for i := 0; i < len(queue) && i < max(paths, 1+p.bound.In.Size()); i++ {
		s := queue[i]
		if end, ok := p.end(s.to); ok {
			words = append(words, slices.Concat(s.word, end))
		}
		for _, arc := range p.bound.States[s.to].Arcs {
			queue = append(queue, step{append(slices.Clip(s.word), arc.In), arc.To})
		}
	}
	p.probes[q] = words
	return words
}

// end returns a shortest word that the bound accepts from q.
func (p *prober) end(q automata.State) (w automata.Word, ok bool) {
	back := map[automata.State]automata.Arc{q: {}} // the last arc on the way to a state, reversed
	for queue := []automata.State{q}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if p.bound.States[at].Final {
			for ; at != q; at = back[at].To {
				w = append(w, back[at].In)
			}
			slices.Reverse(w)
			return w, true
		}
		for _, arc := range p.bound.States[at].Arcs {
			if _, seen := back[arc.To]; !seen {
				back[arc.To], queue = automata.Arc{In: arc.In, To: at}, append(queue, arc.To)
			}
		}
	}
	return nil, false
}
