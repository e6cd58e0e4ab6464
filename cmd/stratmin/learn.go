package main

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text/phrase"
	"github.com/stratmin/stratmin/learn"
)

var learnCommand = command{
	name: "learn", arguments: "(-- PROGRAM [ARGUMENT...] | --traces FILE)", summary: "Learn a running program, or the smallest machine that fits some traces",
	examples: `stratmin learn --upper-bound frames.json -o learned.json -- ./encoder
stratmin learn --traces turnstile.traces -o turnstile.dot`,
	declare: func(s *session) func(context.Context, []string) error {
		box, traces := stratmin.BlackBox{Patience: 10 * time.Second}, stratmin.File{}
		s.flags.StringVar(&traces.Name, "traces", "", "fit the traces in this `FILE`, and run no program")
		s.flags.StringSliceVar(&box.Inputs, "inputs", nil, "the program's input `LETTERS`, with commas (default those of the bound, or it is asked)")
		s.boundFlags()
		s.flags.IntVar(&box.Depth, "depth", learn.DefaultDepth, "test by the W-method, for `N` states more than the hypothesis has")
		s.flags.IntVar(&box.RandomWords, "random-words", learn.DefaultRandomWords, "then test `N` random words")
		s.flags.Uint64Var(&box.Seed, "seed", learn.DefaultSeed, "the seed `N` of the random words")
		s.flags.Var((*duration)(&box.Patience), "patience", "the `TIME` that the program may take for one answer; 0 is any")
		s.resultFlags()
		s.runFlags("the whole run")
		return func(ctx context.Context, arguments []string) error {
			box.Command = arguments
			return s.learn(ctx, box, traces)
		}
	},
}

func (s *session) learn(ctx context.Context, box stratmin.BlackBox, traces stratmin.File) error {
	ctx, cancel := s.limit(ctx)
	defer cancel()
	switch p := s.problem; {
	case (traces.Name == "") == (len(box.Command) == 0):
		return fault.Inputf("give either --traces FILE, or a program after --")
	case traces.Name != "" && p.UpperBound.Name+p.UpperBoundRegex+p.Head.Name != "":
		return fault.Inputf("--traces takes no upper bound: the traces are the only words that count")
	case box.Depth < 0 || box.RandomWords < 0:
		return fault.Inputf("--depth and --random-words cannot be negative")
	}
	depth := box.Depth
	box.Depth, box.RandomWords = cmp.Or(box.Depth, learn.None), cmp.Or(box.RandomWords, learn.None) // here 0 means 0
	if err := s.load(ctx, &traces); err != nil {
		return err
	}
	return s.search(ctx, func(ctx context.Context) (*stratmin.Result, string, error) {
		if traces.Name != "" {
			result, err := stratmin.Fit(ctx, traces, s.problem.Limits, s.options)
			return result, "fits every trace", err
		}
		result, err := stratmin.Learn(ctx, box, s.problem, s.options)
		if err != nil {
			return nil, "", err
		}
		return result, fmt.Sprintf("tested, not verified: %s, by the W-method to depth %d and at random",
			phrase.Count(result.Report.TestWords, "word"), depth), nil
	})
}
