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
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/fit"
	"github.com/stratmin/stratmin/internal/learn/smt"
)

// Learn is a learn.Learner that uses env's SAT solver.
func Learn(ctx context.Context, teacher *learn.Teacher, env learn.Env) (*automata.Transducer, error) {
	return run(ctx, teacher, fit.SAT(env.SAT), env)
}

// WithZ3 returns Learn with string equations in place of SAT.
func WithZ3(z *smt.Z3) learn.Learner { return z.Learner(run) }

func run(ctx context.Context, teacher *learn.Teacher, route fit.Route, env learn.Env) (*automata.Transducer, error) {
	asker := fit.NewAsker(teacher)
	oracle := fit.NewOracle(asker.Sample, route, env)
	p := newProber(asker, oracle, teacher.Bound)
	for lesson := (automata.Word{}); ; {
		if err := p.study(ctx, lesson); err != nil {
			return nil, err
		}
		c, err := oracle.MinGen(ctx)
		if err != nil {
			return nil, err
		}
		oracle.Tracef("MinGen: a transducer of size %d fits %d words", c.States, asker.Len())
		h := c.Transducer().Trim()
		w, found, err := teacher.Counterexample(ctx, h)
		if err != nil {
			return nil, err
		}
		if !found {
			oracle.Tracef("equivalence query: accepted")
			return h, nil
		}
		oracle.Tracef("equivalence query: counterexample %s", teacher.In.Show(w))
		known := asker.Len()
		if _, err := asker.Ask(ctx, w); err != nil {
			return nil, err
		}
		if asker.Len() == known {
			return nil, fmt.Errorf("internal error: the counterexample %s is already in the sample", teacher.In.Show(w))
		}
		lesson = w
	}
}
