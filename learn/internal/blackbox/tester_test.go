package blackbox

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/learn/internal/query"
	"github.com/stratmin/stratmin/learn/internal/vilar"
)

// A function is a System in this process.
type function func(input []string) (output []string, defined bool)

func (f function) Member(_ context.Context, input []string) ([]string, bool, error) {
	output, defined := f(input)
	return output, defined, nil
}

func running(m *automata.Transducer) function {
	return func(input []string) ([]string, bool) {
		output, defined := m.Apply(m.In.Word(input))
		return m.Out.Spell(output), defined
	}
}

// inside fails the test if f is asked about a word outside bound.
func inside(t *testing.T, bound automata.DFA, f function) function {
	return func(input []string) ([]string, bool) {
		if !bound.Accepts(bound.In.Word(input)) {
			t.Fatalf("%v is outside the bound %+v", input, bound.Transducer)
		}
		return f(input)
	}
}

func read(t *testing.T, space *automata.Space, file string) *automata.Transducer {
	t.Helper()
	m, _, err := fst.Read(space, lettertest.File(file), fst.Tables{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// productSize counts the states of m × bound, in its least form if suffixes are given.
func productSize(m *automata.Transducer, bound automata.DFA, suffixes []automata.Word) int {
	type pair struct {
		word        automata.Word
		own, within automata.State
	}
	seen, classes := map[[2]automata.State]bool{}, map[string]bool{}
	for queue := []pair{{nil, m.Start, bound.Start}}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if seen[[2]automata.State{p.own, p.within}] {
			continue
		}
		seen[[2]automata.State{p.own, p.within}] = true
		allowed := slices.DeleteFunc(slices.Clone(suffixes), func(v automata.Word) bool { return !bound.Accepts(slices.Concat(p.word, v)) })
		classes[fmt.Sprint(p.within, lettertest.Residual(m, p.word, allowed))] = true
		for _, arc := range bound.States[p.within].Arcs {
			next := pair{append(slices.Clip(p.word), arc.In), -1, arc.To}
			if p.own >= 0 {
				if own, ok := m.Step(p.own, arc.In); ok {
					next.own = own.To
				}
			}
			queue = append(queue, next)
		}
	}
	if suffixes == nil {
		return len(seen)
	}
	return len(classes)
}

func TestTheWMethodKeepsItsPromise(t *testing.T) {
	r, space := lettertest.Rand(1), lettertest.Space("a", "b")
	suffixes, exposed := lettertest.Words(space.In, 5), 0
	for round := range 5000 {
		h, bound := lettertest.Random(r, space, 4), lettertest.Random(r, space, 2).Domain().Minimize()
		system := lettertest.Variant(r, h)
		if round%2 == 0 {
			h, system = system, h
		}
		depth := max(0, productSize(system, bound, nil)-productSize(h, bound, suffixes))
		if depth > 4 {
			continue
		}
		tester := Tested(inside(t, bound, running(system)), space.In, space.Out, Plan{Depth: depth})
		w, found, err := tester.Differ(t.Context(), h, bound)
		differs := check.Transducers(t.Context(), h, system, bound) != nil
		if err != nil || found != differs || found && lettertest.Agree(h, system, w) {
			t.Fatalf("they differ: %v, but depth %d gives %v, %v, %v\n%+v\n%+v\non %+v", differs, depth, w, found, err, h, system, bound.Transducer)
		}
		if found {
			exposed++
		}
	}
	if exposed < 200 {
		t.Errorf("only %d pairs differ", exposed)
	}
}

func TestRandomWordsGoDeeperAndFollowTheSeed(t *testing.T) {
	space := lettertest.Space()
	h := read(t, space, "0 0 a <eps>\n0 0 b <eps>\n0")
	test := func(plan Plan) (w automata.Word, asked string) {
		tester := Tested(function(func(input []string) ([]string, bool) {
			asked += fmt.Sprint(input)
			return nil, len(slices.DeleteFunc(input, func(a string) bool { return a == "b" })) < 9
		}), space.In, space.Out, plan)
		w, _, err := tester.Differ(t.Context(), h, h.Domain())
		if err != nil {
			t.Fatal(err)
		}
		return w, asked
	}
	if w, _ := test(Plan{Depth: 7}); w != nil {
		t.Errorf("depth 7 reaches %v", w)
	}
	for _, plan := range []Plan{{Depth: 8}, {RandomWords: 100}} {
		if w, _ := test(plan); space.In.Show(w) != "a a a a a a a a a" {
			t.Errorf("%+v gives %v", plan, w)
		}
	}
	_, first := test(Plan{RandomWords: 100, Seed: 1})
	_, again := test(Plan{RandomWords: 100, Seed: 1})
	_, other := test(Plan{RandomWords: 100, Seed: 2})
	if first != again || first == other {
		t.Errorf("one seed repeats its words: %v, and so does another: %v", first == again, first == other)
	}
}

func TestLearnsRandomSystems(t *testing.T) {
	r, space := lettertest.Rand(2), lettertest.Space("a", "b")
	for range 200 {
		system, all := lettertest.Random(r, space, 4), automata.Universal(space.In, space.Out)
		tester := Tested(running(system), space.In, space.Out, Plan{Depth: 4, RandomWords: 10})
		h, err := vilar.Learn(t.Context(), query.NewTeacher(tester, all), query.Env{})
		if err == nil {
			err = check.Transducers(t.Context(), h, system, all)
		}
		if err == nil {
			err = tester.Recheck(t.Context(), h)
		}
		if err != nil || tester.TestWords() < 63 {
			t.Fatalf("%v after %d test words\n%+v", err, tester.TestWords(), system)
		}
	}
}

func TestRecheckFails(t *testing.T) {
	space := lettertest.Space()
	tester := Tested(running(read(t, space, "0 0 a x\n0")), space.In, space.Out, Plan{})
	if _, err := tester.Apply(t.Context(), automata.Word{0}); err != nil {
		t.Fatal(err)
	}
	lettertest.MustFail(t, tester.Recheck(t.Context(), read(t, space, "0 0 a y\n0")), fault.ErrCheck, "input:   a\n  result:  y\n  program: x")
}

func TestASystemThatKeepsItsStateContradictsItself(t *testing.T) {
	space, letters := lettertest.Space("a", "b"), 0
	tester := Tested(function(func(input []string) (output []string, defined bool) {
		for range input {
			letters++
			output = append(output, fmt.Sprint(letters%3))
		}
		return output, true
	}), space.In, space.Out, Plan{Depth: 2, RandomWords: 100})
	_, err := vilar.Learn(t.Context(), query.NewTeacher(tester, automata.Universal(space.In, space.Out)), query.Env{})
	lettertest.MustFail(t, err, fault.ErrInput, "the program contradicts itself")
}

func TestThroughGivesTheSecondTransducer(t *testing.T) {
	r, asked := lettertest.Rand(3), 0
	for range 500 {
		space := lettertest.Space("x", "y")
		head, second := lettertest.Random(r, lettertest.Space("a", "b"), 4), lettertest.Random(r, space, 3)
		images, err := head.Range(space)
		if err != nil {
			t.Fatal(err)
		}
		system := Through(head, inside(t, head.Domain(), func(input []string) ([]string, bool) {
			between, _ := running(head)(input)
			return running(second)(between)
		}))
		for _, w := range slices.DeleteFunc(lettertest.Words(space.In, 5), func(w automata.Word) bool { return !images.Accepts(w) }) {
			output, defined, err := system.Member(t.Context(), space.In.Spell(w))
			if got, want := showImage(output, defined), space.Out.ShowImage(second.Apply(w)); err != nil || got != want {
				t.Fatalf("on %v: got %s, %v, want %s\n%+v", w, got, err, want, head)
			}
			asked++
		}
	}
	if asked < 1000 {
		t.Errorf("only %d words were in a range", asked)
	}
}

func TestThroughNoticesTheWrongHead(t *testing.T) {
	for name, file := range map[string]string{"merges letters": "0 0 a x\n0 0 b x\n0", "drops a letter": "0 0 a x\n0 0 b <eps>\n0"} {
		t.Run(name, func(t *testing.T) {
			echo := function(func(input []string) ([]string, bool) { return input, true })
			system := Through(read(t, lettertest.Space(), file), echo)
			var err error
			for word := []string{}; err == nil && len(word) < 5; word = append(word, "x") {
				_, _, err = system.Member(t.Context(), word)
			}
			lettertest.MustFail(t, err, fault.ErrInput, "the program does not begin with the head")
		})
	}
}
