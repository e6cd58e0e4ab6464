package synth

// This file lists parts of the game, for the searches that take automata.

import (
	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// Along returns all that bounds the opponent, as far as it matters to a controller
// that wins: an assumption that follows the plays of m, and allows nothing after a
// round that m does not make.
func (g *Game) Along(m *automata.Mealy) *automata.Automaton {
	s := g.Space
	type pair struct{ state, at automata.State }
	moves := map[automata.State][]automata.Transition{}
	pairs := automata.NewNumbering(s, "the upper bound", pair{m.Start, 0})
	for _, here := range pairs.All() {
		for _, e := range m.Choices(here.state) {
			for label, to := range g.Moves(here.at, s.And(e.Label, g.Positions[here.at].Legal)) {
				if moves[here.at] = append(moves[here.at], automata.Transition{Label: label, To: to}); e.To != automata.Free {
					pairs.Of(pair{e.To, to})
				}
			}
		}
	}
	a, left := automata.NewSafety(g.Spec.File), automata.State(len(g.Positions))
	a.Transitions = make([][]automata.Transition, left+1)
	for at := range left {
		if made := s.Merge(moves[at]); made != nil {
			a.Transitions[at] = s.Merge(append(made, automata.Transition{Label: s.Diff(g.Positions[at].Inputs, s.Enabled(made)), To: left}))
		}
	}
	return a
}

// Arena lists the game, without the moves that are known to lose. It returns nil if
// that would take more than so many moves.
func (g *Game) Arena(most int) *automata.Arena {
	s := g.Space
	most /= max(1, len(g.Spec.EnvLiveness)) * max(1, len(g.Spec.SysLiveness)) // the arena counts the goals met
	listed := &automata.Automaton{Acceptance: g.condition()}
	var inputs []bdd.Node
	colors := automata.NewNumbering(s, "the arena", automata.StateSet(""))
	states := automata.NewNumbering(s, "the arena", automata.State(0))
	for _, at := range states.All() {
		var transitions []automata.Transition
		for label, to := range g.Moves(at, g.Safe(at)) {
			var split automata.Splitter
			for mark, rounds := range g.Positions[at].Marks {
				split.Add(s, s.And(label, rounds), automata.State(mark))
			}
			for _, b := range split.Blocks {
				transitions = append(transitions, automata.Transition{Label: b.Label, To: states.Of(to), Color: int32(colors.Of(b.To))})
				label = s.Diff(label, b.Label)
			}
			transitions = append(transitions, automata.Transition{Label: label, To: states.Of(to)})
			if most -= max(1, len(split.Blocks)); most < 0 {
				return nil
			}
		}
		listed.Transitions, inputs = append(listed.Transitions, s.Merge(transitions)), append(inputs, g.Positions[at].Inputs)
	}
	for _, set := range colors.Keys {
		var marks []int
		for mark := range set.All() {
			marks = append(marks, int(mark))
		}
		listed.Colors = append(listed.Colors, marks)
	}
	return arena.FromGame(s, listed, inputs)
}

// condition holds if the opponent stops meeting one of its marks, or the controller
// keeps meeting all of its own.
func (g *Game) condition() *automata.Condition {
	goals := &automata.Condition{Op: automata.All}
	for i := range g.Spec.SysLiveness {
		goals.Args = append(goals.Args, &automata.Condition{Op: automata.Inf, Mark: len(g.Spec.EnvLiveness) + i})
	}
	won := &automata.Condition{Op: automata.Any, Args: []*automata.Condition{goals}}
	for mark := range g.Spec.EnvLiveness {
		won.Args = append(won.Args, &automata.Condition{Op: automata.Fin, Mark: mark})
	}
	return won
}
