package turns

// This file lists every way to play each turn, so that a turn becomes a round of
// a game over signals. There can be exponentially many where the controller moves
// several times in a row; games from synthesis have it move once or twice.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
)

// A Round is a move of the opponent, with one whole answer of the controller.
type Round struct {
	automata.Arc
	Priority int32 // the greatest on the way
}

// Rounds returns the rounds of each turn of the opponent that can follow a legal
// opening of the controller, from turn 0 on, and whether no other opening is
// legal. The opponent's moves begin a word of bound, unless that is the zero DFA.
func Rounds(space *automata.Space, g *pgsolver.Game, bound automata.DFA, opening automata.Word) (rounds [][]Round, forced bool) {
	if bound.Transducer == nil {
		bound = automata.Universal(space.In, space.Out)
	}
	l := lister{space: space, game: g}
	start, openings := int32(0), 0
	l.answers(g.Start, nil, nil, 0, func(end int32, moves automata.Word, _ int32) {
		if openings++; slices.Equal(moves, opening) {
			start = end
		}
	})
	turns := automata.NewNumbering(space, "the arena", [2]int32{start, int32(bound.Start)})
	for _, here := range turns.All() {
		var own []Round
		v := g.Vertices[here[0]]
		if v.Owner == pgsolver.Controller {
			v.Successors = []int32{here[0]}
		}
		for place, next := range v.Successors {
			in := space.In.Add(pgsolver.MoveName(place))
			allowed, ok := bound.Step(automata.State(here[1]), in)
			switch {
			case ok:
				l.answers(next, nil, nil, 0, func(end int32, moves automata.Word, priority int32) {
					own = append(own, Round{automata.Arc{In: in, To: turns.Of([2]int32{end, int32(allowed.To)}), Out: moves}, priority})
				})
			case v.Owner == pgsolver.Controller:
				// No bound can excuse an endless turn, so this one loses.
				own = append(own, Round{automata.Arc{In: in, To: turns.Of(here)}, 1})
			}
		}
		rounds = append(rounds, own)
	}
	return rounds, openings == 1
}

type lister struct {
	space *automata.Space
	game  *pgsolver.Game
	count int
}

// answers passes on each way to end a turn that has left some vertices with the
// given moves, and is now at vertex i.
func (l *lister) answers(i int32, left []int32, moves automata.Word, priority int32, found func(end int32, moves automata.Word, priority int32)) {
	l.count++
	l.space.Poll()
	l.space.Must(l.space.Limits.CheckStates(fault.Pos{File: "the list of the controller's turns"}, l.count))
	v := l.game.Vertices[i]
	if priority = max(priority, v.Priority); v.Owner == pgsolver.Opponent || slices.Contains(left, i) {
		found(i, slices.Clone(moves), priority)
		return
	}
	for place, next := range v.Successors {
		l.answers(next, append(left, i), append(moves, l.space.Out.Add(pgsolver.MoveName(place))), priority, found)
	}
}
