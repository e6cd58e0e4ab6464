package gates

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/circuittest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/format/kiss"
)

func within(work int) func(int) int { return func(int) int { return work } }

func TestCircuitRefinesMachine(t *testing.T) {
	tableGates, searchedGates := 0, 0
	for seed := range 120 {
		w := signaltest.New(seed, seed%5, 1+seed%3)
		m := w.Mealy(12)
		table, c := Table(t.Context(), w.Space, m), fromMealy(w.Space, m, within(300_000))
		if !circuittest.Refines(t, w.Space, table, m) || !circuittest.Refines(t, w.Space, c, m) {
			t.Fatalf("seed %d: the circuit is wrong", seed)
		}
		if want := bits.Len(uint(m.Trim().Size() - 1)); c.Latches() > want || c.Size() > table.Size() {
			t.Fatalf("seed %d: %d latches and %d gates, want at most %d and %d", seed, c.Latches(), c.Gates(), want, table.Gates())
		}
		tableGates, searchedGates = tableGates+table.Gates(), searchedGates+c.Gates()
	}
	if 10*searchedGates > 9*tableGates {
		t.Errorf("the search left %d of %d gates", searchedGates, tableGates)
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

func TestCircuitsComeBackWithNoMoreStates(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		c, space := circuittest.Random(r, 15), lettertest.Limited(fault.Limits{})
		m := machineOf(t, space, c)
		if back := fromMealy(space, m, within(100_000)); !circuittest.Equivalent(back, c) || machineOf(t, space, back).Size() > m.Size() {
			t.Fatalf("%v came back as %v", c, back)
		}
	}
}

func machineOf(t *testing.T, space *automata.Space, c *circuit.Circuit) *automata.Mealy {
	t.Helper()
	m, err := circuit.ToMealy(space, c, "f")
	if err != nil {
		t.Fatal(err)
	}
	return m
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
		if got := FromMealy(space, m); got.Gates() != c.gates || !circuittest.Refines(t, space, got, m) {
			t.Errorf("%s: got %v, want a right circuit of %d gates", c.name, got, c.gates)
		}
	}
}

func TestEndedContextStillGivesACircuit(t *testing.T) {
	w := signaltest.New(1, 5, 2)
	m := w.Controller(40)
	table := Table(t.Context(), w.Space, m)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	// No search that went on would get through these steps.
	c := fromMealy(w.Fork(ctx), m, within(1<<50))
	if !circuittest.Refines(t, w.Space, c, m) || c.Gates() > table.Gates() || table.Gates() < 100 {
		t.Errorf("got %d gates, and %d with no search", c.Gates(), table.Gates())
	}
}

func strategyOf(tb testing.TB, name string) (*automata.Space, *automata.Mealy) {
	tb.Helper()
	space := automata.NewSpace(tb.Context(), fault.Limits{})
	a, err := hoa.Read(space, lettertest.Data(tb, "syntcomp/"+name+".hoa")[0])
	if err != nil {
		tb.Fatal(err)
	}
	return space, space.MealyOf(a)
}

// These have too many inputs for the sample to hold them all, or too many gates
// for all to be divisors.
func TestLargeStrategies(t *testing.T) {
	for _, name := range []string{"amba_decomposed_lock_8", "amba_decomposed_encode_12", "full_arbiter_4"} {
		space, m := strategyOf(t, name)
		c := fromMealy(space, m, within(10*million))
		back, err := circuit.ToMealy(space, c, name)
		if err == nil {
			err = check.Agrees(space, back, m, automata.Anything())
		}
		if table := Table(t.Context(), space, m); err != nil || 4*c.Gates() > 3*table.Gates() {
			t.Errorf("%s: %d gates of %d, error %v", name, c.Gates(), table.Gates(), err)
		}
		if !reflect.DeepEqual(c, fromMealy(space, m, within(10*million))) {
			t.Errorf("%s: a second run gave another circuit", name)
		}
	}
}

func BenchmarkFromMealy(b *testing.B) {
	space, m := strategyOf(b, "amba_decomposed_arbiter_3")
	for b.Loop() {
		b.ReportMetric(float64(FromMealy(space, m).Gates()), "gates")
	}
}
