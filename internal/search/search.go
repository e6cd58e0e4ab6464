// Package search hands an instance to the search that was asked for, and keeps
// the best machine that has passed the check. Its subpackages are the searches
// on controllers; those on transducers are in package learn.
package search

import (
	"context"
	"fmt"
	"sync"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/search/witness"
	"github.com/stratmin/stratmin/internal/solver"
	"github.com/stratmin/stratmin/learn"
)

// A Search holds the settings of one minimization, and what it has found.
type Search struct {
	KeepWinning bool
	CountsGates bool // and latches, in place of states
	// LearnerOnly leaves all the work to the learner of words, so that its counts can
	// be compared with another's.
	LearnerOnly bool
	Learning    learn.Options // its Learner is set; the search adds the bound
	solver.Solvers
	Progress        func(states, atLeast int) // unless nil; one call at a time
	CircuitProgress func(latches, gates int)  // likewise

	Queries      cover.Queries
	TestWords    int
	Target       string // what a learner was given, if that is not just the strategy
	learnerCalls int

	mu      sync.Mutex
	best    Best
	settled bool
	atLeast int
	witness witness.Witness // the largest that the search has come across
}

// Best is the best checked machine so far, if any, with the space that it was built in.
type Best struct {
	Space *automata.Space
	automata.Machine
	Circuit *circuit.Circuit // of the machine, if gates count
}

// Minimize leaves a checked result in s, even if it fails.
func (s *Search) Minimize(ctx context.Context, p instance.Instance) (err error) {
	if s.CountsGates {
		return s.smallestCircuit(ctx, p)
	}
	defer s.inheritNames(ctx, p)
	defer bdd.Catch(&err)
	if p, ok := p.(*instance.Signals); ok {
		return signals{p}.minimize(ctx, s)
	}
	return letters{Letters: p.(*instance.Letters)}.minimize(ctx, s)
}

// Best returns the best checked machine, and the proven lower bound.
func (s *Search) Best() (Best, int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.best, max(1, s.atLeast)
}

// usesCover reports whether package cover may stand in for the learner. It is the
// default learner's fast form for Mealy machines.
func (s *Search) usesCover() bool {
	return s.Learning.Learner == "graybox" && s.Z3 == nil && !s.LearnerOnly
}

// isExact reports whether the learner promises a minimal result.
func (s *Search) isExact() bool {
	return s.Learning.Learner == "graybox" || s.Learning.Learner == "frugal"
}

// SolverCalls counts those of the learner too.
func (s *Search) SolverCalls() int { return s.SAT.Calls() + s.learnerCalls }

// offer keeps m if it is better than the best and passes its check. A final
// machine replaces any other, so that a result does not depend on timing.
func (s *Search) offer(space *automata.Space, m automata.Machine, final bool, check func() error) error {
	wanted := func() bool { return final || s.best.Machine == nil || !s.settled && m.Size() < s.best.Size() }
	s.mu.Lock()
	skip := !wanted()
	s.mu.Unlock()
	if skip {
		return nil
	}
	if err := check(); fault.OutOfResources(err) {
		return err
	} else if err != nil {
		return fmt.Errorf("internal error: a machine of %d states fails its check: %s", m.Size(), err.Error())
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if wanted() {
		s.best, s.settled = Best{Space: space, Machine: m}, final
		s.notify()
	}
	return nil
}

// keep makes a machine the best. It has passed its check or, like the strategy itself,
// needs none.
func (s *Search) keep(best Best) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.best = best
	if s.notify(); best.Circuit != nil && s.CircuitProgress != nil {
		s.CircuitProgress(best.Circuit.Latches(), best.Circuit.Gates())
	}
}

// raise hears of a proven lower bound.
func (s *Search) raise(atLeast int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if atLeast > s.atLeast {
		s.atLeast = atLeast
		s.notify()
	}
}

// notify reports the progress. The caller holds s.mu.
func (s *Search) notify() {
	if s.Progress == nil {
		return
	}
	states := 0
	if s.best.Machine != nil {
		states = s.best.Size()
	}
	s.Progress(states, max(1, s.atLeast))
}
