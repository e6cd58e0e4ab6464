package automata_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
)

func TestDifferAgainstBruteForce(t *testing.T) {
	r, space := lettertest.Rand(1), lettertest.Space("a", "b")
	words, differing := lettertest.Words(space.In, 8), 0
	const rounds = 2500
	for range rounds {
		a := lettertest.Random(r, space, 3)
		b, on := lettertest.Variant(r, a), lettertest.Random(r, space, 3).Domain()
		exposes := func(w automata.Word) bool { return on.Accepts(w) && !lettertest.Agree(a, b, w) }
		w, found, err := automata.Differ(t.Context(), a, b, on)
		if err != nil || found && !exposes(w) || !found && slices.ContainsFunc(words, exposes) {
			t.Fatalf("got %v, %v, %v for\n%+v\n%+v\non %+v", w, found, err, a, b, on.Transducer)
		}
		if found {
			differing++
		}
	}
	if differing < rounds/20 || differing > rounds*19/20 {
		t.Errorf("%d of %d pairs differ: one verdict is hardly tested", differing, rounds)
	}
}

func TestTrimAndRestrictKeepTheFunction(t *testing.T) {
	r, space := lettertest.Rand(2), lettertest.Space("a", "b")
	for range 500 {
		m, on := lettertest.Random(r, space, 4), lettertest.Random(r, space, 3).Domain()
		lettertest.MustAgree(t, m.Trim(), m, 6)
		restricted, err := m.Restrict(t.Context(), on, fault.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		for _, w := range lettertest.Words(space.In, 6) {
			if on.Accepts(w) && !lettertest.Agree(m, restricted, w) || !on.Accepts(w) && restricted.Domain().Accepts(w) {
				t.Fatalf("wrong on %v:\n%+v\non %+v", w, m, on.Transducer)
			}
		}
	}
}

func TestMinimizeDFAAgainstResiduals(t *testing.T) {
	r, space := lettertest.Rand(3), lettertest.Space("a", "b")
	words := lettertest.Words(space.In, 5)
	for range 400 {
		d := lettertest.Random(r, space, 5).Domain()
		least, residuals := d.Minimize(), map[string]bool{}
		for _, u := range words[:31] {
			row := make([]bool, len(words))
			for i, v := range words {
				w := slices.Concat(u, v)
				if row[i] = d.Accepts(w); row[i] != least.Accepts(w) {
					t.Fatalf("the language changes at %v: %+v", w, d.Transducer)
				}
			}
			if slices.Contains(row, true) {
				residuals[fmt.Sprint(row)] = true
			}
		}
		if want := max(1, len(residuals)); least.Size() != want {
			t.Fatalf("got %d states, want %d: %+v", least.Size(), want, d.Transducer)
		}
	}
}

func TestPrefixesAgainstBruteForce(t *testing.T) {
	r, space := lettertest.Rand(4), lettertest.Space("a", "b")
	words := lettertest.Words(space.In, 4)
	for range 300 {
		d := lettertest.Random(r, space, 4).Domain()
		prefixes := d.Prefixes()
		for _, u := range words {
			if want := slices.ContainsFunc(words, func(v automata.Word) bool { return d.Accepts(slices.Concat(u, v)) }); prefixes.Accepts(u) != want {
				t.Fatalf("%v is a prefix: %v, in %+v", u, want, d.Transducer)
			}
		}
	}
}

func TestRangeAgainstBruteForce(t *testing.T) {
	r, space := lettertest.Rand(5), lettertest.Space("a", "b")
	// With two states, a shortest preimage reads at most two letters for each that it writes.
	inputs := lettertest.Words(space.In, 7)
	for range 500 {
		m, images := lettertest.Random(r, space, 2), map[string]bool{}
		for _, w := range inputs {
			images[m.Out.ShowImage(m.Apply(w))] = true
		}
		second := lettertest.Space("y", "x")
		d, err := m.Range(second)
		if err != nil {
			t.Fatal(err)
		}
		for _, w := range lettertest.Words(second.In, 3) {
			if want := images[second.In.Show(w)]; d.Accepts(w) != want {
				t.Fatalf("%s is an image: %v, of %+v", second.In.Show(w), want, m)
			}
		}
	}
}

func TestProductsStop(t *testing.T) {
	space := lettertest.Space("a")
	ring := func(n int) *automata.Transducer {
		m := &automata.Transducer{In: space.In, Out: space.Out}
		for q := range n {
			m.States = append(m.States, automata.TransducerState{Final: true, Arcs: []automata.Arc{{To: automata.State((q + 1) % n)}}})
		}
		return m
	}
	_, err := ring(7).Restrict(t.Context(), ring(5).Domain(), fault.Limits{States: 34})
	lettertest.MustFail(t, err, fault.ErrLimit, "more than 34 states")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := automata.Differ(ctx, ring(7), ring(5), ring(1).Domain()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestShowQuotesWhatCouldMislead(t *testing.T) {
	if got, want := automata.ShowNames([]string{"a", "b c", "ε", "\x1b[2J"}), `a "b c" "ε" "\x1b[2J"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func FuzzFields(f *testing.F) {
	f.Add("two words", "100%")
	f.Add("%20", "\u2003\n")
	f.Fuzz(func(t *testing.T, a, b string) {
		names := []string{string([]rune(a + "a")), string([]rune("b" + b))} // names are UTF-8, and not empty
		if back := automata.SplitFields(automata.JoinFields(names)); !slices.Equal(back, names) {
			t.Errorf("%q came back as %q", names, back)
		}
	})
}
