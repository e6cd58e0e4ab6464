package check_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/fst"
)

func TestTransducersAgainstBruteForceAndDiffer(t *testing.T) {
	r, space := lettertest.Rand(1), lettertest.Space("a", "b")
	words := lettertest.Words(space.In, 5)
	for range 10_000 {
		target := lettertest.Random(r, space, 4)
		result, bound := lettertest.Variant(r, target), lettertest.Random(r, space, 3).Domain()
		_, differs, _ := automata.Differ(t.Context(), result, target, bound)
		differs = differs || slices.ContainsFunc(words, func(w automata.Word) bool { return bound.Accepts(w) && !lettertest.Agree(result, target, w) })
		if err := check.Transducers(t.Context(), result, target, bound); errors.Is(err, fault.ErrCheck) != differs || !differs && err != nil {
			t.Fatalf("they differ: %v, but got %v\n%+v\n%+v\non %+v", differs, err, result, target, bound.Transducer)
		}
	}
}

func TestTransducersShowsTheWord(t *testing.T) {
	space := lettertest.Space()
	read := func(file string) *automata.Transducer {
		m, _, err := fst.Read(space, lettertest.File(file), fst.Tables{})
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	result, target := read("0 0 a x\n0 0 b y\n0"), read("0 0 a x\n0")
	lettertest.MustFail(t, check.Transducers(t.Context(), result, target, result.Domain()), fault.ErrCheck,
		"input:    b\n  result:   y\n  strategy: ⊥ (undefined)")
	if err := check.Transducers(t.Context(), result, target, target.Domain()); err != nil {
		t.Error(err)
	}
}

// Long outputs and ways that share an ending make the rests share their memory.
func TestTransducersOnLargerMachinesThatLag(t *testing.T) {
	r, space := lettertest.Rand(2), lettertest.Space("a", "b", "c")
	all, verdicts := automata.Universal(space.In, space.Out), map[bool]int{}
	for range 2000 {
		target := lettertest.Random(r, space, 12)
		result := lettertest.Variant(r, lettertest.Variant(r, target))
		_, differs, _ := automata.Differ(t.Context(), result, target, all)
		if err := check.Transducers(t.Context(), result, target, all); errors.Is(err, fault.ErrCheck) != differs || !differs && err != nil {
			t.Fatalf("they differ: %v, but got %v\n%+v\n%+v", differs, err, result, target)
		}
		verdicts[differs]++
	}
	if min(verdicts[true], verdicts[false]) < 200 {
		t.Errorf("the verdicts are lopsided: %v", verdicts)
	}
}

func BenchmarkTransducersOnARing(b *testing.B) {
	const size = 10_000
	space := lettertest.Space("a", "b")
	ring := &automata.Transducer{In: space.In, Out: space.Out}
	for q := range automata.State(size) {
		arcs := []automata.Arc{{In: 0, To: (q + 1) % size, Out: automata.Word{0}}, {In: 1, To: q, Out: automata.Word{1}}}
		ring.States = append(ring.States, automata.TransducerState{Final: q == 0, Arcs: arcs})
	}
	for b.Loop() {
		if err := check.Transducers(b.Context(), ring, ring, ring.Domain()); err != nil {
			b.Fatal(err)
		}
	}
}
