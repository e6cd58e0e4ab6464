package problem

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/ltl"
	"github.com/stratmin/stratmin/internal/machine"
	"github.com/stratmin/stratmin/internal/picture"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/text"
	"github.com/stratmin/stratmin/internal/viz"
)

// signals is a problem whose machines speak of Boolean signals.
type signals struct {
	space    *automata.Space
	format   machine.Format
	notes    []string
	strategy *automata.Mealy     // nil until a game alone is solved
	game     *automata.Automaton // or nil
	solution *arena.Solution     // once the game is solved
	// The controller must win all the plays that assumed allows. It must keep its
	// outputs only on those that bounding allows, which --admissible narrows.
	assumed, bounding *automata.Automaton
	bound             *automata.Mealy
}

func readSignals(space *automata.Space, files Files) (_ *signals, err error) {
	p := &signals{space: space, format: machine.HOA}
	if given(files.Game) { // first, as it names every signal, in a good order
		if p.game, err = readDeterministic(space, files.Game, hoa.Read); err != nil {
			return nil, err
		}
	}
	if given(files.Strategy) {
		if p.strategy, err = machine.ReadMealy(space, files.Strategy); err != nil {
			return nil, err
		}
		p.format, _ = machine.Detect(files.Strategy)
		p.notes = machine.Doubts(files.Strategy, machine.Mealy{Space: space, Mealy: p.strategy})
		p.strategy.Signals = withTheRest(p.strategy.Signals, space.Signals())
	}
	if !space.HasRoles() {
		return nil, files.Game.At(0).Errorf(`no "controllable-AP:" line says which signals are outputs`)
	}
	if p.assumed, err = readAssumptions(space, files); err != nil {
		return nil, err
	}
	if p.bounding = p.assumed; files.Admissible {
		p.bounding = arena.Both(space, p.assumed, arena.Undecided(space, p.game))
	}
	return p, nil
}

func withTheRest(own, all []bdd.Var) []bdd.Var {
	return append(slices.Clip(own), slices.DeleteFunc(all, func(v bdd.Var) bool { return slices.Contains(own, v) })...)
}

type hoaReader func(*automata.Space, text.File) (*automata.Automaton, error)

func readHOA(space *automata.Space, f text.File, read hoaReader) (*automata.Automaton, error) {
	if format, err := machine.Detect(f); err != nil {
		return nil, err
	} else if format != machine.HOA {
		return nil, f.At(0).Errorf("an automaton in HOA is needed here, and this is %s", format)
	}
	return read(space, f)
}

func readDeterministic(space *automata.Space, f text.File, read hoaReader) (*automata.Automaton, error) {
	a, err := readHOA(space, f, read)
	if err != nil {
		return nil, err
	}
	return a, space.CheckDeterministic(a)
}

func readAssumptions(space *automata.Space, files Files) (*automata.Automaton, error) {
	var parts []*automata.Automaton
	for _, formula := range files.Assume {
		a, err := ltl.Safety(space, fault.Pos{File: "--assume " + strconv.Quote(formula)}, formula)
		if err != nil {
			return nil, err
		}
		parts = append(parts, a)
	}
	for _, f := range files.AssumeFiles {
		a, err := readHOA(space, f, hoa.ReadOverKnownSignals)
		if err != nil {
			return nil, err
		}
		parts = append(parts, a)
	}
	if given(files.OpponentGoal) {
		goal, err := readDeterministic(space, files.OpponentGoal, hoa.ReadOverKnownSignals)
		if err != nil {
			return nil, err
		}
		a, err := arena.AdmissibleFor(space, goal)
		if err != nil {
			return nil, err
		}
		parts = append(parts, a)
	}
	return arena.Assume(space, parts)
}

func (p *signals) verify(_ context.Context, result text.File, keepWinning bool) error {
	m, err := machine.ReadMealy(p.space, result)
	if err != nil {
		return err
	}
	return p.check(p.space, m, keepWinning)
}

func (p *signals) check(space *automata.Space, m *automata.Mealy, keepWinning bool) error {
	if !keepWinning {
		if err := check.Agrees(space, m, p.strategy, p.bounding); err != nil {
			return err
		}
	}
	if p.game == nil {
		return nil
	}
	return check.Wins(space, "the result", m, p.game, p.assumed)
}

func (p *signals) prepare(context.Context) error {
	if p.strategy == nil {
		solution, err := p.solve()
		if err != nil {
			return err
		}
		p.strategy = cover.Quotient(p.space, solution.Strategy(p.space, p.space.Signals()))
		if err := check.Wins(p.space, "the solution", p.strategy, p.game, p.assumed); err != nil {
			return errors.New("internal error: " + err.Error())
		}
	} else if p.game != nil {
		if err := check.Wins(p.space, "the strategy", p.strategy, p.game, p.assumed); err != nil {
			return err
		}
	}
	p.bound = arena.UpperBound(p.space, p.strategy, p.bounding)
	return nil
}

func (p *signals) solve() (*arena.Solution, error) {
	if p.solution != nil {
		return p.solution, nil
	}
	arena, err := arena.NewArena(p.space, p.game, p.assumed)
	if err != nil {
		return nil, err
	}
	p.solution, err = arena.Solve(p.space)
	return p.solution, err
}

func (p *signals) Strategy() (machine.Machine, machine.Format) {
	return machine.Mealy{Space: p.space, Mealy: p.strategy}, p.format
}

func (p *signals) Notes() []string { return p.notes }

func (p *signals) Restricted() machine.Machine { return machine.Mealy{Space: p.space, Mealy: p.bound} }

func (p *signals) BoundSize() int { return p.bound.Size() }

func (p *signals) UpperBound() machine.Machine {
	return machine.Automaton{Space: p.space, Automaton: p.possibleInputs()}
}

func (p *signals) possibleInputs() *automata.Automaton {
	a := p.bound.AsAutomaton(func(e automata.Edge) bdd.Node { return e.In })
	a.Names, a.Signals = nil, slices.DeleteFunc(slices.Clone(a.Signals), p.space.IsOutput)
	if a.Size() > p.bound.Size() {
		a.Transitions[p.bound.Size()] = nil // nothing is asked of a result after a Free target
	}
	return a
}

func (p *signals) Picture(result machine.Machine) *viz.Picture {
	m := result.(machine.Mealy)
	return picture.Mealy(m.Space, p.strategy, p.bound, m.Mealy)
}
