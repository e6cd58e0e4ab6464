package problem

import (
	"context"
	"errors"

	"github.com/stratmin/stratmin/internal/arena/turns"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/machine"
	"github.com/stratmin/stratmin/internal/picture"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/text"
	"github.com/stratmin/stratmin/internal/viz"
)

// letters is a problem whose machines speak of named letters.
type letters struct {
	space    *automata.Space
	files    Files
	format   machine.Format
	strategy *automata.Transducer // nil until a game alone is solved
	letterAssumptions

	// There is at most one game: in turns, or in rounds with a delay.
	turns    *pgsolver.Game
	solution *pgsolver.Solution // that the strategy came from, or nil
	rounds   *automata.Automaton

	bound  automata.DFA
	target *automata.Transducer // the strategy, undefined outside bound
}

func readLetters(ctx context.Context, space *automata.Space, files Files) (_ *letters, err error) {
	p := &letters{space: space, files: files, format: machine.ParitySol}
	switch {
	case pgsolver.Detect(files.Game.Text):
		p.turns, err = pgsolver.Read(space, files.Game)
	case given(files.Game):
		p.rounds, err = readDeterministic(space, files.Game, hoa.Read)
	}
	if err != nil {
		return nil, err
	}
	if given(files.Strategy) {
		if p.format, err = machine.Detect(files.Strategy); err != nil {
			return nil, err
		}
		if p.strategy, p.solution, err = p.read(files.Strategy, files.Symbols); err != nil {
			return nil, err
		}
	}
	p.letterAssumptions, err = readBound(ctx, space, files)
	return p, err
}

func (p *letters) read(f text.File, symbols machine.Symbols) (*automata.Transducer, *pgsolver.Solution, error) {
	if p.turns == nil || !pgsolver.DetectSolution(f.Text) {
		t, err := machine.ReadTransducer(p.space, f, symbols)
		return t, nil, err
	}
	solution, err := pgsolver.ReadSolution(p.space, f, p.turns)
	if err != nil {
		return nil, nil, err
	}
	t, err := turns.Transducer(p.space, p.turns, solution)
	return t, solution, err
}

func (p *letters) verify(ctx context.Context, result text.File, keepWinning bool) error {
	t, _, err := p.read(result, machine.Symbols{})
	if err != nil {
		return err
	}
	if err := p.setBound(ctx); err != nil {
		return err
	}
	return p.check(ctx, p.space, t, keepWinning)
}

func (p *letters) check(ctx context.Context, space *automata.Space, t *automata.Transducer, keepWinning bool) error {
	if !keepWinning {
		if err := check.Transducers(ctx, t, p.strategy, p.bound); err != nil {
			return err
		}
	}
	return p.wins(space, "the result", t)
}

func (p *letters) wins(space *automata.Space, who string, t *automata.Transducer) (err error) {
	if p.turns != nil {
		return check.WinsTurns(space, who, t, p.turns, p.assumed)
	}
	if p.rounds == nil {
		return nil
	}
	at := p.files.Strategy.At(0)
	delayed := check.Delayed{Space: space, Game: p.rounds, Bound: p.assumed}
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
	if p.assumed.Transducer == nil {
		if delayed.Bound = automata.Universal(t.In, t.Out); named != bdd.True {
			return at.Errorf("no input letter stands for %s; if that never comes, say so with --upper-bound", space.Round(named.Not()))
		}
	}
	return delayed.Wins(who, t)
}

func (p *letters) prepare(ctx context.Context) (err error) {
	solved := p.strategy == nil
	if solved {
		if err := p.solve(ctx); err != nil {
			return err
		}
	}
	if err := p.wins(p.space, "the strategy", p.strategy); err != nil {
		if solved && errors.Is(err, fault.ErrCheck) {
			return errors.New("internal error: " + err.Error())
		}
		return err
	}
	if err := p.setBound(ctx); err != nil {
		return err
	}
	if p.target, err = p.strategy.Restrict(ctx, p.bound, p.space.Limits); err != nil || p.rounds == nil {
		return err
	}
	// A result keeps only the words that end in a final state, and must win with those.
	if err = p.wins(p.space, "the strategy", p.target); errors.Is(err, fault.ErrCheck) {
		return p.files.Strategy.At(0).Errorf("some plays never come to a final state again; make every state of a strategy for a game final")
	}
	return err
}

func (p *letters) solve(ctx context.Context) (err error) {
	p.solution, err = turns.Solve(ctx, p.turns)
	if errors.Is(err, fault.ErrCheck) && p.assumed.Transducer != nil {
		return p.files.Game.At(0).Errorf("the game is lost without the upper bound, and a PGSolver game cannot be solved under one; give a --strategy")
	}
	if err == nil {
		p.strategy, err = turns.Transducer(p.space, p.turns, p.solution)
	}
	return err
}

// setBound decides what a missing arc means. In a controller it is freedom, and
// a play counts from its first round on. In a transducer as the paper has it, a
// word of the bound that is undefined must stay so.
func (p *letters) setBound(ctx context.Context) error {
	isController := p.turns != nil || p.rounds != nil || p.format == machine.DOT && recode.IsMealy(p.strategy)
	switch {
	case p.assumed.Transducer == nil:
		p.bound = p.strategy.Trim().Domain()
	case isController:
		both, err := p.strategy.Restrict(ctx, p.assumed.Prefixes(), p.space.Limits)
		if err != nil {
			return err
		}
		p.bound = both.Domain()
	default:
		p.bound = p.assumed
	}
	p.bound = p.bound.Minimize()
	return nil
}

func (p *letters) wrap(t *automata.Transducer) machine.Transducer {
	return machine.Transducer{Space: p.space, Transducer: t}
}

func (p *letters) Strategy() (machine.Machine, machine.Format) {
	if p.solution != nil {
		return machine.Solution{Transducer: p.wrap(p.strategy), Game: p.turns, Moves: p.solution}, p.format
	}
	return p.wrap(p.strategy), p.format
}

func (p *letters) Notes() []string {
	return append(machine.Doubts(p.files.Strategy, p.wrap(p.strategy)), p.notes...)
}

func (p *letters) Restricted() machine.Machine { return p.wrap(p.target) }

func (p *letters) BoundSize() int { return p.bound.Size() }

func (p *letters) UpperBound() machine.Machine { return machine.DFA{Space: p.space, DFA: p.bound} }

func (p *letters) Picture(result machine.Machine) *viz.Picture {
	return picture.Transducers(p.strategy, p.bound, result.(machine.Transducer).Transducer)
}
