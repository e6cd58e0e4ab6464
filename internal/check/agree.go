package check

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// Agrees checks that, on every input word that keeps the assumption for some
// outputs of the reference, result answers and allows only what reference does.
func Agrees(space *automata.Space, result, reference *automata.Mealy, assumption *automata.Automaton) error {
	w := newWalk(space, reference.Size(), triple{reference.Start, result.Start, assumption.Start})
	for here := automata.State(0); int(here) < len(w.visits); here++ {
		at := w.visits[here].triple
		for _, e := range reference.Edges[at.reference] {
			for _, t := range assumption.Transitions[at.assumption] {
				if err := w.follow(here, edgesOf(result, at.result), e, t); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// follow checks the answers on the inputs that take both e and t.
func (w *walk) follow(here automata.State, answers []automata.Edge, e automata.Edge, t automata.Transition) error {
	s := w.space
	unanswered := e.In
	if t.Label != bdd.True {
		unanswered = s.InputsOfBoth(e.Label, t.Label)
	}
	for _, answer := range answers {
		if !s.Meet(unanswered, answer.In) {
			continue
		}
		in := s.And(unanswered, answer.In)
		given := s.And(in, answer.Label)
		if !s.Implies(given, e.Label) {
			return w.failureAt(here, s.Diff(given, e.Label), "the result answers otherwise than the strategy at the end of this play")
		}
		if e.To != automata.Free {
			w.reach(visit{triple{e.To, answer.To, t.To}, here, round{in, answer.Label}})
		}
		if unanswered = s.Diff(unanswered, in); unanswered == bdd.False {
			break
		}
	}
	if unanswered != bdd.False {
		return w.failureAt(here, unanswered, "the result has no answer at the end of this play")
	}
	return nil
}
