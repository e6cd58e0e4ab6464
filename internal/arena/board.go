package arena

import (
	"github.com/stratmin/stratmin/internal/arena/board"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// Board solves a game under an assumption, from each state that a play reaches. If
// nothing is assumed, it solves the game from every state.
func Board(space *automata.Space, g, assumption *automata.Automaton) *board.Board {
	type pair struct{ state, assumed automata.State }
	pairs := automata.NewNumbering(space, "the arena", pair{g.Start, assumption.Start})
	if assumption.Size() == 1 && space.Enabled(assumption.Transitions[0]) == bdd.True {
		for q := range automata.State(g.Size()) {
			pairs.Of(pair{state: q})
		}
	}
	product := &automata.Automaton{Colors: g.Colors, Acceptance: g.Acceptance}
	var inputs []bdd.Node
	for _, here := range pairs.All() {
		var moves []automata.Transition
		for _, t := range g.Transitions[here.state] {
			for _, a := range assumption.Transitions[here.assumed] {
				if label := space.And(t.Label, a.Label); label != bdd.False {
					moves = append(moves, automata.Transition{Label: label, To: pairs.Of(pair{t.To, a.To}), Color: t.Color})
				}
			}
		}
		product.Transitions, inputs = append(product.Transitions, moves), append(inputs, space.Enabled(assumption.Transitions[here.assumed]))
	}

	wins := solve(space, FromGame(space, product, inputs)).wins
	b := &board.Board{Space: space, Rounds: g, Won: wins[0], Winners: make([]board.Winners, g.Size()), Inputs: make([]bdd.Node, g.Size())}
	for i, here := range pairs.Keys {
		b.Winners[here.state].Add(wins[i])
		b.Inputs[here.state] = space.Or(b.Inputs[here.state], inputs[i])
	}
	return b
}
