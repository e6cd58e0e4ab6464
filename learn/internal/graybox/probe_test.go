package graybox

import (
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/learn/internal/fit"
	"github.com/stratmin/stratmin/learn/internal/fit/fittest"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// No short word tells the states of a lock apart.
func TestALockTakesFewEquivalenceQueries(t *testing.T) {
	lock := &automata.Transducer{In: &automata.Alphabet{}, Out: &automata.Alphabet{}}
	key := lock.In.Word([]string{"a", "b", "b", "c", "a", "c", "c", "b", "a"})
	for q := range len(key) + 1 {
		lock.States = append(lock.States, automata.TransducerState{Final: true})
		for a := range automata.Letter(lock.In.Size()) {
			arc := automata.Arc{In: a}
			if q < len(key) && a == key[q] {
				arc.To = automata.State(q + 1)
			}
			lock.SetArc(automata.State(q), arc)
		}
	}
	lock.States[len(key)].FinalOutput = lock.Out.Word([]string{"open"})

	teacher := query.NewTeacher(query.Known(lock), lock.Domain())
	got, err := New(fit.SAT(fittest.Engine(t)))(t.Context(), teacher, query.Env{})
	if err != nil {
		t.Fatal(err)
	}
	if asked := teacher.Queries().Equivalence; got.Size() != lock.Size() || asked > 2*lock.Size() {
		t.Errorf("%d states in %d equivalence queries, for a lock of %d", got.Size(), asked, lock.Size())
	}
}

// Package frugal compares both learners with brute force.

func BenchmarkLearn(b *testing.B) {
	p, learner := fittest.Strategy(lettertest.Rand(0), 16, 8, 4), New(fit.SAT(fittest.Engine(b)))
	for b.Loop() {
		p.Solve(b, learner)
	}
}
