package check

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// Follows is Agrees for a strategy with a choice of successors. It checks that
// each play of result that keeps the assumption is a play of the strategy, up to
// an input that the strategy may leave unanswered.
func Follows(space *automata.Space, result, strategy *automata.Mealy, assumption *automata.Automaton) error {
	// The first part of a triple is the least state that the strategy may be in. The
	// second stands for a state of the result together with all those states.
	type situation struct {
		result automata.State
		states []automata.State
	}
	var situations []situation
	numbers := map[string]automata.State{}
	tripleOf := func(s situation, assumed automata.State) triple {
		key := fmt.Sprint(s)
		if _, ok := numbers[key]; !ok {
			numbers[key], situations = automata.State(len(situations)), append(situations, s)
		}
		return triple{s.states[0], numbers[key], assumed}
	}
	w := newWalk(space, strategy.Size(), tripleOf(situation{result.Start, []automata.State{strategy.Start}}, assumption.Start))
	for here := automata.State(0); int(here) < len(w.visits); here++ {
		now, assumed := situations[w.visits[here].result], assumption.Transitions[w.visits[here].assumption]
		asked := space.InputsOf(space.Enabled(assumed))
		var offers, answers []automata.Edge
		for _, q := range now.states {
			asked, offers = space.And(asked, space.Answered(strategy.Choices(q))), append(offers, strategy.Choices(q)...)
		}
		if now.result != automata.Free {
			answers = result.Choices(now.result)
		}
		if unanswered := space.Diff(asked, space.Answered(answers)); unanswered != bdd.False {
			return w.failureAt(here, unanswered, "the result has no answer at the end of this play")
		}
		for _, answer := range answers {
			for _, t := range assumed {
				for _, part := range sortByTargets(space, space.And(space.And(asked, answer.Label), t.Label), offers) {
					if part.targets == nil {
						return w.failureAt(here, part.rounds, "no choice of the strategy answers like the result at the end of this play")
					}
					if part.targets[0] != automata.Free {
						w.reach(visit{tripleOf(situation{answer.To, part.targets}, t.To), here, round{part.rounds, bdd.True}})
					}
				}
			}
		}
	}
	return nil
}

// A part is a set of rounds that the same offers allow.
type part struct {
	rounds  bdd.Node
	targets []automata.State // of those offers, sorted
}

// sortByTargets splits rounds into parts. It lists no empty part.
func sortByTargets(space *automata.Space, rounds bdd.Node, offers []automata.Edge) []part {
	if rounds == bdd.False {
		return nil
	}
	parts := []part{{rounds: rounds}}
	for _, offer := range offers {
		if !space.Meet(rounds, offer.Label) {
			continue
		}
		for i, p := range parts {
			place, known := slices.BinarySearch(p.targets, offer.To)
			if known || !space.Meet(p.rounds, offer.Label) {
				continue
			}
			parts[i] = part{space.And(p.rounds, offer.Label), slices.Insert(slices.Clone(p.targets), place, offer.To)}
			if p.rounds = space.Diff(p.rounds, offer.Label); p.rounds != bdd.False {
				parts = append(parts, p)
			}
		}
	}
	return parts
}
