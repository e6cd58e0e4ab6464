package check

import (
	"fmt"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// Agrees checks that result answers, and allows only what the strategy does, on
// every word of the upper bound: each input word that keeps the assumption for some
// outputs of the strategy. Those need not be the result's own, so a failure says
// if no play of the result shows it.
func Agrees(space *automata.Space, result, strategy *automata.Mealy, assumption *automata.Automaton) error {
	if strategy.HasChoices() {
		return Follows(space, result, strategy, assumption)
	}
	err := comparison{result: result, strategy: strategy, assumption: assumption}.run(space)
	if err == nil {
		return nil
	}
	if own := (comparison{result: result, strategy: strategy, assumption: assumption, ownPlays: true}).run(space); own != nil {
		return own
	}
	return fmt.Errorf("%w\n%s", err, notOwnPlay)
}

const notOwnPlay = `  The result cannot meet this play: its earlier rounds have other outputs that the strategy allows, and after
  the result's own outputs the assumptions rule these inputs out. On all its own plays, the result agrees.
  But keeping the outputs asks for more: to agree on all inputs that are possible for some outputs of the strategy.`

type comparison struct {
	*walk
	result, strategy *automata.Mealy
	assumption       *automata.Automaton
	ownPlays         bool // the assumption sees the result's outputs, not the strategy's
}

func (c comparison) run(space *automata.Space) error {
	c.walk = newWalk(space, c.strategy.Size(), triple{c.strategy.Start, c.result.Start, c.assumption.Start})
	for here := automata.State(0); int(here) < len(c.visits); here++ {
		at := c.visits[here].triple
		for _, e := range c.strategy.Edges[at.reference] {
			for _, t := range c.assumption.Transitions[at.assumption] {
				if err := c.follow(here, edgesOf(c.result, at.result), e, t); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// follow checks the answers on the inputs that take both e and t.
func (c *comparison) follow(here automata.State, answers []automata.Edge, e automata.Edge, t automata.Transition) error {
	s := c.space
	asked := e.In
	if t.Label != bdd.True {
		asked = s.InputsOfBoth(e.Label, t.Label)
	}
	unanswered := asked
	for _, answer := range answers {
		if unanswered == bdd.False && !c.result.HasChoices() {
			break
		}
		if !s.Meet(asked, answer.In) {
			continue
		}
		in := s.And(asked, answer.In)
		given := s.And(in, answer.Label)
		if !s.Implies(given, e.Label) {
			return c.failureAt(here, s.Diff(given, e.Label), "the result answers otherwise than the strategy at the end of this play")
		}
		switch next := (triple{e.To, answer.To, t.To}); {
		case e.To == automata.Free:
		case t.Label == bdd.True || s.Meet(given, t.Label):
			c.reach(visit{next, here, round{given, t.Label}})
		case !c.ownPlays:
			c.reach(visit{next, here, round{s.And(in, e.Label), t.Label}})
		}
		unanswered = s.Diff(unanswered, in)
	}
	if unanswered != bdd.False {
		return c.failureAt(here, unanswered, "the result has no answer at the end of this play")
	}
	return nil
}
