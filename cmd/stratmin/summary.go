package main

// This file says what a run has found, on standard error.

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/text/phrase"
)

// states spells the size of a machine, which is 0 for some circuits.
func states(n int) string {
	if n == 0 {
		return "states not listed"
	}
	return phrase.Count(n, "state")
}

func latchesAndGates(latches, gates int) string {
	return phrase.Count(latches, "latch") + ", " + phrase.Count(gates, "gate")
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

// say prints a line for each text, after a label.
func (s *session) say(label string, texts ...string) {
	for _, text := range texts {
		fmt.Fprintf(s.messages, "%-9s%s\n", label, printable(text))
	}
}

func countsGates(r stratmin.Report) bool { return r.Size == stratmin.SizeCircuit || r.StatesAfter == 0 }

// summarize says what was found. Checked says against what.
func (s *session) summarize(r stratmin.Report, checked string) {
	if r.LatchesBefore != nil {
		s.say("before", states(r.StatesBefore)+"; "+latchesAndGates(*r.LatchesBefore, *r.GatesBefore))
	} else if r.StatesBefore > 0 {
		s.say("before", states(r.StatesBefore))
	}
	switch {
	case countsGates(r):
		s.say("after", states(r.StatesAfter)+"; the circuit is not proven minimal")
	case r.Minimal:
		s.say("after", states(r.StatesAfter)+", proven minimal")
	default:
		s.say("after", fmt.Sprintf("%s, not proven minimal (lower bound %d)", states(r.StatesAfter), r.LowerBound))
	}
	if !countsGates(r) {
		s.say("among", r.MinimalAmong)
	}
	if r.Stopped != "" {
		s.say("stopped", r.Stopped)
	}
	s.say("assumes", r.Assumptions...)
	if len(r.Assumptions) == 0 {
		s.say("assumes", "nothing")
	}
	if r.StatesBefore == 0 && r.LatchesBefore != nil { // no play was listed
		checked = "has the outputs of the given circuit on all inputs"
	}
	s.say("checked", checked)
	if s.verbose && !countsGates(r) {
		s.say("work", fmt.Sprintf("%s with %s: %s, %s, %s", r.Learner, r.Solver, phrase.Count(r.MembershipQueries, "membership query"),
			phrase.Count(r.EquivalenceQueries, "equivalence query"), phrase.Count(r.SolverCalls, "solver call")))
	}
	if s.verbose {
		s.say("time", fmt.Sprintf("%.3f s", r.Seconds))
	}
}

// advice says what a user can do about a result that may not be the smallest, or is "".
func (s *session) advice(r stratmin.Report) string {
	aim := "find fewer states, or prove that there are none"
	if countsGates(r) {
		aim = "find a smaller circuit"
	}
	switch {
	case r.Minimal && !countsGates(r):
		if s.problem.Strategy.Name == "" && s.problem.Game.Name != "" && r.Keep == stratmin.KeepOutputs && r.StatesAfter > 1 {
			return "--keep winning searches all the winning controllers, and may find fewer states"
		}
		return ""
	case r.Stopped == "time ran out" && r.Solver == "builtin" && r.SolverCalls > 0:
		return "a longer --timeout, or the faster --solver cadical, may " + aim
	case r.Stopped == "time ran out":
		return "a longer --timeout may " + aim
	case r.Stopped == "interrupted":
		return "a run that is left to finish may " + aim
	case r.Stopped != "":
		return "a run with that limit raised may " + aim
	case countsGates(r): // the search has ended by itself
		return ""
	case r.Learner != "graybox":
		return "--learner graybox may " + aim
	}
	return "the search ended by itself, so more time will not help; a further assumption may save states"
}

func (s *session) describe(m *stratmin.Machine, e *stratmin.Encoding) {
	if s.isCircuit(m) {
		s.say("circuit", latchesAndGates(e.Latches, e.Gates))
	}
	s.say("note", e.Notes...)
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
