package arena

import (
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/arena/board"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
)

type statePair = [2]automata.State

// reachedPairs lists the states of game and assumption that some play reaches together,
// the start first, and the rounds that stay possible in each state of the game.
func reachedPairs(w *signaltest.World, g, assumption *automata.Automaton) ([]statePair, []bdd.Node) {
	pairs, possible := automata.NewNumbering(w.Space, "pairs", statePair{g.Start, assumption.Start}), make([]bdd.Node, g.Size())
	if assumption.Size() == 1 && w.Enabled(assumption.Transitions[0]) == bdd.True {
		for q := range automata.State(g.Size()) {
			pairs.Of(statePair{q, 0})
		}
	}
	for _, at := range pairs.All() {
		for _, round := range w.Rounds {
			if assumed, ok := w.Step(assumption, at[1], round); ok {
				possible[at[0]] = w.Or(possible[at[0]], round)
				if move, ok := w.Step(g, at[0], round); ok {
					pairs.Of(statePair{move.To, assumed.To})
				}
			}
		}
	}
	return pairs.Keys, possible
}

func TestBoardAgreesWithSolvingFromEachState(t *testing.T) {
	mixed := false
	for seed := range 600 {
		w := signaltest.New(seed, 1+seed%2, 1)
		g, assumption := w.Game(4), w.Assumption(3)
		pairs, possible := reachedPairs(w, g, assumption)
		b, want := Board(w.Space, g, assumption), make([]board.Winners, g.Size())
		for i, at := range pairs {
			from, assumed := *g, *assumption
			from.Start, assumed.Start = at[0], at[1]
			a := New(w.Space, &from, &assumed)
			_, lost := Solve(w.Space, a)
			if want[at[0]].Add(lost == nil); i == 0 && b.Won != (lost == nil) {
				t.Fatalf("seed %d: won is %v, but solving says %v", seed, b.Won, lost)
			}
		}
		if !slices.Equal(b.Winners, want) || !slices.Equal(b.Inputs, possible) {
			t.Fatalf("seed %d: got %+v, want %+v", seed, b.Winners, want)
		}
		mixed = mixed || slices.Contains(want, board.Winners{Controller: true, Opponent: true})
	}
	if !mixed {
		t.Error("no winner depends on the play")
	}
}
