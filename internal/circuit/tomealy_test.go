package circuit_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/circuittest"
	"github.com/stratmin/stratmin/internal/circuit/gates"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/aiger"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/text"
)

func toMealy(space *automata.Space, c *circuit.Circuit) (_ *automata.Mealy, err error) {
	defer bdd.Catch(&err)
	return circuit.ToMealy(space, c, "f")
}

func reachable(c *circuit.Circuit) int {
	states := []int{0}
	for i := 0; i < len(states); i++ {
		for inputs := range 1 << len(c.Inputs) {
			if next, _ := circuittest.Step(c, states[i], inputs); !slices.Contains(states, next) {
				states = append(states, next)
			}
		}
	}
	return len(states)
}

func TestRandomCircuitsAreListed(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		c, space := circuittest.Random(r, 15), lettertest.Limited(fault.Limits{})
		m, err := toMealy(space, c)
		if err != nil {
			t.Fatal(err)
		}
		if m.Size() != reachable(c) || !circuittest.Refines(t, space, c, m) {
			t.Fatalf("%v has %d states, and its machine %d", c, reachable(c), m.Size())
		}
		if cone := c.Cone(); !circuittest.Equivalent(cone, c) || !cone.Cone().Same(cone) {
			t.Fatalf("%v has the cone %v", c, cone)
		}
	}
}

// wide returns a circuit with no gates yet.
func wide(inputs, latches int) *circuit.Circuit {
	c := &circuit.Circuit{Next: make([]circuit.Lit, latches)}
	for i := range inputs {
		c.Inputs = append(c.Inputs, "r"+strconv.Itoa(i))
	}
	return c
}

func and(c *circuit.Circuit, a, b circuit.Lit) circuit.Lit {
	c.Ands = append(c.Ands, circuit.And{a, b})
	return circuit.Wire(c.FirstGate() + c.Gates() - 1)
}

// In the order of the file, the diagrams of this circuit have 2¹⁰⁰ nodes.
func TestManyInputsAreNotListed(t *testing.T) {
	const n = 100
	c, none := wide(2*n, 1), circuit.True
	for i := range n {
		both := and(c, circuit.Wire(1+i), circuit.Wire(1+n+i))
		c.Outputs, none = append(c.Outputs, circuit.Output{Name: "g" + strconv.Itoa(i), Lit: both}), and(c, none, both.Not())
	}
	c.Next[0] = none
	space := lettertest.Limited(fault.Limits{Nodes: 1_000_000})
	m, err := toMealy(space, c)
	if err != nil || m.Size() != 2 {
		t.Fatalf("got %v, error %v", m, err)
	}
	back, err := toMealy(space, gates.Table(t.Context(), space, m))
	if err == nil {
		err = check.Agrees(space, back, m, automata.Anything())
	}
	if err != nil {
		t.Error(err)
	}
}

func TestLimits(t *testing.T) {
	register := wide(12, 12)
	for i := range register.Next {
		register.Next[i] = circuit.Wire(1 + i)
	}
	for flag, limits := range map[string]fault.Limits{
		"--max-states": {States: 1000}, "--max-nodes": {Nodes: 100_000}, "--max-signals": {Signals: 11},
	} {
		_, err := toMealy(lettertest.Limited(limits), register)
		lettertest.MustFail(t, err, fault.ErrLimit, flag)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := toMealy(automata.NewSpace(ctx, fault.Limits{}), register)
	lettertest.MustFail(t, err, context.Canceled, "")
}

func mustWin(t *testing.T, circuitFile, gameFile text.File) {
	t.Helper()
	space := automata.NewSpace(t.Context(), fault.Limits{})
	game, err := hoa.Read(space, gameFile)
	if err != nil {
		t.Fatal(err)
	}
	file, err := aiger.ReadFile(space, circuitFile)
	if err != nil {
		t.Fatal(err)
	}
	m, err := toMealy(space, file.Circuit)
	if err == nil {
		err = check.Wins(space, circuitFile.Name, m, game, automata.Anything())
	}
	if err != nil {
		t.Error(err)
	}
}

func TestSpotsCircuitsWinTheirGames(t *testing.T) {
	for _, f := range lettertest.Data(t, "syntcomp/*.aag") {
		if strings.Count(f.Text, "\n") < 21_000 {
			mustWin(t, f, lettertest.Data(t, "syntcomp/"+strings.TrimSuffix(f.Name, "aag")+"ehoa")[0])
		}
	}
}

func TestCircuitAsLtlsyntPrintsIt(t *testing.T) {
	mustWin(t, lettertest.Data(t, "awkward/ltlsynt-circuit.txt")[0], lettertest.Data(t, "awkward/ltlsynt-split-game.hoa")[0])
}

func BenchmarkToMealy(b *testing.B) {
	file, err := aiger.ReadFile(lettertest.Limited(fault.Limits{}), lettertest.Data(b, "syntcomp/full_arbiter_6.aag")[0])
	for err == nil && b.Loop() {
		_, err = toMealy(lettertest.Limited(fault.Limits{}), file.Circuit)
	}
	if err != nil {
		b.Fatal(err)
	}
}

// A circuit that had no time to shrink is a table with many gates for each state.
func TestATableIsReadInAboutLinearWork(t *testing.T) {
	const states = 2000
	w := signaltest.New(1, 1, 1)
	m := &automata.Mealy{Signals: w.Signals()}
	r := rand.New(rand.NewPCG(1, 1))
	for q := range states {
		var edges []automata.Edge
		for i, to := range []int{(q + 1) % states, r.IntN(states)} {
			in := w.Literal(w.Inputs()[0], i == 1)
			edges = w.Join(edges, automata.Edge{In: in, Label: w.And(in, w.Literal(w.Outputs()[0], r.IntN(2) == 1)), To: automata.State(to)})
		}
		m.Edges = append(m.Edges, edges)
	}
	c, before := gates.Table(t.Context(), w.Space, m), w.Steps()
	back, err := toMealy(w.Space, c)
	if steps := w.Steps() - before; err != nil || back.Size() != states || steps > 1000*states {
		t.Errorf("%d steps for %d gates, error %v", steps, c.Gates(), err)
	}
}
