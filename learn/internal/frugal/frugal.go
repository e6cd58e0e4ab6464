// Package frugal is Algorithm 1 of Berthon, Boiret, Pérez and Raskin, "Active
// Learning of Sequential Transducers with Side Information about the Domain". It
// asks for equivalence only when all smallest transducers that fit its table are
// equal on the bound. A counterexample then refutes them all, so each equivalence
// query but the last adds a state.
package frugal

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
	t := newTable(teacher)
	oracle := fit.NewOracle(t.asker.Sample, encode, env)
	trace := tracer{env, t}
	for {
		if err := saturate(ctx, t, trace); err != nil {
			return nil, err
		}
		candidate, competitor, err := oracle.CompetingMinGen(ctx, t.bound)
		if err != nil {
			return nil, err
		}
		trace.minGen(candidate)
		trace.competingMinGen(candidate, competitor)
		if competitor != nil {
			t.suffixes.Add(competitor.Word)
			continue
		}
		h := candidate.Transducer().Trim()
		w, found, err := teacher.Counterexample(ctx, h)
		if err != nil {
			return nil, err
		}
		if trace.equivalence(w, found); !found {
			return h, nil
		}
		if !t.suffixes.Add(w) {
			return nil, fmt.Errorf("internal error: the counterexample %s is already in the table", teacher.In.Show(w))
		}
	}
}

// saturate fills the table until it is lcp-consistent and closed. The paper also
// tests ≡-consistency, which always holds: a row joins P only if it differs from
// all that are there, and more columns never make two rows equal.
func saturate(ctx context.Context, t *table, trace tracer) error {
	for {
		if err := t.fill(ctx); err != nil {
			return err
		}
		if ua, av, av2 := t.lcpInconsistency(); ua != nil {
			trace.lcpInconsistent(ua, av, av2)
			t.suffixes.Add(av)
			t.suffixes.Add(av2)
		} else if ua := t.unclosed(); ua != nil {
			trace.unclosed(ua)
			t.promote(ua)
		} else {
			trace.table()
			return nil
		}
	}
}
