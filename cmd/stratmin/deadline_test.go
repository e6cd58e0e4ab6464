package main

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stratmin/stratmin"
)

// These tests run on a simulated clock.

func TestTheTimeLeftForWritingFollowsTheBestMachine(t *testing.T) {
	for _, c := range []struct {
		timeout time.Duration
		best    int
		want    time.Duration
	}{
		{time.Minute, 1_000_000, 52850 * time.Millisecond},
		{time.Minute, 500_000, 56850 * time.Millisecond},
		{time.Minute, 16, time.Minute},
		{11 * time.Second, 1_000_000, 4250 * time.Millisecond}, // the search keeps its quarter
		{6 * time.Second, 1_000_000, 6 * time.Second},          // too large to write in any case
	} {
		synctest.Test(t, func(t *testing.T) {
			s := &session{timeout: c.timeout, options: stratmin.Options{Progress: func(int, int) {}}}
			began := time.Now()
			ctx, cancel := s.limit(t.Context())
			defer cancel()
			searching, stop := s.leavingTimeToWrite(ctx)
			defer stop()
			time.Sleep(2 * time.Second) // reading
			s.options.Progress(1_000_000, 1)
			s.options.Progress(c.best, 1)
			<-searching.Done()
			if got := time.Since(began); got != c.want || !errors.Is(context.Cause(searching), context.DeadlineExceeded) {
				t.Errorf("with %d states, the search ends after %v by %v, want %v", c.best, got, context.Cause(searching), c.want)
			}
		})
	}
}

func TestARunIsGivenUpWithinTwoSecondsHoweverManyStepsFollow(t *testing.T) {
	for want, timeout := range map[string]time.Duration{
		"interrupted while writing":                        time.Minute,
		"time ran out while writing; --timeout gives more": time.Second,
	} {
		synctest.Test(t, func(t *testing.T) {
			signalled, signal := context.WithCancel(t.Context())
			time.AfterFunc(5*time.Second, signal)
			ctx, cancel := (&session{timeout: timeout}).limit(withGrace(signalled))
			defer cancel()
			<-ctx.Done()
			ended, never := time.Now(), make(chan error)
			defer close(never)
			if err := await(ctx, "ending the search", func() error { time.Sleep(time.Second); return nil }); err != nil {
				t.Fatal(err)
			}
			err := await(ctx, "writing", func() error { return <-never })
			if took := time.Since(ended); err == nil || err.Error() != want || took >= 2*time.Second {
				t.Errorf("got %v after %v, want %s", err, took, want)
			}
		})
	}
}
