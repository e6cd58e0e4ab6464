package main

// This file talks to the person at the terminal, on standard error.

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
	"unicode"

	"golang.org/x/term"

	"github.com/stratmin/stratmin"
)

func count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "y"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// states spells the size of a machine, which is 0 for some circuits.
func states(n int) string {
	if n == 0 {
		return "states not listed"
	}
	return count(n, "state")
}

func latchesAndGates(latches, gates int) string {
	return count(latches, "latch") + ", " + count(gates, "gate")
}

// printable keeps the names in a file from steering the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

func (s *session) say(label, text string) {
	fmt.Fprintf(s.messages, "%-9s%s\n", label, printable(text))
}

// summarize says what was found. Checked says against what.
func (s *session) summarize(r stratmin.Report, checked string) {
	if r.LatchesBefore != nil {
		s.say("before", states(r.StatesBefore)+"; "+latchesAndGates(*r.LatchesBefore, *r.GatesBefore))
	} else if r.StatesBefore > 0 {
		s.say("before", states(r.StatesBefore))
	}
	countsGates := r.Size == stratmin.SizeCircuit || r.StatesAfter == 0
	switch {
	case countsGates:
		s.say("after", states(r.StatesAfter)+"; the circuit is not proven minimal")
	case r.Minimal:
		s.say("after", states(r.StatesAfter)+", proven minimal")
	default:
		s.say("after", fmt.Sprintf("%s, not proven minimal (lower bound %d)", states(r.StatesAfter), r.LowerBound))
	}
	if !countsGates {
		s.say("among", r.MinimalAmong)
	}
	if r.Stopped != "" {
		s.say("stopped", r.Stopped)
	}
	for _, assumption := range r.Assumptions {
		s.say("assumes", assumption)
	}
	if len(r.Assumptions) == 0 {
		s.say("assumes", "nothing")
	}
	s.say("checked", checked)
	if countsGates {
		s.say("work", fmt.Sprintf("local search on the circuit: %.3f s", r.Seconds))
		return
	}
	s.say("work", fmt.Sprintf("%s with %s: %s, %s, %s, %.3f s", r.Learner, r.Solver, count(r.MembershipQueries, "membership query"),
		count(r.EquivalenceQueries, "equivalence query"), count(r.SolverCalls, "solver call"), r.Seconds))
}

func (s *session) describe(m *stratmin.Machine, e *stratmin.Encoding) {
	if s.isCircuit(m) {
		s.say("circuit", latchesAndGates(e.Latches, e.Gates))
	}
	for _, note := range e.Notes {
		s.say("note", note)
	}
}

// checked says what the check of a result covers.
func (s *session) checked() string {
	var claims []string
	if s.problem.Strategy.Name != "" && s.options.Keep != stratmin.KeepWinning {
		claims = append(claims, "agrees with the strategy")
	}
	if s.problem.Game.Name != "" {
		claims = append(claims, "wins the game")
	}
	checked := strings.Join(claims, " and ") + " on every possible play"
	if s.options.Moore {
		checked += ", and is a Moore machine"
	}
	return checked
}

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

// showBounds is showProgress for a search.
func (s *session) showBounds() (stop func()) {
	var states, atLeast atomic.Int64
	s.options.Progress = func(size, bound int) {
		states.Store(int64(size))
		atLeast.Store(int64(bound))
	}
	var circuit atomic.Pointer[string]
	s.options.CircuitProgress = func(latches, gates int) { circuit.Store(new(latchesAndGates(latches, gates))) }
	return s.showProgress(func() string {
		switch {
		case circuit.Load() != nil:
			return *circuit.Load() + "; Ctrl-C keeps the best"
		case atLeast.Load() == 0:
			return "working"
		case states.Load() == 0:
			return fmt.Sprintf("lower bound %d", atLeast.Load())
		}
		return fmt.Sprintf("%d states, lower bound %d; Ctrl-C keeps the best", states.Load(), atLeast.Load())
	})
}
