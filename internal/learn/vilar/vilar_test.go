package vilar_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/format/jsonfile"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/vilar"
)

func teacherOf(target *automata.Transducer) *learn.Teacher {
	return learn.NewTeacher(learn.Known(target), automata.Universal(target.In, target.Out))
}

func mustLearn(t *testing.T, teacher *learn.Teacher, target *automata.Transducer, env learn.Env) *automata.Transducer {
	t.Helper()
	h, err := vilar.Learn(t.Context(), teacher, env)
	if err == nil {
		err = check.Transducers(t.Context(), h, target, teacher.Bound)
	}
	if err != nil {
		t.Fatalf("%v\n%+v", err, target)
	}
	return h
}

func TestLearnsTheCanonicalTransducer(t *testing.T) {
	r, space := lettertest.Rand(1), lettertest.Space("a", "b")
	prefixes, suffixes := lettertest.Words(space.In, 3), lettertest.Words(space.In, 6)
	for range 200 {
		target := lettertest.Random(r, space, 4)
		residuals := map[string]bool{"": true}
		for _, u := range prefixes {
			residuals[lettertest.Residual(target, u, suffixes)] = true
		}
		if got, want := mustLearn(t, teacherOf(target), target, learn.Env{}).Size(), max(1, len(residuals)-1); got != want {
			t.Fatalf("got %d states, want %d: %+v", got, want, target)
		}
	}
}

func TestLearnsTargetsThatWriteLate(t *testing.T) {
	r, space := lettertest.Rand(2), lettertest.Space("a", "b", "c")
	for range 500 {
		target := lettertest.Variant(r, lettertest.Random(r, space, 12))
		if h := mustLearn(t, teacherOf(target), target, learn.Env{}); h.Size() > target.Trim().Size() {
			t.Fatalf("got %d states for %+v", h.Size(), target)
		}
	}
}

func TestThePapersExamples(t *testing.T) {
	for name, want := range map[string]int{"abc": 3, "identity": 37} {
		target, _, err := jsonfile.Read(lettertest.Space(), lettertest.Data(t, "transducers/"+name+".json")[0])
		if err != nil {
			t.Fatal(err)
		}
		var trace strings.Builder
		teacher := teacherOf(target)
		if h := mustLearn(t, teacher, target, learn.Env{Trace: &trace}); h.Size() != want {
			t.Errorf("%s: got %d states, want %d", name, h.Size(), want)
		}
		if got, want := strings.Count(trace.String(), "equivalence query"), teacher.Queries().Equivalence; got != want {
			t.Errorf("%s: the trace shows %d of %d equivalence queries", name, got, want)
		}
	}
}

func TestStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	target := lettertest.Random(lettertest.Rand(1), lettertest.Space("a"), 3)
	if _, err := vilar.Learn(ctx, teacherOf(target), learn.Env{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
