// Importer uses the public packages from a module of its own, and runs two
// minimizations at once. Its argument is the folder of examples.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"sync"

	"github.com/stratmin/stratmin"
)

func main() {
	shrinkAController(context.Background())
	learnAFunction(context.Background())

	example := func(name string) stratmin.File { return stratmin.File{Name: filepath.Join(os.Args[1], name)} }
	problems := []stratmin.Problem{
		{Game: example("arbiter/game.ehoa"), Assume: []string{"G(r0 & !g0 -> X r0)", "G(r1 & !g1 -> X r1)", "G(r2 & !g2 -> X r2)"}},
		{Game: example("refresh/game.ehoa"), Strategy: example("refresh/strategy.hoa")},
	}
	reports := make([]stratmin.Report, len(problems))
	var calls sync.WaitGroup
	for i, problem := range problems {
		calls.Go(func() {
			result, err := stratmin.Minimize(context.Background(), problem, stratmin.Options{Keep: stratmin.KeepWinning, Solver: "builtin"})
			if err != nil {
				log.Fatal(err)
			}
			reports[i] = result.Report
		})
	}
	calls.Wait()
	for _, r := range reports {
		fmt.Printf("%d states, minimal %t, with %s\n", r.StatesAfter, r.Minimal, r.Solver)
	}
}
