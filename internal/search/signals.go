package search

// This file hands a problem over signals to the learner that was chosen.

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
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
	s.begin(p.Space, p.Mealy)
	env := cover.Env{SAT: s.SAT, Given: p.Mealy, AtLeast: s.raise, Offer: func(space *automata.Space, m *automata.Mealy, final bool) error {
		m = space.Complete(m)
		m.Names = nil
		return s.offer(space, m, final, func() error { return p.Check(space, m, s.KeepWinning) })
	}}
	if !s.KeepWinning && s.usesCover() {
		env.Clique = func(c cover.Clique) { s.keepWitness(witness.OfSignals(c)) }
	}
	switch {
	case s.KeepWinning && p.GR1 != nil:
		return p.winGR1(ctx, s, env)
	case s.KeepWinning:
		solution, err := p.Solution()
		if err != nil {
			return err
		}
		s.Queries, err = winning.Learn(ctx, p.Space, solution, p.Target, env)
		return err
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
