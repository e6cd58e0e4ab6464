package check

// This file works out which plays the assumptions allow, a second time and apart
// from package arena. The walks follow every run of an automaton, so nothing is
// determinized here.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/graph/cycle"
	"github.com/stratmin/stratmin/internal/ltl"
)

// Assumptions are the assumptions over signals, as they were read.
type Assumptions struct {
	Formulas []*ltl.Formula
	Automata []*automata.Automaton // safety automata
	Goals    []*automata.Automaton // of the opponent: deterministic parity automata
}

// Plays returns a nondeterministic automaton that runs on a finite play exactly if
// the play can go on for ever with all the assumptions kept.
func (a Assumptions) Plays(space *automata.Space) *automata.Automaton {
	all := models(space, a.Formulas)
	for _, part := range a.Automata {
		all = product(space, all, only(part, reaching(part, onCycles(space, part, part.Acceptance))))
	}
	for _, goal := range a.Goals {
		all = product(space, all, admissible(space, goal))
	}
	return only(all, endless(all))
}

func product(space *automata.Space, a, b *automata.Automaton) *automata.Automaton {
	p := automata.NewSafety("")
	pairs := automata.NewNumbering(space, "the check", [2]automata.State{a.Start, b.Start})
	for q, pair := range pairs.All() {
		p.Transitions = append(p.Transitions, nil)
		for _, s := range a.Transitions[pair[0]] {
			for _, t := range b.Transitions[pair[1]] {
				if space.Meet(s.Label, t.Label) {
					to := pairs.Of([2]automata.State{s.To, t.To})
					p.Transitions[q] = append(p.Transitions[q], automata.Transition{Label: space.And(s.Label, t.Label), To: to})
				}
			}
		}
	}
	return p
}

// only returns a with just the transitions into the kept states.
func only(a *automata.Automaton, kept []bool) *automata.Automaton {
	cut := automata.NewSafety("")
	cut.Start, cut.Transitions = a.Start, make([][]automata.Transition, a.Size())
	for q, transitions := range a.Transitions {
		for _, t := range transitions {
			if kept[t.To] {
				cut.Transitions[q] = append(cut.Transitions[q], automata.Transition{Label: t.Label, To: t.To})
			}
		}
	}
	return cut
}

// predecessors lists the source of each transition under its target.
func predecessors(a *automata.Automaton) [][]int {
	before := make([][]int, a.Size())
	for q, transitions := range a.Transitions {
		for _, t := range transitions {
			before[t.To] = append(before[t.To], q)
		}
	}
	return before
}

// endless marks the states that have an infinite run, by taking away dead ends
// until there are none.
func endless(a *automata.Automaton) []bool {
	alive, exits, before := slices.Repeat([]bool{true}, a.Size()), make([]int, a.Size()), predecessors(a)
	var dead []int
	for q, transitions := range a.Transitions {
		if exits[q] = len(transitions); exits[q] == 0 {
			dead = append(dead, q)
		}
	}
	for ; len(dead) > 0; dead = dead[1:] {
		alive[dead[0]] = false
		for _, q := range before[dead[0]] {
			if exits[q]--; exits[q] == 0 {
				dead = append(dead, q)
			}
		}
	}
	return alive
}

// onCycles returns a state on a cycle that meets c, for each component that has one.
func onCycles(space *automata.Space, a *automata.Automaton, c *automata.Condition) (states []int) {
	for part := range cycle.Of(a).Meeting(c, space.Poll) {
		states = append(states, int(part[0].From))
	}
	return states
}

// reaching marks the states that have a path to a target.
func reaching(a *automata.Automaton, targets []int) []bool {
	return backFrom(targets, predecessors(a))
}

func backFrom(targets []int, before [][]int) []bool {
	marked := make([]bool, len(before))
	for ; len(targets) > 0; targets = targets[1:] {
		if q := targets[0]; !marked[q] {
			marked[q], targets = true, append(targets, before[q]...)
		}
	}
	return marked
}

// into returns the rounds that take a transition to a marked state.
func into(space *automata.Space, transitions []automata.Transition, marked []bool) bdd.Node {
	rounds := bdd.False
	for _, t := range transitions {
		if marked[t.To] {
			rounds = space.Or(rounds, t.Label)
		}
	}
	return rounds
}
