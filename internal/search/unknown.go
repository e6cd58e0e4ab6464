package search

// This file learns a machine that no file holds: a running program, or whatever
// fits some traces.

import (
	"context"
	"slices"
	"time"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/traces"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/blackbox"
	"github.com/stratmin/stratmin/internal/learn/graybox"
	"github.com/stratmin/stratmin/internal/text"
)

// A BlackBox is a program to learn, and how to test it.
type BlackBox struct {
	Command  []string
	Inputs   []string // if nil, the program is asked
	Patience time.Duration
	Plan     blackbox.Plan
}

// Testing says how a learned program was tested.
type Testing struct {
	*instance.Common
	BoundStates, Words int
}

// LearnProgram learns a program on the upper bound that the assumptions give. With
// a head, the program is the composition, and the result its second part.
func (s *Search) LearnProgram(ctx context.Context, box BlackBox, in instance.Inputs) (Testing, error) {
	if len(in.Heads) > 1 {
		return Testing{}, fault.Inputf("a program can be learned through one head only")
	}
	program, err := blackbox.Start(ctx, box.Command, box.Patience)
	if err != nil {
		return Testing{}, err
	}
	defer program.Close()
	if box.Inputs == nil && len(in.Heads)+len(in.Bounds) == 0 {
		if box.Inputs, err = program.Inputs(ctx); err != nil {
			return Testing{}, err
		}
	}
	given, a, err := instance.ReadBound(ctx, in, box.Inputs)
	if err != nil {
		return Testing{}, err
	}
	space, bound := given.Space, a.Assumed
	if bound.Transducer == nil {
		bound = automata.Universal(space.In, space.Out)
	}
	var system blackbox.System = program
	if a.Heads != nil {
		system = blackbox.Through(a.Heads[0], program)
	}
	tester := blackbox.Tested(system, space.In, space.Out, box.Plan)
	t, err := s.learnWords(ctx, bounded{tester, bound}, bound)
	if err != nil {
		return Testing{}, err
	}
	t = unshifted(t, bound)
	err = s.offer(space, t, true, func() error { return tester.Recheck(ctx, t) })
	return Testing{given, bound.Size(), tester.TestWords()}, err
}

// bounded keeps a learner that does not see the bound from asking the program
// about words outside it: they are undefined.
type bounded struct {
	learn.Target
	bound automata.DFA
}

func (b bounded) Apply(ctx context.Context, w automata.Word) (learn.Answer, error) {
	if !b.bound.Accepts(w) {
		return learn.Answer{}, nil
	}
	return b.Target.Apply(ctx, w)
}

func (b bounded) Differ(ctx context.Context, h *automata.Transducer, _ automata.DFA) (automata.Word, bool, error) {
	return b.Target.Differ(ctx, h, b.bound)
}

// FitTraces finds the smallest transducer that fits a file of traces.
func (s *Search) FitTraces(ctx context.Context, space *automata.Space, f text.File) error {
	observed, err := traces.Read(space, f)
	if err != nil {
		return err
	}
	var examples []graybox.Example
	for _, trace := range observed {
		examples = append(examples, graybox.Example{Input: trace.Input, Answer: learn.Answer{Defined: trace.Defined, Output: trace.Output}})
	}
	t, stopped := graybox.Fit(ctx, space.In, space.Out, examples, learn.Env{SAT: s.SAT, Trace: s.Trace, AtLeast: s.raise})
	if t == nil {
		return stopped
	}
	if stopped == nil {
		s.raise(t.Size())
	}
	err = s.offer(space, t, true, func() error {
		for _, trace := range observed {
			if image, defined := t.Apply(trace.Input); defined != trace.Defined || defined && !slices.Equal(image, trace.Output) {
				return fault.Checkf("it does not fit line %d", trace.Line)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return stopped
}
