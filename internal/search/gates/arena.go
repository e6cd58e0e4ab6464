package gates

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// An Arena is a parity game. A circuit wins a play if the greatest priority that
// recurs is even, or if the opponent has no input left. It loses by a round that is
// no move. The type is this package's own so that writing a file needs no game solver.
type Arena struct {
	Start     automata.State
	Positions []Position
}

// A Position is a state of an Arena.
type Position struct {
	Inputs bdd.Node // those that the opponent may pick
	Moves  []Move   // with disjoint labels, inside Inputs
}

// A Move is an edge of an Arena.
type Move struct {
	Label    bdd.Node
	To       automata.State
	Priority int32
}

// ArenaOf returns the safety game of answering as m does, wherever it answers.
func ArenaOf(space *automata.Space, m *automata.Mealy) *Arena {
	a := &Arena{Start: m.Start, Positions: make([]Position, m.Size()+1)}
	for q, edges := range m.Edges {
		p := &a.Positions[q]
		p.Inputs = space.Answered(edges)
		for _, e := range edges {
			if e.To == automata.Free {
				e.To = automata.State(m.Size())
			}
			p.Moves = append(p.Moves, Move{Label: e.Label, To: e.To})
		}
	}
	return a
}

// withDontCares returns m, which wins the arena, with no answer to the inputs that it
// never meets there.
func withDontCares(space *automata.Space, m *automata.Mealy, a *Arena) *automata.Mealy {
	met := make([]bdd.Node, m.Size())
	pairs := automata.NewNumbering(space, "the strategy in the arena", [2]automata.State{m.Start, a.Start})
	for _, here := range pairs.All() {
		p := a.Positions[here[1]]
		met[here[0]] = space.Or(met[here[0]], p.Inputs)
		for _, e := range m.Edges[here[0]] {
			for _, move := range p.Moves {
				if e.To != automata.Free && space.Meet(e.Label, move.Label) {
					pairs.Of([2]automata.State{e.To, move.To})
				}
			}
		}
	}
	loose := &automata.Mealy{Signals: m.Signals, Start: m.Start, Edges: make([][]automata.Edge, m.Size())}
	for q, edges := range m.Edges {
		for _, e := range edges {
			if in := space.And(e.In, met[q]); in != bdd.False {
				loose.Edges[q] = append(loose.Edges[q], automata.Edge{In: in, Label: space.And(e.Label, in), To: e.To})
			}
		}
	}
	return loose
}
