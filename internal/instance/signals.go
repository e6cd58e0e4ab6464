package instance

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/gr1/synth"
)

// Signals is an instance whose machines speak of Boolean signals.
type Signals struct {
	*Common
	Mealy *automata.Mealy     // the strategy; nil until a game alone is solved
	Game  *automata.Automaton // or nil
	// The controller must win all the plays that Assumed allows. It must keep its
	// outputs only on those that Bounding allows, which --admissible narrows.
	Assumed, Bounding *automata.Automaton
	Plays             Plays
	// Target is the strategy, with no answer outside the upper bound.
	Target *automata.Mealy

	asRead                  check.Assumptions
	solution, mooreSolution *arena.Solution // once the game is solved
	misfits                 []string
}

func readSignals(c *Common, in Inputs) (_ *Signals, err error) {
	p := &Signals{Common: c}
	if c.hasSpec() {
		err = c.assumeSpec(in)
	} else if c.game != nil {
		p.Game, err = deterministic(c.game)
	}
	if err != nil {
		return nil, err
	}
	if c.Solved {
		err = c.game.CheckRoles()
	} else {
		err = p.setStrategy()
	}
	if err != nil {
		return nil, err
	}
	if err := p.setAssumptions(in); err != nil {
		return nil, err
	}
	if c.hasSpec() {
		p.GR1 = &GR1{Game: synth.NewGame(p.Space, c.game.Spec, p.Assumed), assumed: p.Assumed}
	}
	p.reliesOnDomain = c.game == nil && leavesUnanswered(p.Space, p.Mealy, p.Bounding)
	return p, nil
}

func (p *Signals) setStrategy() (err error) {
	if p.Mealy, err = p.Document.Mealy(); err != nil {
		return err
	}
	if ambiguity := p.Document.MayBeAGame(p.Mealy); ambiguity != "" && p.game == nil {
		p.Warnings = append(p.Warnings, ambiguity+"; it is taken for a strategy, and a game must be given as --game")
	}
	own := p.Mealy.Signals
	if p.Game != nil {
		p.compareSignals(p.Document.Name, own, p.game.Name, p.Game.Signals)
	} else if p.hasSpec() {
		p.compareSignals(p.Document.Name, own, p.game.Name, p.game.Spec.Signals)
	}
	others := slices.DeleteFunc(p.Space.Signals(), func(v bdd.Var) bool { return slices.Contains(own, v) })
	p.Mealy.Signals = slices.Concat(own, others)
	p.Document.SetMachine(p.Mealy)
	return nil
}

func deterministic(d *format.Document) (*automata.Automaton, error) {
	a, err := d.Automaton()
	if err != nil {
		return nil, err
	}
	return a, d.Space.CheckDeterministic(a)
}

func (p *Signals) prepare(context.Context) error {
	if p.Solved {
		winner, err := p.winningStrategy()
		if err != nil {
			return err
		}
		p.Mealy = p.Space.Quotient(winner)
		p.Document = &format.Document{Name: p.game.Name, Format: format.HOA, Space: p.Space, Machine: p.Mealy}
	}
	err := p.checkStrategy()
	if p.Solved {
		err = asInternalError("the solution", err)
	}
	if err != nil {
		return err
	}
	if p.GR1 != nil {
		p.Bounding = p.GR1.Along(p.Mealy)
	}
	p.Target = arena.UpperBound(p.Space, p.Mealy, p.Bounding)
	return p.checkTarget()
}

// checkStrategy checks that the strategy wins the game, if there is one. Under a GR(1)
// specification, results are then compared on the plays that this check has walked.
func (p *Signals) checkStrategy() (err error) {
	switch {
	case p.GR1 != nil:
		var r check.Realization
		r, err = p.realizes(p.Space, "the strategy", p.Mealy, p.Document)
		p.Plays.Bounding = r.Plays
	case p.Game != nil:
		err = check.Wins(p.Space, "the strategy", p.Mealy, p.Game, p.Plays.Assumed)
	}
	return p.withMisfits(err)
}

// checkTarget makes sure that a lower bound for the target is one for the problem.
func (p *Signals) checkTarget() error {
	if len(p.Assumptions) == 0 { // the target is the strategy
		return nil
	}
	return asInternalError("the upper bound", check.AsksNoMore(p.Space, p.Target, p.Mealy.FirstChoice(), p.Plays.Bounding))
}

func (p *Signals) verify(_ context.Context, result *format.Document, keepWinning bool) error {
	m, err := result.Mealy()
	if err != nil {
		return err
	}
	p.compareSignals(result.Name, m.Signals, p.Document.Name, p.Mealy.Signals)
	if p.GR1 != nil {
		return p.verifyGR1(m, result, keepWinning)
	}
	return p.withMisfits(p.Check(p.Space, m, keepWinning))
}

// Check checks a result. Space is that of the instance, or a fork of it.
func (p *Signals) Check(space *automata.Space, m *automata.Mealy, keepWinning bool) error {
	if p.Moore {
		if err := check.Moore(space, m); err != nil {
			return err
		}
	}
	if !keepWinning {
		if err := check.Agrees(space, m, p.Mealy, p.Plays.Bounding); err != nil {
			return err
		}
	}
	if p.GR1 != nil {
		_, err := p.realizes(space, "the result", m, nil)
		return err
	}
	if p.Game == nil {
		return nil
	}
	return check.Wins(space, "the result", m, p.Game, p.Plays.Assumed)
}
