package fit

// This file is MinGen. It tries sizes from the best lower bound upwards, and
// remembers between calls what it has proven and which words mattered.

import (
	"context"
	"math"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// An Oracle answers questions about a sample, which may grow between calls.
type Oracle struct {
	sample *Sample
	encode Encoder
	env    query.Env
	states int // no transducer with fewer fits
	clique []*node
	search *search // the latest
}

// NewOracle returns an oracle for sample. It reports its bounds and steps to env.
func NewOracle(sample *Sample, encode Encoder, env query.Env) *Oracle {
	return &Oracle{sample: sample, encode: encode, env: env}
}

// Incompatible returns words of the sample that reach different states in every
// transducer that fits.
func (o *Oracle) Incompatible(ctx context.Context) ([]automata.Word, error) {
	clique, err := o.sample.clique(ctx, o.clique, max(o.states, len(o.clique)))
	if err != nil {
		return nil, err
	}
	o.clique = clique
	if len(clique) > max(o.states, 1) {
		o.env.Tracef("MinGen: %d prefixes are pairwise incompatible", len(clique))
	}
	o.atLeast(max(len(clique), 1))
	words := make([]automata.Word, len(clique))
	for i, u := range clique {
		words[i] = u.word()
	}
	return words, nil
}

func (o *Oracle) atLeast(states int) {
	if states <= o.states {
		return
	}
	if o.states = states; o.env.AtLeast != nil {
		o.env.AtLeast(states)
	}
}

// Smallest returns a smallest transducer that fits the sample, given one that fits.
// If the search fails or ctx ends, it returns the error with the smallest so far.
func (o *Oracle) Smallest(ctx context.Context, best *automata.Transducer) (*automata.Transducer, error) {
	c, err := o.smallerThan(ctx, best.Size())
	if c != nil {
		o.env.Tracef("MinGen: a transducer of size %d fits %d words", c.States, o.sample.Len())
		best = c.Transducer().Trim()
	}
	return best, err
}

// MinGen returns a candidate with the fewest states.
func (o *Oracle) MinGen(ctx context.Context) (*Candidate, error) {
	return o.smallerThan(ctx, math.MaxInt)
}

// smallerThan is MinGen, but returns nil if no candidate is below the given size.
func (o *Oracle) smallerThan(ctx context.Context, size int) (*Candidate, error) {
	if _, err := o.Incompatible(ctx); err != nil {
		return nil, err
	}
	for o.states < size {
		first := slices.Concat(o.sample.nodes[:1], o.clique)
		for _, u := range o.clique {
			first = append(first, u.children...)
		}
		if o.search != nil {
			first = append(first, o.search.required...)
		}
		o.search = newSearch(o.sample, o.clique, o.states, o.encode)
		if err := o.search.require(ctx, first); err != nil {
			return nil, err
		}
		c, err := o.search.next(ctx)
		if c != nil || err != nil {
			return c, err
		}
		o.env.Tracef("MinGen: no merging map of size %d", o.states)
		o.atLeast(o.states + 1)
	}
	return nil, nil
}
