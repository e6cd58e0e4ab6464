package fit

// This file is MinGen. It tries sizes from the best lower bound upwards, and
// remembers between calls what it has proven and which words mattered.

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/learn"
)

// An Oracle answers questions about a sample, which may grow between calls.
type Oracle struct {
	sample *Sample
	route  Route
	env    learn.Env
	states int // no transducer with fewer fits
	clique []*node
	search *search // the latest
}

// NewOracle returns an oracle for sample. It reports its bounds and steps to env.
func NewOracle(sample *Sample, route Route, env learn.Env) *Oracle {
	return &Oracle{sample: sample, route: route, env: env}
}

// Tracef writes a line of the trace.
func (o *Oracle) Tracef(format string, args ...any) {
	if o.env.Trace != nil {
		fmt.Fprintf(o.env.Trace, format+"\n", args...)
	}
}

// Apart returns words of the sample that reach different states in every
// transducer that fits.
func (o *Oracle) Apart(ctx context.Context) ([]automata.Word, error) {
	clique, err := o.sample.clique(ctx, o.clique, max(o.states, len(o.clique)))
	if err != nil {
		return nil, err
	}
	o.clique = clique
	if len(clique) > max(o.states, 1) {
		o.Tracef("MinGen: %d prefixes are pairwise incompatible", len(clique))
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

// MinGen returns a candidate with the fewest states.
func (o *Oracle) MinGen(ctx context.Context) (*Candidate, error) {
	return o.SmallerThan(ctx, math.MaxInt)
}

// SmallerThan is MinGen for one who has a transducer of the given size already.
// It returns nil if that is the least.
func (o *Oracle) SmallerThan(ctx context.Context, size int) (*Candidate, error) {
	if _, err := o.Apart(ctx); err != nil {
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
		o.search = newSearch(o.sample, o.clique, o.states, o.route)
		if err := o.search.require(ctx, first); err != nil {
			return nil, err
		}
		c, err := o.search.next(ctx)
		if c != nil || err != nil {
			return c, err
		}
		o.Tracef("MinGen: no merging map of size %d", o.states)
		o.atLeast(o.states + 1)
	}
	return nil, nil
}
