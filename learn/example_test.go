package learn_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/stratmin/stratmin/learn"
	"github.com/stratmin/stratmin/strategy"
)

// turnstile lets one person through for each coin, and keeps no credit.
func turnstile(word []string) (output []string, defined bool) {
	paid := false
	for _, letter := range word {
		switch {
		case letter == "coin":
			output = append(output, "thanks")
		case paid:
			output = append(output, "turn")
		default:
			output = append(output, "block")
		}
		paid = letter == "coin"
	}
	return output, true
}

func Example() {
	result, err := learn.Run(context.Background(), learn.Func(turnstile), learn.Options{Inputs: []string{"coin", "push"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Transducer.Size(), "states; at least", result.LowerBound)
	fmt.Println(result.Transducer.Apply("push", "coin", "push"))
	// Output:
	// 2 states; at least 2
	// [block thanks turn] true
}

// If everybody pays first, one state is enough. The baselines that learn the bound
// too cannot see that.
func ExampleRun_bound() {
	honest, err := strategy.CompileRegex("(coin push)*", "coin", "push")
	if err != nil {
		log.Fatal(err)
	}
	for _, learner := range learn.Learners() {
		result, err := learn.Run(context.Background(), learn.Func(turnstile), learn.Options{Learner: learner, Bound: honest})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(learner, result.Transducer.Size())
	}
	// Output:
	// graybox 1
	// frugal 1
	// vilar 2
	// ostia 1
	// ostia-d 2
}

func ExampleKnown() {
	pairs, err := strategy.NewTransducer(strategy.TransducerTable{Start: "even", Arcs: []strategy.Arc{
		{From: "even", Input: "tick", To: "odd"},
		{From: "odd", Input: "tick", Output: []string{"tock"}, To: "even"},
	}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := learn.Run(context.Background(), learn.Known(pairs), learn.Options{Learner: "frugal"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Transducer.Size(), "states,", result.EquivalenceQueries, "equivalence queries")
	// Output: 2 states, 2 equivalence queries
}

func ExampleTraces() {
	teacher, err := learn.Traces(
		learn.Trace{Input: strings.Fields("a b"), Steps: [][]string{{"x"}, {"y", "y"}}},
		learn.Trace{Input: strings.Fields("b b a"), Output: strings.Fields("y y y y x")},
	)
	if err != nil {
		log.Fatal(err)
	}
	result, err := learn.Run(context.Background(), teacher, learn.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Transducer.Apply("a", "a", "b"))
	// Output: [x x y y] true
}
