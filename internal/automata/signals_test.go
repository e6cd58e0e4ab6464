package automata_test

import (
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

func TestCompleteRefinesAndTrimPreserves(t *testing.T) {
	for seed := range 1000 {
		w := signaltest.New(seed, 2, 2)
		m, all := w.Mealy(6), automata.Anything()
		complete, trimmed := w.Complete(m), m.Trim()
		if !w.Agrees(complete, m, all) || !w.Agrees(trimmed, m, all) || !w.Agrees(m, trimmed, all) || trimmed.Trim() != trimmed {
			t.Fatalf("seed %d: the behaviour changed", seed)
		}
		for _, edges := range complete.Edges {
			if w.Answered(edges) != bdd.True || slices.ContainsFunc(edges, func(e automata.Edge) bool { return e.To == automata.Free }) {
				t.Fatalf("seed %d: not complete", seed)
			}
		}
		back := w.MealyOf(m.AsAutomaton(func(e automata.Edge) bdd.Node { return e.Label }))
		if back.HasChoices() || !w.Agrees(back, m, all) {
			t.Fatalf("seed %d: it changed by way of an automaton", seed)
		}
	}
}

func TestImportFromAFork(t *testing.T) {
	w := signaltest.New(1, 2, 2)
	twin := signaltest.New(1, 2, 2)
	twin.Space = w.Fork(t.Context())
	want := w.Mealy(6)
	w.Label()
	twin.Xor(twin.Rounds[3], twin.Rounds[9]) // so that the two number their nodes differently
	if got := w.Import(twin.Mealy(6), twin.Space); !slices.EqualFunc(got.Edges, want.Edges, slices.Equal) {
		t.Errorf("got %v, want %v", got.Edges, want.Edges)
	}
}

func TestNondeterminismOfGamesAndStrategies(t *testing.T) {
	w := signaltest.New(0, 1, 1)
	a := automata.NewSafety("f")
	a.Transitions = [][]automata.Transition{{{Label: w.Rounds[2]}, {Label: w.Rounds[3], To: 1, Line: 9}}, nil}
	if err := w.CheckDeterministic(a); err != nil {
		t.Errorf("a game may branch on outputs: %v", err)
	}
	if !w.MealyOf(a).HasChoices() {
		t.Error("in a strategy, that is a choice")
	}
	a.Transitions[0][0].Label = w.Ins[1]
	lettertest.MustFail(t, w.CheckDeterministic(a), fault.ErrInput, "f:9: the automaton is nondeterministic")
}

func TestCasesPartitionALabel(t *testing.T) {
	for seed := range 500 {
		w := signaltest.New(seed, 3, 2)
		label, union, outs := w.Label(), bdd.False, []bdd.Node{}
		for c := range w.Cases(label) {
			if w.Meet(union, c.In) || slices.Contains(outs, c.Out) || slices.ContainsFunc(w.Support(c.In), w.IsOutput) || w.InputsOf(c.Out) != bdd.True {
				t.Fatalf("seed %d: a bad case", seed)
			}
			union, outs = w.Or(union, w.And(c.In, c.Out)), append(outs, c.Out)
		}
		if union != label {
			t.Fatalf("seed %d: the cases are not the label", seed)
		}
	}
}

func TestSplitterSortsRoundsByTargets(t *testing.T) {
	for seed := range 500 {
		w := signaltest.New(seed, 2, 1)
		var split automata.Splitter
		want := make([][]automata.State, len(w.Rounds))
		for range 5 {
			label, q := w.Label(), automata.State(w.Rand.IntN(4)*0x7f81)
			split.Add(w.Space, label, q)
			for k, round := range w.Rounds {
				if w.Meet(label, round) {
					want[k] = append(want[k], q)
				}
			}
		}
		for k, round := range w.Rounds {
			var got []automata.State
			for _, b := range split.Blocks {
				if w.Meet(b.Label, round) {
					got = slices.AppendSeq(got, b.To.All())
				}
			}
			if slices.Sort(want[k]); !slices.Equal(got, slices.Compact(want[k])) {
				t.Fatalf("seed %d: got %v, want %v", seed, got, want[k])
			}
		}
	}
}

func TestNumberingStopsAtTheLimit(t *testing.T) {
	err := func() (err error) {
		defer bdd.Catch(&err)
		states := automata.NewNumbering(lettertest.Limited(fault.Limits{States: 10}), "the counter", 0)
		for _, k := range states.All() {
			states.Of(k + 1)
		}
		return nil
	}()
	lettertest.MustFail(t, err, fault.ErrLimit, "the counter: more than 10 states")
}
