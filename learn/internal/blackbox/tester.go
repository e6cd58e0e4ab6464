// Package blackbox makes a target for the learners out of a system that can only
// be run, perhaps behind a known first transducer. Its equivalence query is a test,
// not a proof.
package blackbox

// This file is the teacher's view of a System. It remembers every answer, so a
// word costs one run, and repeats some to catch a system that changes its mind.

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// A System is a partial function on words, whose letters go by name.
type System interface {
	Member(ctx context.Context, input []string) (output []string, defined bool, err error)
}

// A Plan says how hard a hypothesis is tested.
type Plan struct {
	// Depth is the number of states by which system × bound may exceed the least
	// form of hypothesis × bound, with any difference still certain to be found.
	Depth       int
	RandomWords int
	Seed        uint64
}

const (
	repeatEvery     = 16        // new words, for each old one that is asked again
	maxObservations = 4_000_000 // about 1 GB
)

// A Tester is a query.Target whose equivalence query tests a System.
type Tester struct {
	system    System
	in, out   *automata.Alphabet
	plan      Plan
	repeats   *rand.Rand
	seen      []*observation
	byWord    map[string]*observation
	testWords int
}

type observation struct {
	word automata.Word
	query.Answer
	isTest bool
}

// Tested returns the target for a system. It adds output letters to out as they
// turn up.
func Tested(system System, in, out *automata.Alphabet, plan Plan) *Tester {
	return &Tester{
		system: system, in: in, out: out, plan: plan,
		repeats: rand.New(rand.NewPCG(plan.Seed, 1)), byWord: map[string]*observation{},
	}
}

// TestWords returns how many distinct words the equivalence queries have tried.
func (t *Tester) TestWords() int { return t.testWords }

// Apply returns the system's image of w.
func (t *Tester) Apply(ctx context.Context, w automata.Word) (query.Answer, error) {
	o, err := t.observe(ctx, w)
	if err != nil {
		return query.Answer{}, err
	}
	return o.Answer, nil
}

func (t *Tester) run(ctx context.Context, w automata.Word) (query.Answer, error) {
	output, defined, err := t.system.Member(ctx, t.in.Spell(w))
	if err != nil || !defined {
		return query.Answer{}, err
	}
	if slices.Contains(output, "") {
		return query.Answer{}, fault.Inputf("the answer to %s has a letter with no name", t.in.Show(w))
	}
	return query.Answer{Defined: true, Output: t.out.Word(output)}, nil
}

func (t *Tester) observe(ctx context.Context, w automata.Word) (*observation, error) {
	key := automata.Key(w)
	if o, ok := t.byWord[key]; ok || ctx.Err() != nil {
		return o, ctx.Err()
	}
	if len(t.seen) == maxObservations {
		return nil, fault.Limitf("the tests take more than %d words; lower --depth or --random-words", maxObservations)
	}
	answer, err := t.run(ctx, w)
	if err != nil {
		return nil, err
	}
	o := &observation{word: slices.Clone(w), Answer: answer}
	if t.byWord[key], t.seen = o, append(t.seen, o); len(t.seen)%repeatEvery == 0 {
		return o, t.repeat(ctx, t.seen[t.repeats.IntN(len(t.seen))])
	}
	return o, nil
}

func (t *Tester) repeat(ctx context.Context, o *observation) error {
	again, err := t.run(ctx, o.word)
	if err == nil && !o.is(again.Output, again.Defined) {
		return fault.Inputf("the program contradicts itself: the input %s gave %s, and later %s; "+
			"it must be deterministic, and start afresh for each word",
			t.in.Show(o.word), t.out.ShowImage(o.Output, o.Defined), t.out.ShowImage(again.Output, again.Defined))
	}
	return err
}

func (o *observation) is(output automata.Word, defined bool) bool {
	return o.Defined == defined && slices.Equal(o.Output, output)
}

// Differ tests h on words of bound: those already seen, those of the W-method,
// and random ones. It shortens the first that fails, and has the system confirm it.
func (t *Tester) Differ(ctx context.Context, h *automata.Transducer, bound automata.DFA) (automata.Word, bool, error) {
	s, err := newSuite(ctx, h, bound)
	if err != nil {
		return nil, false, err
	}
	for _, words := range []iter.Seq[automata.Word]{t.refuting(ctx, h, bound), s.systematic(t.plan.Depth), s.random(t.plan)} {
		for w := range words {
			o, err := t.failure(ctx, h, w)
			if err == nil && o != nil {
				o, err = t.shorten(ctx, h, bound, o)
			}
			if err != nil {
				return nil, false, err
			}
			if o != nil {
				return o.word, true, t.repeat(ctx, o)
			}
		}
	}
	return nil, false, ctx.Err()
}

// refuting yields the words seen so far that refute h, which cost nothing.
func (t *Tester) refuting(ctx context.Context, h *automata.Transducer, bound automata.DFA) iter.Seq[automata.Word] {
	return func(yield func(automata.Word) bool) {
		for _, o := range t.seen {
			if ctx.Err() != nil || !o.is(h.Apply(o.word)) && bound.Accepts(o.word) && !yield(o.word) {
				return
			}
		}
	}
}

// failure tests h on w, and returns nil if it passes.
func (t *Tester) failure(ctx context.Context, h *automata.Transducer, w automata.Word) (*observation, error) {
	o, err := t.observe(ctx, w)
	if err != nil {
		return nil, err
	}
	if !o.isTest {
		o.isTest = true
		t.testWords++
	}
	if o.is(h.Apply(w)) {
		return nil, nil
	}
	return o, nil
}

// shorten cuts ever smaller pieces out of a failing word, for a learner's work
// grows fast with the length of its counterexamples.
func (t *Tester) shorten(ctx context.Context, h *automata.Transducer, bound automata.DFA, o *observation) (*observation, error) {
	for size := len(o.word) / 2; size > 0; size = min(size-1, size*3/4) {
		for end := len(o.word); end >= size; end -= max(1, size/2) {
			w := slices.Concat(o.word[:end-size], o.word[end:])
			if !bound.Accepts(w) {
				continue
			}
			shorter, err := t.failure(ctx, h, w)
			if err != nil {
				return nil, err
			}
			if shorter != nil {
				o, end = shorter, min(end, len(w)+1)
			}
		}
	}
	return o, nil
}

// Recheck returns a failed check unless h gives every answer that the system gave.
func (t *Tester) Recheck(ctx context.Context, h *automata.Transducer) error {
	for _, o := range t.seen {
		if err := ctx.Err(); err != nil {
			return err
		}
		if output, defined := h.Apply(o.word); !o.is(output, defined) {
			return fault.Checkf("the result differs from the program\n  input:   %s\n  result:  %s\n  program: %s",
				t.in.Show(o.word), t.out.ShowImage(output, defined), t.out.ShowImage(o.Output, o.Defined))
		}
	}
	return nil
}
