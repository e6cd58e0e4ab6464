package circuit_test

import (
	"context"
	"math/bits"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/circuittest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/format/kiss"
)

// pointOf returns the inputs and outputs of a simulated round as a function.
func pointOf(t *testing.T, space *automata.Space, c *circuit.Circuit, inputs, outputs int) bdd.Node {
	t.Helper()
	var point bdd.Cube
	for i, name := range circuittest.Signals(c) {
		v, err := space.Lookup(fault.Pos{}, name)
		if err != nil {
			t.Fatal(err)
		}
		point = append(point, bdd.Literal{Var: v, Value: (inputs|outputs<<len(c.Inputs))>>i&1 == 1})
	}
	return space.Cube(point)
}

// refines simulates c beside m, on every input in every pair of states.
func refines(t *testing.T, space *automata.Space, c *circuit.Circuit, m *automata.Mealy) bool {
	t.Helper()
	pairs := [][2]int{{0, int(m.Start)}}
	for i := 0; i < len(pairs); i++ {
		for inputs := range 1 << len(c.Inputs) {
			latches, outputs := circuittest.Step(c, pairs[i][0], inputs)
			point := pointOf(t, space, c, inputs, outputs)
			for _, e := range m.Edges[pairs[i][1]] {
				switch next := [2]int{latches, int(e.To)}; {
				case !space.Meet(e.In, point):
				case !space.Meet(e.Label, point):
					return false
				case e.To != automata.Free && !slices.Contains(pairs, next):
					pairs = append(pairs, next)
				}
			}
		}
	}
	return true
}

func TestCircuitRefinesMachine(t *testing.T) {
	quickGates, searchedGates := 0, 0
	for seed := range 120 {
		w := signaltest.New(seed, seed%5, 1+seed%3)
		m := w.Mealy(12)
		quick, c := circuit.Quick(w.Space, m), circuit.FromMealyWithin(w.Space, m, 2_000_000)
		if !refines(t, w.Space, quick, m) || !refines(t, w.Space, c, m) {
			t.Fatalf("seed %d: the circuit is wrong", seed)
		}
		if want := bits.Len(uint(m.Trim().Size() - 1)); c.Latches() != want || c.Gates() > quick.Gates() {
			t.Fatalf("seed %d: %d latches and %d gates, want %d and at most %d", seed, c.Latches(), c.Gates(), want, quick.Gates())
		}
		quickGates, searchedGates = quickGates+quick.Gates(), searchedGates+c.Gates()
	}
	if 10*searchedGates > 9*quickGates {
		t.Errorf("the search left %d of %d gates", searchedGates, quickGates)
	}
}

func fromKISS(t *testing.T, rows string) (*automata.Space, *automata.Mealy) {
	t.Helper()
	space := automata.NewSpace(t.Context(), fault.Limits{})
	m, err := kiss.Read(space, lettertest.File(strings.ReplaceAll(rows, "; ", "\n")))
	if err != nil {
		t.Fatal(err)
	}
	return space, m
}

func TestFreedomSavesGates(t *testing.T) {
	for _, c := range []struct {
		name, rows string
		gates      int
	}{
		{"no freedom", ".i 2; .o 1; 00 a a 0; 01 a a 1; 10 a a 1; 11 a a 0", 3},
		{"a free output", ".i 2; .o 1; 00 a a 0; 01 a a 1; 10 a a 1; 11 a a -", 1},
		{"an excluded input", ".i 2; .o 1; 00 a a 0; 01 a a 1; 10 a a 1", 1},
		{"an unused code", ".i 1; .o 1; - a b 0; - b c 0; - c a 1", 1},
		{"a Gray code", ".i 1; .o 1; - a b 0; - b c 0; - c d 1; - d a 1", 0},
		{"a free target", ".i 1; .o 1; 0 a a 0; 1 a b 0; 0 b * 1; 1 b b 1", 0},
	} {
		space, m := fromKISS(t, c.rows)
		if got := circuit.FromMealy(space, m); got.Gates() != c.gates || !refines(t, space, got, m) {
			t.Errorf("%s: got %v, want a right circuit of %d gates", c.name, got, c.gates)
		}
	}
}

func TestEndedContextStillGivesACircuit(t *testing.T) {
	w := signaltest.New(1, 5, 2)
	m := w.Controller(40)
	quick := circuit.Quick(w.Space, m)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	// No search that went on would get through these steps.
	c := circuit.FromMealyWithin(w.Fork(ctx), m, 1<<60)
	if !refines(t, w.Space, c, m) || c.Gates() > quick.Gates() || quick.Gates() < 100 {
		t.Errorf("got %d gates, and %d with no search", c.Gates(), quick.Gates())
	}
}

func strategyOf(tb testing.TB, name string) (*automata.Space, *automata.Mealy) {
	tb.Helper()
	space := automata.NewSpace(tb.Context(), fault.Limits{})
	a, err := hoa.Read(space, lettertest.Data(tb, "syntcomp/"+name+".hoa")[0])
	if err != nil {
		tb.Fatal(err)
	}
	m, err := space.AsMealy(a)
	if err != nil {
		tb.Fatal(err)
	}
	return space, m
}

// These have too many inputs for the sample to hold them all, or too many gates
// for all to be divisors.
func TestLargeStrategies(t *testing.T) {
	for _, name := range []string{"amba_decomposed_lock_8", "amba_decomposed_encode_12", "full_arbiter_4"} {
		space, m := strategyOf(t, name)
		c := circuit.FromMealyWithin(space, m, 50_000_000)
		back, err := circuit.ToMealy(space, c, name)
		if err == nil {
			err = check.Agrees(space, back, m, automata.Anything())
		}
		if quick := circuit.Quick(space, m); err != nil || 4*c.Gates() > 3*quick.Gates() {
			t.Errorf("%s: %d gates of %d, error %v", name, c.Gates(), quick.Gates(), err)
		}
		if !reflect.DeepEqual(c, circuit.FromMealyWithin(space, m, 50_000_000)) {
			t.Errorf("%s: a second run gave another circuit", name)
		}
	}
}

func BenchmarkFromMealy(b *testing.B) {
	space, m := strategyOf(b, "amba_decomposed_arbiter_3")
	for b.Loop() {
		b.ReportMetric(float64(circuit.FromMealy(space, m).Gates()), "gates")
	}
}
