package arena

// This file solves an arena as an explicit game. Inputs are not listed, but
// sorted into classes by the moves that they leave the controller.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/arena/parity"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// A Solution says where and how the controller wins an arena.
type Solution struct {
	arena   *automata.Arena
	wins    []bool
	answers [][]answer // by position; one where the opponent wins
}

// An answer is what happens on a class of inputs.
type answer struct {
	inputs bdd.Node
	moves  automata.StateSet // the indices of the possible moves
	chosen int               // the winning one, where the controller wins
}

// Solve solves the arena. If the controller loses, the error shows how.
func Solve(space *automata.Space, a *automata.Arena) (*Solution, error) {
	s := solve(space, a)
	if !s.wins[a.Start] {
		return nil, fault.Checkf("the game is lost. %s", s.opponentsPlan(space))
	}
	return s, nil
}

func solve(space *automata.Space, a *automata.Arena) *Solution {
	// The first vertices are the positions; a sink for each player follows.
	n := int32(len(a.Positions))
	won, lost := n, n+1
	game := append(make([]parity.Vertex, n), parity.Vertex{Successors: []int32{won}}, parity.Vertex{Priority: 1, Successors: []int32{lost}})
	add := func(v parity.Vertex) int32 {
		game = append(game, v)
		return int32(len(game) - 1)
	}
	s := &Solution{arena: a, wins: make([]bool, n), answers: make([][]answer, n)}
	firstMove := make([]int32, n)
	for q, p := range a.Positions {
		firstMove[q], s.answers[q] = int32(len(game)), classes(space, p)
		for _, m := range p.Moves {
			add(parity.Vertex{Priority: m.Priority, Successors: []int32{int32(m.To)}})
		}
		var picks []int32
		for _, class := range s.answers[q] {
			var moves []int32
			for m := range class.moves.All() {
				moves = append(moves, firstMove[q]+int32(m))
			}
			picks = append(picks, add(parity.Vertex{Owner: parity.Even, Successors: append(moves, lost)}))
		}
		game[q] = parity.Vertex{Owner: parity.Odd, Successors: append(picks, won)}
		space.Must(space.Limits.CheckStates(fault.Pos{File: "the game, with its inputs in classes"}, len(game)))
	}

	solution := parity.Solve(game, space.Poll)
	for q, answers := range s.answers {
		picks := game[q].Successors
		if s.wins[q] = solution.Winner[q] == parity.Even; !s.wins[q] {
			s.answers[q] = answers[slices.Index(picks, solution.Choice[q]):][:1]
			continue
		}
		for i := range answers {
			answers[i].chosen = int(solution.Choice[picks[i]] - firstMove[q])
		}
	}
	return s
}

func classes(space *automata.Space, p automata.Position) []answer {
	var split automata.Splitter
	for i, m := range p.Moves {
		split.Add(space, space.InputsOf(m.Label), automata.State(i))
	}
	var answers []answer
	stuck := p.Inputs
	for _, b := range split.Blocks {
		answers, stuck = append(answers, answer{inputs: b.Label, moves: b.To}), space.Diff(stuck, b.Label)
	}
	if stuck != bdd.False {
		return []answer{{inputs: stuck}}
	}
	return answers
}

// Strategy returns a winning strategy over the given signals, with a state for
// each position that it reaches.
func (s *Solution) Strategy(space *automata.Space, signals []bdd.Var) *automata.Mealy {
	m := &automata.Mealy{Signals: signals, Start: s.arena.Start, Edges: make([][]automata.Edge, len(s.wins))}
	for q, answers := range s.answers {
		if !s.wins[q] {
			continue
		}
		for _, a := range answers {
			move := s.arena.Positions[q].Moves[a.chosen]
			m.Edges[q] = space.Join(m.Edges[q], automata.Edge{In: a.inputs, Label: space.And(a.inputs, move.Label), To: move.To})
		}
	}
	return m.Trim()
}

// Region returns the part of the arena that some winning controller can reach.
func (s *Solution) Region(space *automata.Space) *automata.Arena {
	region := &automata.Arena{}
	states := automata.NewNumbering(space, "the arena", s.arena.Start)
	for _, q := range states.All() {
		p := s.arena.Positions[q]
		p.Moves = slices.DeleteFunc(slices.Clone(p.Moves), func(m automata.Move) bool { return !s.wins[m.To] })
		for i, m := range p.Moves {
			p.Moves[i].To = states.Of(m.To)
		}
		region.Positions = append(region.Positions, p)
	}
	return region
}

// opponentsPlan spells the opponent's winning strategy, from the start.
func (s *Solution) opponentsPlan(space *automata.Space) string {
	const longest = 20
	var plan strings.Builder
	plan.WriteString("The opponent wins by picking these inputs, whatever the controller answers:")
	states := automata.NewNumbering(space, "the arena", s.arena.Start)
	for i, q := range states.All() {
		p, inputs := s.arena.Positions[q], space.Pick(s.answers[q][0].inputs)
		var next []string
		for m := range s.answers[q][0].moves.All() {
			states.Of(p.Moves[m].To)
			next = append(next, s.arena.Positions[p.Moves[m].To].Name)
		}
		outcome := "and the controller has no move"
		if next != nil {
			outcome = "which leads to " + strings.Join(slices.Compact(slices.Sorted(slices.Values(next))), " or ")
		}
		if i < longest {
			fmt.Fprintf(&plan, "\n  in state %s: %s, %s", p.Name, space.Conjunction(inputs), outcome)
		}
	}
	if more := len(states.Keys) - longest; more > 0 {
		fmt.Fprintf(&plan, "\n  and so on, in %d more states", more)
	}
	return plan.String()
}
