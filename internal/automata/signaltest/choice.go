package signaltest

// This file makes strategies with a choice of successors, and judges by them.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// Choosy returns a strategy of 1 to most states in which an input may have no
// edge or several, even with the same output.
func (w *World) Choosy(most int) *automata.Mealy {
	a := automata.NewSafety("strategy")
	a.Signals, a.Transitions = w.Signals(), make([][]automata.Transition, 1+w.Rand.IntN(most))
	for q := range a.Transitions {
		for _, in := range w.Ins {
			for range []int{0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3}[w.Rand.IntN(12)] {
				t := automata.Transition{Label: w.And(in, w.Outs[w.Rand.IntN(len(w.Outs))]), To: w.state(a.Size())}
				a.Transitions[q] = append(a.Transitions[q], t)
			}
		}
	}
	return w.MealyOf(a)
}

// Follows reports whether each play of result that keeps the assumption is a play
// of reference, up to an input that reference may leave unanswered. The reference
// has at most 64 states and no Free target, and result has no choices.
func (w *World) Follows(result, reference *automata.Mealy, assumption *automata.Automaton) bool {
	type visit struct {
		result, assumption automata.State
		reference          uint64 // a bit for each state that it may be in
	}
	seen := []visit{{result.Start, assumption.Start, 1 << reference.Start}}
	for i := 0; i < len(seen); i++ {
		for _, round := range w.Rounds {
			given, answered := w.Answer(result, seen[i].result, round)
			t, possible := w.Step(assumption, seen[i].assumption, round)
			next := visit{given.To, t.To, 0}
			for q := range automata.State(reference.Size()) {
				if seen[i].reference>>q&1 == 0 {
					continue
				}
				_, promised := w.Answer(reference, q, round)
				possible = possible && promised
				for _, e := range reference.Choices(q) {
					if w.Meet(e.Label, round) {
						next.reference |= 1 << e.To
					}
				}
			}
			switch {
			case !possible || !w.Meet(given.Label, round):
			case !answered || next.reference == 0:
				return false
			case !slices.Contains(seen, next):
				seen = append(seen, next)
			}
		}
	}
	return true
}
