package check

// The other checks show that a result is right. This file shows that the learners
// are asked for no more than that, as "minimal" would be false if they were.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// Within checks that plays runs on every finite play on which a does.
func Within(space *automata.Space, a, plays *automata.Automaton) error {
	type pair struct {
		state   automata.State
		assumed automata.StateSet
	}
	pairs := automata.NewNumbering(space, "the check", pair{a.Start, setOf(plays.Start)})
	for _, here := range pairs.All() {
		offers := offersOf(plays, here.assumed, func(label bdd.Node) bdd.Node { return label })
		for _, t := range a.Transitions[here.state] {
			for _, part := range sortByTargets(space, t.Label, offers) {
				if part.targets == nil {
					return fault.Checkf("it allows the round %s where the assumptions do not", space.Round(part.rounds))
				}
				pairs.Of(pair{t.To, setOf(part.targets...)})
			}
		}
	}
	return nil
}

// AsksNoMore checks that target answers only words of the upper bound, and allows
// all the outputs that the strategy allows on them.
func AsksNoMore(space *automata.Space, target, strategy *automata.Mealy, plays *automata.Automaton) error {
	type configuration struct {
		target, strategy automata.State
		assumed          automata.StateSet
	}
	configurations := automata.NewNumbering(space, "the check", configuration{target.Start, strategy.Start, setOf(plays.Start)})
	for _, here := range configurations.All() {
		edges := edgesOf(target, here.target)
		unexplained := space.Answered(edges)
		for _, s := range edgesOf(strategy, here.strategy) {
			if !space.Meet(unexplained, s.In) {
				continue
			}
			offers := offersOf(plays, here.assumed, func(label bdd.Node) bdd.Node { return space.InputsOfBoth(s.Label, label) })
			for _, e := range edges {
				for _, part := range sortByTargets(space, space.And(e.In, s.In), offers) {
					if part.targets != nil && space.Implies(space.And(part.rounds, s.Label), e.Label) {
						unexplained = space.Diff(unexplained, part.rounds)
						configurations.Of(configuration{e.To, s.To, setOf(part.targets...)})
					}
				}
			}
		}
		if unexplained != bdd.False {
			return fault.Checkf("it asks too much on the input %s", space.Round(unexplained))
		}
	}
	return nil
}

// offersOf returns the transitions of some states, as sortByTargets takes them.
func offersOf(a *automata.Automaton, states automata.StateSet, relabel func(bdd.Node) bdd.Node) (offers []automata.Edge) {
	for q := range states.All() {
		for _, t := range a.Transitions[q] {
			if label := relabel(t.Label); label != bdd.False {
				offers = append(offers, automata.Edge{Label: label, To: t.To})
			}
		}
	}
	return offers
}

func setOf(states ...automata.State) (set automata.StateSet) {
	for _, q := range states {
		set = set.With(q)
	}
	return set
}
