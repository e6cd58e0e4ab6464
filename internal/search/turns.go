package search

import (
	"context"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/arena/turns"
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
	rounds, forced := turns.Rounds(p.Space, p.Turns, p.Assumed, known.Initial)
	var words []automata.Word
	for _, turn := range rounds {
		for _, r := range turn {
			words = append(words, r.Out)
		}
	}
	space := automata.NewSpace(ctx, p.Space.Limits)
	code := recode.NewCode(space, known, words...)
	solution, err := arenaOf(space, code, rounds).Solve(space)
	if err != nil {
		return err
	}
	env := p.decoding(ctx, s, code)
	if !forced {
		env.AtLeast = func(int) {} // another opening might allow fewer states
	}
	s.Queries, err = winning.Learn(ctx, space, solution, code.Encode(space, known), env)
	return err
}

func arenaOf(space *automata.Space, code *recode.Code, rounds [][]turns.Round) *arena.Arena {
	board := &arena.Arena{Positions: make([]arena.Position, len(rounds))}
	for q, turn := range rounds {
		position := &board.Positions[q]
		var moves []automata.Transition
		for _, r := range turn {
			position.Inputs = space.Or(position.Inputs, code.Input(r.In))
			moves = append(moves, automata.Transition{Label: space.And(code.Input(r.In), code.Output(r.Out)), To: r.To, Color: r.Priority})
		}
		for _, m := range space.Merge(moves) {
			position.Moves = append(position.Moves, arena.Move{Label: m.Label, To: m.To, Priority: m.Color})
		}
	}
	return board
}
