package fittest

// This file makes problems, and runs a learner on one under watch.

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/solver/sat"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// A Problem is a target with an upper bound.
type Problem struct {
	Target  *automata.Transducer
	Bound   automata.DFA
	Planted int // the size of a known solution
}

// Random returns a small problem. Seeds take turns at giving any transducer, one
// whose output lags, and a strategy.
func Random(seed int) Problem {
	r, s := lettertest.Rand(seed), lettertest.Space("a", "b")
	if seed%3 == 2 {
		return Strategy(r, 2+r.IntN(3), 2, 1+r.IntN(5))
	}
	for {
		p := Problem{Target: lettertest.Random(r, s, 4-2*(seed%3)), Bound: lettertest.Random(r, s, 5).Domain()}
		if seed%3 == 1 {
			p.Target = lettertest.Variant(r, p.Target)
		}
		// Most of these have next to no words; keep only a few of those.
		if words := p.Words(4); len(slices.DeleteFunc(words, p.refuses)) > 3 || r.IntN(20) == 0 {
			p.Planted = p.Target.Size()
			return p
		}
	}
}

func (p Problem) refuses(w automata.Word) bool { return !p.Target.Domain().Accepts(w) }

// Strategy returns a random Mealy machine under a random safety assumption, which
// has the given number of states and forbids about a third of the moves.
func Strategy(r *rand.Rand, states, letters, assumption int) Problem {
	s := lettertest.Space()
	for a := range letters {
		s.In.Add("i" + strconv.Itoa(a))
	}
	machine := func(n int, partial bool) *automata.Transducer {
		t := &automata.Transducer{In: s.In, Out: s.Out, States: make([]automata.TransducerState, n)}
		for q := range automata.State(n) {
			t.States[q].Final = true
			always := automata.Letter(r.IntN(letters))
			for a := range automata.Letter(letters) {
				if !partial || a == always || r.IntN(5) > 1 {
					t.SetArc(q, automata.Arc{In: a, To: automata.State(r.IntN(n)), Out: automata.Word{automata.Letter(r.IntN(2))}})
				}
			}
		}
		return t
	}
	return Problem{machine(states, false), machine(assumption, true).Domain(), states}
}

// ABC returns the paper's function τ_abc on its domain (a + bc)c*: acⁿ and bcⁿ
// both give 1ⁿ. One state can do that.
func ABC() Problem {
	s := lettertest.Space("a", "b", "c")
	const a, b, c = 0, 1, 2
	const qa, qb = 1, 2
	one := s.Out.Word([]string{"1"})
	t := &automata.Transducer{In: s.In, Out: s.Out, States: []automata.TransducerState{
		{Arcs: []automata.Arc{{In: a, To: qa}, {In: b, To: qb, Out: one}}},
		qa: {Arcs: []automata.Arc{{In: c, To: qa, Out: one}}, Final: true},
		qb: {Arcs: []automata.Arc{{In: c, To: qa}}},
	}}
	return Problem{t, t.Domain(), 1}
}

// Identity returns the paper's other example: the identity on a language that takes
// many states. Here those are the binary numerals that an odd number divides.
func Identity(divisor automata.State) Problem {
	s := lettertest.Space("x", "y")
	t := &automata.Transducer{In: s.In, Out: s.Out}
	for rest := range divisor {
		t.States = append(t.States, automata.TransducerState{Final: rest == 0})
		for bit := range automata.Letter(2) {
			t.SetArc(rest, automata.Arc{In: bit, To: (2*rest + automata.State(bit)) % divisor, Out: automata.Word{bit}})
		}
	}
	return Problem{t, t.Domain(), 1}
}

// Words returns those of the bound, up to a length.
func (p Problem) Words(length int) []automata.Word {
	return slices.DeleteFunc(lettertest.Words(p.Target.In, length), func(w automata.Word) bool { return !p.Bound.Accepts(w) })
}

func (p Problem) differ(tb testing.TB, a, b *automata.Transducer) (automata.Word, bool) {
	tb.Helper()
	w, found, err := automata.Differ(tb.Context(), a, b, p.Bound)
	if err != nil {
		tb.Fatal(err)
	}
	return w, found
}

// Teacher returns a new one. Like any, it fails a query outside the bound.
func (p Problem) Teacher() *query.Teacher { return query.NewTeacher(query.Known(p.Target), p.Bound) }

// Engine returns the embedded solver, until the end of the test.
func Engine(tb testing.TB) *sat.Engine {
	engine := sat.Builtin()
	tb.Cleanup(engine.Close)
	return engine
}

// Solve runs an exact learner, and returns the size of its result and its queries. The test
// fails unless the result is right, claimed minimal, and at most the planted size.
func (p Problem) Solve(tb testing.TB, learner query.Learner) (int, query.Queries) {
	tb.Helper()
	proven, teacher := 0, p.Teacher()
	env := query.Env{AtLeast: func(states int) { proven = max(proven, states) }}
	result, err := learner(tb.Context(), teacher, env)
	if err == nil {
		err = check.Transducers(tb.Context(), result, p.Target, p.Bound)
	}
	if err != nil {
		tb.Fatal(err)
	}
	if result.Size() != proven || result.Size() > p.Planted {
		tb.Fatalf("%d states, with %d proven and %d planted", result.Size(), proven, p.Planted)
	}
	return result.Size(), teacher.Queries()
}

// Draw returns some of the short words of the bound. Their number varies
// widely with the seed, so that some samples leave a choice and some do not.
func (p Problem) Draw(seed int) []automata.Word {
	r := lettertest.Rand(^seed)
	kept := 1 + r.IntN(4)
	return slices.DeleteFunc(p.Words(2+r.IntN(4)), func(automata.Word) bool { return r.IntN(4) >= kept })
}

// Answer returns the image of w.
func (p Problem) Answer(w automata.Word) query.Answer {
	output, defined := p.Target.Apply(w)
	return query.Answer{Defined: defined, Output: output}
}

// MustFit fails the test unless t maps words as the target does.
func (p Problem) MustFit(tb testing.TB, t *automata.Transducer, words []automata.Word) {
	tb.Helper()
	for _, w := range words {
		if !lettertest.Agree(p.Target, t, w) {
			tb.Fatalf("on %s: got %s, want %s", t.In.Show(w), t.Out.ShowImage(t.Apply(w)), t.Out.ShowImage(p.Target.Apply(w)))
		}
	}
}
