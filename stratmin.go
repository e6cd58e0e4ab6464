// Package stratmin shrinks synthesized controllers.
//
// A synthesized strategy handles far more than a real opponent ever does.
// [Minimize] computes the plays that stay possible under assumptions about the
// opponent, learns the smallest machine that agrees with the strategy on them,
// and checks it with code that shares no logic with the learner.
//
// Calls share no state, so several may run at once. Each stops within a second of
// its context. The embedded SAT solver runs in copies of the calling program,
// which this package takes over as they start, when STRATMIN_SAT_WORKER is set.
package stratmin

import (
	"context"
	"errors"
	"time"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/machine"
	"github.com/stratmin/stratmin/internal/problem"
	"github.com/stratmin/stratmin/internal/viz"
)

// The kinds of error, for [errors.Is]. A call that is cancelled with no result
// returns [context.Canceled]. Any other error is a bug in stratmin.
var (
	// ErrInput is bad input. The message has the file, the line and the cause.
	ErrInput = fault.ErrInput
	// ErrCheck is a failed check, such as a lost game. The message shows a play.
	ErrCheck = fault.ErrCheck
	// ErrLimit says that time or one of the [Limits] ran out before any result.
	ErrLimit = fault.ErrLimit
)

// Minimize returns the smallest machine that can replace the problem's strategy.
// With a game and no strategy, it solves the game first.
//
// If ctx ends or a limit is reached during the search, Minimize returns the best
// checked machine so far and no error, and [Report.Stopped] says why.
func Minimize(ctx context.Context, p Problem, options Options) (_ *Result, err error) {
	defer explain(&err)
	defer bdd.Catch(&err)
	began := time.Now()
	if err := p.canKeep(options.Keep); err != nil {
		return nil, err
	}
	search, err := options.newSearch()
	if err != nil {
		return nil, err
	}
	defer search.SAT.Close()
	prepared, files, err := p.prepare(ctx)
	if err != nil {
		return nil, err
	}
	before, format := prepared.Strategy()
	if format == machine.ParitySol {
		format = machine.JSON // a result has states of its own
	}
	report := Report{StatesBefore: before.Size(), UpperBoundStates: prepared.BoundSize(), Verified: true, Assumptions: files.Assumptions()}
	result, err := conclude(search, report, began, minimize(ctx, prepared, search))
	if err != nil {
		return nil, err
	}
	// A search that ends with the strategy itself may have left no time to spell it.
	if best, _ := search.Best(); format == machine.KISS2 && best == before {
		result.verbatim = files.Strategy.Text
	}
	result.format, result.notes = format, prepared.Notes()
	result.picture = func() *viz.Picture { return prepared.Picture(result.machine) }
	result.loosened = func() machine.Machine { return prepared.Loosened(result.machine, search.KeepWinning) }
	return result, nil
}

func minimize(ctx context.Context, p problem.Problem, search *problem.Search) (err error) {
	defer bdd.Catch(&err)
	return p.Minimize(ctx, search)
}

// Verify checks any file as Minimize checks its own results. If the result is
// wrong, the error is an [ErrCheck] that shows a failing play.
func Verify(ctx context.Context, result File, p Problem, keep Keep) (err error) {
	defer explain(&err)
	defer bdd.Catch(&err)
	if err := p.canKeep(keep); err != nil {
		return err
	}
	files, err := p.files()
	if err != nil {
		return err
	}
	file, err := result.decode(p.Limits)
	if err != nil {
		return err
	}
	return problem.Verify(ctx, automata.NewSpace(ctx, p.Limits.orDefault()), files, file, keep == KeepWinning)
}

// Solve returns a checked winning strategy for the problem's game. If the game
// is lost, the error is an [ErrCheck] that shows how the opponent wins.
func Solve(ctx context.Context, p Problem) (_ *Machine, err error) {
	defer explain(&err)
	defer bdd.Catch(&err)
	if p.Game.absent() || !p.Strategy.absent() {
		return nil, fault.Inputf("solving takes a --game and no strategy")
	}
	prepared, files, err := p.prepare(ctx)
	if err != nil {
		return nil, err
	}
	m, format := prepared.Strategy()
	m = machine.Completed(m)
	loosened := func() machine.Machine { return prepared.Loosened(m, true) }
	return &Machine{machine: m, format: format, assumptions: files.Assumptions(), notes: prepared.Notes(), loosened: loosened}, nil
}

// UpperBound returns the DFA of the input words that stay possible.
func UpperBound(ctx context.Context, p Problem) (_ *Machine, err error) {
	defer explain(&err)
	defer bdd.Catch(&err)
	prepared, files, err := p.prepare(ctx)
	if err != nil {
		return nil, err
	}
	m := &Machine{machine: prepared.UpperBound(), format: machine.JSON, assumptions: files.Assumptions(), notes: prepared.Notes()}
	if _, overSignals := m.machine.(machine.Automaton); overSignals {
		m.format = machine.HOA
	} else if _, format := prepared.Strategy(); format.HasLetters() {
		m.format = format
	}
	return m, nil
}

// Open returns the problem's strategy, restricted to the upper bound if there are
// assumptions. A file that stands alone may also be a game or a DFA.
func Open(ctx context.Context, p Problem) (_ *Machine, err error) {
	defer explain(&err)
	defer bdd.Catch(&err)
	files, err := p.files()
	if err != nil {
		return nil, err
	}
	m := &Machine{assumptions: files.Assumptions()}
	space := automata.NewSpace(ctx, p.Limits.orDefault())
	if !p.Strategy.absent() && p.Game.absent() && len(m.assumptions) == 0 {
		if m.machine, m.format, err = machine.Read(space, files.Strategy, files.Symbols); err != nil {
			return nil, err
		}
		m.notes = machine.Doubts(files.Strategy, m.machine)
		return m, nil
	}
	prepared, err := problem.Prepare(ctx, space, files)
	if err != nil {
		return nil, err
	}
	m.notes = prepared.Notes()
	if m.machine, m.format = prepared.Strategy(); len(m.assumptions) > 0 {
		m.machine = prepared.Restricted()
	}
	return m, nil
}

// explain gives the end of time its kind.
func explain(err *error) {
	if errors.Is(*err, context.DeadlineExceeded) {
		*err = fault.Limitf("time ran out before there was a checked result; --timeout gives more")
	}
}
