package stratmin

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/game"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/handle/publish"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/text/phrase"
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

// Draw is [viz.Draw]. A result of [Minimize] is shown with the strategy that it replaces.
func (m *Machine) Draw(ctx context.Context, w io.Writer, format string) error {
	if m.isUnlisted() {
		return fault.Limitf("the circuit has too many states to draw")
	}
	picture, err := m.picture(ctx)
	if err != nil {
		return err
	}
	if format == "html" && m.witness.Size > 1 {
		c, err := m.certificate(ctx)
		if err == nil {
			picture.Certificate = c.Data
		} else if !errors.Is(err, ErrLimit) {
			return err
		}
	}
	return viz.Draw(ctx, w, picture, format)
}

func (m *Machine) picture(ctx context.Context) (p viz.Picture, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	if p.Machine = m.value; m.report != nil {
		p.Title, p.Facts = m.report.caption()
	}
	if m.solves == nil {
		return p, nil
	}
	given := m.solves.Given()
	defer given.Lock(ctx)()
	if p.Before, err = publish.Machine(given.Document, nil); err != nil {
		return p, err
	}
	p.UpperBound, err = publish.Machine(given.Holding(given.Space, m.solves.UpperBound()), nil)
	return p, err
}

// caption leaves out whatever differs between runs, so that pictures do not.
func (r Report) caption() (title string, facts []viz.Fact) {
	title = phrase.Count(r.StatesAfter, "state")
	if r.StatesBefore == r.StatesAfter {
		title = "Still " + title
	} else if r.StatesBefore > 0 {
		title = "From " + strconv.Itoa(r.StatesBefore) + " to " + title
	}
	size := "proven minimal"
	if !r.Minimal {
		size = "at least " + strconv.Itoa(r.LowerBound) + " states are needed"
	}
	facts = []viz.Fact{{Name: "Size", Value: size}, {Name: "Keeps", Value: string(r.Keep)}}
	if len(r.Assumptions) > 0 {
		facts = append(facts, viz.Fact{Name: "Assumes", Value: strings.Join(r.Assumptions, "; ")})
	}
	return title, facts
}
