package viz_test

import (
	"context"
	"fmt"
	"log"
	"strings"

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
