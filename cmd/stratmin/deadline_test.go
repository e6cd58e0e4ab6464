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
	for best, want := range map[int]time.Duration{1_000_000: 52750 * time.Millisecond, 500_000: 56750 * time.Millisecond, 16: time.Minute} {
		synctest.Test(t, func(t *testing.T) {
			s := &session{timeout: time.Minute, options: stratmin.Options{Progress: func(int, int) {}}}
			began := time.Now()
			ctx, cancel := s.limit(t.Context())
			defer cancel()
			searching, stop := s.leavingTimeToWrite(ctx)
			defer stop()
			time.Sleep(2 * time.Second) // reading
			s.options.Progress(1_000_000, 1)
			s.options.Progress(best, 1)
			<-searching.Done()
			if got := time.Since(began); got != want || !errors.Is(context.Cause(searching), context.DeadlineExceeded) {
				t.Errorf("with %d states, the search ends after %v by %v, want %v", best, got, context.Cause(searching), want)
			}
		})
	}
}

func TestWritingIsGivenUpWithinTwoSecondsOfASignal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, signal := context.WithCancel(t.Context())
		signal()
		began, never := time.Now(), make(chan error)
		defer close(never)
		err := await(ctx, "writing", func() error { return <-never })
		if took := time.Since(began); err == nil || err.Error() != "interrupted while writing" || took >= 2*time.Second {
			t.Errorf("got %v after %v", err, took)
		}
	})
}
