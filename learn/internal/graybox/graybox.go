// Package graybox is the learner for a teacher whose answers are cheap. It finds
// a smallest transducer that fits its sample, asks for equivalence, and adds the
// counterexample. The result is minimal on the bound, because every solution fits
// every sample.
//
// Membership queries around each counterexample only serve speed: they tell
// prefixes apart, which leaves the solver little to guess.
package graybox

import (
	"context"
	"fmt"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/learn/internal/fit"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// New returns the learner that puts its questions to the given solver.
func New(encode fit.Encoder) query.Learner {
	return func(ctx context.Context, teacher *query.Teacher, env query.Env) (*automata.Transducer, error) {
		return run(ctx, teacher, encode, env)
	}
}

func run(ctx context.Context, teacher *query.Teacher, encode fit.Encoder, env query.Env) (*automata.Transducer, error) {
	asker := fit.NewAsker(teacher)
	oracle := fit.NewOracle(asker.Sample, encode, env)
	p := newProber(asker, oracle, teacher.Bound)
	for counterexample := (automata.Word{}); ; {
		if err := p.probeAround(ctx, counterexample); err != nil {
			return nil, err
		}
		c, err := oracle.MinGen(ctx)
		if err != nil {
			return nil, err
		}
		env.Tracef("MinGen: a transducer of size %d fits %d words", c.States, asker.Len())
		h := c.Transducer().Trim()
		w, found, err := teacher.Counterexample(ctx, h)
		if err != nil {
			return nil, err
		}
		if !found {
			env.Tracef("equivalence query: accepted")
			return h, nil
		}
		env.Tracef("equivalence query: counterexample %s", teacher.In.Show(w))
		known := asker.Len()
		if _, err := asker.Ask(ctx, w); err != nil {
			return nil, err
		}
		if asker.Len() == known {
			return nil, fmt.Errorf("internal error: the counterexample %s is already in the sample", teacher.In.Show(w))
		}
		counterexample = w
	}
}
