package winning

import (
	"testing"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/check"
)

func TestChoiceHasTheSizeOfBruteForce(t *testing.T) {
	engine, helped := newEngine(t), 0
	for seed := range 250 {
		w := signaltest.New(seed, 1, 1)
		strategy, assumption := w.Choosy(6), automata.Anything()
		if seed%3 == 0 {
			assumption = w.Assumption(2)
		}
		least := w.Smallest(mostByBruteForce, func(m *automata.Mealy) bool { return w.Follows(m, strategy, assumption) })
		var f findings
		env := f.env(engine, func(space *automata.Space, m *automata.Mealy) error {
			return check.Follows(space, m, strategy, assumption)
		})
		env.Given = strategy
		if _, err := Choose(t.Context(), w.Space, strategy, assumption, env); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if !w.Follows(f.result, strategy, assumption) || !f.proves(least) {
			t.Fatalf("seed %d: %d states with the lower bound %d, where brute force finds %d", seed, f.result.Size(), f.lowerBound, least)
		}
		if !w.Follows(f.result, strategy.FirstChoice(), assumption) {
			helped++
		}
	}
	if helped < 25 {
		t.Errorf("only %d results use a later choice", helped)
	}
}

func TestEveryChoiceRefinesTheRelaxation(t *testing.T) {
	for seed := range 300 {
		w := signaltest.New(seed, 1, 1)
		strategy, assumption := w.Choosy(6), w.Assumption(2)
		relaxed := relaxation(w.Space, newBoard(w.Space, arena.FromStrategy(w.Space, strategy, assumption), w.Signals()))
		for m := range w.Controllers(2) {
			if w.Follows(m, strategy, assumption) && !w.Agrees(m, relaxed, automata.Anything()) {
				t.Fatalf("seed %d: the relaxation rules out a right result", seed)
			}
		}
	}
}
