// Package stratmin shrinks synthesized controllers.
//
// A synthesized strategy handles far more than a real opponent ever does.
// [Minimize] computes the plays that stay possible under assumptions about the
// opponent, learns the smallest machine that agrees with the strategy on them,
// and checks it with code that shares no logic with the learner.
//
// This package has one function for each command, and takes files as the command
// does. It composes four others, which work on values in memory: [strategy] has the
// machines, [game] the arenas and assumptions, learn the learners, and viz the pictures.
//
// Calls share no state, so several may run at once. Each stops within a second of
// its context. The embedded SAT solver runs in copies of the calling program,
// which this package takes over as they start, when STRATMIN_SAT_WORKER is set.
package stratmin

import (
	"cmp"
	"context"
	"time"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/strategy"
)

// The kinds of error, for [errors.Is]. A call that is cancelled with no result
// returns [context.Canceled]. Any other error is a bug in stratmin.
var (
	// ErrInput is bad input. The message has the file, the line and the cause.
	ErrInput = strategy.ErrInput
	// ErrCheck is a failed check, such as a lost game. The message shows a play.
	ErrCheck = strategy.ErrCheck
	// ErrLimit says that time or one of the [Limits] ran out before any result.
	ErrLimit = strategy.ErrLimit
)

// Minimize returns the smallest machine that can replace the problem's strategy.
// With a game and no strategy, it solves the game first.
//
// If ctx ends or a limit is reached during the search, Minimize returns the best
// checked machine so far and no error, and [Report.Stopped] says why.
func Minimize(ctx context.Context, p Problem, options Options) (_ *Result, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	began := time.Now()
	in, err := p.inputs()
	if err := cmp.Or(err, p.canKeep(options.Keep), options.checkSize()); err != nil {
		return nil, err
	}
	s, err := options.newSearch()
	if err != nil {
		return nil, err
	}
	defer s.SAT.Close()
	in.Moore, in.Phase = options.Moore, options.Phase
	prepared, unlisted, err := instance.PrepareOrUnlisted(ctx, in, s.CountsGates)
	if err != nil {
		return nil, err
	}
	if unlisted != nil {
		return minimizeUnlisted(ctx, s, unlisted, began)
	}
	instance.StayMoore(prepared)
	given := prepared.Given()
	report := Report{
		StatesBefore: given.Document.Machine.Size(), UpperBoundStates: prepared.BoundSize(), Verified: true,
		MinimalAmong: competitors(prepared, options.Keep),
	}
	result, err := conclude(ctx, s, given, report, began, s.Minimize(ctx, prepared))
	if err != nil {
		return nil, err
	}
	result.solves, handle.Open(result.value).Origin = prepared, instance.OriginOf(prepared, s.KeepWinning)
	if !s.KeepWinning && !given.Moore && !s.CountsGates {
		err = result.findProof(ctx, s)
	}
	if err != nil {
		return nil, err
	}
	return result, nil
}

// competitors says of which machines a lower bound speaks.
func competitors(p instance.Instance, keep Keep) string {
	given, machines := p.Given(), "machines"
	if given.Moore {
		machines = "Moore machines"
	}
	switch {
	case keep == KeepWinning && given.Moore:
		return "all Moore machines that win the game"
	case keep == KeepWinning:
		return "all controllers that win the game"
	case given.IsDFA():
		return "DFAs for the same words, in which a missing transition rejects"
	case given.Solved:
		machines += " with the outputs of one winning strategy, which the solver chose"
	default:
		machines += " with the strategy's outputs"
	}
	if signals, ok := p.(*instance.Signals); ok && signals.WatchesOpenOutputs() {
		return machines + ", even on inputs that only another of its allowed outputs makes possible"
	}
	return machines
}

// Verify checks any file as Minimize checks its own results. If the result is
// wrong, the error is an [ErrCheck] that shows a failing play.
func Verify(ctx context.Context, result File, p Problem, keep Keep) error {
	_, err := Check(ctx, result, p, Options{Keep: keep})
	return err
}

// A Verdict says under which conditions a result has passed its check.
type Verdict struct {
	Assumptions []string // all that the check relies on
	Warnings    []string // what looks like a slip in the files
	States      int      // of the result; 0 for a circuit with too many to list
	LowerBound  int      // that a certificate proves; 0 with none
}

// Check is [Verify], and also says what a passed check relies on. Of the options, it
// heeds Keep and Moore.
func Check(ctx context.Context, result File, p Problem, options Options) (Verdict, error) {
	return verify(ctx, result, File{}, p, options)
}

func verify(ctx context.Context, result, certificate File, p Problem, options Options) (_ Verdict, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	in, err := p.inputs()
	if err := cmp.Or(err, p.canKeep(options.Keep)); err != nil {
		return Verdict{}, err
	}
	if absent(result) {
		return Verdict{}, fault.Inputf("give the file to verify")
	}
	in.Moore = options.Moore
	source, keepWinning := format.FileSource{File: format.File(result), Shared: p.symbols()}, options.Keep == KeepWinning
	if absent(certificate) {
		given, states, err := instance.VerifyOrCompare(ctx, in, source, keepWinning)
		if err != nil {
			return Verdict{}, err
		}
		return Verdict{Assumptions: given.Reliance(), Warnings: given.Warnings, States: states}, nil
	}
	verified, states, err := instance.Verify(ctx, in, source, keepWinning)
	if err != nil {
		return Verdict{}, err
	}
	bound, err := instance.CheckCertificate(verified, format.File(certificate))
	if err != nil {
		return Verdict{}, err
	}
	return Verdict{verified.Given().Reliance(), verified.Given().Warnings, states, bound}, nil
}

// Solve returns a checked winning strategy for the problem's game. If the game
// is lost, the error is an [ErrCheck] that shows how the opponent wins.
func Solve(ctx context.Context, p Problem) (*Machine, error) { return p.derive(ctx, instance.Solve) }

// UpperBound returns the DFA of the input words that stay possible.
func UpperBound(ctx context.Context, p Problem) (*Machine, error) {
	return p.derive(ctx, instance.UpperBound)
}

// Open returns the problem's strategy, restricted to the upper bound if there are
// assumptions. A file that stands alone may also be a game or a DFA.
func Open(ctx context.Context, p Problem) (*Machine, error) { return p.open(ctx, false) }

func (p Problem) open(ctx context.Context, gatesOnly bool) (*Machine, error) {
	return p.derive(ctx, func(ctx context.Context, in instance.Inputs) (strategy.Machine, error) {
		if absent(p.Strategy) || in.Game != nil || in.Assumes() {
			return instance.Restricted(ctx, in)
		}
		return strategy.Read(ctx, p.Strategy, strategy.ReadOptions{
			InputSymbols: p.InputSymbols, OutputSymbols: p.OutputSymbols, Inputs: p.Inputs, Outputs: p.Outputs, Limits: p.Limits,
			GatesOnly: gatesOnly,
		})
	})
}

func (p Problem) derive(ctx context.Context, build func(context.Context, instance.Inputs) (strategy.Machine, error)) (_ *Machine, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	in, err := p.inputs()
	if err != nil {
		return nil, err
	}
	m, err := build(ctx, in)
	if err != nil {
		return nil, err
	}
	return &Machine{value: m}, nil
}
