package check_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/strategy"
	"github.com/stratmin/stratmin/internal/strategy/fst"
	"github.com/stratmin/stratmin/internal/strategy/lettertest"
)

func TestTransducersAgainstBruteForceAndDiffer(t *testing.T) {
	r, space := lettertest.Rand(1), lettertest.Space("a", "b")
	words := lettertest.Words(space.In, 5)
	for range 10_000 {
		target := lettertest.Random(r, space, 4)
		result, bound := lettertest.Variant(r, target), lettertest.Random(r, space, 3).Domain()
		_, differs, _ := strategy.Differ(t.Context(), result, target, bound)
		differs = differs || slices.ContainsFunc(words, func(w strategy.Word) bool { return bound.Accepts(w) && !lettertest.Agree(result, target, w) })
		if err := check.Transducers(t.Context(), result, target, bound); errors.Is(err, fault.ErrCheck) != differs || !differs && err != nil {
			t.Fatalf("they differ: %v, but got %v\n%+v\n%+v\non %+v", differs, err, result, target, bound.Transducer)
		}
	}
}

func TestTransducersShowsTheWord(t *testing.T) {
	space := lettertest.Space()
	read := func(file string) *strategy.Transducer {
		m, _, err := fst.Read(space, lettertest.File(file))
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
