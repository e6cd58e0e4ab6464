package stratmin

// This file learns a target that no machine holds: a running program, or some traces.

import (
	"context"
	"time"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/search"
	"github.com/stratmin/stratmin/learn"
)

// A BlackBox is a program that speaks the line protocol of docs/black-box.md.
type BlackBox struct {
	Command  []string      // the program and its arguments
	Inputs   []string      // its input letters; if nil, the bound's, or else it is asked
	Patience time.Duration // how long it may take for an answer; 0 means any time

	// A hypothesis is tested by the W-method, for this many states more than it
	// has, and then on random words. As in [learn.Testing], zero asks for the
	// command's default, and [learn.None] for 0.
	Depth       int
	RandomWords int
	Seed        uint64
}

// Learn learns the smallest transducer that behaves like a program. Of p it uses
// the assumptions over letters; with a Head, the program is the composition, and
// the result its second part. The result is tested, not verified.
func Learn(ctx context.Context, box BlackBox, p Problem, options Options) (_ *Result, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	began := time.Now()
	if len(box.Command) == 0 {
		return nil, fault.Inputf("give the program to learn")
	}
	in, err := p.inputs()
	if err != nil {
		return nil, err
	}
	s, err := options.newSearch()
	if err != nil {
		return nil, err
	}
	defer s.Close()
	s.Learning.Testing = learn.Testing{Depth: box.Depth, RandomWords: box.RandomWords, Seed: box.Seed}
	given, boundSize, err := s.LearnProgram(ctx, search.Program{Command: box.Command, Inputs: box.Inputs, Patience: box.Patience}, in)
	return conclude(ctx, s, given, Report{UpperBoundStates: boundSize, MinimalAmong: "machines that give the program's answers"}, began, err)
}

// Fit returns the smallest transducer that fits a file of traces.
func Fit(ctx context.Context, traces File, limits Limits, options Options) (_ *Result, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	began := time.Now()
	given, _, err := instance.ReadBound(ctx, instance.Inputs{Limits: fault.Limits(limits)}, nil)
	if err != nil {
		return nil, err
	}
	file, err := format.File(traces).Text(given.Space.Limits)
	if err != nil {
		return nil, err
	}
	s, err := options.newSearch()
	if err != nil {
		return nil, err
	}
	defer s.Close()
	return conclude(ctx, s, given, Report{Verified: true, MinimalAmong: "machines that fit the traces"}, began, s.FitTraces(ctx, given.Space, file))
}
