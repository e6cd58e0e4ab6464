package strategy_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/stratmin/stratmin/strategy"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A random controller must step as its table says, also once it is rebuilt from its
// own table, or written and read.
func TestAControllerStepsAsItsTableSays(t *testing.T) {
	type answer struct {
		high bool
		to   string
	}
	for seed := range uint64(50) {
		random := rand.New(rand.NewPCG(seed, 0))
		table := strategy.ControllerTable{Inputs: []string{"a", "b"}, Outputs: []string{"y"}, Start: "s0"}
		want := map[string][4]answer{}
		for q := range 3 {
			from, answers := fmt.Sprint("s", q), [4]answer{}
			for in, condition := range []string{"!a & !b", "a & !b", "!a & b", "a & b"} {
				answers[in] = answer{random.IntN(2) == 1, fmt.Sprint("s", random.IntN(3))}
				table.Transitions = append(table.Transitions, strategy.Transition{
					From: from, Input: condition, Output: fmt.Sprint("y <-> ", answers[in].high), To: answers[in].to,
				})
			}
			want[from] = answers
		}
		built := must(strategy.NewController(table))
		file := strategy.File{Data: must(strategy.Encode(t.Context(), built, strategy.EncodeOptions{})).Data}
		read := must(strategy.Read(t.Context(), file, strategy.ReadOptions{})).(*strategy.Controller)
		var steppers sync.WaitGroup
		for _, c := range []*strategy.Controller{built, built, must(strategy.NewController(must(built.Table()))), read} {
			steppers.Go(func() {
				for from, answers := range want {
					for in, a := range answers {
						outputs, to, err := c.Step(from, strategy.Valuation{"a": in%2 == 1, "b": in/2 == 1})
						if err != nil || to != a.to || !maps.Equal(outputs, strategy.Valuation{"y": a.high}) {
							t.Errorf("seed %d, %s on %d: got %v, %s, %v; want %v", seed, from, in, outputs, to, err, a)
						}
					}
				}
			})
		}
		steppers.Wait()
	}
}

func TestTablesOfLettersRoundTrip(t *testing.T) {
	transducer := strategy.TransducerTable{
		Start: "p", Initial: []string{"x"}, Final: map[string][]string{"q": {"y", "y"}},
		Arcs: []strategy.Arc{{From: "p", Input: "a", Output: []string{}, To: "q"}, {From: "q", Input: "b", Output: []string{"x"}, To: "p"}},
	}
	if got := must(strategy.NewTransducer(transducer)).Table(); !reflect.DeepEqual(got, transducer) {
		t.Errorf("got %+v", got)
	}
	dfa := must(strategy.NewDFA(must(strategy.CompileRegex("a b*", "a", "b")).Table()))
	next, _ := dfa.Step(dfa.Start(), "a")
	if _, ok := dfa.Step(next, "a"); ok || !dfa.Accepts("a", "b") || dfa.Accepts() || dfa.Accepts("c") {
		t.Errorf("this is not a b*: %+v", dfa.Table())
	}
}

func TestBadTablesAndStepsNameTheCause(t *testing.T) {
	controller := func(transitions ...strategy.Transition) (*strategy.Controller, error) {
		return strategy.NewController(strategy.ControllerTable{Inputs: []string{"req"}, Outputs: []string{"g"}, Start: "s", Transitions: transitions})
	}
	build := func(transitions ...strategy.Transition) error {
		_, err := controller(transitions...)
		return err
	}
	step := func(state string, inputs strategy.Valuation) error {
		_, _, err := must(controller(strategy.Transition{From: "s", Input: "req", To: "s"})).Step(state, inputs)
		return err
	}
	arcs := func(arcs ...strategy.Arc) error {
		_, err := strategy.NewDFA(strategy.DFATable{Start: "s", Arcs: arcs})
		return err
	}
	loop := strategy.Arc{From: "s", Input: "a", To: "s"}
	_, zero := strategy.Encode(t.Context(), &strategy.DFA{}, strategy.EncodeOptions{})
	for want, err := range map[string]error{
		`did you mean "req"?`:                            build(strategy.Transition{From: "s", Input: "rek", To: "s"}),
		"transition 1: no round":                         build(strategy.Transition{From: "s", Input: "req & !req", To: "s"}),
		"that it leaves needs a name":                    build(strategy.Transition{To: "s"}),
		`unknown state "t"`:                              step("t", nil),
		`"g" is not among the signals`:                   step("s", strategy.Valuation{"g": true}),
		`two arcs on "a"`:                                arcs(loop, loop),
		"a DFA has no outputs":                           arcs(strategy.Arc{From: "s", Input: "a", Output: []string{"x"}, To: "s"}),
		"and each letter need a name":                    arcs(strategy.Arc{From: "s", To: "s"}),
		"a machine or an arena is nil or a zero value; ": zero,
	} {
		if !errors.Is(err, strategy.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if err := step("s", nil); !errors.Is(err, strategy.ErrCheck) {
		t.Errorf("an unanswered input gives %v", err)
	}
}
