package search

// This file hands a problem over signals to the learner that was chosen.

import (
	"context"
	"errors"
	"slices"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/search/winning"
)

type signals struct{ *instance.Signals }

func (p signals) minimize(ctx context.Context, s *Search) error {
	s.begin(p.Space, p.Mealy)
	env := cover.Env{SAT: s.SAT, Given: p.Mealy, AtLeast: s.raise, Offer: func(space *automata.Space, m *automata.Mealy, final bool) error {
		m = space.Complete(m)
		m.Names = nil
		return s.offer(space, m, final, func() error { return p.Check(space, m, s.KeepWinning) })
	}}
	switch {
	case s.KeepWinning:
		solution, err := p.Solution()
		if err != nil {
			return err
		}
		s.Queries, err = winning.Learn(ctx, p.Space, solution, p.Target, env)
		return err
	case s.usesCover():
		teacher := cover.NewTeacher(p.Space, p.Target)
		defer func() { s.Queries = teacher.Queries() }()
		return cover.Learn(ctx, teacher, env)
	}
	m, err := p.learnWords(ctx, s, env)
	if err != nil {
		return err
	}
	return env.Offer(p.Space, m, true)
}

// learnWords runs a learner of transducers, with classes of inputs for letters.
func (p signals) learnWords(ctx context.Context, s *Search, env cover.Env) (*automata.Mealy, error) {
	decided, err := p.decided(ctx, s, env)
	if err != nil {
		return nil, err
	}
	const mostClasses = 4096
	classes := recode.Classes(p.Space, decided, mostClasses)
	if classes == nil {
		return nil, fault.Limitf("%s lists the classes of inputs, and there are more than %d", s.Learner.Name, mostClasses)
	}
	target := recode.Spell(p.Space, decided, classes)
	learned, err := s.learnWords(ctx, learn.Known(target), target.Domain().Minimize())
	if err != nil {
		return nil, err
	}
	if learned = recode.Sequential(learned, target.Domain()); learned == nil || !recode.IsMealy(learned) {
		return nil, errors.New("internal error: the learner's result is no Mealy machine")
	}
	m, err := recode.Unspell(p.Space, fault.Pos{}, learned)
	if err == nil {
		m.Signals = p.Target.Signals
	}
	return m, err
}

// decided returns the bounded strategy with one output for each word, as a
// transducer needs. A bad choice would cost states, and make an exact learner's
// "minimal" false. So for those, the outputs are those of a minimal machine.
func (p signals) decided(ctx context.Context, s *Search, env cover.Env) (*automata.Mealy, error) {
	decided := p.Space.Decide(p.Target)
	if !s.Learner.exact() || slices.EqualFunc(decided.Edges, p.Target.Edges, slices.Equal) {
		return decided, nil
	}
	var least *automata.Mealy
	offer := env.Offer
	env.Offer = func(space *automata.Space, m *automata.Mealy, final bool) error {
		if final {
			least = space.Complete(m)
		}
		return offer(space, m, false)
	}
	if err := cover.Learn(ctx, cover.NewTeacher(p.Space, p.Target), env); err != nil {
		return nil, err
	}
	return arena.UpperBound(p.Space, p.Space.Decide(least), p.PossibleInputs()), nil
}
