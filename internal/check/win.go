package check

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/graph/cycle"
)

// Wins checks that every refinement of m wins every play of the game that the
// assumption allows. Who names m in the message.
func Wins(space *automata.Space, who string, m *automata.Mealy, game, assumption *automata.Automaton) error {
	w := newWalk(space, game.Size(), triple{game.Start, m.Start, assumption.Start})
	graph := cycle.Graph{Colors: game.Colors}
	var rounds []round // by edge of the graph
	for here := automata.State(0); int(here) < len(w.visits); here++ {
		at := w.visits[here].triple
		legal := space.Enabled(game.Transitions[at.reference])
		for _, step := range possibleSteps(space, edgesOf(m, at.result), assumption.Transitions[at.assumption]) {
			if !space.Implies(step.label, legal) {
				return w.failureAt(here, space.Diff(step.label, legal), who+" loses: the game has no edge for the last round of this play")
			}
			for _, t := range game.Transitions[at.reference] {
				if space.Meet(step.label, t.Label) {
					via := round{step.label, t.Label}
					to := w.reach(visit{triple{t.To, step.result, step.assumption}, here, via})
					graph.Edges = append(graph.Edges, cycle.Edge{From: here, To: to, Color: t.Color, ID: int32(len(rounds))})
					rounds = append(rounds, via)
				}
			}
		}
	}
	graph.Size = len(w.visits)
	for part := range graph.Meeting(game.Acceptance.Not(), space.Poll) {
		tour := cycle.Tour(part)
		play := w.playTo(tour[0].From)
		for _, e := range tour {
			play = append(play, rounds[e.ID])
		}
		return failure(space, who+" loses this play", play, len(tour))
	}
	return nil
}

type step struct {
	label              bdd.Node
	result, assumption automata.State
}

// possibleSteps treats an unanswered input as one after which anything may happen.
func possibleSteps(space *automata.Space, edges []automata.Edge, assumed []automata.Transition) []step {
	var steps []step
	for _, e := range append(slices.Clip(edges), automata.Edge{Label: space.Answered(edges).Not(), To: automata.Free}) {
		for _, t := range assumed {
			if label := space.And(e.Label, t.Label); label != bdd.False {
				steps = append(steps, step{label, e.To, t.To})
			}
		}
	}
	return steps
}
