package instance

// This file solves a game for a picture of its arena.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/arena/board"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
)

// Board returns who wins from each position of the game, even if it is lost.
func Board(ctx context.Context, in Inputs) (b *board.Board, err error) {
	if in.Game == nil || in.Strategy != nil {
		return nil, fault.Inputf("solving takes a --game and no strategy")
	}
	p, err := read(ctx, in)
	if err != nil {
		return nil, err
	}
	c := p.Given()
	if c.hasSpec() {
		return nil, c.game.At().Errorf("the arena of a GR(1) specification has a position for each valuation of its variables, "+
			"too many to draw; draw a controller for it, with `stratmin minimize --game %s --draw FILE`", c.game.Name)
	}
	if signals, ok := p.(*Signals); ok {
		b = arena.Board(c.Space, signals.Game, signals.Bounding)
	} else {
		b = p.(*Letters).BoundedTurns().Board()
	}
	b.Assumptions, b.Warnings = c.Assumptions, c.Warnings
	return b, nil
}

// IsGame reports whether the file that was given as the strategy can only be a game.
// In HOA, that takes outputs and an acceptance condition.
func IsGame(ctx context.Context, in Inputs) bool {
	space := automata.NewSpace(ctx, in.Limits)
	d, err := in.Strategy.ReadInto(format.Reader{Space: space})
	if err != nil {
		return false
	}
	if a, ok := d.Machine.(*automata.Automaton); ok {
		return !a.AcceptsAllRuns() && slices.ContainsFunc(a.Signals, space.IsOutput) && space.CheckDeterministic(a) == nil
	}
	return d.Game != nil || d.Spec != nil
}
