// Package ostia is Oncina, García and Vidal's passive learner, and Oncina and
// Varó's variant that knows the domain. Both merge the states of a prefix tree
// in time cubic in the sample at worst. To put them beside the active learners,
// the sample starts empty and grows by one counterexample a round.
package ostia

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// maxSample ends a run that does not converge. OSTIA identifies total functions,
// but on a partial one each new example may just add states.
const maxSample = 5000

// Learn is a query.Learner: OSTIA, which merges with no regard to the domain.
func Learn(ctx context.Context, teacher *query.Teacher, env query.Env) (*automata.Transducer, error) {
	return run(ctx, teacher, env, automata.Universal(teacher.In, teacher.Out), maxSample)
}

// LearnWithDomain is a query.Learner: OSTIA-D, which takes the teacher's bound
// for the domain, and merges only words that lead to one state of its least DFA.
// It converges if the bound is the domain, and its result is undefined outside it.
func LearnWithDomain(ctx context.Context, teacher *query.Teacher, env query.Env) (*automata.Transducer, error) {
	return run(ctx, teacher, env, teacher.Bound.Minimize(), maxSample)
}

type example struct{ input, output automata.Word }

func run(ctx context.Context, teacher *query.Teacher, env query.Env, domain automata.DFA, most int) (*automata.Transducer, error) {
	var sample []example
	for {
		h, err := infer(ctx, sample, domain)
		if err != nil {
			return nil, err
		}
		w, found, err := teacher.Counterexample(ctx, h)
		if err != nil {
			return nil, err
		}
		if !found {
			env.Tracef("%d examples merge to %d states: accepted", len(sample), h.Size())
			return h, nil
		}
		env.Tracef("%d examples merge to %d states: counterexample %s", len(sample), h.Size(), teacher.In.Show(w))
		answer, err := teacher.Member(ctx, w)
		switch {
		case err != nil:
			return nil, err
		case !answer.Defined:
			return nil, fault.Limitf("OSTIA cannot converge: its machine maps %s, on which the target is undefined, "+
				"and a sample holds only words with an image", teacher.In.Show(w))
		case len(sample) == most:
			return nil, fault.Limitf("OSTIA has not converged after %d examples, and on a partial function it may never do so", most)
		}
		sample = append(sample, example{w, answer.Output})
	}
}
