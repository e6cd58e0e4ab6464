package learn

// This file learns from a teacher that can only be asked.

import (
	"cmp"
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/handle/publish"
	"github.com/stratmin/stratmin/learn/internal/blackbox"
	"github.com/stratmin/stratmin/learn/internal/query"
	"github.com/stratmin/stratmin/strategy"
)

// Testing says how hard each hypothesis is tested. All test words lie in the bound.
// A field that is zero takes its default, which is that of the command.
type Testing struct {
	// Depth is that of the W-method. It finds any difference, if the system has at
	// most this many states more than the hypothesis, each times the bound.
	Depth int
	// RandomWords is the number of random words that follow.
	RandomWords int
	// Seed chooses them.
	Seed uint64
}

// The defaults of [Testing].
const (
	DefaultDepth       = 2
	DefaultRandomWords = 1000
	DefaultSeed        = 1
)

// None asks for a Depth or a number of RandomWords of 0, not for the default.
const None = -1

func (t Testing) plan() (blackbox.Plan, error) {
	if min(t.Depth, t.RandomWords) < None {
		return blackbox.Plan{}, fault.Inputf("the depth and the number of random words cannot be negative")
	}
	return blackbox.Plan{
		Depth:       max(0, cmp.Or(t.Depth, DefaultDepth)),
		RandomWords: max(0, cmp.Or(t.RandomWords, DefaultRandomWords)),
		Seed:        cmp.Or(t.Seed, DefaultSeed),
	}, nil
}

// Through returns the teacher of the second part of a composition, whose first
// part is head. To answer about a word, it asks composition about an input on which
// head writes that word. So the bound must lie within the outputs of head, and is
// those by default.
func Through(head *strategy.Transducer, composition Teacher) (Teacher, error) {
	first, err := adopt(automata.NewSpace(context.Background(), fault.Limits{}), head)
	if err != nil {
		return nil, err
	}
	if err := checkTeacher(composition); err != nil {
		return nil, err
	}
	return through{blackbox.Through(first, composition), first}, nil
}

// checkTeacher refuses a teacher that has nothing to ask.
func checkTeacher(teacher Teacher) error {
	missing := teacher == nil
	switch teacher := teacher.(type) {
	case Func:
		missing = teacher == nil
	case *Program:
		missing = teacher == nil || teacher.done == nil
	case known:
		missing = handle.Open(teacher.transducer).Document == nil
	}
	if missing {
		return fault.Inputf("the teacher is nil or a zero value")
	}
	return nil
}

type through struct {
	Teacher
	head *automata.Transducer
}

func (r *run) learnBlackBox(ctx context.Context, teacher Teacher) (*automata.Transducer, error) {
	plan, err := r.Testing.plan()
	if err != nil {
		return nil, err
	}
	bound, err := r.blackBoxBound(ctx, teacher)
	if err != nil {
		return nil, err
	}
	tester := blackbox.Tested(teacher, bound.In, bound.Out, plan)
	target := blackBox{Tester: tester, bound: bound}
	target.judge, _ = teacher.(EquivalenceTeacher)
	shown := bound
	if r.learner.knows == nothing {
		shown = automata.Universal(bound.In, bound.Out)
	}
	t, err := r.ask(ctx, target, shown, bound)
	if r.result.TestWords = tester.TestWords(); err == nil {
		err = tester.Recheck(ctx, t)
	}
	if err != nil {
		return nil, err
	}
	return t, nil
}

func (r *run) blackBoxBound(ctx context.Context, teacher Teacher) (_ automata.DFA, err error) {
	space := automata.NewSpace(ctx, fault.Limits{})
	if err := checkTeacher(teacher); err != nil {
		return automata.DFA{}, err
	}
	switch teacher := teacher.(type) {
	case through:
		if r.Bound == nil {
			return teacher.head.Range(space)
		}
	case *Program:
		if r.Bound == nil && len(r.Inputs) == 0 {
			r.Inputs, err = teacher.Inputs(ctx)
		}
	}
	if err == nil && r.Bound == nil && len(r.Inputs) == 0 {
		err = fault.Inputf("the input letters are unknown: give Inputs or a Bound")
	}
	if err != nil {
		return automata.DFA{}, err
	}
	return r.bound(space)
}

// A blackBox is the target of a teacher that can only be asked. A learner that does
// not know the bound may ask about words outside it. Those never reach the teacher.
type blackBox struct {
	*blackbox.Tester
	bound automata.DFA
	judge EquivalenceTeacher // or nil
}

func (b blackBox) Apply(ctx context.Context, w automata.Word) (query.Answer, error) {
	if !b.bound.Accepts(w) {
		return query.Answer{}, nil
	}
	return b.Tester.Apply(ctx, w)
}

func (b blackBox) Differ(ctx context.Context, h *automata.Transducer, _ automata.DFA) (automata.Word, bool, error) {
	if b.judge == nil {
		return b.Tester.Differ(ctx, h, b.bound)
	}
	names, found, err := b.judge.Counterexample(ctx, publish.Transducer(h))
	if err != nil || !found {
		return nil, false, err
	}
	w, known := lookUp(h.In, names)
	if !known || !b.bound.Accepts(w) {
		return nil, false, fault.Inputf("the teacher's counterexample %s is outside the bound, or has an unknown letter", automata.ShowNames(names))
	}
	answer, err := b.Apply(ctx, w)
	if output, defined := h.Apply(w); err == nil && defined == answer.Defined && slices.Equal(output, answer.Output) {
		err = fault.Inputf("the teacher's counterexample %s is none: both it and the hypothesis give %s", h.In.Show(w), h.Out.ShowImage(output, defined))
	}
	return w, true, err
}

// lookUp returns the word with these letters, and reports whether all are known.
func lookUp(letters *automata.Alphabet, names []string) (automata.Word, bool) {
	w := make(automata.Word, len(names))
	for i, name := range names {
		var ok bool
		if w[i], ok = letters.Find(name); !ok {
			return nil, false
		}
	}
	return w, true
}
