package arena

import (
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/board"
)

// The board must say of each state what solving says of the game that starts there,
// for each state of the assumption that comes with it.
func TestBoardAgreesWithSolvingFromEachState(t *testing.T) {
	mixed := 0
	for seed := range 600 {
		w := signaltest.New(seed, 1+seed%2, 1)
		g, assumption := w.Game(4), w.Assumption(3)
		pairs := automata.NewNumbering(w.Space, "pairs", [2]automata.State{g.Start, assumption.Start})
		if assumption.Size() == 1 && w.Enabled(assumption.Transitions[0]) == bdd.True {
			for q := range automata.State(g.Size()) {
				pairs.Of([2]automata.State{q, 0})
			}
		}
		b, want, inputs := Board(w.Space, g, assumption), make([]board.Winners, g.Size()), make([]bdd.Node, g.Size())
		for i, at := range pairs.All() {
			for _, round := range w.Rounds {
				if assumed, ok := w.Step(assumption, at[1], round); ok {
					inputs[at[0]] = w.Or(inputs[at[0]], round)
					if move, ok := w.Step(g, at[0], round); ok {
						pairs.Of([2]automata.State{move.To, assumed.To})
					}
				}
			}
			from, assumed := *g, *assumption
			from.Start, assumed.Start = at[0], at[1]
			a, err := NewArena(w.Space, &from, &assumed)
			if err != nil {
				t.Fatal(err)
			}
			_, lost := a.Solve(w.Space)
			if want[at[0]].Add(lost == nil); i == 0 && b.Won != (lost == nil) {
				t.Fatalf("seed %d: won is %v, but solving says %v", seed, b.Won, lost)
			}
		}
		for q := range want {
			if b.Winners[q] != want[q] || b.Inputs[q] != inputs[q] {
				t.Fatalf("seed %d, state %d: got %+v, want %+v", seed, q, b.Winners[q], want[q])
			}
			if want[q].Controller && want[q].Opponent {
				mixed++
			}
		}
	}
	if mixed == 0 {
		t.Error("no winner depends on the play")
	}
}
