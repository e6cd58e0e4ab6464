package game_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/game"
	"github.com/stratmin/stratmin/strategy"
)

// In an arena that is one cycle, the greatest priority alone decides.
func TestTheGreatestPriorityDecides(t *testing.T) {
	for code := range 6 * 6 * 6 {
		priorities := []int{code % 6, code / 6 % 6, code / 36}
		arena, err := game.NewArena(game.ArenaTable{Inputs: []string{"i"}, Outputs: []string{"o"}, Start: "a", Moves: []game.Move{
			{From: "a", To: "b", Priority: priorities[0]}, {From: "b", To: "c", Priority: priorities[1]}, {From: "c", To: "a", Priority: priorities[2]},
		}})
		if err != nil {
			t.Fatal(err)
		}
		_, err = game.Game{Arena: arena}.Solve(t.Context())
		if won := slices.Max(priorities)%2 == 0; won && err != nil || !won && !errors.Is(err, strategy.ErrCheck) {
			t.Errorf("%v: %v", priorities, err)
		}
	}
}

// The parts of a game list their signals and letters in different orders.
func TestPartsAreMatchedByName(t *testing.T) {
	arena, errArena := game.NewArena(game.ArenaTable{
		Inputs: []string{"a", "b"}, Outputs: []string{"y"}, Start: "p", Moves: []game.Move{{From: "p", Label: "y <-> a & !b", To: "p"}},
	})
	for output, wins := range map[string]bool{"y <-> a & !b": true, "y <-> b & !a": false} {
		c, err := strategy.NewController(strategy.ControllerTable{
			Inputs: []string{"b", "a"}, Outputs: []string{"y"}, Start: "s", Transitions: []strategy.Transition{{From: "s", Output: output, To: "s"}},
		})
		if err := errors.Join(errArena, err); err != nil {
			t.Fatal(err)
		}
		if err := (game.Game{Arena: arena}).Check(t.Context(), c); (err == nil) != wins {
			t.Errorf("%s: %v", output, err)
		}
	}

	echo, errEcho := strategy.NewTransducer(strategy.TransducerTable{Start: "s", Arcs: []strategy.Arc{
		{From: "s", Input: "a", Output: []string{"a"}, To: "s"}, {From: "s", Input: "b", Output: []string{"b"}, To: "s"},
	}})
	words, errWords := strategy.CompileRegex("b* a?", "b", "a")
	if err := errors.Join(errEcho, errWords); err != nil {
		t.Fatal(err)
	}
	bound, err := game.Game{Assumptions: []game.Assumption{game.Words(words), game.Regex("b? a*"), {}}}.UpperBound(t.Context(), echo)
	if d, _ := bound.(*strategy.DFA); err != nil || !d.Accepts("b", "a") || d.Accepts("a", "b") || d.Accepts("b", "b") || d.Accepts("a", "a") {
		t.Errorf("got %v, %v", bound, err)
	}
}
