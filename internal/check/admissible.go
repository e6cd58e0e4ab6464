package check

// This file works out what an admissible opponent may do. Package arena solves the
// opponent's game by Zielonka's algorithm; here it is the nested fixpoint of the
// definition, which costs up to one factor of the goal's size for each priority.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// WhileLosable cuts each of the plays short once the controller can no longer lose
// the game, and before an input by which the opponent gives up its last chance.
func WhileLosable(space *automata.Space, plays, game *automata.Automaton) *automata.Automaton {
	losing := onCycles(space, game, game.Acceptance.Not())
	for q, transitions := range game.Transitions {
		if space.Enabled(transitions) != bdd.True {
			losing = append(losing, q)
		}
	}
	losable := reaching(game, losing)
	return product(space, plays, restrictInputs(space, only(game, losable), nil, func(q int) bdd.Node {
		noEdge := space.Enabled(game.Transitions[q]).Not()
		return space.InputsOf(space.Or(noEdge, into(space, game.Transitions[q], losable)))
	}))
}

// admissible returns the plays in which the opponent never lowers the value of its
// position for a goal of its own.
func admissible(space *automata.Space, goal *automata.Automaton) *automata.Automaton {
	sure, possible := surelyWon(space, goal), reaching(goal, onCycles(space, goal, goal.Acceptance))
	onceLost := []automata.Transition{{Label: bdd.True, To: automata.State(goal.Size())}}
	return restrictInputs(space, goal, onceLost, func(q int) bdd.Node {
		switch {
		case sure[q]:
			return forcing(space, into(space, goal.Transitions[q], sure))
		case possible[q]:
			return space.InputsOf(into(space, goal.Transitions[q], possible))
		}
		return bdd.True
	})
}

// restrictInputs returns a on the allowed inputs of each state. Where a has no
// transition for them, they lead to one more state, which has the given ones.
func restrictInputs(space *automata.Space, a *automata.Automaton, sink []automata.Transition, allowed func(q int) bdd.Node) *automata.Automaton {
	restricted := automata.NewSafety("")
	restricted.Start = a.Start
	for q, transitions := range a.Transitions {
		inputs, missing := allowed(q), automata.Transition{Label: space.Enabled(transitions).Not(), To: automata.State(a.Size())}
		var kept []automata.Transition
		for _, t := range append(slices.Clip(transitions), missing) {
			if space.Meet(inputs, t.Label) {
				kept = append(kept, automata.Transition{Label: space.And(inputs, t.Label), To: t.To})
			}
		}
		restricted.Transitions = append(restricted.Transitions, kept)
	}
	restricted.Transitions = append(restricted.Transitions, sink)
	return restricted
}

// forcing returns the inputs that give one of the rounds, whatever the outputs.
func forcing(space *automata.Space, rounds bdd.Node) bdd.Node {
	return space.InputsOf(rounds.Not()).Not()
}

// surelyWon marks the states from which the opponent can force its goal. Each rank
// has a set of states to which its transitions may lead: the greatest fixpoint if
// the rank is good for the opponent, else the least.
func surelyWon(space *automata.Space, goal *automata.Automaton) []bool {
	rankOf, good := ranks(space, goal)
	targets := make([][]bool, len(good))
	var solve func(rank int) []bool
	solve = func(rank int) []bool {
		if rank < len(good) {
			for won := slices.Repeat(good[rank:rank+1], goal.Size()); ; {
				targets[rank] = won
				if won = solve(rank + 1); slices.Equal(won, targets[rank]) {
					return won
				}
			}
		}
		won := make([]bool, goal.Size())
		for q, transitions := range goal.Transitions {
			space.Poll()
			rounds := bdd.False
			for _, t := range transitions {
				if targets[rankOf[t.Color]][t.To] {
					rounds = space.Or(rounds, t.Label)
				}
			}
			won[q] = forcing(space, rounds) != bdd.False
		}
		return won
	}
	return solve(0)
}

// ranks sorts the colors of a parity automaton, those that decide a run first, and
// says whether each rank accepts. It asks the condition rather than read its shape:
// a color comes next if it has its way against each of those that are left.
func ranks(space *automata.Space, a *automata.Automaton) (rankOf []int, accepts []bool) {
	rankOf = slices.Repeat([]int{-1}, len(a.Colors))
	for left := a.Colors; len(left) > 0; {
		verdict := a.Acceptance.Accepts(left)
		var rest [][]int
		for color, marks := range a.Colors {
			overruled := func(other []int) bool { return a.Acceptance.Accepts([][]int{marks, other}) != verdict }
			switch {
			case rankOf[color] >= 0:
			case slices.ContainsFunc(left, overruled):
				rest = append(rest, marks)
			default:
				rankOf[color] = len(accepts)
			}
		}
		if len(rest) == len(left) {
			space.Must(fault.Pos{File: a.File}.Errorf("the opponent's goal must have a parity condition"))
		}
		left, accepts = rest, append(accepts, verdict)
	}
	return rankOf, accepts
}
