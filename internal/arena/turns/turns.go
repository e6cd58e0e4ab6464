// Package turns plays turn-based parity games with transducers. An input letter
// is a move of the opponent, and its output is the word of the controller's moves
// until the turn ends. The rules are these, here and in package check:
//
//   - The controller's turn ends at a vertex of the opponent, or as soon as it
//     comes back to a vertex that it has left in this turn. The latter is a pause,
//     without which a turn could go on for ever. The only input in a pause is "0",
//     and the controller then goes on from the same vertex.
//   - The opponent makes only moves that its vertex has. Under an upper bound, its
//     moves so far begin a word of the bound. A pause is no move of the opponent,
//     so the bound does not see it.
//   - Where the bound allows none of the opponent's moves, it is lifted for the
//     rest of the play. So no play ends, and a controller gains nothing by making
//     the bound impossible to keep.
package turns

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
)

// A Game is a parity game under an upper bound on the opponent's moves.
type Game struct {
	space *automata.Space
	graph *pgsolver.Game
	bound *automata.Transducer // trim, or nil
}

// New returns graph under bound. The zero DFA bounds nothing.
func New(space *automata.Space, graph *pgsolver.Game, bound automata.DFA) Game {
	g := Game{space: space, graph: graph}
	if bound.Transducer != nil {
		g.bound = bound.Trim()
	}
	return g
}

// A position is a vertex, and a state of the bound.
type position struct {
	vertex int32
	bound  automata.State
}

// unbounded stands for the bound's state if there is no bound, or once it is lifted.
const unbounded = automata.Stuck

func (g Game) start() position {
	if g.bound == nil {
		return position{g.graph.Start, unbounded}
	}
	return position{g.graph.Start, g.bound.Start}
}

func (g Game) vertex(at position) pgsolver.Vertex { return g.graph.Vertices[at.vertex] }

func (g Game) isControllers(at position) bool { return g.vertex(at).Owner == g.graph.Controller }

// after returns where a move of the controller leads.
func (g Game) after(at position, place int) position {
	return position{g.vertex(at).Successors[place], at.bound}
}

type move struct {
	in automata.Letter
	to position
}

// opponentMoves returns the inputs that can come where a turn has ended. There is
// at least one.
func (g Game) opponentMoves(at position) []move {
	if g.isControllers(at) {
		return []move{{g.space.In.Add(pgsolver.MoveName(0)), at}}
	}
	var legal, allowed []move
	for place, next := range g.vertex(at).Successors {
		in := g.space.In.Add(pgsolver.MoveName(place))
		if bound := g.bound.After(at.bound, in); bound != unbounded {
			allowed = append(allowed, move{in, position{next, bound}})
		} else {
			legal = append(legal, move{in, position{next, unbounded}})
		}
	}
	if allowed == nil {
		return legal
	}
	return allowed
}
