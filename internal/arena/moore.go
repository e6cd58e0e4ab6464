package arena

// This file lets the controller move first, as a Moore machine must.

import (
	"fmt"
	"iter"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/recode/moore"
)

// SolveMovingFirst solves the arena with each round cut in two: the controller answers
// the question, and then the opponent picks the inputs. The solution lives in the space
// of the question. If the controller loses, the error is claim and a play.
func SolveMovingFirst(q *moore.Question, a *automata.Arena, claim string) (*Solution, error) {
	s := solve(q.Space, halved(q, a))
	if s.wins[a.Start] {
		return s, nil
	}
	movingSecond, err := Solve(q.Problem, a)
	if err != nil {
		return nil, err
	}
	play := lostPlay(q, a, s, movingSecond)
	return nil, fault.Checkf("%s. The opponent sees the outputs before it picks the inputs, and wins, as in this play:%s", claim, play.Show(q.Problem))
}

// MooreStrategy is Strategy for a solution from SolveMovingFirst.
func (s *Solution) MooreStrategy(q *moore.Question) *automata.Mealy {
	_, m := q.Decode(q.Space, s.Strategy(q.Space, q.Space.Signals()), q.Problem.Signals())
	return m
}

// halved keeps the numbers of the positions, and adds those in the middle of a round.
// Outputs that leave the opponent the same moves lead to the same one.
func halved(q *moore.Question, a *automata.Arena) *automata.Arena {
	space := q.Space
	halved, middles := &automata.Arena{Start: a.Start, Positions: make([]automata.Position, len(a.Positions))}, map[string]automata.State{}
	for at, p := range a.Positions {
		if p.Inputs == bdd.False {
			continue
		}
		first := automata.Position{Name: p.Name, Inputs: q.Asked}
		for outputs, moves := range byOutputs(q.Problem, p) {
			key := fmt.Sprint(moves)
			if _, known := middles[key]; !known {
				for i := range moves {
					moves[i].Label = space.And(moves[i].Label, q.Moving)
				}
				middles[key] = automata.State(len(halved.Positions))
				halved.Positions = append(halved.Positions, automata.Position{Name: p.Name, Inputs: space.InputsOfBoth(p.Inputs, q.Moving), Moves: moves})
				space.Must(space.Limits.CheckStates(fault.Pos{File: "the game, with its outputs in classes"}, len(halved.Positions)))
			}
			first.Moves = append(first.Moves, automata.Move{Label: space.And(q.Asked, outputs), To: middles[key]})
		}
		halved.Positions[at] = first
	}
	return halved
}

func allowedIn(space *automata.Space, p automata.Position) bdd.Node {
	rounds := bdd.False
	for _, m := range p.Moves {
		rounds = space.Or(rounds, m.Label)
	}
	return rounds
}

// byOutputs sorts the outputs that have a move for every input into classes. It yields
// each with the moves that it leaves, whose labels are inputs.
func byOutputs(space *automata.Space, p automata.Position) iter.Seq2[bdd.Node, []automata.Move] {
	return func(yield func(bdd.Node, []automata.Move) bool) {
		inputs := space.Set(space.Inputs())
		for left := space.AndExists(p.Inputs, allowedIn(space, p).Not(), inputs).Not(); left != bdd.False; {
			output, class := space.Point(left, space.Outputs()), left
			var moves []automata.Move
			for _, m := range p.Moves {
				if in := space.At(m.Label, output); in != bdd.False {
					class, moves = space.Diff(class, space.AndExists(in, m.Label.Not(), inputs)), append(moves, automata.Move{Label: in, To: m.To, Priority: m.Priority})
				}
			}
			if left = space.Diff(left, class); !yield(class, moves) {
				return
			}
		}
	}
}

// lostPlay follows the opponent's winning strategy in s, which solves a halved. The
// controller stays where it would win by moving second, so that only the order is to blame.
func lostPlay(q *moore.Question, a *automata.Arena, s, movingSecond *Solution) (play moore.Play) {
	space, seen := q.Space, map[automata.State]int{}
	outcome := func(choice automata.Move) automata.State {
		reply := slices.Collect(s.answers[choice.To][0].moves.All())[0]
		return s.arena.Positions[choice.To].Moves[reply].To
	}
	for at := a.Start; ; {
		if round, repeats := seen[at]; repeats {
			play.Loop = len(play.Rounds) - round
			return play
		}
		seen[at] = len(play.Rounds)
		choices := s.arena.Positions[at].Moves
		i := slices.IndexFunc(choices, func(choice automata.Move) bool { return movingSecond.wins[outcome(choice)] })
		if i < 0 {
			p := a.Positions[at]
			p.Moves = slices.DeleteFunc(slices.Clone(p.Moves), func(m automata.Move) bool { return !movingSecond.wins[m.To] })
			play.Inputs, play.Allowed = p.Inputs, allowedIn(space, p)
			return play
		}
		inputs := s.answers[choices[i].To][0].inputs
		play.Rounds, at = append(play.Rounds, space.And(space.At(choices[i].Label, q.Asked), space.At(inputs, q.Moving))), outcome(choices[i])
	}
}
