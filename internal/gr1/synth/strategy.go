package synth

// This file reads a strategy off a solution. It pursues one goal at a time, so a
// state is a position and a goal.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// Strategy returns a winning strategy, with one answer to each possible input.
func (s *Solution) Strategy() *automata.Mealy {
	g, space := s.game, s.game.Space
	type task struct {
		at   automata.State
		goal int
	}
	m := &automata.Mealy{Signals: space.Signals()}
	tasks := automata.NewNumbering(space, "the solution", task{})
	for _, t := range tasks.All() {
		var edges []automata.Edge
		open := g.Positions[t.at].Inputs
		for rounds, goal := range s.preferences(t.at, t.goal) {
			for rounds = space.And(rounds, open); rounds != bdd.False; rounds = space.And(rounds, open) {
				// One output for as many inputs as it suits.
				label := space.And(rounds, space.Point(rounds, space.Outputs()))
				open = space.Diff(open, space.InputsOf(label))
				for part, to := range g.Moves(t.at, label) {
					edges = space.Join(edges, automata.Edge{In: space.InputsOf(part), Label: part, To: tasks.Of(task{to, goal})})
				}
			}
			if open == bdd.False {
				break
			}
		}
		m.Edges = append(m.Edges, edges)
	}
	return m
}

// preferences yields the rounds that make progress in a position, the best first,
// each with the goal to pursue after it.
func (s *Solution) preferences(at automata.State, goal int) func(yield func(bdd.Node, int) bool) {
	g, space, p := s.game, s.game.Space, s.game.Positions[at]
	return func(yield func(bdd.Node, int) bool) {
		if at == 0 || len(g.Spec.SysLiveness) == 0 {
			yield(g.Safe(at), 0)
			return
		}
		// A round that also meets the goals after this one skips them.
		goals := p.Marks[len(g.Spec.EnvLiveness):]
		meeting := []bdd.Node{g.Safe(at)}
		for i := range goals {
			meeting = append(meeting, space.And(meeting[i], goals[(goal+i)%len(goals)]))
		}
		for met := len(goals); met > 0; met-- {
			if !yield(meeting[met], (goal+met)%len(goals)) {
				return
			}
		}
		for _, l := range s.layers[goal] {
			if rule := slices.IndexFunc(l, func(r region) bool { return space.Meet(s.export(r[p.assumed]), p.last) }); rule >= 0 {
				if len(g.Spec.EnvLiveness) > 0 {
					yield(space.Diff(g.into(at, s.exported(l[rule])), p.Marks[rule]), goal)
				}
				return
			}
			for _, closer := range l {
				if !yield(g.into(at, s.exported(closer)), goal) {
					return
				}
			}
		}
	}
}
