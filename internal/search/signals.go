package search

// This file hands a problem over signals to the learner that was chosen.

import (
	"context"
	"errors"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/gr1/shrink"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/search/winning"
	"github.com/stratmin/stratmin/internal/search/witness"
)

type signals struct{ *instance.Signals }

func (p signals) minimize(ctx context.Context, s *Search) error {
	if p.Moore {
		return p.minimizeMoore(ctx, s)
	}
	s.keep(Best{Space: p.Space, Machine: p.Mealy})
	env := cover.Env{SAT: s.SAT, Given: p.Mealy, AtLeast: s.raise, Offer: func(space *automata.Space, m *automata.Mealy, final bool) error {
		m = space.Complete(m)
		m.Names = nil
		return s.offer(space, m, final, func() error { return p.Check(space, m, s.KeepWinning) })
	}}
	if s.KeepWinning {
		return p.keepWinning(ctx, s, env)
	}
	if s.usesCover() {
		env.Clique = func(c cover.Clique) { s.keepWitness(witness.OfSignals(c)) }
	}
	return p.keepOutputs(ctx, s, env)
}

func (p signals) keepOutputs(ctx context.Context, s *Search, env cover.Env) error {
	switch {
	case s.usesCover() && p.Mealy.HasChoices():
		var err error
		s.Queries, err = winning.Choose(ctx, p.Space, p.Mealy, p.Bounding, env)
		return err
	case s.usesCover():
		teacher := cover.NewTeacher(p.Space, p.Target)
		defer func() { s.Queries = teacher.Queries() }()
		return cover.Learn(ctx, teacher, env)
	}
	return p.learnOverClasses(ctx, s, env)
}

func (p signals) keepWinning(ctx context.Context, s *Search, env cover.Env) error {
	if p.GR1 != nil {
		return p.keepWinningGR1(ctx, s, env)
	}
	solution, err := p.Solution()
	if err != nil {
		return err
	}
	s.Queries, err = winning.Learn(ctx, p.Space, solution, p.Target, env)
	return err
}

// keepWinningGR1 first shrinks the strategy, which works on an arena of any size. Only
// an arena that can be listed then gets the exact search, and a lower bound.
func (p signals) keepWinningGR1(ctx context.Context, s *Search, env cover.Env) error {
	best, _ := cover.Quick(p.Space, p.Target)
	offer := func(m *automata.Mealy) error { return env.Offer(p.Space, m, false) }
	if err := offer(best); err != nil || best.Size() == 1 {
		return err
	}
	if err := p.PruneGR1(); err != nil {
		return err
	}
	best, tooLarge := shrink.Shrink(p.GR1.Game, best, offer)
	if tooLarge != nil && !errors.Is(tooLarge, fault.ErrLimit) || best.Size() == 1 {
		return tooLarge
	}
	solution, err := p.Solution()
	if errors.Is(err, fault.ErrLimit) {
		return tooLarge
	} else if err != nil {
		return err
	}
	env.Given = best
	s.Queries, err = winning.Learn(ctx, p.Space, solution, arena.UpperBound(p.Space, best, p.GR1.Along(best)), env)
	return err
}
