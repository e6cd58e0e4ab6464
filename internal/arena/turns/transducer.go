package turns

// This file goes from a solution to its transducer, and from a transducer to its
// plays. Each takes time linear in what it builds.

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
)

// Transducer returns the controller that s describes, with a state for each vertex
// at which a turn can end. It does not check that the controller wins.
func Transducer(space *automata.Space, g *pgsolver.Game, s *pgsolver.Solution) (*automata.Transducer, error) {
	return New(space, g, automata.DFA{}).follow(func(at position) (int, error) {
		switch i, v := at.vertex, g.Vertices[at.vertex]; {
		case s.Move[i] != pgsolver.NoMove:
			return s.Move[i], nil
		case len(v.Successors) == 1:
			return 0, nil
		case s.Winner[i] == 1-g.Controller:
			return 0, fault.Checkf("%s: the strategy loses: a play reaches vertex %d, which the solution gives to the opponent, player %d",
				s.File, v.ID, s.Winner[i])
		default:
			return 0, fault.Pos{File: s.File}.Errorf("the solution picks no successor for vertex %d, which a play reaches", v.ID)
		}
	})
}

// follow returns the controller that makes the chosen move at each position. All
// its states are final, so its domain is its plays.
func (g Game) follow(choose func(position) (place int, err error)) (*automata.Transducer, error) {
	t := g.space.NewBuilder()
	var ends []position                                   // by state
	turn, leftIn := 0, make([]int, len(g.graph.Vertices)) // the last turn that left each vertex
	answer := func(at position) (arc automata.Arc, err error) {
		for turn++; g.isControllers(at) && leftIn[at.vertex] != turn; {
			g.space.Poll()
			place, err := choose(at)
			if err != nil {
				return arc, err
			}
			leftIn[at.vertex], at = turn, g.after(at, place)
			arc.Out = append(arc.Out, g.space.Out.Add(pgsolver.MoveName(place)))
		}
		if arc.To, err = t.State(fault.Pos{File: g.graph.File}, g.name(at)); t.Size() > len(ends) {
			ends = append(ends, at)
		}
		return arc, err
	}
	opening, err := answer(g.start())
	if err != nil {
		return nil, err
	}
	t.Initial = opening.Out
	for q := automata.State(0); int(q) < len(ends); q++ {
		g.space.Poll()
		for _, m := range g.opponentMoves(ends[q]) {
			arc, err := answer(m.to)
			if err != nil {
				return nil, err
			}
			arc.In = m.in
			if err := t.AddArc(fault.Pos{File: g.graph.File, Line: g.vertex(ends[q]).Line}, q, arc); err != nil {
				return nil, err
			}
		}
		t.States[q].Final = true
	}
	return t.Finish(), nil
}

func (g Game) name(at position) string {
	if at.bound == unbounded {
		return fmt.Sprintf("v%d", g.vertex(at).ID)
	}
	return fmt.Sprintf("v%d_%d", g.vertex(at).ID, at.bound)
}

// Plays returns the DFA of the input words that t can meet, which is its upper
// bound, and a warning if some play lifts the bound of g. All the moves of t must
// be legal: check it first.
func (g Game) Plays(t *automata.Transducer) (plays automata.DFA, warnings []string) {
	type configuration struct {
		at    position
		state automata.State
	}
	// A state's final output is played on arrival, though t writes it again later.
	answer := func(at position, played int, arc automata.Arc) configuration {
		for _, name := range t.Out.Spell(slices.Concat(arc.Out, t.States[arc.To].FinalOutput)[played:]) {
			place, _ := strconv.Atoi(name)
			at = g.after(at, place)
		}
		return configuration{at, arc.To}
	}
	plays.Transducer = &automata.Transducer{In: t.In, Out: t.Out}
	configurations := automata.NewNumbering(g.space, "the upper bound", answer(g.start(), 0, automata.Arc{To: t.Start, Out: t.Initial}))
	for q, c := range configurations.All() {
		plays.States = append(plays.States, automata.TransducerState{Final: true})
		for _, m := range g.opponentMoves(c.at) {
			next := answer(m.to, len(t.States[c.state].FinalOutput), t.Follow(c.state, m.in))
			plays.SetArc(q, automata.Arc{In: m.in, To: configurations.Of(next)})
			if m.to.bound == unbounded && c.at.bound != unbounded && warnings == nil {
				warnings = []string{fmt.Sprintf(
					"a play reaches vertex %d, where the upper bound allows none of the opponent's moves; from there on, the opponent may make any",
					g.vertex(c.at).ID)}
			}
		}
	}
	return plays, warnings
}
