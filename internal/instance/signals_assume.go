package instance

// This file reads the assumptions over signals twice: as one deterministic automaton
// for the searches, and as they were written for the check.

import (
	"strconv"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/ltl"
)

// Plays are the check's own counterparts of Signals.Assumed and Signals.Bounding.
// They may be nondeterministic.
type Plays struct{ Assumed, Bounding *automata.Automaton }

// setAssumptions fills in Assumed, Bounding and Plays.
func (p *Signals) setAssumptions(in Inputs) (err error) {
	if p.Assumed, err = p.readAssumptions(in); err != nil {
		return err
	}
	if p.Bounding = p.Assumed; in.Admissible {
		p.Bounding = arena.Both(p.Space, p.Assumed, arena.Undecided(p.Space, p.Game))
		p.Assumptions = append(p.Assumptions, "an admissible opponent")
	}
	p.Plays.Assumed = p.asRead.Plays(p.Space)
	if p.Plays.Bounding = p.Plays.Assumed; in.Admissible {
		p.Plays.Bounding = check.WhileLosable(p.Space, p.Plays.Assumed, p.Game)
	}
	return nil
}

func (p *Signals) readAssumptions(in Inputs) (*automata.Automaton, error) {
	var parts []*automata.Automaton
	for _, formula := range in.Formulas {
		at := fault.Pos{File: "--assume " + strconv.Quote(formula)}
		tree, err := ltl.Parse(p.Space, at, formula)
		if err != nil {
			return nil, err
		}
		a, err := ltl.Safety(p.Space, at, formula)
		if err != nil {
			return nil, err
		}
		p.asRead.Formulas = append(p.asRead.Formulas, tree)
		parts, p.Assumptions = append(parts, a), append(p.Assumptions, formula)
	}
	for _, source := range in.Automata {
		d, err := p.read(source, format.Reader{KnownSignals: true})
		if err != nil {
			return nil, err
		}
		a, err := d.Automaton()
		if err != nil {
			return nil, err
		}
		parts, p.asRead.Automata = append(parts, a), append(p.asRead.Automata, a)
		p.assume("the automaton", d)
	}
	for _, source := range in.Goals {
		a, err := p.readGoal(source)
		if err != nil {
			return nil, err
		}
		parts = append(parts, a)
	}
	return arena.Assume(p.Space, parts)
}

// readGoal returns the assumption that the opponent plays admissibly for a goal.
func (p *Signals) readGoal(source format.Source) (*automata.Automaton, error) {
	d, err := p.read(source, format.Reader{KnownSignals: true})
	if err != nil {
		return nil, err
	}
	goal, err := deterministic(d)
	if err != nil {
		return nil, err
	}
	p.assume("an opponent who is admissible for the goal", d)
	p.asRead.Goals = append(p.asRead.Goals, goal)
	return arena.AdmissibleFor(p.Space, goal), nil
}
