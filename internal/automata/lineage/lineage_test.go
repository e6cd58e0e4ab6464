package lineage

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
)

// byBruteForce tries each input in each triple.
func byBruteForce(w *signaltest.World, before, bound, after *automata.Mealy) map[Triple]bool {
	start := Triple{before.Start, bound.Start, after.Start}
	seen := map[Triple]bool{start: true}
	for queue := []Triple{start}; len(queue) > 0; queue = queue[1:] {
		for _, in := range w.Ins {
			x, _ := w.Answer(before, queue[0].Before, in)
			y, _ := w.Answer(bound, queue[0].Bound, in)
			z, _ := w.Answer(after, queue[0].After, in)
			if next := (Triple{x.To, y.To, z.To}); y.To != automata.Free && !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	return seen
}

func TestNamesAreDistinctAndInherited(t *testing.T) {
	for seed := range 500 {
		w := signaltest.New(seed, 1+seed%2, 1)
		before, after := w.Mealy(6), w.Controller(4)
		bound := arena.UpperBound(w.Space, before, w.Assumption(3))
		p, want := OverSignals(w.Space, before, bound, after), byBruteForce(w, before, bound, after)
		triples := slices.Collect(p.All())
		if len(triples) != len(want) || slices.ContainsFunc(triples, func(t Triple) bool { return !want[t] }) {
			t.Fatalf("seed %d: got %v, want %v", seed, triples, slices.Collect(maps.Keys(want)))
		}
		named, seen := p.Named(), map[string]bool{}
		for q := range automata.State(after.Size()) {
			var replaced []string
			for _, triple := range triples {
				if triple.After == q {
					replaced = append(replaced, before.Name(triple.Before))
				}
			}
			stem, _, _ := strings.Cut(named.Name(q), ".")
			if seen[named.Name(q)] || !slices.Contains(replaced, stem) && (replaced != nil || stem != "new") {
				t.Fatalf("seed %d: state %d is called %q, and replaces %q", seed, q, named.Name(q), replaced)
			}
			seen[named.Name(q)] = true
		}
	}
}

func TestASecondHeirGetsANameOfItsOwn(t *testing.T) {
	s := lettertest.Space("a")
	machine := func(names []string, targets ...automata.State) *automata.Transducer {
		m := &automata.Transducer{In: s.In, Out: s.Out}
		for q, to := range targets {
			m.States = append(m.States, automata.TransducerState{Name: names[q], Final: true, Arcs: []automata.Arc{{To: to}}})
		}
		return m
	}
	before, after := machine([]string{"idle", "idle.2"}, 0, 1), machine(make([]string, 4), 2, 1, 3, 0)
	got := automata.DistinctNames(OverLetters(s, before, before, after).Named())
	if want := []string{"idle", "new", "idle.3", "idle.4"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
