package gates

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// ArenaOf returns the safety game of answering as m does, wherever it answers.
func ArenaOf(space *automata.Space, m *automata.Mealy) *automata.Arena {
	a := &automata.Arena{Start: m.Start, Positions: make([]automata.Position, m.Size()+1)}
	for q, edges := range m.Edges {
		p := &a.Positions[q]
		p.Inputs = space.Answered(edges)
		for _, e := range edges {
			if e.To == automata.Free {
				e.To = automata.State(m.Size())
			}
			p.Moves = append(p.Moves, automata.Move{Label: e.Label, To: e.To})
		}
	}
	return a
}

// withDontCares returns m, which wins the arena, with no answer to the inputs that it
// never meets there.
func withDontCares(space *automata.Space, m *automata.Mealy, a *automata.Arena) *automata.Mealy {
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
	partial := &automata.Mealy{Signals: m.Signals, Start: m.Start, Edges: make([][]automata.Edge, m.Size())}
	for q, edges := range m.Edges {
		partial.Edges[q] = space.OnInputs(edges, met[q])
	}
	return partial
}
