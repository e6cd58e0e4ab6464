package fit

// This file is CompetingMinGen. It fixes one candidate and draws others from the
// solver. Each either competes, or yields a pattern of transducers that provably
// do not, which is excluded. So "no competitor" is the solver's proof that none
// is left, and no witness has its length bounded.

import (
	"context"
	"errors"

	"github.com/stratmin/stratmin/internal/strategy"
)

// A Competitor shows that the smallest transducers that fit the sample are not
// all equal on the bound.
type Competitor struct {
	Word strategy.Word // of the bound; two of them differ on it
	// Rival maps Word otherwise than the first candidate does or, if Unpinned,
	// accepts it through a part that is free to write anything.
	Rival    *Candidate
	Unpinned bool
}

// CompetingMinGen returns a candidate with the fewest states and, unless all such
// are equal on bound, a competitor.
func (o *Oracle) CompetingMinGen(ctx context.Context, bound strategy.DFA) (*Candidate, *Competitor, error) {
	first, err := o.MinGen(ctx)
	if err != nil {
		return nil, nil, err
	}
	h := first.Transducer()
	ref, err := newReference(ctx, h, bound)
	for c := first; c != nil && err == nil; c, err = o.search.next(ctx) {
		if pattern, ok := ref.equals(ctx, c); ok {
			o.search.exclude(pattern)
			for _, late := range c.latePatterns() {
				o.search.exclude(late)
			}
			continue
		}
		competitor, err := witness(ctx, h, c, bound)
		return first, competitor, err
	}
	return first, nil, err
}

// witness finds the word on which c competes with h.
func witness(ctx context.Context, h *strategy.Transducer, c *Candidate, bound strategy.DFA) (*Competitor, error) {
	w, differ, err := strategy.Differ(ctx, h, c.Transducer(), bound)
	if differ || err != nil {
		return &Competitor{Word: w, Rival: c}, err
	}
	w, unpinned, err := strategy.Differ(ctx, h, c.Completion(), bound)
	if !unpinned && err == nil {
		err = errors.New("internal error: a candidate neither competes nor equals the first")
	}
	return &Competitor{Word: w, Rival: c, Unpinned: true}, err
}
