// Release1 uses every name that the first release exports, with the type that it
// had there. It must compile against every later release, unchanged.
package main

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/stratmin/stratmin"
)

var (
	_ = []error{stratmin.ErrInput, stratmin.ErrCheck, stratmin.ErrLimit}
	_ = [...]stratmin.Keep{stratmin.KeepOutputs, stratmin.KeepWinning, "outputs"}

	_ func(context.Context, stratmin.Problem, stratmin.Options) (*stratmin.Result, error)                    = stratmin.Minimize
	_ func(context.Context, stratmin.File, stratmin.Problem, stratmin.Keep) error                            = stratmin.Verify
	_ func(context.Context, stratmin.Problem) (*stratmin.Machine, error)                                     = stratmin.Solve
	_ func(context.Context, stratmin.Problem) (*stratmin.Machine, error)                                     = stratmin.UpperBound
	_ func(context.Context, stratmin.Problem) (*stratmin.Machine, error)                                     = stratmin.Open
	_ func(context.Context, stratmin.BlackBox, stratmin.Problem, stratmin.Options) (*stratmin.Result, error) = stratmin.Learn
	_ func(context.Context, stratmin.File, stratmin.Limits, stratmin.Options) (*stratmin.Result, error)      = stratmin.Fit

	_ machine = (*stratmin.Machine)(nil)
	_ machine = stratmin.Result{Machine: &stratmin.Machine{}, Report: stratmin.Report{}}
)

type machine interface {
	States() int
	Format() string
	Encode(context.Context, string) (*stratmin.Encoding, error)
	Draw(context.Context, io.Writer, string) error
	Run(context.Context, []string) ([]string, error)
}

func main() {
	var (
		number  int
		text    string
		flag    bool
		data    []byte
		words   []string
		seed    uint64
		seconds float64
		wait    time.Duration
		keep    stratmin.Keep
		trace   io.Writer
	)
	file := stratmin.File{Name: text, Data: data}
	limits := stratmin.Limits{FileSize: number, Nesting: number, Signals: number, States: number, Nodes: number}
	_ = limits == stratmin.Limits{}
	_ = stratmin.Problem{
		Strategy: file, Game: file, Assume: words, AssumeFiles: []stratmin.File{file}, Admissible: flag, OpponentGoal: file,
		UpperBound: file, UpperBoundRegex: text, Head: file, InputSymbols: file, OutputSymbols: file, Limits: limits,
	}
	_ = stratmin.Options{Keep: keep, Learner: text, Solver: text, SolverCommand: text, Trace: trace, Progress: func(_, _ int) {}}
	_ = stratmin.BlackBox{Command: words, Inputs: words, Patience: wait, Depth: number, RandomWords: number, Seed: seed}
	_ = stratmin.Encoding{Data: data, InputSymbols: data, OutputSymbols: data, Latches: number, Gates: number, Notes: words}
	_ = stratmin.Report{
		StatesBefore: number, StatesAfter: number, LowerBound: number, Minimal: flag, Verified: flag, TestWords: number,
		UpperBoundStates: number, Keep: keep, Learner: text, Solver: text, MembershipQueries: number,
		EquivalenceQueries: number, SolverCalls: number, Seconds: seconds, Assumptions: words, Stopped: text,
	}
	fmt.Println("compiled")
}
