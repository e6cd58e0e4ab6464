package instance

// This file solves a game over signals, whether in HOA or in GR(1).

import (
	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/gr1/synth"
	"github.com/stratmin/stratmin/internal/recode/moore"
)

// winningStrategy returns the one that the solver chooses.
func (p *Signals) winningStrategy() (*automata.Mealy, error) {
	if p.GR1 != nil {
		solution, err := p.solveGR1(p.Space.Limits.Nodes)
		if err != nil {
			return nil, err
		}
		if !p.Moore {
			return solution.Strategy(), nil
		}
	}
	if p.Moore {
		solution, err := p.MooreSolution()
		if err != nil {
			return nil, err
		}
		return solution.MooreStrategy(moore.NewQuestion(p.Space)), nil
	}
	solution, err := p.Solution()
	if err != nil {
		return nil, err
	}
	return solution.Strategy(p.Space, p.Space.Signals()), nil
}

// Solution solves the game under the assumptions, once.
func (p *Signals) Solution() (*arena.Solution, error) {
	if p.solution != nil {
		return p.solution, nil
	}
	product, err := p.arena()
	if err != nil {
		return nil, err
	}
	if p.solution, err = arena.Solve(p.Space, product); p.GR1 != nil { // which is known to be won
		err = asInternalError("the arena", err)
	}
	return p.solution, err
}

// MooreSolution solves the game with the controller moving first, once.
func (p *Signals) MooreSolution() (*arena.Solution, error) {
	if p.mooreSolution != nil {
		return p.mooreSolution, nil
	}
	product, err := p.arena()
	if err != nil {
		return nil, err
	}
	p.mooreSolution, err = arena.SolveMovingFirst(moore.NewQuestion(p.Space), product, "no Moore machine wins the game")
	return p.mooreSolution, err
}

// arena returns the game with the assumptions built in.
func (p *Signals) arena() (*automata.Arena, error) {
	if p.GR1 != nil {
		return p.listedArena()
	}
	if err := check.Within(p.Space, p.Assumed, p.Plays.Assumed); err != nil {
		return nil, asInternalError("the assumption", err)
	}
	return arena.New(p.Space, p.Game, p.Assumed), nil
}

// listedArena returns the specification as an arena, if it is small enough to list.
func (p *Signals) listedArena() (*automata.Arena, error) {
	const mostMoves = 300_000
	if err := p.PruneGR1(); err != nil {
		return nil, err
	}
	listed := p.GR1.Arena(mostMoves)
	if listed == nil {
		return nil, fault.Limitf("%s: the arena has more than %d moves, too many to list", p.game.Name, mostMoves)
	}
	return listed, nil
}

func (p *Signals) solveGR1(nodes int) (*synth.Solution, error) {
	if err := check.Within(p.Space, p.Assumed, p.Plays.Assumed); err != nil {
		return nil, asInternalError("the assumption", err)
	}
	p.GR1.solved = true
	return p.GR1.Solve(nodes)
}

// PruneGR1 finds the winning positions of the specification, unless that takes long.
// A search is only slower without them.
func (p *Signals) PruneGR1() error {
	const mostNodes = 4_000_000 // a few seconds
	if p.GR1.solved {
		return nil
	}
	if _, err := p.solveGR1(mostNodes); !fault.OutOfResources(err) {
		return asInternalError("the solution", err) // the strategy has shown that the game is won
	}
	return p.Space.Context().Err()
}
