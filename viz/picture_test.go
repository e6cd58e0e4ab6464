package viz

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/lineage"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/ltl"
	"github.com/stratmin/stratmin/viz/internal/render"
)

// meaning reads a label back as a reader would.
func meaning(t *testing.T, w *signaltest.World, line render.Line) (in, out bdd.Node) {
	t.Helper()
	parse := func(source string) bdd.Node {
		f, err := ltl.Boolean(w.Space, fault.Pos{}, strings.ReplaceAll(source, " = ", " <-> "))
		if err != nil {
			t.Fatalf("%v: %v", line, err)
		}
		return f
	}
	high, listed := strings.CutPrefix(line.Output, "only ")
	switch {
	case line.Output == "any":
		return parse(line.Input), bdd.True
	case listed || line.Output == "all low":
		out = bdd.True
		for _, v := range w.Outputs() {
			out = w.And(out, w.Literal(v, slices.Contains(strings.Split(high, ", "), w.Name(v))))
		}
		return parse(line.Input), out
	}
	return parse(line.Input), parse(line.Output)
}

func TestLabelsAreTrueAndLeaveNothingOut(t *testing.T) {
	exact := 0
	for seed := range 1500 {
		w := signaltest.New(seed, 1+seed%3, 1+seed/3%3)
		edges := w.Mealy(1).Edges[0]
		if seed%2 == 0 {
			edges = w.Controller(1).Edges[0]
		}
		for _, e := range edges {
			possible := w.And(e.In, w.Enabled(w.Assumption(1).Transitions[0]))
			lines := newSpeller(w.Space, w.Signals(), w.IsOutput).lines(e.Label, possible)
			if slices.ContainsFunc(lines, func(l render.Line) bool { return strings.Contains(l.Input+l.Output, "…") }) {
				continue
			}
			said := bdd.False
			for _, line := range lines {
				in, out := meaning(t, w, line)
				if said = w.Or(said, in); w.And(in, out) != w.And(in, e.Label) || line.RuledOut == w.Meet(in, possible) {
					t.Fatalf("seed %d: %v is not true of %s", seed, line, w.Formula(e.Label, 0))
				}
			}
			if exact++; said != e.In {
				t.Fatalf("seed %d: %v leaves inputs out", seed, lines)
			}
		}
	}
	if exact < 1000 {
		t.Errorf("only %d labels are spelled in full", exact)
	}
}

// pairs returns the names of the states in which one word of the bound leaves
// both machines.
func pairs(w *signaltest.World, before, bound, after *automata.Mealy) map[[2]string]bool {
	found := map[[2]string]bool{}
	for t := range lineage.OverSignals(w.Space, before, bound, after).All() {
		found[[2]string{before.Name(t.Before), after.Name(t.After)}] = true
	}
	return found
}

func TestColoursAndFadingFollowThePlays(t *testing.T) {
	for seed := range 500 {
		w := signaltest.New(seed, 1+seed%2, 1)
		before, after := w.Mealy(6), w.Controller(3)
		bound := arena.UpperBound(w.Space, before, w.Assumption(3))
		p, got := mealyPair(w.Space, before, bound, after), map[[2]string]bool{}
		for _, state := range p.Machines[0].States {
			for _, r := range state.ReplacedBy {
				got[[2]string{state.Name, p.Machines[1].States[r].Name}] = true
			}
			if state.RuledOut != (state.ReplacedBy == nil) {
				t.Fatalf("seed %d: state %s is wrongly faded", seed, state.Name)
			}
		}
		if want := pairs(w, before, bound, after); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestHugeMachineIsCutButCounted(t *testing.T) {
	const size = 100_000
	w := signaltest.New(0, 1, 1)
	counter := func(n int) *automata.Mealy {
		m := &automata.Mealy{Edges: make([][]automata.Edge, n)}
		for q := range m.Edges {
			m.Edges[q] = []automata.Edge{{In: bdd.True, Label: w.Outs[q%2], To: automata.State((q + 1) % n)}}
		}
		return m
	}
	p := mealyPair(w.Space, counter(size), counter(size), counter(2))
	before := p.Machines[0]
	if last := before.States[maxStates-1]; len(before.States) != maxStates || before.Size != size || last.Name != strconv.Itoa(maxStates-1) ||
		last.Moves[0].To != render.Beyond || p.Machines[1].States[1].Replaces != size/2 {
		t.Errorf("%d states of %d, the last %v", len(before.States), before.Size, last)
	}
}

func TestTransducerLabels(t *testing.T) {
	s := lettertest.Space("a", "b", "two words")
	loop := func(arcs ...automata.Arc) *automata.Transducer {
		return &automata.Transducer{In: s.In, Out: s.Out, States: []automata.TransducerState{{Final: true, Arcs: arcs}}}
	}
	m := loop(automata.Arc{Out: automata.Word{0, 1}}, automata.Arc{In: 1}, automata.Arc{In: 2, Out: automata.Word{0, 1}})
	p := transducerPair(s, m, automata.DFA{Transducer: loop(automata.Arc{}, automata.Arc{In: 2})}, m, true)
	want := []render.Line{{Input: `a, "two words"`, Output: "x y"}, {Input: "b", Output: "ε", RuledOut: true}}
	if got := p.Machines[0].States[0].Moves[0].Lines; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestEachParityConditionIsToldInWords(t *testing.T) {
	a := &automata.Automaton{Colors: [][]int{{0}, {1}, {2}}, Transitions: [][]automata.Transition{{{Color: 2}, {Color: 0}, {Color: 1}}}}
	for _, want := range []parity{{true, true}, {true, false}, {false, true}, {false, false}} {
		a.Acceptance = signaltest.Parity(3, want.greatest, want.even)
		if got, ok := parityOf(a); !ok || got != want {
			t.Errorf("%s: got %+v, want %+v", condition(a.Acceptance), got, want)
		}
	}
	a.Acceptance = &automata.Condition{Op: automata.Inf, Mark: 1}
	if got, ok := parityOf(a); ok {
		t.Errorf("Inf(1) is taken for %+v", got)
	}
}
