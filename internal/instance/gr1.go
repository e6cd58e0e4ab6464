package instance

// This file has what differs when the game is a GR(1) specification. Its arena is
// too large to list, so the rules that bound the opponent become an automaton only
// along the plays of the strategy.

import (
	"fmt"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/gr1"
	"github.com/stratmin/stratmin/internal/gr1/synth"
)

// GR1 is a specification with the assumptions that were given beside it.
type GR1 struct {
	*synth.Game
	assumed    *automata.Automaton
	solved     bool
	sawDeadEnd atomic.Bool // in the plays of some machine that was checked
}

func (c *Common) hasSpec() bool { return c.game != nil && c.game.Spec != nil }

// assumeSpec states what the specification assumes of the opponent.
func (c *Common) assumeSpec(in Inputs) error {
	if in.Admissible {
		return fault.Inputf("--admissible does not go with a GR(1) specification, whose ENV sections say what the opponent does")
	}
	var sections []string
	for i, rules := range [][]gr1.Rule{c.game.Spec.EnvInit, c.game.Spec.EnvTrans, c.game.Spec.EnvLiveness} {
		if len(rules) > 0 {
			sections = append(sections, []string{"ENV_INIT", "ENV_TRANS", "ENV_LIVENESS"}[i])
		}
	}
	if last := len(sections) - 1; last > 0 {
		c.assume(strings.Join(sections[:last], ", ")+" and "+sections[last]+" of", c.game)
	} else if last == 0 {
		c.assume(sections[0]+" of", c.game)
	}
	return nil
}

// realizes checks m against the specification. D is its file, if it has one.
func (p *Signals) realizes(space *automata.Space, who string, m *automata.Mealy, d *format.Document) (check.Realization, error) {
	blame := func(q automata.State) string {
		if d == nil || d.Lines == nil || d.Lines[q] == 0 {
			return who
		}
		return fmt.Sprintf("%s:%d: in node %s, %s", d.Name, d.Lines[q], m.Name(q), who)
	}
	r, err := check.Realizes(space, blame, m, p.GR1.Spec, p.Plays.Assumed)
	if r.DeadEnd != bdd.False {
		p.GR1.sawDeadEnd.Store(true)
	}
	return r, err
}

// followStrategy checks that the strategy wins, and bounds the check to its plays.
func (p *Signals) followStrategy() error {
	r, err := p.realizes(p.Space, "the strategy", p.Mealy, p.Document)
	p.Plays.Bounding = r.Plays
	return p.withMisfits(err)
}

func (p *Signals) verifyGR1(m *automata.Mealy, d *format.Document, keepWinning bool) error {
	if !keepWinning {
		if err := p.followStrategy(); err != nil {
			return err
		}
		if err := check.Agrees(p.Space, m, p.Mealy, p.Plays.Bounding); err != nil {
			return p.withMisfits(err)
		}
	}
	if _, err := p.realizes(p.Space, "the result", m, d); err != nil {
		return p.withMisfits(err)
	}
	p.Assumptions = append(p.Assumptions, p.DeadEnds(p.Space, m)...)
	return nil
}

func (p *Signals) prepareGR1() (err error) {
	if p.Solved {
		var solution *synth.Solution
		if solution, err = p.solveGR1(p.Space.Limits.Nodes); err != nil {
			return err
		}
		if !p.Moore {
			p.Mealy = solution.Strategy()
		} else if p.Mealy, err = p.winner(); err != nil {
			return err
		}
		p.Mealy = p.Space.Quotient(p.Mealy)
		p.Document = &format.Document{Name: p.game.Name, Format: format.HOA, Space: p.Space, Machine: p.Mealy}
		err = ourFault("the solution", p.followStrategy())
	} else {
		err = p.followStrategy()
	}
	if err != nil {
		return err
	}
	p.Bounding = p.GR1.Along(p.Mealy)
	p.Target = arena.UpperBound(p.Space, p.Mealy, p.Bounding)
	return p.checkTarget()
}

func (p *Signals) solveGR1(nodes int) (*synth.Solution, error) {
	if err := check.Within(p.Space, p.Assumed, p.Plays.Assumed); err != nil {
		return nil, ourFault("the assumption", err)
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
		return ourFault("the solution", err) // the strategy has shown that the game is won
	}
	return p.Space.Context().Err()
}

// listedArena returns the specification as an arena, if it is small enough to list.
func (p *Signals) listedArena() (*arena.Arena, error) {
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

func (p *Signals) listedSolution() (*arena.Solution, error) {
	listed, err := p.listedArena()
	if err != nil {
		return nil, err
	}
	solution, err := listed.Solve(p.Space)
	return solution, ourFault("the arena", err)
}

// DeadEnds says so if a checked machine wins some play only by ending it.
func (c *Common) DeadEnds(space *automata.Space, machine automata.Machine) []string {
	m, ok := machine.(*automata.Mealy)
	if !ok || c.GR1 == nil || !c.GR1.sawDeadEnd.Load() {
		return nil
	}
	const reliance = "that a play is won if it leaves the opponent no move"
	switch round, err := c.GR1.deadEnd(space, m); {
	case err != nil:
		return []string{reliance}
	case round == bdd.False:
		return nil
	case round == bdd.True:
		return []string{reliance + ", as " + filepath.Base(c.game.Name) + " does from the start"}
	default:
		return []string{reliance + ", as after the round " + space.Round(round)}
	}
}

// deadEnd needs the deterministic assumption: one run of another may end while the play goes on.
func (g *GR1) deadEnd(space *automata.Space, m *automata.Mealy) (_ bdd.Node, err error) {
	defer bdd.Catch(&err)
	r, err := check.Realizes(space, func(automata.State) string { return "it" }, m, g.Spec, g.assumed)
	return r.DeadEnd, err
}
