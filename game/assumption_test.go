package game_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/game"
	"github.com/stratmin/stratmin/strategy"
)

func TestEachAssumptionOverSignalsRulesOutAnInput(t *testing.T) {
	// The opponent can win only as long as it keeps r low.
	arena, errArena := game.NewArena(game.ArenaTable{Inputs: []string{"r"}, Outputs: []string{"g"}, Start: "open", Moves: []game.Move{
		{From: "open", Label: "!r & g", To: "open"}, {From: "open", Label: "r", To: "won"}, {From: "won", To: "won"},
	}})
	grant, errGrant := strategy.NewController(strategy.ControllerTable{
		Inputs: []string{"r"}, Outputs: []string{"g"}, Start: "s", Transitions: []strategy.Transition{{From: "s", Output: "g", To: "s"}},
	})
	if err := errors.Join(errArena, errGrant); err != nil {
		t.Fatal(err)
	}
	bound := func(assumptions ...game.Assumption) *strategy.Automaton {
		m, err := game.Game{Arena: arena, Assumptions: assumptions}.UpperBound(t.Context(), grant)
		if err != nil {
			t.Fatal(err)
		}
		return m.(*strategy.Automaton)
	}
	allows := func(a *strategy.Automaton, r bool) bool {
		next, err := a.Step(a.Start(), strategy.Valuation{"r": r})
		return err == nil && next != ""
	}
	if !allows(bound(), true) {
		t.Error("r is ruled out with no assumption")
	}
	neverR := bound(game.Formula("G !r"))
	for name, a := range map[string]game.Assumption{"Safety": game.Safety(neverR), "Admissible": game.Admissible(), "AdmissibleFor": game.AdmissibleFor(neverR)} {
		if b := bound(a); allows(b, true) || !allows(b, false) {
			t.Errorf("%s does not rule out just r", name)
		}
	}
}

func TestOutputsOfAHeadBoundTheInputs(t *testing.T) {
	writing := func(outputs string) *strategy.Transducer {
		out := strings.Fields(outputs)
		m, err := strategy.NewTransducer(strategy.TransducerTable{Start: "s", Arcs: []strategy.Arc{
			{From: "s", Input: "a", Output: out[:1], To: "s"}, {From: "s", Input: "b", Output: out[1:], To: "s"},
		}})
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	bound, err := game.Game{Assumptions: []game.Assumption{game.OutputsOf(writing("a b a"))}}.UpperBound(t.Context(), writing("x y"))
	if d, _ := bound.(*strategy.DFA); err != nil || !d.Accepts("a", "b", "a") || d.Accepts("b", "b") {
		t.Errorf("got %v, %v", bound, err)
	}
}
