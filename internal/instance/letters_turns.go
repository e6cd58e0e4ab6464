package instance

// This file has what is special to a PGSolver game.

import (
	"context"

	"github.com/stratmin/stratmin/internal/arena/turns"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/format"
)

// BoundedTurns returns the PGSolver game under the upper bound.
func (p *Letters) BoundedTurns() turns.Game { return turns.New(p.Space, p.Turns, p.Assumed) }

func (p *Letters) prepareTurns(ctx context.Context) (err error) {
	if p.Solved {
		p.Document = &format.Document{Name: p.game.Name, Format: format.JSON, Space: p.Space}
		if p.Transducer, p.Document.Solution, err = p.BoundedTurns().Solve(); err != nil {
			return err
		}
		if p.Document.Machine = p.Transducer; p.Document.Solution != nil {
			p.Document.Format, p.Document.Game = format.ParitySol, p.Turns
		}
	}
	checked, err := check.WinsTurns(p.Space, "the strategy", p.Transducer, p.Turns, p.Assumed)
	if p.Solved {
		err = asInternalError("the solution", err)
	}
	if err != nil {
		return err
	}
	plays, warnings := p.BoundedTurns().Plays(p.Transducer)
	p.Bound, p.Warnings = plays.Minimize(), append(p.Warnings, warnings...)
	if err := check.SameWords(p.Space, p.Bound, checked); err != nil {
		return asInternalError("the upper bound", err)
	}
	p.Target, err = p.Transducer.Restrict(ctx, p.Bound, p.Space.Limits)
	return err
}

// checkTurns compares the outputs on the result's plays. If they agree, those are
// the strategy's plays too.
func (p *Letters) checkTurns(ctx context.Context, space *automata.Space, t *automata.Transducer, keepWinning bool) error {
	plays, err := check.WinsTurns(space, "the result", t, p.Turns, p.Assumed)
	if err != nil || keepWinning {
		return err
	}
	return check.Transducers(ctx, t, p.Transducer, check.Intersect(space, plays, p.Transducer.Domain()))
}
