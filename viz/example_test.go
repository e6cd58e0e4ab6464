package viz_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/stratmin/stratmin/game"
	"github.com/stratmin/stratmin/strategy"
	"github.com/stratmin/stratmin/viz"
)

// A ring of states that all say the same, beside the one state that replaces it.
func ExampleDraw() {
	ring := func(states ...string) *strategy.Transducer {
		table := strategy.TransducerTable{Start: states[0]}
		for i, state := range states {
			table.Arcs = append(table.Arcs, strategy.Arc{From: state, Input: "tick", Output: []string{"tock"}, To: states[(i+1)%len(states)]})
		}
		t, err := strategy.NewTransducer(table)
		if err != nil {
			log.Fatal(err)
		}
		return t
	}
	var dot strings.Builder
	picture := viz.Picture{Title: "A clock", Before: ring("one", "two", "three"), Machine: ring("always")}
	if err := viz.Draw(context.Background(), &dot, picture, "dot"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(dot.String(), "tock"), "arcs")
	// Output: 4 arcs
}

// A game that is lost, unless the opponent never asks twice in a row.
func ExampleDraw_arena() {
	ctx := context.Background()
	arena, err := game.NewArena(game.ArenaTable{Inputs: []string{"r"}, Outputs: []string{"g"}, Start: "idle", Moves: []game.Move{
		{From: "idle", Label: "!r", To: "idle"},
		{From: "idle", Label: "r & g", To: "busy"},
		{From: "busy", Label: "!r", To: "idle"},
		{From: "busy", Label: "r", To: "jammed"},
		{From: "jammed", To: "jammed", Priority: 1},
	}})
	if err != nil {
		log.Fatal(err)
	}
	for _, assumptions := range [][]game.Assumption{nil, {game.Formula("G(r -> X !r)")}} {
		regions, err := game.Game{Arena: arena, Assumptions: assumptions}.Regions(ctx)
		if err != nil {
			log.Fatal(err)
		}
		var dot strings.Builder
		if err := viz.Draw(ctx, &dot, viz.Picture{Arena: regions}, "dot"); err != nil {
			log.Fatal(err)
		}
		fmt.Println(regions.Won(), strings.Contains(dot.String(), "3 positions, 1 ruled out"))
	}
	// Output:
	// false false
	// true true
}
