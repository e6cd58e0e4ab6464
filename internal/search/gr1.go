package search

// This file is --keep winning on a GR(1) specification. The search from above works
// on an arena of any size. Only one that can be listed gets a lower bound.

import (
	"context"
	"errors"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/gr1/shrink"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/search/winning"
)

func (p signals) winGR1(ctx context.Context, s *Search, env cover.Env) error {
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
