package game_test

import (
	"context"
	"fmt"
	"log"

	"github.com/stratmin/stratmin/game"
	"github.com/stratmin/stratmin/strategy"
)

// A GR(1) specification is an arena too, and assumptions add to its ENV sections.
func ExampleArenaFile() {
	const spec = `
[INPUT]
level:0...3
[OUTPUT]
pump
[SYS_TRANS]
level' = 3 -> !pump'
[SYS_LIVENESS]
pump
`
	ctx := context.Background()
	g := game.Game{Arena: game.ArenaFile(strategy.File{Name: "tank", Data: []byte(spec)})}
	_, err := g.Solve(ctx)
	fmt.Println(err)

	g.Assumptions = []game.Assumption{game.Formula("G(level = 3 -> X level < 3)")}
	controller, err := g.Solve(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Check(ctx, controller))
	// Output:
	// the game is lost. However the opponent starts, it can keep the controller from meeting all of SYS_LIVENESS again and again; the rule on line 9 is the first to fail
	// <nil>
}
