package search

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/search/winning"
)

// learnWinning finds a small controller for a game in turns, by coding its moves
// as signals.
func (p letters) learnWinning(ctx context.Context, s *Search) error {
	known := recode.Sequential(p.Target, p.Bound)
	if p.Turns == nil || known == nil {
		return fault.Inputf("--keep winning cannot shrink a strategy that looks ahead; use --keep outputs")
	}
	space := automata.NewSpace(ctx, p.Space.Limits)
	coded := p.BoundedTurns().Encode(space, known)
	solution, err := coded.Arena.Solve(space)
	if err != nil {
		return err
	}
	s.Queries, err = winning.Learn(ctx, space, solution, coded.Known, p.decoding(ctx, s, coded.Decode))
	return err
}
