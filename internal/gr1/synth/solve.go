package synth

// This file solves the game by the three nested fixed points of Piterman, Pnueli
// and Sa'ar, with the liveness rules on moves, as in Slugs. It works in decision
// diagrams of its own, where a signal has one variable for the last round and the
// next variable for this one.

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

type solver struct {
	*bdd.Manager
	game    *Game
	places  []int     // by signal
	signals []bdd.Var // by place

	inputs, outputs bdd.Set // of this round
	assumed         [][]automata.Transition
	allowed         []bdd.Node // by state of the assumption
	legal           bdd.Node
	fair, goals     []bdd.Node // at least one of each
	firstAllowed    bdd.Node
	firstLegal      bdd.Node

	shift, export func(bdd.Node) bdd.Node // from the last round to this one, here and in the game's space
}

// A layer holds the positions from which the controller gets closer to a goal, or
// else keeps the opponent from meeting one of its rules.
type layer []region // by rule of the opponent

// A Solution says how the controller wins.
type Solution struct {
	*solver
	layers [][]layer // by goal, the nearest first
}

// Solve finds the winning positions, with at most so many nodes. Safe knows them
// afterwards. If the controller loses, the error says why.
func (g *Game) Solve(nodes int) (_ *Solution, err error) {
	defer bdd.Catch(&err)
	s := &Solution{solver: newSolver(g, nodes)}
	safe := s.greatest(s.everything(), func(r region) region { return s.forces(s.legal, r) })
	if err := s.checkStart(safe, "it can force a round that breaks SYS_INIT or SYS_TRANS"); err != nil {
		return nil, err
	}
	s.layers = make([][]layer, len(s.goals))
	winning := safe
	for goal, settled := 0, 0; settled < len(s.goals); goal = (goal + 1) % len(s.goals) {
		var reaching region
		reaching, s.layers[goal] = s.attract(s.goals[goal], winning)
		if settled++; slices.Equal(reaching, winning) {
			continue
		}
		winning, settled = reaching, 0
		why := fmt.Sprintf("it can keep the controller from meeting all of SYS_LIVENESS again and again; the rule on line %d is the first to fail", g.Spec.SysLiveness[goal].Line)
		if err := s.checkStart(winning, why); err != nil {
			return nil, err
		}
	}
	g.winning = s.exported(winning)
	return s, nil
}

func newSolver(g *Game, nodes int) *solver {
	s := &solver{Manager: g.Space.Scratch(g.Space.Context()), game: g, places: order(g.Space, g.Spec)}
	s.Ration(nodes)
	s.signals = make([]bdd.Var, len(s.places))
	var inputs, outputs []bdd.Var
	for _, v := range g.Space.Signals() {
		if s.signals[s.places[v]] = v; g.Space.IsOutput(v) {
			outputs = append(outputs, s.now(v))
		} else {
			inputs = append(inputs, s.now(v))
		}
	}
	s.inputs, s.outputs = s.Set(inputs), s.Set(outputs)
	s.shift = renamer(s.Manager, s.Manager, func(v bdd.Var) bdd.Var { return v + 1 })
	s.export = renamer(s.Manager, g.Space.Manager, func(v bdd.Var) bdd.Var { return s.signals[v/2] })

	meaning := g.Spec.Interpret(s.Manager,
		func(v bdd.Var) bdd.Node { return s.Literal(s.now(v)-1, true) },
		func(v bdd.Var) bdd.Node { return s.Literal(s.now(v), true) })
	s.legal, s.firstLegal = meaning.All(g.Spec.SysTrans), meaning.All(g.Spec.SysInit)
	s.fair, s.goals = orTrue(meaning.Each(g.Spec.EnvLiveness)), orTrue(meaning.Each(g.Spec.SysLiveness))
	adopt, allowed := renamer(g.Space.Manager, s.Manager, s.now), meaning.All(g.Spec.EnvTrans)
	for _, transitions := range g.assumption.Transitions {
		s.allowed = append(s.allowed, s.And(allowed, adopt(g.Space.Enabled(transitions))))
		transitions = slices.Clone(transitions)
		for i, t := range transitions {
			transitions[i].Label = adopt(t.Label)
		}
		s.assumed = append(s.assumed, transitions)
	}
	s.firstAllowed = adopt(g.Positions[0].Inputs)
	return s
}

