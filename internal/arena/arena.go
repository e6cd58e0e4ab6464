package arena

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// An Arena is a parity game with the assumptions built in. The controller wins a
// play if the greatest priority that recurs is even, or if the play ends because
// the opponent has no input left. It loses by a round that is no move.
type Arena struct {
	Start     automata.State
	Positions []Position
}

// A Position is a state of an Arena.
type Position struct {
	Name   string   // of the game's state
	Inputs bdd.Node // those that the opponent may pick
	Moves  []Move   // with disjoint labels, inside Inputs
}

// A Move is an edge of an Arena.
type Move struct {
	Label    bdd.Node
	To       automata.State
	Priority int32
}

// NewArena returns the product of a game and an assumption. It leaves out the
// plays that the controller can no longer lose, as they ask nothing of it.
func NewArena(space *automata.Space, g, assumption *automata.Automaton) (*Arena, error) {
	priority, err := priorities(g)
	if err != nil {
		return nil, err
	}
	undecided := Undecided(space, g)
	over := [2]automata.State{automata.Free}
	arena := &Arena{}
	states := automata.NewNumbering(space, "the arena", [2]automata.State{g.Start, assumption.Start})
	for _, here := range states.All() {
		if here == over {
			arena.Positions = append(arena.Positions, Position{})
			continue
		}
		assumed := assumption.Transitions[here[1]]
		p := Position{Name: g.Name(here[0]), Inputs: space.And(space.Enabled(assumed), space.Enabled(undecided.Transitions[here[0]]))}
		var moves []automata.Transition
		for _, t := range g.Transitions[here[0]] {
			for _, a := range assumed {
				label := space.And(space.And(t.Label, p.Inputs), a.Label)
				switch {
				case label == bdd.False:
				case len(undecided.Transitions[t.To]) == 0:
					moves = append(moves, automata.Transition{Label: label, To: states.Of(over)})
				default:
					moves = append(moves, automata.Transition{Label: label, To: states.Of([2]automata.State{t.To, a.To}), Color: priority[t.Color]})
				}
			}
		}
		for _, m := range space.Merge(moves) {
			p.Moves = append(p.Moves, Move{m.Label, m.To, m.Color})
		}
		arena.Positions = append(arena.Positions, p)
	}
	return arena, nil
}

// priorities reads a's condition as "max even" parity, and returns the priority
// of each color. The four parity forms, Büchi, co-Büchi and safety all have the
// shape Inf(a) | (Fin(b) & (Inf(c) | …)), which it peels from the outside.
func priorities(a *automata.Automaton) ([]int32, error) {
	var atoms []*automata.Condition
	c := a.Acceptance
	for c.Atom() || len(c.Args) > 0 {
		switch c.Op {
		case automata.Inf:
			c = &automata.Condition{Op: automata.Any, Args: []*automata.Condition{c}}
		case automata.Fin:
			c = &automata.Condition{Op: automata.All, Args: []*automata.Condition{c}}
		}
		i := slices.IndexFunc(c.Args, func(arg *automata.Condition) bool {
			return arg.Op == automata.Inf && c.Op == automata.Any || arg.Op == automata.Fin && c.Op == automata.All
		})
		switch {
		case i >= 0:
			atoms, c = append(atoms, c.Args[i]), &automata.Condition{Op: c.Op, Args: slices.Delete(slices.Clone(c.Args), i, i+1)}
		case len(c.Args) == 1:
			c = c.Args[0]
		default:
			return nil, fault.Pos{File: a.File}.Errorf(
				"cannot solve a game with %s condition, only parity, Büchi, co-Büchi and safety; Spot's `autfilt --parity` converts it",
				kindOf(a.Acceptance))
		}
	}
	level := int32(0)
	if c.Op == automata.Any {
		level = 1
	}
	priority := slices.Repeat([]int32{level}, len(a.Colors))
	for _, atom := range slices.Backward(atoms) {
		if (level%2 == 0) != (atom.Op == automata.Inf) {
			level++
		}
		for color, marks := range a.Colors {
			if atom.Counts(marks) {
				priority[color] = level
			}
		}
	}
	return priority, nil
}

func kindOf(c *automata.Condition) string {
	all := func(op automata.Op) bool {
		return !slices.ContainsFunc(c.Args, func(arg *automata.Condition) bool {
			return arg.Op != op || slices.ContainsFunc(arg.Args, func(inner *automata.Condition) bool { return !inner.Atom() })
		})
	}
	switch {
	case c.Op == automata.All && all(automata.Inf):
		return "a generalized Büchi"
	case c.Op == automata.Any && all(automata.Fin):
		return "a generalized co-Büchi"
	case c.Op == automata.Any && all(automata.All):
		return "a Rabin"
	case c.Op == automata.All && all(automata.Any):
		return "a Streett"
	}
	return "an Emerson-Lei"
}
