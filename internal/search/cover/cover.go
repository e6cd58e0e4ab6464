// Package cover is the graybox learner for Mealy machines over signals. A state
// of its result covers a set of the target's configurations, and a configuration
// may sit in several states.
//
// Configurations that no state can hold together give a lower bound (incompatible.go,
// clique.go), and greedy merging an upper one (quotient.go, fold.go). Where the
// two do not meet, a SAT solver fits a machine of each size to a sample of the
// configurations and of the inputs (fit.go), and the sample grows by the
// teacher's counterexamples (teacher.go). So the cost follows the size of the
// result: the whole target is only walked once, to confirm the last hypothesis.
package cover

import (
	"context"
	"errors"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

// Env is what a search may use, and where its findings go. Two goroutines may
// call its functions at once.
type Env struct {
	SAT *sat.Engine
	// Given, unless nil, refines the target. Restricting a strategy to its upper
	// bound adds states, so the strategy itself may be the better start.
	Given *automata.Mealy
	// Offer hears of each machine worth keeping, with the space that it was built
	// in. A final one is minimal, and the same in every run.
	Offer func(space *automata.Space, m *automata.Mealy, final bool) error
	// AtLeast hears of each proven lower bound.
	AtLeast func(states int)
}

const (
	// Up to this size a target is read whole, as that costs less than sampling it.
	smallTarget = 256
	// Up to this size, merging equal configurations first pays.
	mediumTarget = 2048
)

// Learn finds a machine with the fewest states that refines the teacher's target.
func Learn(ctx context.Context, teacher *Teacher, env Env) (err error) {
	defer bdd.Catch(&err)
	space := teacher.space
	rigid := teacher.target.Size() > 64 && isRigid(space, teacher.target)
	if rigid || teacher.target.Size() <= mediumTarget {
		teacher.mergeEqualConfigurations()
	}
	l := &learner{teacher: teacher, env: env, best: teacher.target}
	if rigid {
		return l.finish(l.best)
	}
	l.pairs = newPairs(teacher)
	candidates := richest(teacher)
	l.setClique(l.pairs.greedyClique(candidates))
	size := l.best.Size()
	if size > len(l.clique) && size <= max(smallTarget, 4*len(l.clique)) {
		l.best = fold(space, l.best, l.pairs.incompatible)
	}
	if l.best.Size() > len(l.clique) && env.Given != nil && env.Given.Size() < l.best.Size() {
		if l.best = env.Given.Trim(); l.best.Size() <= smallTarget {
			l.best = fold(space, Quotient(space, l.best), nil)
		}
	}
	if l.best.Size() > len(l.clique) && size <= smallTarget {
		l.setClique(l.pairs.largestClique(candidates, l.clique))
	}
	if l.best.Size() == len(l.clique) {
		return l.finish(l.best)
	}
	if l.best.Size() <= mediumTarget {
		if err := env.Offer(space, l.best, false); err != nil {
			return err
		}
	}
	return WithFallback(ctx, space, l.descent(), func() error { return l.ascend(ctx, candidates) })
}

type learner struct {
	teacher *Teacher
	env     Env
	pairs   *pairs
	clique  []automata.State
	best    *automata.Mealy // found with no solver
	fitter  *Fitter
}

func (l *learner) setClique(clique []automata.State) {
	l.clique, l.fitter = clique, nil
	l.env.AtLeast(len(clique))
}

// finish offers a machine that is known to be minimal.
func (l *learner) finish(m *automata.Mealy) error {
	if len(l.teacher.counterexamples(m, nil, 1)) > 0 {
		return errors.New("internal error: merging states changed the strategy")
	}
	return l.finishConfirmed(m)
}

func (l *learner) finishConfirmed(m *automata.Mealy) error {
	l.env.AtLeast(m.Size())
	return l.env.Offer(l.teacher.space, m, true)
}

// ascend tries each size from the lower bound up, so its first machine is minimal.
func (l *learner) ascend(ctx context.Context, candidates []automata.State) error {
	searched := l.teacher.target.Size() <= smallTarget
	for size := len(l.clique); size < l.best.Size(); size = max(size+1, len(l.clique)) {
		m, err := l.learnWithin(ctx, size)
		if err != nil {
			return err
		}
		if m != nil {
			return l.finishConfirmed(m)
		}
		l.env.AtLeast(size + 1)
		if !searched && size > len(l.clique) {
			searched = true
			l.setClique(l.pairs.largestClique(candidates, l.clique))
		}
	}
	return l.finish(l.best)
}

// learnWithin returns a machine of at most size states that refines the target,
// or nil if there is none.
func (l *learner) learnWithin(ctx context.Context, size int) (*automata.Mealy, error) {
	if l.fitter == nil {
		l.fitter = l.newFitter()
	}
	for {
		m, err := l.fitter.Fit(ctx, size)
		if m == nil {
			return nil, err
		}
		// Growing by a fixed share keeps the number of rounds logarithmic.
		paths := l.teacher.counterexamples(m, l.fitter.sampled, 1+len(l.fitter.sample)/2)
		if len(paths) == 0 {
			return m, nil
		}
		if !l.fitter.Sample(paths...) {
			return nil, errors.New("internal error: a hypothesis does not fit its sample")
		}
	}
}

func (l *learner) newFitter() *Fitter {
	target := l.teacher.target
	spec := Spec{
		Signals: target.Signals, Start: target.Start, Edges: l.teacher.row, Incompatible: l.pairs.incompatible, AllReached: true,
		Inputs: func(c automata.State) bdd.Node { return l.teacher.space.Answered(l.teacher.row(c)) },
	}
	for _, c := range l.clique {
		spec.Anchors = append(spec.Anchors, []automata.State{c})
	}
	f := NewFitter(l.teacher.space, spec, l.env.SAT)
	for _, c := range l.clique {
		for _, e := range l.teacher.row(c) {
			f.Sample(e.To)
		}
	}
	if target.Size() <= smallTarget {
		for c := range target.Size() {
			f.Sample(automata.State(c))
		}
	}
	return f
}

// descent returns the search from above, which keeps a good machine at hand in
// case time runs out. Its queries are not the learner's, and are not counted.
func (l *learner) descent() func(context.Context, *automata.Space) error {
	target, best, clique, env := l.teacher.target, l.best, l.clique, l.env
	return func(ctx context.Context, space *automata.Space) error {
		offer := func(m *automata.Mealy) error {
			if m.Size() >= best.Size() {
				return nil
			}
			best = m
			return env.Offer(space, m, false)
		}
		for _, m := range slices.Compact([]*automata.Mealy{best, target}) {
			m = Quotient(space, m)
			if err := offer(m); err != nil {
				return err
			}
			if err := offer(fold(space, m, nil)); err != nil {
				return err
			}
		}
		above := &learner{teacher: NewTeacher(space, target), env: env, clique: clique}
		above.pairs = newPairs(above.teacher)
		// Long steps come first: most of the way down is easy.
		for floor := len(clique); floor+1 < best.Size(); {
			size := best.Size() - 1 - (best.Size()-floor)/8
			m, err := above.learnWithin(ctx, size)
			switch {
			case err != nil:
				return err
			case m == nil:
				floor = size
				env.AtLeast(size + 1)
			default:
				if err := offer(m); err != nil {
					return err
				}
			}
		}
		return nil
	}
}
