package arena

// This file derives assumptions from what the opponent wants. An admissible
// opponent never lowers the value of its position by its own move.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/graph/cycle"
)

// Undecided returns the plays of g that the controller can still lose: the
// opponent never gives up its last chance. A move of the controller that takes
// the chance away leads to a state with no transitions, where the play is over.
//
// A controller that wins these plays wins all, whatever it does on the others.
func Undecided(space *automata.Space, g *automata.Automaton) *automata.Automaton {
	var incomplete []automata.State
	for q, transitions := range g.Transitions {
		if space.Enabled(transitions) != bdd.True {
			incomplete = append(incomplete, automata.State(q))
		}
	}
	losable := cycle.Of(g).Reaching(g.Acceptance.Not(), incomplete, space.Poll)
	undecided, over := automata.NewSafety(g.File), automata.State(g.Size())
	undecided.Start, undecided.Transitions = g.Start, make([][]automata.Transition, g.Size()+1)
	for q, transitions := range g.Transitions {
		decided := roundsInto(space, transitions, func(to automata.State) bool { return !losable[to] })
		moves := space.InputsOf(decided.Not())
		var kept []automata.Transition
		for _, t := range transitions {
			if losable[t.To] {
				kept = append(kept, automata.Transition{Label: t.Label, To: t.To})
			}
		}
		rest := space.Diff(moves, space.Enabled(kept))
		undecided.Transitions[q] = space.Merge(append(kept, automata.Transition{Label: rest, To: over}))
	}
	return undecided
}

func roundsInto(space *automata.Space, transitions []automata.Transition, wanted func(automata.State) bool) bdd.Node {
	rounds := bdd.False
	for _, t := range transitions {
		if wanted(t.To) {
			rounds = space.Or(rounds, t.Label)
		}
	}
	return rounds
}

// AdmissibleFor returns the assumption that the opponent plays admissibly for a
// goal of its own, a deterministic automaton. From a sure win it keeps a sure win,
// from a possible win it keeps a possible one, and once it has lost it may do
// anything.
func AdmissibleFor(space *automata.Space, goal *automata.Automaton) *automata.Automaton {
	// The win is sure where a controller bent on spoiling it would lose.
	lost := automata.State(goal.Size())
	spoiler := &automata.Automaton{Colors: goal.Colors, Acceptance: goal.Acceptance.Not(), Transitions: make([][]automata.Transition, goal.Size()+1)}
	inputs := make([]bdd.Node, goal.Size()+1)
	for q, transitions := range goal.Transitions {
		inputs[q] = bdd.True
		spoiler.Transitions[q] = append([]automata.Transition{{Label: space.Enabled(transitions).Not(), To: lost}}, transitions...)
	}
	spoiled := solve(space, FromGame(space, spoiler, inputs)).wins
	possible := cycle.Of(goal).Reaching(goal.Acceptance, nil, space.Poll)

	a := automata.NewSafety(goal.File)
	a.Start, a.Transitions = goal.Start, make([][]automata.Transition, goal.Size()+1)
	a.Transitions[lost] = []automata.Transition{{Label: bdd.True, To: lost}}
	for q, transitions := range goal.Transitions {
		moves := bdd.True
		switch {
		case !spoiled[q]:
			sure := roundsInto(space, transitions, func(to automata.State) bool { return !spoiled[to] })
			moves = space.InputsOf(sure.Not()).Not()
		case possible[q]:
			moves = space.InputsOf(roundsInto(space, transitions, func(to automata.State) bool { return possible[to] }))
		}
		var kept []automata.Transition
		for _, m := range spoiler.Transitions[q] {
			kept = append(kept, automata.Transition{Label: space.And(moves, m.Label), To: m.To})
		}
		a.Transitions[q] = space.Merge(kept)
	}
	return a
}
