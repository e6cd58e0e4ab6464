package automata_test

import (
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
)

func TestChoicesAreTheTransitions(t *testing.T) {
	for seed := range 500 {
		w := signaltest.New(seed, 2, 1)
		a := automata.NewSafety("f")
		a.Transitions = make([][]automata.Transition, 3)
		var want, got [3]bdd.Node // by target
		for range 1 + seed%4 {
			transition := automata.Transition{Label: w.Or(w.Rounds[seed%8], w.And(w.Label(), w.Label())), To: automata.State(w.Rand.IntN(3))}
			a.Transitions[0], want[transition.To] = append(a.Transitions[0], transition), w.Or(want[transition.To], transition.Label)
		}
		m := w.MealyOf(a)
		for _, transition := range m.AsAutomaton(func(e automata.Edge) bdd.Node { return e.Label }).Transitions[0] {
			got[transition.To] = w.Or(got[transition.To], transition.Label)
		}
		if got != want || w.Answered(m.Edges[0]) != w.Answered(m.Choices(0)) {
			t.Fatalf("seed %d: the rounds changed", seed)
		}
		for i, e := range m.Edges[0] {
			if w.Meet(e.In, w.Answered(m.Edges[0][:i])) {
				t.Fatalf("seed %d: the first choice is nondeterministic", seed)
			}
		}
		if slices.ContainsFunc([]*automata.Mealy{m.Trim(), w.Complete(m), w.Decide(m)}, (*automata.Mealy).HasChoices) {
			t.Fatalf("seed %d: a refinement kept the alternatives", seed)
		}
	}
}
