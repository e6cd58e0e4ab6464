package search

// This file hands a target over letters to package learn.

import (
	"context"
	"time"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/traces"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/handle/publish"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/text"
	"github.com/stratmin/stratmin/learn"
)

// learn runs the chosen learner, and returns its result, if any, over the letters
// of space. Bound may be the zero DFA.
func (s *Search) learn(ctx context.Context, space *automata.Space, teacher learn.Teacher, bound automata.DFA, options learn.Options) (*automata.Transducer, error) {
	if bound.Transducer != nil {
		options.Bound = publish.DFA(bound)
	}
	if options.Progress == nil {
		options.Progress = s.raise
	}
	result, stopped := learn.Run(ctx, teacher, options)
	s.Queries = cover.Queries{Membership: result.MembershipQueries, Equivalence: result.EquivalenceQueries}
	s.TestWords, s.learnerCalls = result.TestWords, result.SolverCalls
	if result.Transducer == nil {
		return nil, stopped
	}
	d, err := handle.Open(result.Transducer).CopyTo(space)
	if err != nil {
		return nil, err
	}
	return d.Machine.(*automata.Transducer), stopped
}

// A Program is a black box to learn.
type Program struct {
	Command  []string
	Inputs   []string // if nil, those of the bound, or else the program is asked
	Patience time.Duration
}

// LearnProgram learns a program on the upper bound that the assumptions give, whose
// size it returns. With a head, the program is the composition, and the result its
// second part.
func (s *Search) LearnProgram(ctx context.Context, box Program, in instance.Inputs) (given *instance.Common, boundSize int, err error) {
	if len(in.Heads) > 1 {
		return nil, 0, fault.Inputf("a program can be learned through one head only")
	}
	program, err := learn.Start(ctx, box.Command, box.Patience)
	if err != nil {
		return nil, 0, err
	}
	defer program.Close()
	if box.Inputs == nil && len(in.Heads)+len(in.Bounds) == 0 {
		if box.Inputs, err = program.Inputs(ctx); err != nil {
			return nil, 0, err
		}
	}
	given, a, err := instance.ReadBound(ctx, in, box.Inputs)
	if err != nil {
		return nil, 0, err
	}
	space, bound := given.Space, a.Assumed
	if bound.Transducer == nil {
		bound = automata.Universal(space.In, space.Out)
	}
	var teacher learn.Teacher = program
	if a.Heads != nil {
		if teacher, err = learn.Through(publish.Transducer(a.Heads[0]), program); err != nil {
			return nil, 0, err
		}
	}
	return given, bound.Size(), s.learnUnknown(ctx, space, teacher, bound)
}

// FitTraces finds the smallest transducer that fits a file of traces.
func (s *Search) FitTraces(ctx context.Context, space *automata.Space, f text.File) error {
	lines, err := traces.Read(space, f)
	if err != nil {
		return err
	}
	observed := make([]learn.Trace, len(lines))
	for i, line := range lines {
		observed[i] = learn.Trace(line)
	}
	teacher, err := learn.Traces(observed...)
	if err != nil {
		return err
	}
	return s.learnUnknown(ctx, space, teacher, automata.DFA{})
}

// learnUnknown learns a target that no file holds. Package learn checks the result
// against all that the teacher has said, and there is no more to check.
func (s *Search) learnUnknown(ctx context.Context, space *automata.Space, teacher learn.Teacher, bound automata.DFA) error {
	t, err := s.learn(ctx, space, teacher, bound, s.Learning)
	if t != nil {
		s.keep(Best{Space: space, Machine: t})
	}
	return err
}
