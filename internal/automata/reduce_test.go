package automata_test

import (
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
)

func TestCanonicalHasOneStateForEachResidual(t *testing.T) {
	r, space := lettertest.Rand(1), lettertest.Space("a", "b")
	prefixes, suffixes := lettertest.Words(space.In, 3), lettertest.Words(space.In, 6)
	for round := range 400 {
		m := lettertest.Random(r, space, 4)
		if round%2 == 0 {
			m = lettertest.Variant(r, lettertest.Random(r, space, 2))
		}
		residuals := map[string]bool{"": true}
		for _, u := range prefixes {
			residuals[lettertest.Residual(m, u, suffixes)] = true
		}
		got, smallest, err := m.Canonical(t.Context())
		if want := max(1, len(residuals)-1); err != nil || !smallest || got.Size() != want {
			t.Fatalf("got %+v, %v, %v, want %d states: %+v", got, smallest, err, want, m)
		}
		lettertest.MustAgree(t, got, m, 6)
	}
}

// Each step down one chain may switch to another, which then writes a letter for
// each step that is left. The onward form writes all those letters at the switch.
func TestCanonicalAvoidsAQuadraticOnwardForm(t *testing.T) {
	const length = 8000
	space := lettertest.Space("a", "b")
	m := &automata.Transducer{In: space.In, Out: space.Out, States: make([]automata.TransducerState, 3*length+3)}
	for q := automata.State(0); q < 3*length; q += 3 {
		m.States[q].Final = true
		m.SetArc(q, automata.Arc{In: 0, To: q + 3})
		m.SetArc(q, automata.Arc{In: 1, To: q + 1 + q%2}) // two copies of the second chain
		m.SetArc(q+1, automata.Arc{To: q + 4, Out: automata.Word{0}})
		m.SetArc(q+2, automata.Arc{To: q + 5, Out: automata.Word{0}})
	}
	m.States[3*length+1].Final, m.States[3*length+2].Final = true, true
	got, smallest, err := m.Canonical(t.Context())
	if err != nil || smallest || got.Size() != 2*length+1 {
		t.Fatalf("got %d states, %v, %v", got.Size(), smallest, err)
	}
}

func TestReduceKeepsTheFunctionOnTheBound(t *testing.T) {
	r, space := lettertest.Rand(2), lettertest.Space("a", "b")
	words := lettertest.Words(space.In, 6)
	for round := range 1000 {
		m, bound := lettertest.Variant(r, lettertest.Random(r, space, 4)), lettertest.Random(r, space, 4).Domain().Minimize()
		if round%4 == 0 {
			bound = automata.Universal(space.In, space.Out)
		}
		restricted, err := m.Restrict(t.Context(), bound, fault.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		got, atLeast, err := m.Reduce(t.Context(), bound, restricted)
		whole, _, _ := m.Canonical(t.Context())
		if err != nil || atLeast > got.Size() || got.Size() > min(whole.Size(), restricted.Size()) || round%4 == 0 && atLeast != got.Size() {
			t.Fatalf("round %d: got %d states, at least %d, %v", round, got.Size(), atLeast, err)
		}
		for _, w := range words {
			if bound.Accepts(w) && !lettertest.Agree(m, got, w) {
				t.Fatalf("round %d: wrong on %s", round, space.In.Show(w))
			}
		}
	}
}
