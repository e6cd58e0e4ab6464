package instance

import (
	"context"
	"errors"

	"github.com/stratmin/stratmin/internal/arena/turns"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/recode"
)

// Letters is an instance whose machines speak of named letters.
type Letters struct {
	*Common
	LetterAssumptions
	Transducer *automata.Transducer // the strategy; nil until a game alone is solved

	// There is at most one game: in turns, or in rounds with a delay.
	Turns  *pgsolver.Game
	rounds *automata.Automaton

	// OnEntering is set for a Moore machine as in DOT, which writes the output of a
	// state on entering it.
	OnEntering bool

	Bound  automata.DFA
	Target *automata.Transducer // the strategy, undefined outside Bound
}

func readLetters(ctx context.Context, c *Common, in Inputs) (_ *Letters, err error) {
	p := &Letters{Common: c}
	if c.game != nil {
		if p.Turns = c.game.Game; p.Turns == nil {
			if p.rounds, err = deterministic(c.game); err != nil {
				return nil, err
			}
		}
	}
	if !c.Solved {
		if p.Transducer, err = p.transducerOf(c.Document); err != nil {
			return nil, err
		}
		if err := c.Document.CheckLetters(); err != nil {
			return nil, err
		}
		if p.Turns == nil {
			c.inputs.owner = "the strategy"
			c.inputs.letters, _ = lettersOf(p.Transducer)
		} else if err := c.fitLetters(c.Document.At(), "the strategy reads", p.Transducer.Domain()); err != nil {
			return nil, err
		}
	}
	if p.LetterAssumptions, err = c.readBound(ctx, in); err != nil {
		return nil, err
	}
	return p, p.setMooreKind()
}

// transducerOf plays a PGSolver solution out, and takes any other strategy as it is.
func (p *Letters) transducerOf(d *format.Document) (t *automata.Transducer, err error) {
	if d.Solution != nil && d.Machine == nil {
		if d.Machine, err = turns.Transducer(p.Space, p.Turns, d.Solution); err != nil {
			return nil, err
		}
	}
	if dfa, ok := d.Machine.(automata.DFA); ok && p.IsDFA() && p.game == nil {
		return dfa.Transducer, nil
	}
	return d.Transducer()
}

func (p *Letters) verify(ctx context.Context, result *format.Document, keepWinning bool) error {
	t, err := p.transducerOf(result)
	if err != nil {
		return err
	}
	if p.Turns == nil {
		if err := p.setBound(ctx); err != nil {
			return err
		}
	}
	return withLetterMisfits(p.Check(ctx, p.Space, t, keepWinning), result.Name, t, p.Transducer)
}

// Check checks a result. Space is that of the instance, or a fork of it.
func (p *Letters) Check(ctx context.Context, space *automata.Space, t *automata.Transducer, keepWinning bool) error {
	if p.Moore {
		if err := check.MooreLetters(t, p.OnEntering); err != nil {
			return err
		}
	}
	if p.Turns != nil {
		return p.checkTurns(ctx, space, t, keepWinning)
	}
	if !keepWinning {
		if err := check.Transducers(ctx, t, p.Transducer, p.Bound); err != nil {
			return err
		}
	}
	return p.wins(space, "the result", t)
}

func (p *Letters) wins(space *automata.Space, who string, t *automata.Transducer) (err error) {
	if p.rounds == nil {
		return nil
	}
	at := p.Document.At()
	delayed := check.Delayed{Space: space, Game: p.rounds, Bound: p.Assumed}
	if delayed.In, delayed.Out, err = recode.Meanings(space, at, t); err != nil {
		return err
	}
	named := bdd.False
	for a, in := range delayed.In {
		if space.Meet(named, in) {
			return at.Errorf("the input letter %q overlaps another", t.In.Name(automata.Letter(a)))
		}
		named = space.Or(named, in)
	}
	if p.Assumed.Transducer == nil {
		if delayed.Bound = automata.Universal(t.In, t.Out); named != bdd.True {
			return at.Errorf("no input letter stands for %s; if that never comes, say so with --upper-bound", space.Round(named.Not()))
		}
	}
	return delayed.Wins(who, t)
}

func (p *Letters) prepare(ctx context.Context) (err error) {
	if p.Turns != nil {
		return p.prepareTurns(ctx)
	}
	if err := p.wins(p.Space, "the strategy", p.Transducer); err != nil {
		return err
	}
	if err := p.setBound(ctx); err != nil {
		return err
	}
	if p.Target, err = p.Transducer.Restrict(ctx, p.Bound, p.Space.Limits); err != nil || p.rounds == nil {
		return err
	}
	// A result keeps only the words that end in a final state, and must win with those.
	if err = p.wins(p.Space, "the strategy", p.Target); errors.Is(err, fault.ErrCheck) {
		return p.Document.At().Errorf("some plays never come to a final state again; make every state of a strategy for a game final")
	}
	return err
}
