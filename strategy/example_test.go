package strategy_test

import (
	"context"
	"fmt"
	"log"

	"github.com/stratmin/stratmin/strategy"
)

// This controller grants a request one round later.
func ExampleNewController() {
	c, err := strategy.NewController(strategy.ControllerTable{
		Inputs: []string{"request"}, Outputs: []string{"grant"}, Start: "idle",
		Transitions: []strategy.Transition{
			{From: "idle", Input: "!request", Output: "!grant", To: "idle"},
			{From: "idle", Input: "request", Output: "!grant", To: "asked"},
			{From: "asked", Input: "!request", Output: "grant", To: "idle"},
			{From: "asked", Input: "request", Output: "grant", To: "asked"},
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	state := c.Start()
	for _, request := range []bool{true, false, false} {
		var outputs strategy.Valuation
		if outputs, state, err = c.Step(state, strategy.Valuation{"request": request}); err != nil {
			log.Fatal(err)
		}
		fmt.Println(outputs["grant"], state)
	}
	// Output:
	// false asked
	// true idle
	// false idle
}

func ExampleRead() {
	table := strategy.File{Name: "toggle.kiss2", Data: []byte(".i 1\n.o 1\n.ilb push\n.ob light\n1 off on 1\n1 on off 0\n")}
	m, err := strategy.Read(context.Background(), table, strategy.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	listed, err := m.(*strategy.Controller).Table()
	if err != nil {
		log.Fatal(err)
	}
	for _, t := range listed.Transitions {
		fmt.Printf("%s: %s / %s -> %s\n", t.From, t.Input, t.Output, t.To)
	}
	// Output:
	// off: push / light -> on
	// on: push / !light -> off
}

// This transducer counts in pairs, and says at the end what is left over.
func ExampleNewTransducer() {
	t, err := strategy.NewTransducer(strategy.TransducerTable{
		Start: "even",
		Arcs: []strategy.Arc{
			{From: "even", Input: "sock", To: "odd"},
			{From: "odd", Input: "sock", Output: []string{"pair"}, To: "even"},
		},
		Final: map[string][]string{"even": nil, "odd": {"single"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(t.Apply("sock", "sock", "sock"))
	// Output: [pair single] true
}

func ExampleCompileRegex() {
	sessions, err := strategy.CompileRegex("(open read* close)*", "open", "read", "close")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sessions.Size(), sessions.Accepts("open", "read", "close"), sessions.Accepts("read"))
	// Output: 2 true false
}

func ExampleEncode() {
	wire, err := strategy.NewController(strategy.ControllerTable{
		Inputs: []string{"a", "b"}, Outputs: []string{"both"}, Start: "s",
		Transitions: []strategy.Transition{{From: "s", Output: "both <-> a & b", To: "s"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	circuit, err := strategy.Encode(context.Background(), wire, strategy.EncodeOptions{Format: "aag"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(circuit.Latches, "latches,", circuit.Gates, "gate")
	// Output: 0 latches, 1 gate
}
