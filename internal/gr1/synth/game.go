// Package synth plays the game of a GR(1) specification. It lists positions only
// as they are asked for (game.go, list.go), and finds the winning ones without
// listing any (solve.go). Its functions may unwind as package bdd describes.
package synth

import (
	"encoding/binary"
	"iter"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/gr1"
)

// A Game is a specification with an assumption, and the positions met so far.
type Game struct {
	Space     *automata.Space
	Spec      *gr1.Spec
	Positions []Position // the start first

	assumption *automata.Automaton
	remembered []bdd.Var
	forgotten  bdd.Set
	byPlace    map[place]automata.State
	byDemands  *automata.Numbering[string]
	winning    region // nil until the game is solved
}

// A Position stands for all the last rounds that ask the same of the next.
type Position struct {
	Inputs bdd.Node   // that the opponent may pick
	Legal  bdd.Node   // the rounds, on those inputs, that break no rule
	Marks  []bdd.Node // the legal rounds that meet each liveness rule, the opponent's first
	place             // one of those that it stands for
}

// A place is a last round, over the remembered signals, and the assumption's state after it.
type place struct {
	last    bdd.Node
	assumed automata.State
}

// NewGame returns the game of spec under a deterministic assumption.
func NewGame(space *automata.Space, spec *gr1.Spec, assumption *automata.Automaton) *Game {
	remembered := spec.Remembered()
	g := &Game{
		Space: space, Spec: spec, assumption: assumption, remembered: remembered,
		forgotten: space.Set(slices.DeleteFunc(space.Signals(), func(v bdd.Var) bool { return slices.Contains(remembered, v) })),
		byPlace:   map[place]automata.State{}, byDemands: automata.NewNumbering(space, "the arena", ""),
	}
	meaning := spec.After(space.Manager, bdd.True)
	g.Positions = []Position{g.position(place{bdd.False, assumption.Start}, meaning.All(spec.EnvInit), meaning.All(spec.SysInit), nil)}
	return g
}

func (g *Game) position(at place, allowed, legal bdd.Node, marks []bdd.Node) Position {
	s := g.Space
	p := Position{place: at, Inputs: s.And(allowed, s.Enabled(g.assumption.Transitions[at.assumed])), Marks: marks}
	p.Legal = s.And(p.Inputs, legal)
	for i, rounds := range marks {
		p.Marks[i] = s.And(p.Legal, rounds)
	}
	return p
}

func (g *Game) positionAt(at place) automata.State {
	number, ok := g.byPlace[at]
	if ok {
		return number
	}
	meaning := g.Spec.After(g.Space.Manager, at.last)
	p := g.position(at, meaning.All(g.Spec.EnvTrans), meaning.All(g.Spec.SysTrans), meaning.Each(slices.Concat(g.Spec.EnvLiveness, g.Spec.SysLiveness)))
	demands := binary.LittleEndian.AppendUint32(nil, uint32(at.assumed))
	for _, f := range append([]bdd.Node{p.Inputs, p.Legal}, p.Marks...) {
		demands = binary.LittleEndian.AppendUint32(demands, uint32(f))
	}
	if number = g.byDemands.Of(string(demands)); int(number) == len(g.Positions) {
		g.Positions = append(g.Positions, p)
	}
	g.byPlace[at] = number
	return number
}

// Moves splits some legal rounds by the position that they lead to from p. One
// position may come more than once.
func (g *Game) Moves(p automata.State, rounds bdd.Node) iter.Seq2[bdd.Node, automata.State] {
	return func(yield func(bdd.Node, automata.State) bool) {
		s := g.Space
		for _, t := range g.assumption.Transitions[g.Positions[p].assumed] {
			label := s.And(rounds, t.Label)
			for last := range s.Points(s.Exists(label, g.forgotten), g.remembered) {
				if !yield(s.And(label, last), g.positionAt(place{last, t.To})) {
					return
				}
			}
		}
	}
}

// Safe returns the legal rounds in p, without those that are known to lose.
func (g *Game) Safe(p automata.State) bdd.Node {
	if g.winning == nil {
		return g.Positions[p].Legal
	}
	return g.into(p, g.winning)
}

// into returns the legal rounds that lead from p into a region.
func (g *Game) into(p automata.State, r region) bdd.Node {
	return g.Space.And(g.Positions[p].Legal, r.entered(g.Space.Manager, g.assumption.Transitions[g.Positions[p].assumed]))
}

// A region is a set of places: the last rounds, by state of the assumption.
type region []bdd.Node

// entered returns the rounds that lead into r by one of some transitions.
func (r region) entered(m *bdd.Manager, transitions []automata.Transition) bdd.Node {
	rounds := bdd.False
	for _, t := range transitions {
		rounds = m.Or(rounds, m.And(t.Label, r[t.To]))
	}
	return rounds
}
