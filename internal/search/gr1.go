package search

// This file is --keep winning on a GR(1) specification.

import (
	"context"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/search/winning"
)

func (p signals) winGR1(ctx context.Context, s *Search, env cover.Env) error {
	best, _ := cover.Quick(p.Space, p.Target)
	offer := func(m *automata.Mealy) error { return env.Offer(p.Space, m, false) }
	if err := offer(best); err != nil || best.Size() == 1 {
		return err
	}
	solution, err := p.Solution()
	if err != nil {
		return err
	}
	env.Given = best
	s.Queries, err = winning.Learn(ctx, p.Space, solution, arena.UpperBound(p.Space, best, p.GR1.Along(best)), env)
	return err
}
