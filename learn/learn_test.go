package learn

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/handle/publish"
	"github.com/stratmin/stratmin/learn/internal/fit/fittest"
	"github.com/stratmin/stratmin/strategy"
)

func inside(t *strategy.Transducer) *automata.Transducer {
	return handle.Open(t).Machine.(*automata.Transducer)
}

// solve runs a learner with the built-in solver, and checks its result.
func solve(t *testing.T, p fittest.Problem, teacher Teacher, options Options) Result {
	t.Helper()
	options.Bound, options.Solver = publish.DFA(p.Bound), "builtin"
	result, err := Run(t.Context(), teacher, options)
	if err == nil {
		d, _ := handle.Open(result.Transducer).CopyTo(&automata.Space{In: p.Target.In, Out: p.Target.Out})
		err = check.Transducers(t.Context(), d.Machine.(*automata.Transducer), p.Target, p.Bound)
	}
	if err != nil {
		t.Fatalf("%s: %v", options.Learner, err)
	}
	return result
}

func TestThePapersExamples(t *testing.T) {
	for name, c := range map[string]struct {
		fittest.Problem
		states []int // by learner
	}{
		"abc":      {fittest.ABC(), []int{1, 1, 3, 2, 3}},
		"identity": {fittest.Identity(37), []int{1, 1, 37, 1, 37}},
	} {
		for i, learner := range Learners() {
			got := solve(t, c.Problem, Known(publish.Transducer(c.Target)), Options{Learner: learner})
			if got.Transducer.Size() != c.states[i] || i < 2 && got.EquivalenceQueries != 1 || got.TestWords != 0 {
				t.Errorf("%s, %s: %d states, want %d: %+v", name, learner, got.Transducer.Size(), c.states[i], got)
			}
		}
	}
}

// asked returns a teacher that has only membership queries, and only on the bound.
func asked(t *testing.T, p fittest.Problem) Func {
	target, bound := publish.Transducer(p.Target), publish.DFA(p.Bound)
	return func(word []string) ([]string, bool) {
		if !bound.Accepts(word...) {
			t.Errorf("%v is outside the bound", word)
		}
		return target.Apply(word...)
	}
}

func TestEachLearnerLearnsAFunction(t *testing.T) {
	for seed := range 6 {
		p := fittest.Strategy(lettertest.Rand(seed), 3, 2, 3)
		least := p.Minimum(t)
		for i, learner := range Learners() {
			got := solve(t, p, asked(t, p), Options{Learner: learner, Testing: Testing{RandomWords: 100}})
			exact := got.LowerBound == least && got.Transducer.Size() == least && got.SolverCalls > 0
			if i < 2 && !exact || i >= 2 && got.LowerBound != 1 || got.TestWords == 0 || got.MembershipQueries == 0 {
				t.Errorf("seed %d, %s: %+v, where the least is %d", seed, learner, got, least)
			}
		}
	}
}

