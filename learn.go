package stratmin

import (
	"context"
	"time"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/learn/blackbox"
	"github.com/stratmin/stratmin/internal/problem"
)

// A BlackBox is a program that speaks the line protocol of docs/black-box.md.
type BlackBox struct {
	Command  []string      // the program and its arguments
	Inputs   []string      // its input letters; if nil, the bound's, or else it is asked
	Patience time.Duration // how long it may take for an answer; 0 means any time

	// A hypothesis is tested by the W-method, for this many states more than it
	// has, and then on random words.
	Depth       int
	RandomWords int
	Seed        uint64
}

// Learn learns the smallest transducer that behaves like a program. Of p it uses
// the assumptions over letters; with a Head, the program is the composition, and
// the result its second part. The result is tested, not verified.
func Learn(ctx context.Context, box BlackBox, p Problem, options Options) (_ *Result, err error) {
	defer explain(&err)
	defer bdd.Catch(&err)
	began := time.Now()
	switch {
	case len(box.Command) == 0:
		return nil, fault.Inputf("give the program to learn")
	case box.Depth < 0 || box.RandomWords < 0:
		return nil, fault.Inputf("--depth and --random-words cannot be negative")
	}
	files, err := p.files()
	if err != nil {
		return nil, err
	}
	search, err := options.newSearch()
	if err != nil {
		return nil, err
	}
	defer search.SAT.Close()
	testing, err := problem.LearnProgram(ctx, automata.NewSpace(ctx, p.Limits.orDefault()), problem.BlackBox{
		Command: box.Command, Inputs: box.Inputs, Patience: box.Patience,
		Plan: blackbox.Plan{Depth: box.Depth, RandomWords: box.RandomWords, Seed: box.Seed},
	}, files, search)
	result, err := conclude(search, Report{UpperBoundStates: testing.BoundStates, TestWords: testing.Words, Assumptions: files.Assumptions()}, began, err)
	if err == nil {
		result.notes = testing.Notes
	}
	return result, err
}

// Fit returns the smallest transducer that fits a file of traces.
func Fit(ctx context.Context, traces File, limits Limits, options Options) (_ *Result, err error) {
	defer explain(&err)
	defer bdd.Catch(&err)
	began := time.Now()
	file, err := traces.decode(limits)
	if err != nil {
		return nil, err
	}
	search, err := options.newSearch()
	if err != nil {
		return nil, err
	}
	defer search.SAT.Close()
	if search.Learner.Name != "graybox" || search.Z3 != nil {
		return nil, fault.Inputf("traces are fitted by the learner graybox, with a SAT solver")
	}
	err = problem.FitTraces(ctx, automata.NewSpace(ctx, limits.orDefault()), file, search)
	return conclude(search, Report{Verified: true, Assumptions: []string{}}, began, err)
}
