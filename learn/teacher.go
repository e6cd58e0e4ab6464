package learn

// This file has the teachers' interfaces, and the teacher that knows a transducer.

import (
	"context"
	"math"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/handle/publish"
	"github.com/stratmin/stratmin/learn/internal/query"
	"github.com/stratmin/stratmin/strategy"
)

// A Teacher answers membership queries about a partial function on words. A run
// calls it from one goroutine, and ends with any error that it returns.
type Teacher interface {
	// Member returns all that the system writes on a word, from a fresh start. The
	// same word must always get the same answer.
	Member(ctx context.Context, word []string) (output []string, defined bool, err error)
}

// An EquivalenceTeacher also answers equivalence queries, so [Run] tests nothing.
type EquivalenceTeacher interface {
	Teacher
	// Counterexample looks for a word of the bound on which the hypothesis is wrong.
	Counterexample(ctx context.Context, hypothesis *strategy.Transducer) (word []string, found bool, err error)
}

// A Func is a teacher made of one function.
type Func func(word []string) (output []string, defined bool)

// Member calls f.
func (f Func) Member(_ context.Context, word []string) ([]string, bool, error) {
	output, defined := f(word)
	return output, defined, nil
}

// Known returns the teacher of a transducer. Its equivalence queries are exact.
func Known(t *strategy.Transducer) Teacher { return known{t} }

type known struct{ transducer *strategy.Transducer }

func (k known) Member(_ context.Context, word []string) ([]string, bool, error) {
	output, defined := k.transducer.Apply(word...)
	return output, defined, nil
}

func (r *run) learnKnown(ctx context.Context, k known) (*automata.Transducer, error) {
	space := automata.NewSpace(ctx, fault.Limits{})
	target, err := adopt(space, k.transducer)
	if err != nil {
		return nil, err
	}
	bound, err := r.bound(space)
	if err != nil {
		return nil, err
	}
	return r.askAbout(ctx, target, bound)
}

// askAbout runs the learner on a target that is known.
func (r *run) askAbout(ctx context.Context, target *automata.Transducer, bound automata.DFA) (_ *automata.Transducer, err error) {
	shown := bound
	if r.learner.knows != upperBound {
		if target, err = target.Restrict(ctx, bound, fault.Limits{States: math.MaxInt}); err != nil {
			return nil, err
		}
		if shown = target.Domain(); r.learner.knows == nothing {
			shown = automata.Universal(bound.In, bound.Out)
		}
	}
	return r.ask(ctx, query.Known(target), shown, bound)
}

// bound completes the input letters of space, and returns the least DFA of the bound.
func (r *run) bound(space *automata.Space) (automata.DFA, error) {
	if slices.Contains(r.Inputs, "") {
		return automata.DFA{}, fault.Inputf("an input letter has no name")
	}
	if space.In.Word(r.Inputs); r.Bound == nil {
		return automata.Universal(space.In, space.Out), nil
	}
	bound, err := adopt(space, r.Bound)
	if err != nil {
		return automata.DFA{}, err
	}
	return bound.Domain().Minimize(), nil
}

// adopt copies a public transducer or DFA into space.
func adopt[M interface {
	*strategy.Transducer | *strategy.DFA
	strategy.Machine
}](space *automata.Space, m M) (*automata.Transducer, error) {
	if m == nil {
		return nil, fault.Inputf("the transducer is nil")
	}
	return publish.Adopt(space, m)
}