func TestReductionsAgreeWithBruteForce(t *testing.T) {
	settled := 0
	for seed := range 200 {
		p := fittest.Random(seed)
		restricted, err := p.Target.Restrict(t.Context(), p.Bound, fault.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		reduced, atLeast, err := p.Target.Reduce(t.Context(), p.Bound.Minimize(), restricted)
		if least := p.Minimum(t); err != nil || atLeast > least || reduced.Size() < least {
			t.Fatalf("seed %d: %d to %d states, %v, but the least is %d", seed, atLeast, reduced.Size(), err, least)
		}
		if atLeast > 1 && atLeast == reduced.Size() {
			settled++
		}
	}
	if settled == 0 {
		t.Error("no lower bound above 1 was tried")
	}
}

// fifth writes y when it has read five a in a row, and then starts again.
func fifth(word []string) (output []string, defined bool) {
	count := 0
	for _, letter := range word {
		if count = (count + 1) % 6; letter != "a" {
			count = 0
		}
		output = append(output, map[bool]string{true: "y", false: "n"}[count == 5])
	}
	return output, true
}

func TestTestingIsThoroughUnlessToldOtherwise(t *testing.T) {
	for testing, want := range map[Testing]int{
		{}:                               6,
		{Depth: None}:                    6,
		{RandomWords: None}:              1,
		{Depth: 5, RandomWords: None}:    6,
		{Depth: None, RandomWords: None}: 1,
	} {
		got, err := Run(t.Context(), Func(fifth), Options{Learner: "vilar", Inputs: []string{"a", "b"}, Testing: testing})
		if err != nil || got.Transducer.Size() != want {
			t.Errorf("%+v: got %+v, %v, want %d states", testing, got, err, want)
		}
	}
}

// A judge offers the first of its words on which a hypothesis is wrong or, if
// stubborn, its first word in any case.
type judge struct {
	Func
	words    []string
	stubborn bool
}

func (j judge) Counterexample(_ context.Context, h *strategy.Transducer) ([]string, bool, error) {
	for _, text := range j.words {
		word := strings.Fields(text)
		want, _ := j.Func(word)
		if got, defined := h.Apply(word...); !defined || !slices.Equal(got, want) || j.stubborn {
			return word, true, nil
		}
	}
	return nil, false, nil
}

func TestATeacherMayAnswerEquivalenceQueries(t *testing.T) {
	options := Options{Learner: "vilar", Inputs: []string{"a", "b"}}
	got, err := Run(t.Context(), judge{Func: fifth, words: []string{"a a a a a"}}, options)
	if err != nil || got.Transducer.Size() < 5 || got.TestWords != 0 || got.EquivalenceQueries != 2 {
		t.Errorf("got %+v, %v", got, err)
	}
	for word, want := range map[string]string{"a": "counterexample a is none", "c": "unknown letter"} {
		_, err := Run(t.Context(), judge{fifth, []string{word}, true}, options)
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}

func TestThroughLearnsTheSecondPart(t *testing.T) {
	twice, err := strategy.NewTransducer(strategy.TransducerTable{Start: "q", Arcs: []strategy.Arc{{From: "q", Input: "a", Output: []string{"b", "b"}, To: "q"}}})
	if err != nil {
		t.Fatal(err)
	}
	teacher, err := Through(twice, Func(func(word []string) ([]string, bool) { return word, true }))
	if err != nil {
		t.Fatal(err)
	}
	got, err := Run(t.Context(), teacher, Options{Solver: "builtin"})
	if err != nil {
		t.Fatal(err)
	}
	if image, _ := got.Transducer.Apply("b", "b", "b", "b"); got.Transducer.Size() != 2 || !slices.Equal(image, []string{"a", "a"}) {
		t.Errorf("got %v from %d states", image, got.Transducer.Size())
	}
}

// tracesOf returns the runs of a Mealy machine on all words of a length.
func tracesOf(t *testing.T, m *automata.Transducer, length int) Teacher {
	t.Helper()
	var traces []Trace
	for _, w := range lettertest.Words(m.In, length) {
		image, _ := m.Apply(w)
		traces = append(traces, Trace{Input: m.In.Spell(w), Steps: slices.Collect(slices.Chunk(m.Out.Spell(image), 1))})
	}
	teacher, err := Traces(traces...)
	if err != nil {
		t.Fatal(err)
	}
	return teacher
}

func TestEachLearnerFitsTraces(t *testing.T) {
	p := fittest.Strategy(lettertest.Rand(3), 3, 2, 1)
	least := p.Smallest(lettertest.Words(p.Target.In, 4)).Size()
	for i, learner := range Learners() {
		got, err := Run(t.Context(), tracesOf(t, p.Target, 4), Options{Learner: learner, Solver: "builtin"})
		if err != nil || i < 2 && (got.Transducer.Size() != least || got.LowerBound != least) {
			t.Fatalf("%s: got %+v, %v, where the least is %d", learner, got, err, least)
		}
		lettertest.MustAgree(t, inside(got.Transducer), p.Target, 4)
	}
}

func TestTheCheckOfTracesFails(t *testing.T) {
	m := fittest.Strategy(lettertest.Rand(0), 1, 1, 1).Target
	x := m.States[0].Arcs[0].Out[0]
	run := observation{input: automata.Word{0, 0}, ends: []int{0, 1, 2}}
	run.Defined, run.Output = true, automata.Word{x, x}
	late, wrong, refused := run, run, observation{input: run.input}
	late.ends, wrong.Output = []int{0, 0, 2}, automata.Word{x, 1 - x}
	if !run.fits(m) || late.fits(m) || wrong.fits(m) || refused.fits(m) {
		t.Error("the check cannot tell these apart:", run, late, wrong, refused)
	}
}

// A canceller ends its context at the first line of a trace.
type canceller context.CancelFunc

func (c canceller) Write(line []byte) (int, error) { c(); return len(line), nil }

func TestEachLearnerStopsWithItsContext(t *testing.T) {
	p := fittest.Strategy(lettertest.Rand(0), 10, 3, 2)
	for _, learner := range Learners() {
		for _, teacher := range []Teacher{Known(publish.Transducer(p.Target)), asked(t, p), tracesOf(t, p.Target, 3)} {
			ctx, cancel := context.WithCancel(t.Context())
			options := Options{Learner: learner, Solver: "builtin", Trace: canceller(cancel), Bound: publish.DFA(p.Bound)}
			_, hasTraces := teacher.(*traceSet)
			if hasTraces {
				options.Bound = nil
			}
			got, err := Run(ctx, teacher, options)
			if cancel(); !errors.Is(err, context.Canceled) || (got.Transducer != nil) != hasTraces {
				t.Errorf("%s, %T: got %+v, %v", learner, teacher, got, err)
			}
			// The tree has 40 states, and its 27 leaves are equal.
			if hasTraces && got.Transducer.Size() > 14 {
				t.Errorf("%s is left with %d states", learner, got.Transducer.Size())
			}
		}
	}
}

func TestBadInput(t *testing.T) {
	a, blank := []string{"a"}, Func(func([]string) ([]string, bool) { return []string{""}, true })
	none, _ := Traces()
	for want, c := range map[string]struct {
		Teacher
		Options
	}{
		"the teacher is nil":          {},
		"the transducer is nil":       {Teacher: Known(nil)},
		"zero value":                  {Teacher: Known(&strategy.Transducer{})},
		"give Inputs or a Bound":      {Teacher: Func(fifth)},
		"an input letter has no name": {Func(fifth), Options{Inputs: []string{""}}},
		"a letter with no name":       {blank, Options{Inputs: a}},
		"cannot be negative":          {Func(fifth), Options{Inputs: a, Testing: Testing{Depth: -2}}},
		`did you mean "vilar"`:        {Func(fifth), Options{Learner: "vilra"}},
		"traces take no bound":        {none, Options{Inputs: a}},
	} {
		_, err := Run(t.Context(), c.Teacher, c.Options)
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
	for want, second := range map[string]Trace{
		"trace 2 contradicts an earlier one": {Input: a, Steps: [][]string{nil}},
		"trace 2 has 0 input letters and 1":  {Steps: [][]string{a}},
		"trace 2 sets more than one of":      {Output: a, Undefined: true},
		"trace 2 has a letter with no name":  {Input: []string{""}},
	} {
		_, err := Traces(Trace{Input: a, Output: a}, second)
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}
