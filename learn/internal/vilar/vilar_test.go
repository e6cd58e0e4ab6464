package vilar_test

import (
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/learn/internal/fit/fittest"
	"github.com/stratmin/stratmin/learn/internal/query"
	"github.com/stratmin/stratmin/learn/internal/vilar"
)

func teacherOf(target *automata.Transducer) *query.Teacher {
	return query.NewTeacher(query.Known(target), automata.Universal(target.In, target.Out))
}

func mustLearn(t *testing.T, teacher *query.Teacher, target *automata.Transducer, env query.Env) *automata.Transducer {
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
		if got, want := mustLearn(t, teacherOf(target), target, query.Env{}).Size(), max(1, len(residuals)-1); got != want {
			t.Fatalf("got %d states, want %d: %+v", got, want, target)
		}
	}
}

func TestLearnsTargetsThatWriteLate(t *testing.T) {
	r, space := lettertest.Rand(2), lettertest.Space("a", "b", "c")
	for range 500 {
		target := lettertest.Variant(r, lettertest.Random(r, space, 12))
		if h := mustLearn(t, teacherOf(target), target, query.Env{}); h.Size() > target.Trim().Size() {
			t.Fatalf("got %d states for %+v", h.Size(), target)
		}
	}
}

func TestTheTraceShowsEachEquivalenceQuery(t *testing.T) {
	var trace strings.Builder
	target := fittest.Identity(7).Target
	teacher := teacherOf(target)
	mustLearn(t, teacher, target, query.Env{Trace: &trace})
	if got, want := strings.Count(trace.String(), "equivalence query"), teacher.Queries().Equivalence; got != want {
		t.Errorf("the trace shows %d of %d equivalence queries", got, want)
	}
}
