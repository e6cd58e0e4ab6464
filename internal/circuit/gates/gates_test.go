package gates

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/circuittest"
	"github.com/stratmin/stratmin/internal/fault"
)

// problemOf returns that of winning a game, unless the game is lost.
func problemOf(t *testing.T, w *signaltest.World, game, assumption *automata.Automaton) (Problem, bool) {
	t.Helper()
	a := arena.New(w.Space, game, assumption)
	solution, err := arena.Solve(w.Space, a)
	if err != nil {
		return Problem{}, false
	}
	return Problem{Arena: solution.Region(w.Space), Signals: w.Signals(), Machines: []*automata.Mealy{solution.Strategy(w.Space, w.Signals())}}, true
}

// searched returns the records of a short search.
func searched(t *testing.T, space *automata.Space, p Problem, work int) (records []*circuit.Circuit) {
	t.Helper()
	s, err := prepare(space, p, plan{patience: within(work), mostWork: 5 * work})
	if err == nil {
		s.found = func(c *circuit.Circuit) { records = append(records, c) }
		_, err = s.search(0)
	}
	if err != nil {
		t.Fatal(err)
	}
	return records
}

// anyCircuit reports whether good holds of a circuit like c, whose remaining gates
// and roots it fills in in every way.
func anyCircuit(c *circuit.Circuit, gates, root int, good func(*circuit.Circuit) bool) bool {
	wires := circuit.Wire(c.FirstGate() + c.Gates())
	for a := range wires {
		switch {
		case c.Gates() < gates:
			for b := circuit.Wire(1); b < a&^1; b++ {
				longer := *c
				if longer.Ands = append(slices.Clip(c.Ands), circuit.And{a, b}); anyCircuit(&longer, gates, root, good) {
					return true
				}
			}
			continue
		case root < c.Latches():
			c.Next[root] = a
		case root < c.Latches()+len(c.Outputs):
			c.Outputs[root-c.Latches()].Lit = a
		default:
			return good(c)
		}
		if anyCircuit(c, gates, root+1, good) {
			return true
		}
	}
	return false
}

func TestResultsWinAndTinyOnesAreTheSmallest(t *testing.T) {
	compared := 0
	for seed := range 400 {
		w := signaltest.New(seed, 1+seed%2, 1)
		game, assumption := w.Game(5), automata.Anything()
		if seed%3 == 0 {
			assumption = w.Assumption(2)
		}
		p, ok := problemOf(t, w, game, assumption)
		if !ok {
			continue
		}
		wins := func(c *circuit.Circuit) bool { return w.Wins(machineOf(t, w.Space, c), game, assumption) }
		records := searched(t, w.Space, p, 12*million)
		if slices.ContainsFunc(records, func(c *circuit.Circuit) bool { return !wins(c) }) {
			t.Fatalf("seed %d: a circuit loses", seed)
		}
		size := records[len(records)-1].Size()
		for latches := 0; latches < size && size <= 3; latches++ {
			c := blank(w.Space, p.Signals)
			if c.Next = make([]circuit.Lit, latches); anyCircuit(c, size-1-latches, 0, wins) {
				t.Errorf("seed %d: got size %d, but %d latches and %d gates win", seed, size, latches, size-1-latches)
			}
			compared++
		}
	}
	if compared < 30 {
		t.Errorf("only %d comparisons", compared)
	}
}

// Some have no inputs, no outputs, or gates that nothing reads.
func TestGivenCircuitsNeverGrow(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 400 {
		c, space := circuittest.Random(r, 12), lettertest.Limited(fault.Limits{})
		m := machineOf(t, space, c)
		records := searched(t, space, Problem{ArenaOf(space, m), m.Signals, []*automata.Mealy{m}, []*circuit.Circuit{c}}, 300_000)
		if got := records[len(records)-1]; got.Size() > c.Cone().Size() || !circuittest.Equivalent(got, c) {
			t.Fatalf("%v became %v", c, got)
		}
	}
}

// With seven inputs, only the proof stands between the sample and a wrong circuit.
func TestInputsOutsideTheSampleCount(t *testing.T) {
	gains := 0
	for seed := range 10 {
		w := signaltest.New(seed, 7, 1)
		m := w.Mealy(2)
		p := Problem{Arena: ArenaOf(w.Space, m), Signals: m.Signals, Machines: []*automata.Mealy{m}}
		for i, c := range searched(t, w.Space, p, 10*million) {
			if err := check.Agrees(w.Space, machineOf(t, w.Space, c), m, automata.Anything()); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			gains += min(i, 1)
		}
	}
	if gains < 20 {
		t.Errorf("only %d gains", gains)
	}
}

// Five states in a ring need many gates with three latches, and none with five.
func TestLatchesAreSpentToSaveGates(t *testing.T) {
	space, m := fromKISS(t, ".i 1; .o 5; - a b 10000; - b c 01000; - c d 00100; - d e 00010; - e a 00001")
	p := Problem{Arena: ArenaOf(space, m), Signals: m.Signals, Machines: []*automata.Mealy{m}}
	c, err := Minimize(space, p, func(*circuit.Circuit) {})
	if err != nil || c.Latches() != 5 || c.Gates() != 0 {
		t.Fatalf("got %v, error %v", c, err)
	}
	if again, _ := Minimize(space, p, func(*circuit.Circuit) {}); !reflect.DeepEqual(c, again) {
		t.Errorf("a second run gave %v after %v", again, c)
	}
}

func TestEndedContextKeepsTheGivenCircuit(t *testing.T) {
	w := signaltest.New(1, 3, 2)
	m := w.Controller(20)
	given := Table(t.Context(), w.Space, m)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := Problem{ArenaOf(w.Space, m), m.Signals, []*automata.Mealy{m}, []*circuit.Circuit{given}}
	if c, err := Minimize(w.Fork(ctx), p, func(*circuit.Circuit) {}); err != nil || c != given {
		t.Errorf("got %v, error %v", c, err)
	}
}
