package instance

// This file has what differs when the game is a GR(1) specification. Its arena is
// too large to list, so the rules that bound the opponent become an automaton only
// along the plays of the strategy.

import (
	"fmt"
	"path/filepath"
	"sync/atomic"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/gr1"
	"github.com/stratmin/stratmin/internal/gr1/synth"
	"github.com/stratmin/stratmin/internal/text/phrase"
)

// GR1 is a specification with the assumptions that the user has added.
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
	if sections != nil {
		c.assume(phrase.List(sections, "and")+" of", c.game)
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

// verifyGR1 is Check for a file, whose lines a failure can name.
func (p *Signals) verifyGR1(m *automata.Mealy, d *format.Document, keepWinning bool) error {
	if p.Moore {
		if err := check.Moore(p.Space, m); err != nil {
			return err
		}
	}
	if !keepWinning {
		if err := p.checkStrategy(); err != nil {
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
