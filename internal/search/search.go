// Package search hands an instance to the search that was asked for, and keeps
// the best machine that has passed the check. Its subpackages are the searches
// on controllers; those on transducers are in package learn.
package search

import (
	"context"
	"fmt"
	"io"
	"sync"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/frugal"
	"github.com/stratmin/stratmin/internal/learn/graybox"
	"github.com/stratmin/stratmin/internal/learn/ostia"
	"github.com/stratmin/stratmin/internal/learn/smt"
	"github.com/stratmin/stratmin/internal/learn/vilar"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

// A Learner is one row of the table of learners.
type Learner struct {
	Name   string
	learn  learn.Learner
	withZ3 func(*smt.Z3) learn.Learner // nil for a baseline, which proves no bound
	sees   sight
}

// A sight is what a learner knows of the words that count.
type sight uint8

const (
	theBound sight = iota
	nothing
	theDomain // of the target, inside the bound; of a black box, only the bound
)

// Learners lists the learners, the default first.
func Learners() []Learner {
	return []Learner{
		{Name: "graybox", learn: graybox.Learn, withZ3: graybox.WithZ3},
		{Name: "frugal", learn: frugal.Learn, withZ3: frugal.WithZ3},
		{Name: "vilar", learn: vilar.Learn, sees: nothing},
		{Name: "ostia", learn: ostia.Learn},
		{Name: "ostia-d", learn: ostia.LearnWithDomain, sees: theDomain},
	}
}

// LearnerNames lists the names of the learners, in the same order.
func LearnerNames() []string {
	var names []string
	for _, l := range Learners() {
		names = append(names, l.Name)
	}
	return names
}

func (l Learner) exact() bool { return l.withZ3 != nil }

// A Search holds the settings of one minimization, and what it has found.
type Search struct {
	KeepWinning bool
	Learner     Learner
	SAT         *sat.Engine
	Z3          *smt.Z3 // if not nil, the exact learners use it in place of SAT
	Trace       io.Writer
	Progress    func(states, atLeast int) // unless nil; one call at a time

	Queries cover.Queries

	mu      sync.Mutex
	best    Best
	settled bool
	atLeast int
}

// Best is the best checked machine so far, if any, with the space that it was built in.
type Best struct {
	Space *automata.Space
	automata.Machine
}

// Minimize leaves a checked result in s, even if it fails.
func (s *Search) Minimize(ctx context.Context, p instance.Instance) (err error) {
	defer bdd.Catch(&err)
	if p, ok := p.(*instance.Signals); ok {
		return signals{p}.minimize(ctx, s)
	}
	return letters{p.(*instance.Letters)}.minimize(ctx, s)
}

// Best returns the best checked machine, and the proven lower bound.
func (s *Search) Best() (Best, int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.best, max(1, s.atLeast)
}

// usesCover reports whether the fast case of the default learner is wanted.
func (s *Search) usesCover() bool { return s.Learner.Name == "graybox" && s.Z3 == nil }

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
		s.best, s.settled = Best{space, m}, final
		s.tell()
	}
	return nil
}

// begin starts from a machine that needs no check: the strategy itself.
func (s *Search) begin(space *automata.Space, m automata.Machine) {
	s.best = Best{space, m}
	s.tell()
}

func (s *Search) raise(atLeast int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if atLeast > s.atLeast {
		s.atLeast = atLeast
		s.tell()
	}
}

func (s *Search) tell() {
	if s.Progress == nil {
		return
	}
	states := 0
	if s.best.Machine != nil {
		states = s.best.Size()
	}
	s.Progress(states, max(1, s.atLeast))
}

// learnWords runs the chosen learner on a target that is undefined outside bound.
func (s *Search) learnWords(ctx context.Context, target learn.Target, bound automata.DFA) (*automata.Transducer, error) {
	run, env := s.Learner.learn, learn.Env{SAT: s.SAT, Trace: s.Trace}
	if s.Learner.exact() {
		if env.AtLeast = s.raise; s.Z3 != nil {
			run = s.Learner.withZ3(s.Z3)
		}
	}
	if s.Learner.sees == nothing {
		bound = automata.Universal(bound.In, bound.Out)
	}
	teacher := learn.NewTeacher(target, bound)
	defer func() { s.Queries = cover.Queries(teacher.Queries()) }()
	t, err := run(ctx, teacher, env)
	if err == nil && s.Learner.exact() {
		s.raise(t.Size())
	}
	return t, err
}
