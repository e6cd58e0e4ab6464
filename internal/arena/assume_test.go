package arena

import (
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/ltl"
)

func assume(t *testing.T, w *signaltest.World, formulas ...string) (*automata.Automaton, error) {
	t.Helper()
	var parts []*automata.Automaton
	for _, formula := range formulas {
		a, err := ltl.Safety(w.Space, fault.Pos{File: formula}, formula)
		if err != nil {
			t.Fatal(err)
		}
		parts = append(parts, a)
	}
	return Assume(w.Space, parts)
}

func TestAssumeRefuses(t *testing.T) {
	for want, formulas := range map[string][]string{
		"X X false: the assumption allows no play":           {"X X false"},
		"G i0 and X !i0: the assumption allows no play":      {"G i0", "X !i0"},
		"forbids an output, in the round true / !o0":         {"G(i0 -> X o0)"},
		"G(o0 -> X i0) and G !i0: the assumption forbids an": {"G(o0 -> X i0)", "G !i0"},
	} {
		_, err := assume(t, signaltest.New(0, 1, 1), formulas...)
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}

// The second formula rules out the only rounds in which the first binds an output.
func TestPartsAreJudgedTogether(t *testing.T) {
	if _, err := assume(t, signaltest.New(0, 1, 1), "G(i0 -> o0)", "G !i0"); err != nil {
		t.Error(err)
	}
}

func TestDoomedMoveAlreadyBreaksTheAssumption(t *testing.T) {
	w := signaltest.New(0, 2, 1)
	a, err := assume(t, w, "G(i0 -> X X i1)", "G !i1")
	if err != nil || w.Enabled(a.Transitions[a.Start]) != w.Ins[0] {
		t.Errorf("i0 stays possible, or the error is %v", err)
	}
}

func TestAcceptanceMayOnlyMarkSinks(t *testing.T) {
	read := func(body string) (*automata.Automaton, error) {
		w := signaltest.New(0, 1, 1)
		a, err := hoa.ReadOverKnownSignals(w.Space, lettertest.File(`HOA: v1 Start: 0 AP: 1 "i0" Acceptance: 1 Inf(0) --BODY--`+body+" --END--"))
		if err != nil {
			t.Fatal(err)
		}
		return Assume(w.Space, []*automata.Automaton{a})
	}
	for _, body := range []string{
		"State: 0 [0] 0 {0} [!0] 1 State: 1 [t] 1",
		"State: 0 [0] 0 {0} State: 1 [0] 1 [!0] 0", // no play reaches the rejected cycle
	} {
		if a, err := read(body); err != nil || a.Size() != 1 || len(a.Transitions[0]) != 1 {
			t.Errorf("%s: got %v, %v", body, a, err)
		}
	}
	_, err := read("State: 0 [0] 0 {0}\n[!0] 0")
	lettertest.MustFail(t, err, fault.ErrInput, "f:2: this is no safety automaton")
}

// after returns the states of a, which may be nondeterministic, after one of some rounds.
func after(w *signaltest.World, a *automata.Automaton, states []automata.State, rounds bdd.Node) (next []automata.State) {
	for _, q := range states {
		for _, t := range a.Transitions[q] {
			if w.Meet(t.Label, rounds) && !slices.Contains(next, t.To) {
				next = append(next, t.To)
			}
		}
	}
	return next
}

func TestAssumeDeterminizes(t *testing.T) {
	for seed := range 300 {
		w := signaltest.New(seed, 1, 1)
		a := w.Assumption(4)
		for q, more := range w.Assumption(a.Size()).Transitions {
			a.Transitions[q] = append(a.Transitions[q], more...)
		}
		d, err := Assume(w.Space, []*automata.Automaton{a})
		if err != nil || w.CheckDeterministic(d) != nil {
			t.Fatalf("seed %d: nondeterministic, or %v", seed, err)
		}
		var walk func(states []automata.State, q automata.State, depth int)
		walk = func(states []automata.State, q automata.State, depth int) {
			for _, round := range w.Rounds {
				next := after(w, a, states, round)
				if step, ok := w.Step(d, q, round); ok != (next != nil) {
					t.Fatalf("seed %d: another language", seed)
				} else if ok && depth > 0 {
					walk(next, step.To, depth-1)
				}
			}
		}
		walk([]automata.State{a.Start}, d.Start, 4)
	}
}

func TestUpperBoundFollowsItsDefinition(t *testing.T) {
	for seed := range 600 {
		w := signaltest.New(seed, 1+seed%2, 2)
		m, a := w.Mealy(4), w.Assumption(3)
		bound := UpperBound(w.Space, m, a)
		var walk func(q, b automata.State, assumed []automata.State, depth int)
		walk = func(q, b automata.State, assumed []automata.State, depth int) {
			for _, in := range w.Ins {
				e, answered := w.Answer(m, q, in)
				next := after(w, a, assumed, w.And(in, e.Label))
				got, inBound := w.Answer(bound, b, in)
				if inBound != (answered && next != nil) || inBound && w.And(in, got.Label) != w.And(in, e.Label) {
					t.Fatalf("seed %d: the bound is wrong", seed)
				} else if inBound && depth > 0 {
					walk(e.To, got.To, next, depth-1)
				}
			}
		}
		walk(m.Start, bound.Start, []automata.State{a.Start}, 4)
	}
}

func TestUpperBoundListsTheInputsThatTheAssumptionAdds(t *testing.T) {
	w := signaltest.New(0, 2, 1)
	a, err := assume(t, w, "G(i1 -> X !i1)")
	if err != nil {
		t.Fatal(err)
	}
	m := &automata.Mealy{Signals: w.Outputs(), Edges: [][]automata.Edge{{{In: bdd.True, Label: w.Outs[0]}}}}
	if got := w.Names(UpperBound(w.Space, m, a).Signals); !slices.Equal(got, []string{"o0", "i1"}) {
		t.Errorf("got %q", got)
	}
}
