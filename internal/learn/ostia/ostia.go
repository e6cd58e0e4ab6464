// Package ostia is Oncina, García and Vidal's passive learner, and Oncina and
// Varó's variant that knows the domain. Both merge the states of a prefix tree
// in time cubic in the sample at worst. To put them beside the active learners,
// the sample starts empty and grows by one counterexample a round.
package ostia

import (
	"context"
	"errors"
	"fmt"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/learn"
)

// maxSample ends a run that does not converge. OSTIA identifies total functions,
// but on a partial one each new example may just add states.
const maxSample = 5000

const unconverged = "OSTIA has not converged after %d examples, and on a partial function it may never do so"

// Learn is a learn.Learner: OSTIA, which merges with no regard to the domain.
func Learn(ctx context.Context, teacher *learn.Teacher, env learn.Env) (*automata.Transducer, error) {
	return run(ctx, teacher, env, automata.Universal(teacher.In, teacher.Out), maxSample)
}

// LearnWithDomain is a learn.Learner: OSTIA-D, which takes the teacher's bound
// for the domain, and merges only words that lead to one state of its least DFA.
// It converges if the bound is the domain, and its result is undefined outside it.
func LearnWithDomain(ctx context.Context, teacher *learn.Teacher, env learn.Env) (*automata.Transducer, error) {
	return run(ctx, teacher, env, teacher.Bound.Minimize(), maxSample)
}

type example struct{ input, output automata.Word }

func run(ctx context.Context, teacher *learn.Teacher, env learn.Env, domain automata.DFA, most int) (*automata.Transducer, error) {
	var sample []example
	for {
		h, err := infer(ctx, sample, domain)
		if err != nil {
			return nil, cutShort(err, len(sample))
		}
		w, found, err := teacher.Counterexample(ctx, h)
		if err != nil {
			return nil, cutShort(err, len(sample))
		}
		if env.Trace != nil {
			verdict := "accepted"
			if found {
				verdict = "counterexample " + teacher.In.Show(w)
			}
			fmt.Fprintf(env.Trace, "%d examples merge to %d states: %s\n", len(sample), h.Size(), verdict)
		}
		if !found {
			return h, nil
		}
		answer, err := teacher.Member(ctx, w)
		switch {
		case err != nil:
			return nil, cutShort(err, len(sample))
		case !answer.Defined:
			return nil, fault.Limitf("OSTIA cannot converge: its machine maps %s, on which the target is undefined, "+
				"and a sample holds only words with an image", teacher.In.Show(w))
		case len(sample) == most:
			return nil, fault.Limitf(unconverged, most)
		}
		sample = append(sample, example{w, answer.Output})
	}
}

// cutShort warns that more time may not help, if err says that time ran out.
func cutShort(err error, examples int) error {
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf(unconverged+": %w", examples, err)
	}
	return err
}
