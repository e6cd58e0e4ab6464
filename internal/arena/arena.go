package arena

// This file builds arenas: from a game under an assumption, or from the choices of a strategy.

import (
	"fmt"

	"github.com/stratmin/stratmin/internal/arena/parity"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// New returns the product of a game and an assumption. It leaves out the
// plays that the controller can no longer lose, as they ask nothing of it.
func New(space *automata.Space, g, assumption *automata.Automaton) *automata.Arena {
	undecided := Undecided(space, g)
	over := [2]automata.State{automata.Free}
	product := &automata.Automaton{Colors: g.Colors, Acceptance: g.Acceptance}
	var allInputs []bdd.Node
	states := automata.NewNumbering(space, "the arena", [2]automata.State{g.Start, assumption.Start})
	for _, here := range states.All() {
		if here == over {
			product.Transitions, product.Names, allInputs = append(product.Transitions, nil), append(product.Names, ""), append(allInputs, bdd.False)
			continue
		}
		assumed := assumption.Transitions[here[1]]
		inputs := space.And(space.Enabled(assumed), space.Enabled(undecided.Transitions[here[0]]))
		var moves []automata.Transition
		for _, t := range g.Transitions[here[0]] {
			for _, a := range assumed {
				to := [2]automata.State{t.To, a.To}
				if len(undecided.Transitions[t.To]) == 0 {
					to = over
				}
				if label := space.And(space.And(t.Label, inputs), a.Label); label != bdd.False {
					moves = append(moves, automata.Transition{Label: label, To: states.Of(to), Color: t.Color})
				}
			}
		}
		product.Transitions, product.Names, allInputs = append(product.Transitions, moves), append(product.Names, g.Name(here[0])), append(allInputs, inputs)
	}
	return FromGame(space, product, allInputs)
}

// FromGame returns the arena of a deterministic game with any acceptance
// condition. In state q the opponent may pick inputs[q], and the transitions of q
// lie inside those. State q becomes position q.
//
// A condition other than parity adds copies of the positions, which count the
// goals met. The count is a function of the play, so the arena is won by the same
// controllers as the game, and a controller need not keep it.
func FromGame(space *automata.Space, g *automata.Automaton, inputs []bdd.Node) *automata.Arena {
	type place struct {
		state automata.State
		leaf  parity.Leaf
	}
	tree := parity.NewTree(space, g.Colors, g.Acceptance)
	places := automata.NewNumbering(space, "the arena", place{})
	for q := range automata.State(g.Size()) {
		places.Of(place{state: q})
	}
	arena := &automata.Arena{Start: g.Start}
	for _, here := range places.All() {
		var moves []automata.Transition
		for _, t := range g.Transitions[here.state] {
			to, priority := place{state: t.To}, int32(0)
			if inputs[t.To] != bdd.False {
				to.leaf, priority = tree.Step(here.leaf, t.Color)
			}
			moves = append(moves, automata.Transition{Label: t.Label, To: places.Of(to), Color: priority})
		}
		p := automata.Position{Name: g.Name(here.state), Inputs: inputs[here.state]}
		if here.leaf > 0 {
			p.Name += fmt.Sprintf(" (phase %d)", here.leaf+1)
		}
		for _, m := range space.Merge(moves) {
			p.Moves = append(p.Moves, automata.Move{Label: m.Label, To: m.To, Priority: m.Color})
		}
		arena.Positions = append(arena.Positions, p)
	}
	return arena
}

// FromStrategy returns the safety game in which the controller wins by making
// only plays that m allows, for some choice of successors. A position is a set of
// m's states, since one round may lead to several. All positions are winning.
func FromStrategy(space *automata.Space, m *automata.Mealy, assumption *automata.Automaton) *automata.Arena {
	type place struct {
		states  automata.StateSet // empty once anything may happen
		assumed automata.State
	}
	arena := &automata.Arena{}
	places := automata.NewNumbering(space, "the choices of the strategy", place{automata.StateSet("").With(m.Start), assumption.Start})
	for _, here := range places.All() {
		var p automata.Position
		assumed := assumption.Transitions[here.assumed]
		if here.states != "" {
			p.Inputs = space.Enabled(assumed)
		}
		var split automata.Splitter
		for q := range here.states.All() {
			p.Inputs = space.And(p.Inputs, space.Answered(m.Edges[q]))
			for _, e := range m.Choices(q) {
				split.Add(space, e.Label, e.To)
			}
		}
		var moves []automata.Transition
		for _, b := range split.Blocks {
			for _, a := range assumed {
				to := place{b.To, a.To}
				if b.To.With(automata.Free) == b.To {
					to = place{}
				}
				if label := space.And(space.And(b.Label, p.Inputs), a.Label); label != bdd.False {
					moves = append(moves, automata.Transition{Label: label, To: places.Of(to)})
				}
			}
		}
		for _, t := range space.Merge(moves) {
			p.Moves = append(p.Moves, automata.Move{Label: t.Label, To: t.To})
		}
		arena.Positions = append(arena.Positions, p)
	}
	return arena
}
