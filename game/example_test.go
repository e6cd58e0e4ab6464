package game_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/stratmin/stratmin/game"
	"github.com/stratmin/stratmin/strategy"
)

// A request must be granted at once, but never in two rounds running. That is
// possible only if the opponent pauses between requests.
func ExampleGame_Solve() {
	arena, err := game.NewArena(game.ArenaTable{
		Inputs: []string{"r"}, Outputs: []string{"g"}, Start: "fresh",
		Moves: []game.Move{
			{From: "fresh", Label: "!r & !g", To: "fresh"},
			{From: "fresh", Label: "g", To: "tired"},
			{From: "tired", Label: "!r & !g", To: "fresh"},
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	g := game.Game{Arena: arena}
	_, err = g.Solve(context.Background())
	fmt.Println("lost:", errors.Is(err, strategy.ErrCheck))

	g.Assumptions = []game.Assumption{game.Formula("G(r -> X !r)")}
	winner, err := g.Solve(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("checked:", g.Check(context.Background(), winner) == nil)
	// Output:
	// lost: true
	// checked: true
}

// An assumption about outputs becomes one about inputs alone, once the strategy is known.
func ExampleGame_UpperBound() {
	echo, err := strategy.NewController(strategy.ControllerTable{
		Inputs: []string{"r"}, Outputs: []string{"g"}, Start: "s",
		Transitions: []strategy.Transition{{From: "s", Output: "g <-> r", To: "s"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	g := game.Game{Assumptions: []game.Assumption{game.Formula("G(g -> X !r)")}}
	m, err := g.UpperBound(context.Background(), echo)
	if err != nil {
		log.Fatal(err)
	}
	bound := m.(*strategy.Automaton)
	state := bound.Start()
	for range 2 {
		state, err = bound.Step(state, strategy.Valuation{"r": true})
		fmt.Println("a request is possible:", err == nil)
	}
	// Output:
	// a request is possible: true
	// a request is possible: false
}
