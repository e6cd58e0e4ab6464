package graybox

// This file learns from examples alone.

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/fit"
)

// An Example is a word with its image.
type Example struct {
	Input  automata.Word
	Answer learn.Answer
}

// Fit returns a smallest transducer that gives each example its image. If the
// search fails or ctx ends, it returns the error with the smallest it has found,
// which fits too. Only examples that contradict each other give no transducer.
func Fit(ctx context.Context, in, out *automata.Alphabet, examples []Example, env learn.Env) (*automata.Transducer, error) {
	sample := fit.NewSample(in, out)
	for _, e := range examples {
		if !sample.Add(e.Input, e.Answer) {
			return nil, fault.Inputf("the examples give the input %s two different images", in.Show(e.Input))
		}
	}
	oracle := fit.NewOracle(sample, fit.SAT(env.SAT), env)
	best := sample.Greedy(ctx).Trim()
	oracle.Tracef("greedy merging: a transducer of size %d fits %d words", best.Size(), sample.Len())
	c, err := oracle.SmallerThan(ctx, best.Size())
	if c != nil {
		oracle.Tracef("MinGen: a transducer of size %d fits %d words", c.States, sample.Len())
		best = c.Transducer().Trim()
	}
	return best, err
}
