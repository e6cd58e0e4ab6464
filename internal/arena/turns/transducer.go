package turns

// This file follows a solution from the start of its game, in time linear in the
// transducer that it builds.

import (
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
)

// Transducer returns the controller that s describes. Its states are the turns of
// the opponent that a play can reach, each named after its vertex. All are final,
// so its domain is the legal plays. It does not check that the controller wins.
func Transducer(space *automata.Space, g *pgsolver.Game, s *pgsolver.Solution) (*automata.Transducer, error) {
	f := follower{space: space, game: g, solution: s, machine: space.NewBuilder(), leftIn: make([]int, len(g.Vertices))}
	opening, err := f.answer(g.Start)
	if err != nil {
		return nil, err
	}
	f.machine.Initial = opening.Out
	for q := 0; q < len(f.vertexOf); q++ { //nolint:intrange // the loop adds states
		v := g.Vertices[f.vertexOf[q]]
		moves := v.Successors
		if v.Owner == pgsolver.Controller {
			moves = f.vertexOf[q : q+1]
		}
		for place, next := range moves {
			arc, err := f.answer(next)
			if err != nil {
				return nil, err
			}
			arc.In = space.In.Add(pgsolver.MoveName(place))
			if err := f.machine.AddArc(fault.Pos{File: g.File, Line: v.Line}, automata.State(q), arc); err != nil {
				return nil, err
			}
		}
		f.machine.States[q].Final = true
	}
	return f.machine.Finish(), nil
}

type follower struct {
	space    *automata.Space
	game     *pgsolver.Game
	solution *pgsolver.Solution
	machine  *automata.Builder
	vertexOf []int32 // by state
	turn     int
	leftIn   []int // by vertex: the last turn in which the controller moved from it
}

// answer plays one turn of the controller from a vertex, and returns its moves and
// the state that they lead to.
func (f *follower) answer(i int32) (arc automata.Arc, err error) {
	for f.turn++; ; {
		f.space.Poll()
		v := f.game.Vertices[i]
		if v.Owner == pgsolver.Opponent || f.leftIn[i] == f.turn {
			arc.To, err = f.machine.State(fault.Pos{File: f.game.File}, "v"+strconv.Itoa(int(v.ID)))
			if f.machine.Size() > len(f.vertexOf) {
				f.vertexOf = append(f.vertexOf, i)
			}
			return arc, err
		}
		place, err := f.move(i)
		if err != nil {
			return arc, err
		}
		f.leftIn[i], i = f.turn, v.Successors[place]
		arc.Out = append(arc.Out, f.space.Out.Add(pgsolver.MoveName(place)))
	}
}

func (f *follower) move(i int32) (int, error) {
	switch v, s := f.game.Vertices[i], f.solution; {
	case s.Move[i] != pgsolver.NoMove:
		return s.Move[i], nil
	case len(v.Successors) == 1:
		return 0, nil
	case s.Winner[i] == pgsolver.Opponent:
		return 0, fault.Checkf("%s: the strategy loses: a play reaches vertex %d, which the solution gives to the opponent", s.File, v.ID)
	default:
		return 0, fault.Pos{File: s.File}.Errorf("the solution picks no successor for vertex %d, which a play reaches", v.ID)
	}
}
