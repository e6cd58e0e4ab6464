package instance

import (
	"context"
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/gr1/synth"
	"github.com/stratmin/stratmin/internal/ltl"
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
	if p.Assumed, err = p.readAssumptions(in); err != nil {
		return nil, err
	}
	if p.Bounding = p.Assumed; in.Admissible {
		p.Bounding = arena.Both(p.Space, p.Assumed, arena.Undecided(p.Space, p.Game))
		p.Assumptions = append(p.Assumptions, "an admissible opponent")
	}
	p.setPlays(in.Admissible)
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
	if doubt := p.Document.MayBeAGame(p.Mealy); doubt != "" && p.game == nil {
		p.Warnings = append(p.Warnings, doubt+"; it is taken for a strategy, and a game must be given as --game")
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
	return arena.AdmissibleFor(p.Space, goal)
}

func (p *Signals) verify(_ context.Context, result *format.Document, keepWinning bool) error {
	m, err := result.Mealy()
	if err != nil {
		return err
	}
	p.compareSignals(result.Name, m.Signals, p.Document.Name, p.Mealy.Signals)
	if p.GR1 != nil {
		if err := p.checkMoore(p.Space, m); err != nil {
			return err
		}
		return p.verifyGR1(m, result, keepWinning)
	}
	return p.withMisfits(p.Check(p.Space, m, keepWinning))
}

// Check checks a result. Space is that of the instance, or a fork of it.
func (p *Signals) Check(space *automata.Space, m *automata.Mealy, keepWinning bool) error {
	if err := p.checkMoore(space, m); err != nil {
		return err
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

func (p *Signals) prepare(context.Context) error {
	if p.GR1 != nil {
		return p.prepareGR1()
	}
	if p.Solved {
		winner, err := p.winner()
		if err != nil {
			return err
		}
		p.Mealy = p.Space.Quotient(winner)
		if err := check.Wins(p.Space, "it", p.Mealy, p.Game, p.Plays.Assumed); err != nil {
			return ourFault("the solution", err)
		}
		p.Document = &format.Document{Name: p.game.Name, Format: format.HOA, Space: p.Space, Machine: p.Mealy}
	} else if p.Game != nil {
		if err := check.Wins(p.Space, "the strategy", p.Mealy, p.Game, p.Plays.Assumed); err != nil {
			return p.withMisfits(err)
		}
	}
	p.Target = arena.UpperBound(p.Space, p.Mealy, p.Bounding)
	return p.checkTarget()
}

// Solution solves the game under the assumptions, once.
func (p *Signals) Solution() (*arena.Solution, error) {
	if p.solution != nil {
		return p.solution, nil
	}
	if p.GR1 != nil {
		return p.listedSolution()
	}
	product, err := p.arena()
	if err != nil {
		return nil, err
	}
	p.solution, err = product.Solve(p.Space)
	return p.solution, err
}

// arena returns the game with the assumptions built in.
func (p *Signals) arena() (*arena.Arena, error) {
	if p.GR1 != nil {
		return p.listedArena()
	}
	if err := check.Within(p.Space, p.Assumed, p.Plays.Assumed); err != nil {
		return nil, ourFault("the assumption", err)
	}
	return arena.NewArena(p.Space, p.Game, p.Assumed)
}

// Restricted implements Instance.
func (p *Signals) Restricted() automata.Machine { return p.Target }

// BoundSize implements Instance.
func (p *Signals) BoundSize() int { return p.Target.Size() }

// UpperBound implements Instance.
func (p *Signals) UpperBound() automata.Machine { return p.PossibleInputs() }

// PossibleInputs returns the upper bound, as an automaton over the inputs.
func (p *Signals) PossibleInputs() *automata.Automaton {
	target := p.Target
	if p.Mealy.HasChoices() { // a word is possible if it is for some choice
		anything := &automata.Mealy{Signals: p.Mealy.Signals, Edges: [][]automata.Edge{{{In: bdd.True, Label: bdd.True}}}}
		target = arena.UpperBound(p.Space, anything, p.allowedPlays())
	}
	a := target.AsAutomaton(func(e automata.Edge) bdd.Node { return e.In })
	a.Names, a.Signals = nil, slices.DeleteFunc(slices.Clone(a.Signals), p.Space.IsOutput)
	if a.Size() > target.Size() {
		a.Transitions[target.Size()] = nil // nothing is asked of a result after a Free target
	}
	return a
}

// allowedPlays returns the plays that some choice of the strategy makes.
func (p *Signals) allowedPlays() *automata.Automaton {
	plays := automata.NewSafety("")
	for _, position := range arena.FromStrategy(p.Space, p.Mealy, p.Bounding).Positions {
		var transitions []automata.Transition
		for _, m := range position.Moves {
			transitions = append(transitions, automata.Transition{Label: m.Label, To: m.To})
		}
		plays.Transitions = append(plays.Transitions, transitions)
	}
	return plays
}
