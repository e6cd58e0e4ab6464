package stratmin_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/stratmin/stratmin"
)

// An arbiter need not remember requests if its clients hold them.
func Example() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()

	result, err := stratmin.Minimize(ctx, stratmin.Problem{
		Strategy: stratmin.File{Name: "examples/arbiter/strategy.hoa"},
		Game:     stratmin.File{Name: "examples/arbiter/game.ehoa"},
		Assume:   []string{"G(r0 & !g0 -> X r0)", "G(r1 & !g1 -> X r1)", "G(r2 & !g2 -> X r2)"},
	}, stratmin.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	report := result.Report
	fmt.Println(report.StatesBefore, "states to", report.StatesAfter, "- minimal:", report.Minimal)

	circuit, err := result.Encode(ctx, "verilog")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(circuit.Latches, "latches")
	// Output:
	// 12 states to 3 - minimal: true
	// 2 latches
}

// A controller that only has to win can be smaller than any with the same outputs.
func ExampleMinimize_keepWinning() {
	problem := stratmin.Problem{
		Strategy: stratmin.File{Name: "examples/refresh/strategy.hoa"},
		Game:     stratmin.File{Name: "examples/refresh/game.ehoa"},
	}
	for _, keep := range []stratmin.Keep{stratmin.KeepOutputs, stratmin.KeepWinning} {
		result, err := stratmin.Minimize(context.Background(), problem, stratmin.Options{Keep: keep})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(keep, result.States())
	}
	// Output:
	// outputs 7
	// winning 2
}

func ExampleMachine_Run() {
	ctx := context.Background()
	decoder, err := stratmin.Minimize(ctx, stratmin.Problem{
		Strategy:        stratmin.File{Name: "examples/manchester/decoder.json"},
		UpperBoundRegex: "(H L | L H)*",
	}, stratmin.Options{})
	if err != nil {
		log.Fatal(err)
	}
	lines, err := decoder.Run(ctx, strings.Fields("H L L H H L"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(lines[0])
	// Output: 1 0 1
}

// A file can come from memory. This controller never starts the pump.
func ExampleVerify() {
	idle := stratmin.File{Name: "idle.kiss2", Data: []byte(".i 2\n.o 1\n.ilb empty full\n.ob pump\n-- off off 0\n")}
	problem := stratmin.Problem{Game: stratmin.File{Name: "examples/pump/game.ehoa"}}
	err := stratmin.Verify(context.Background(), idle, problem, stratmin.KeepWinning)
	fmt.Println("loses:", errors.Is(err, stratmin.ErrCheck))
	// Output: loses: true
}

func ExampleSolve() {
	for _, game := range []string{"examples/pump/game.ehoa", "examples/lookahead/game.ehoa"} {
		_, err := stratmin.Solve(context.Background(), stratmin.Problem{Game: stratmin.File{Name: game}})
		switch {
		case err == nil:
			fmt.Println(game, "is won")
		case errors.Is(err, stratmin.ErrCheck):
			fmt.Println(game, "is lost")
		default:
			log.Fatal(err)
		}
	}
	// Output:
	// examples/pump/game.ehoa is won
	// examples/lookahead/game.ehoa is lost
}
