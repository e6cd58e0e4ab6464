package main

import (
	"context"
	"errors"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
)

// This file keeps a run within its time limit, writing included.

// grace is how long work that cannot be cancelled may outlast its context. A run must
// end within 2 s, and a large process needs the rest to exit.
const grace = 1700 * time.Millisecond

type graceKey struct{}

// withGrace makes the grace period start when ctx ends. Every call of await with the
// returned context shares that period, so the delays of several steps cannot add up.
func withGrace(ctx context.Context) context.Context {
	overtime, _ := fault.Overtime(ctx, grace) // it ends by itself, after ctx
	return context.WithValue(ctx, graceKey{}, overtime.Done())
}

// limit returns ctx with the time limit, which starts now.
func (s *session) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.timeout == 0 {
		return context.WithCancel(ctx)
	}
	ctx, cancel := context.WithTimeout(ctx, s.timeout)
	return withGrace(ctx), cancel
}

// await runs work that cannot be cancelled, such as a read from a silent pipe, and
// gives up on it when the grace period of ctx is over. The program must then exit.
func await(ctx context.Context, doing string, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	over, _ := ctx.Value(graceKey{}).(<-chan struct{})
	select {
	case err := <-done:
		return err
	case <-over:
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return fault.Limitf("time ran out while %s; --timeout gives more", doing)
	}
	return fault.Limitf("interrupted while %s", doing)
}

// leavingTimeToWrite returns a context for a search, which ends early enough to
// write the best machine. As that machine shrinks, the search gets the time back.
func (s *session) leavingTimeToWrite(ctx context.Context) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited {
		return ctx, func() {}
	}
	if s.picture != "" || s.certificate != "" || format.Format(s.format).IsCircuit() {
		deadline = deadline.Add(-min(s.timeout/10, 2*time.Second))
	}
	searching, cancel := context.WithCancelCause(ctx)
	timer := time.AfterFunc(time.Until(deadline), func() { cancel(context.DeadlineExceeded) })
	began, tell := time.Now(), s.options.Progress
	var first struct {
		states  int
		reading time.Duration
	}
	s.options.Progress = func(states, lowerBound int) {
		if first.states == 0 {
			first.states, first.reading = states, time.Since(began)
		}
		if states > 0 {
			writing, left := timeToWrite(states, first.states, first.reading), deadline.Sub(began)-first.reading
			timer.Reset(time.Until(deadline) - reserve(writing, left))
		}
		tell(states, lowerBound)
	}
	return searching, func() {
		timer.Stop()
		cancel(nil)
	}
}

// reserve returns how much of the time left is kept for writing. A quarter goes to the
// search in any case, as that may well shrink the machine.
func reserve(writing, left time.Duration) time.Duration {
	most := left * 3 / 4
	if writing > most+grace { // only a smaller machine can be written in time
		return 0
	}
	return min(max(0, writing-grace/2), most)
}

// timeToWrite estimates what a machine needs. Finishing it, writing it, reading it back
// and comparing the two each cost about what reading did, state for state. That
// measure follows the size of the labels and the load of the computer.
func timeToWrite(states, statesRead int, reading time.Duration) time.Duration {
	const passes, slowestRead = 4, time.Millisecond // a slower start has solved a game, or learned
	return passes * min(reading/time.Duration(statesRead), slowestRead) * time.Duration(states)
}
