package main

// This file uses the library with no file at all.

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/game"
	"github.com/stratmin/stratmin/learn"
	"github.com/stratmin/stratmin/strategy"
	"github.com/stratmin/stratmin/viz"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// shrinkAController builds one that refuses a second request in a row, and shrinks
// it for a client that never makes one.
func shrinkAController(ctx context.Context) {
	before := must(strategy.NewController(strategy.ControllerTable{
		Inputs: []string{"r"}, Outputs: []string{"g"}, Start: "ready",
		Transitions: []strategy.Transition{
			{From: "ready", Input: "!r", Output: "!g", To: "ready"},
			{From: "ready", Input: "r", Output: "g", To: "busy"},
			{From: "busy", Output: "!g", To: "ready"},
		},
	}))
	problem := stratmin.Problem{Machine: before, Assumptions: []game.Assumption{game.Formula("G(r -> X !r)")}}
	result := must(stratmin.Minimize(ctx, problem, stratmin.Options{Solver: "builtin"}))
	after := result.Controller()
	for _, t := range must(after.Table()).Transitions {
		fmt.Printf("%s / %s, ", t.Input, t.Output)
	}
	outputs, _, err := after.Step(after.Start(), strategy.Valuation{"r": true})
	fmt.Println(before.Size(), "states to", after.Size(), "and r gives", must(outputs, err))
	draw(ctx, viz.Picture{Before: before, Machine: after})
}

// learnAFunction learns one that drops repeated letters, on words that have none.
func learnAFunction(ctx context.Context) {
	teacher := learn.Func(func(word []string) ([]string, bool) { return slices.Compact(slices.Clone(word)), true })
	for _, bound := range []string{"(a | b)*", "(a b)* a?"} {
		result := must(learn.Run(ctx, teacher, learn.Options{Bound: must(strategy.CompileRegex(bound, "a", "b")), Solver: "builtin"}))
		fmt.Println("learned", result.Transducer.Size(), "on", bound, "- called the solver:", result.SolverCalls > 0)
		draw(ctx, viz.Picture{Machine: result.Transducer})
	}
}

func draw(ctx context.Context, p viz.Picture) {
	var dot strings.Builder
	if err := viz.Draw(ctx, &dot, p, "dot"); err != nil || !strings.Contains(dot.String(), " -> ") {
		log.Fatalf("no picture: %v\n%s", err, &dot)
	}
}
