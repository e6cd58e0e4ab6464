package stratmin

import (
	"context"
	"io"
	"path/filepath"

	"github.com/stratmin/stratmin/game"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/strategy"
	"github.com/stratmin/stratmin/viz"
)

// Draw pictures the machine that [Open] returns, in one of the [viz.Formats]. Of a game
// with no strategy it draws the arena, with the winner of each position. The game may
// also stand in the strategy's place.
func Draw(ctx context.Context, w io.Writer, p Problem, format string) (err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	in, err := p.inputs()
	if err != nil {
		return err
	}
	if in.Strategy == nil && in.Game != nil {
		return drawArena(ctx, w, in, p.Game, format)
	}
	// Most files are strategies, and are read only once.
	m, err := Open(ctx, p)
	if in.Strategy != nil && in.Game == nil && (err != nil || isAutomaton(m)) && instance.IsGame(ctx, in) {
		in.Strategy, in.Game = nil, in.Strategy
		return drawArena(ctx, w, in, p.Strategy, format)
	}
	if err != nil {
		return err
	}
	return m.Draw(ctx, w, format)
}

func isAutomaton(m *Machine) bool {
	_, ok := m.value.(*strategy.Automaton)
	return ok
}

func drawArena(ctx context.Context, w io.Writer, in instance.Inputs, f File, format string) error {
	b, err := instance.Board(ctx, in)
	if err != nil {
		return err
	}
	regions := &game.Regions{}
	*handle.Open(regions) = *b
	picture := viz.Picture{Arena: regions}
	if f.Name != "" {
		picture.Facts = []viz.Fact{{Name: "Game", Value: filepath.Base(f.Name)}}
	}
	return viz.Draw(ctx, w, picture, format)
}
