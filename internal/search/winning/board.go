package winning

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A position is a state of the arena. A state, in this package, is a controller's.
type position = automata.State

// A board is the winning region of a game, with what the searches ask of it. It
// never changes, so it serves every fork of the space that it was made in.
type board struct {
	*automata.Arena
	signals []bdd.Var
	edges   [][]automata.Edge // the moves again, as package cover takes them
	legal   []bdd.Node        // the rounds that are a move, or that the opponent may not start
	tables  []bdd.Table       // of the moves
	odd     []int32           // the odd priorities
	top     int32             // the greatest priority
}

func newBoard(space *automata.Space, region *automata.Arena, signals []bdd.Var) *board {
	b := &board{Arena: region, signals: signals}
	for _, p := range region.Positions {
		var edges []automata.Edge
		legal := p.Inputs.Not()
		for _, m := range p.Moves {
			edges, legal = append(edges, automata.Edge{In: space.InputsOf(m.Label), Label: m.Label, To: m.To}), space.Or(legal, m.Label)
			b.top = max(b.top, m.Priority)
			if m.Priority%2 == 1 && !slices.Contains(b.odd, m.Priority) {
				b.odd = append(b.odd, m.Priority)
			}
		}
		b.edges, b.legal = append(b.edges, edges), append(b.legal, legal)
		b.tables = append(b.tables, tableOf(space, edges))
	}
	return b
}

func tableOf(space *automata.Space, edges []automata.Edge) bdd.Table {
	return space.Table(len(edges), func(i int) bdd.Node { return edges[i].Label })
}
