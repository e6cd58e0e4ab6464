package main

import (
	"fmt"
	"os"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/stratmin/stratmin/internal/text/phrase"
)

// This file shows on a terminal what a run is doing.

// showProgress keeps a line up to date on a terminal, until stop is called.
func (s *session) showProgress(line func() string) (stop func()) {
	if s.quiet || s.trace || !term.IsTerminal(int(os.Stderr.Fd())) || os.Getenv("TERM") == "dumb" {
		return func() {}
	}
	began, ticker, done := time.Now(), time.NewTicker(200*time.Millisecond), make(chan struct{})
	go func() {
		for width := 0; ; {
			select {
			case <-ticker.C:
				text := fmt.Sprintf("%.0f s: %s", time.Since(began).Seconds(), line())
				width = max(width, len(text))
				fmt.Fprintf(os.Stderr, "\r%-*s", width, text)
			case <-done:
				if width > 0 {
					fmt.Fprintf(os.Stderr, "\r%*s\r", width+len("^C"), "")
				}
				done <- struct{}{}
				return
			}
		}
	}()
	return func() {
		ticker.Stop()
		done <- struct{}{}
		<-done
	}
}

// showPhase is showProgress for work that has no figures.
func (s *session) showPhase(phase string) (stop func()) {
	return s.showProgress(func() string { return phase })
}

// showSearch is showProgress for a search, and for the phases before it.
func (s *session) showSearch() (stop func()) {
	var line atomic.Pointer[string]
	s.options.Phase = func(phase string) { line.Store(&phase) }
	s.options.Phase("starting")
	const hint = "; Ctrl-C keeps the best"
	s.options.Progress = func(states, lowerBound int) {
		if states == 0 {
			s.options.Phase(fmt.Sprintf("learning: lower bound %d", lowerBound))
		} else {
			s.options.Phase(fmt.Sprintf("searching: %s, lower bound %d%s", phrase.Count(states, "state"), lowerBound, hint))
		}
	}
	s.options.CircuitProgress = func(latches, gates int) {
		s.options.Phase("shrinking the circuit: " + latchesAndGates(latches, gates) + hint)
	}
	return s.showProgress(func() string { return *line.Load() })
}
