// Package cover is the graybox learner for Mealy machines over signals. A state
// of its result covers a set of the target's configurations, and a configuration
// may sit in several states.
//
// A clique of pairwise incompatible configurations is a lower bound, and any
// machine is an upper one. There are two ways to make them meet with no solver:
//
//   - List the target as a table (table.go), find all incompatible pairs
//     (matrix.go), and search locally for a cover (placement.go, local.go).
//   - Test single pairs (incompatible.go, clique.go), and merge states greedily
//     (fold.go). This needs no table, so it suits any number of inputs or states.
//
// If a gap remains, a SAT solver fits a machine of each size to a sample of the
// configurations and inputs (fit.go). The sample grows by the teacher's
// counterexamples (teacher.go), so the cost follows the size of the result.
package cover

import (
	"context"
	"errors"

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
	// Clique, unless nil, hears of ever larger cliques.
	Clique func(Clique)
}

// A Clique is a set of pairwise incompatible states of a target.
type Clique struct {
	Space   *automata.Space
	Target  *automata.Mealy
	Members []automata.State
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
	l := &learner{teacher: teacher, env: env, mostMoves: 1 << 20}
	if !l.reduce() {
		if err := WithFallback(ctx, teacher.space, l.offerQuotient(), l.bound); err != nil {
			return err
		}
	}
	if l.best.Size() == l.floor {
		return l.finish(l.best)
	}
	if l.best.Size() <= mediumTarget {
		if err := env.Offer(teacher.space, l.best, false); err != nil {
			return err
		}
	}
	return WithFallback(ctx, teacher.space, l.descent(), func() error { return l.closeGap(ctx) })
}

// Quick is the first stage of Learn alone. It calls no solver, and its work is
// bounded by a count. It returns a small refinement of a target that is trim, and
// a lower bound.
func Quick(space *automata.Space, target *automata.Mealy) (m *automata.Mealy, lowerBound int) {
	l := quickBounds(space, target)
	if l.floor < l.best.Size() && l.best.Size() <= mediumTarget {
		l.keepIfSmaller(fold(space, l.best, nil))
	}
	return l.best, l.floor
}

// FindClique returns the clique behind the lower bound of Quick.
func FindClique(space *automata.Space, target *automata.Mealy) Clique {
	l := quickBounds(space, target)
	return Clique{space, l.teacher.target, l.clique}
}

func quickBounds(space *automata.Space, target *automata.Mealy) *learner {
	l := &learner{teacher: NewTeacher(space, target), mostMoves: 1 << 16, env: Env{
		AtLeast: func(int) {}, Offer: func(*automata.Space, *automata.Mealy, bool) error { return nil },
	}}
	if !l.reduce() {
		space.Must(l.bound())
	}
	return l
}

type learner struct {
	teacher   *Teacher
	env       Env
	mostMoves int // in one turn of the local search

	clique []automata.State
	floor  int             // the proven lower bound
	best   *automata.Mealy // found with no solver

	shortColumns bool // see hasShortColumns
	pairs        *pairs
	candidates   []automata.State // for a larger clique; nil once it has been searched for
	fitter       *Fitter
}

func (l *learner) raise(floor int) {
	l.floor = max(l.floor, floor)
	l.env.AtLeast(l.floor)
}

// setClique keeps a clique if it is the largest so far.
func (l *learner) setClique(clique []automata.State) {
	if len(clique) <= len(l.clique) {
		return
	}
	if l.clique, l.fitter = clique, nil; l.env.Clique != nil {
		l.env.Clique(Clique{l.teacher.space, l.teacher.target, clique})
	}
	l.raise(len(clique))
}

func (l *learner) keepIfSmaller(m *automata.Mealy) {
	if m.Size() < l.best.Size() {
		l.best = m
	}
}

// closeGap makes the two bounds meet. Sampling is cheaper than a table with long
// columns as long as unit propagation settles the formulas. Once they need a solver,
// the table is cheaper.
func (l *learner) closeGap(ctx context.Context) error {
	if target := l.teacher.target; l.pairs.matrix == nil && target.Size() <= largestTable {
		if !l.shortColumns {
			if err := l.ascend(ctx, l.env.SAT.PropagationOnly()); !errors.Is(err, sat.ErrNeedsSolver) {
				return err
			}
		}
		// The more sizes are open, the more solver calls a table may save.
		if err := l.searchTable((l.best.Size() - l.floor) * tableBudget(target)); err != nil {
			return err
		}
	}
	return l.ascend(ctx, l.env.SAT)
}

// finish offers a machine that is known to be minimal.
func (l *learner) finish(m *automata.Mealy) error {
	if len(l.teacher.counterexamples(m, nil, 1)) > 0 {
		return errors.New("internal error: merging states changed the strategy")
	}
	return l.finishConfirmed(m)
}

func (l *learner) finishConfirmed(m *automata.Mealy) error {
	l.raise(m.Size())
	return l.env.Offer(l.teacher.space, m, true)
}

// ascend tries each size from the lower bound up, so its first machine is minimal.
func (l *learner) ascend(ctx context.Context, engine *sat.Engine) error {
	for l.floor < l.best.Size() {
		m, err := l.learnWithin(ctx, engine, l.floor)
		if err != nil {
			return err
		}
		if m != nil {
			return l.finishConfirmed(m)
		}
		if l.raise(l.floor + 1); l.floor > len(l.clique)+1 {
			l.enlargeClique()
		}
	}
	return l.finish(l.best)
}

// learnWithin returns a machine of at most size states that refines the target,
// or nil if there is none.
func (l *learner) learnWithin(ctx context.Context, engine *sat.Engine, size int) (*automata.Mealy, error) {
	if l.fitter == nil {
		l.fitter = l.newFitter()
	}
	l.fitter.engine = engine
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
