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