func (s *solver) now(signal bdd.Var) bdd.Var { return bdd.Var(2*s.places[signal] + 1) }

func orTrue(rules []bdd.Node) []bdd.Node {
	if len(rules) == 0 {
		return []bdd.Node{bdd.True}
	}
	return rules
}

// renamer returns a function that copies from one manager to another, under new variables.
func renamer(from, to *bdd.Manager, rename func(bdd.Var) bdd.Var) func(bdd.Node) bdd.Node {
	copies := map[bdd.Node]bdd.Node{bdd.False: bdd.False, bdd.True: bdd.True}
	var walk func(bdd.Node) bdd.Node
	walk = func(f bdd.Node) bdd.Node {
		copied, ok := copies[f]
		if !ok {
			to.Poll()
			v, low, high := from.Branch(f)
			copied = to.Mux(rename(v), walk(low), walk(high))
			copies[f], copies[f.Not()] = copied, copied.Not()
		}
		return copied
	}
	return walk
}

func (r region) mapped(f func(bdd.Node) bdd.Node) region {
	image := make(region, len(r))
	for i, rounds := range r {
		image[i] = f(rounds)
	}
	return image
}

func (r region) combined(other region, op func(f, g bdd.Node) bdd.Node) region {
	both := make(region, len(r))
	for i := range r {
		both[i] = op(r[i], other[i])
	}
	return both
}

func (s *solver) exported(r region) region { return r.mapped(s.export) }

func (s *solver) everything() region { return slices.Repeat(region{bdd.True}, len(s.assumed)) }

// answerable returns the last rounds and the inputs on which one of some moves leads into r.
func (s *solver) answerable(moves bdd.Node, r region) region {
	next, answered := r.mapped(s.shift), make(region, len(r))
	for a, transitions := range s.assumed {
		answered[a] = s.AndExists(moves, next.entered(s.Manager, transitions), s.outputs)
	}
	return answered
}

// always returns the positions in which all the inputs that the opponent may pick are answered.
func (s *solver) always(answered region) region {
	return answered.combined(s.allowed, func(answered, allowed bdd.Node) bdd.Node { return s.AndExists(allowed, answered.Not(), s.inputs).Not() })
}

func (s *solver) forces(moves bdd.Node, r region) region { return s.always(s.answerable(moves, r)) }

// greatest returns the greatest fixed point of step inside r.
func (s *solver) greatest(r region, step func(region) region) region {
	for {
		next := r.combined(step(r), s.And)
		if slices.Equal(next, r) {
			return r
		}
		r = next
	}
}

// attract returns the positions of a region from which the controller can meet a
// goal and stay inside, unless the opponent stops meeting one of its rules.
func (s *solver) attract(goal bdd.Node, inside region) (reached region, layers []layer) {
	meeting, reached := s.answerable(s.And(s.legal, goal), inside), make(region, len(inside))
	for {
		closer := meeting.combined(s.answerable(s.legal, reached), s.Or)
		var l layer
		next := reached
		for _, rule := range s.fair {
			waiting := s.Diff(s.legal, rule)
			l = append(l, s.greatest(inside, func(r region) region { return s.always(closer.combined(s.answerable(waiting, r), s.Or)) }))
			next = next.combined(l[len(l)-1], s.Or)
		}
		if slices.Equal(next, reached) {
			return reached, layers
		}
		reached, layers = next, append(layers, l)
	}
}

// checkStart fails if some first input has no answer that leads into r.
func (s *solver) checkStart(r region, why string) error {
	lost := s.Diff(s.firstAllowed, s.answerable(s.firstLegal, r)[s.game.assumption.Start])
	switch lost {
	case bdd.False:
		return nil
	case bdd.True:
		return fault.Checkf("the game is lost. However the opponent starts, %s", why)
	}
	return fault.Checkf("the game is lost. If the opponent starts with the inputs %s, %s", s.game.Space.Round(s.export(lost)), why)
}
