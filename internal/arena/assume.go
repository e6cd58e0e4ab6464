// Package arena says which plays stay possible and who wins them: assumptions
// about the opponent, the upper bound that they leave, arenas, and solving.
//
// An assumption, once made, is a deterministic safety automaton in which a round
// with no transition never happens.
package arena

import (
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/graph/cycle"
)

// Assume returns the assumption that all the given safety automata hold. They
// may be nondeterministic. It refuses liveness, an assumption that allows no
// play, and one that forbids an output.
func Assume(space *automata.Space, parts []*automata.Automaton) (*automata.Automaton, error) {
	all := automata.Anything()
	var names []string
	for _, part := range parts {
		names = append(names, part.File)
		safety, err := withoutAcceptance(space, part)
		if err != nil {
			return nil, err
		}
		all = Both(space, all, determinize(space, safety))
		all = withoutDeadEnds(space, all)
		if all.File = strings.Join(names, " and "); len(all.Transitions[all.Start]) == 0 {
			return nil, fault.Pos{File: all.File}.Errorf("the assumption allows no play")
		}
	}
	return all, checkOutputsFree(space, all)
}

// withoutDeadEnds drops the transitions after which no accepting run is left:
// such a move already breaks the assumption.
func withoutDeadEnds(space *automata.Space, a *automata.Automaton) *automata.Automaton {
	alive := cycle.Of(a).Reaching(a.Acceptance, nil, space.Poll)
	pruned := *a
	pruned.Transitions = make([][]automata.Transition, a.Size())
	for q, transitions := range a.Transitions {
		pruned.Transitions[q] = slices.DeleteFunc(slices.Clone(transitions), func(t automata.Transition) bool { return !alive[t.To] })
	}
	return &pruned
}

// withoutAcceptance takes any acceptance condition, as long as it serves only to
// mark rejecting sinks.
func withoutAcceptance(space *automata.Space, a *automata.Automaton) (*automata.Automaton, error) {
	a = withoutDeadEnds(space, a)
	for part := range reachable(space, a).Meeting(a.Acceptance.Not(), space.Poll) {
		return nil, fault.Pos{File: a.File, Line: int(part[0].ID)}.Errorf(
			"this is no safety automaton: it rejects a cycle through state %d. "+
				"Liveness bounds no finite play; it belongs in the game", part[0].From)
	}
	return a, nil
}

// reachable returns the edges of a that some run takes.
func reachable(space *automata.Space, a *automata.Automaton) cycle.Graph {
	g := cycle.Graph{Size: a.Size(), Colors: a.Colors}
	states := automata.NewNumbering(space, a.File, a.Start)
	for _, q := range states.All() {
		for _, t := range a.Transitions[q] {
			states.Of(t.To)
			g.Edges = append(g.Edges, cycle.Edge{From: q, To: t.To, Color: t.Color, ID: t.Line})
		}
	}
	return g
}

func determinize(space *automata.Space, a *automata.Automaton) *automata.Automaton {
	d := automata.NewSafety(a.File)
	states := automata.NewNumbering(space, a.File, automata.StateSet("").With(a.Start))
	for _, set := range states.All() {
		var split automata.Splitter
		line := int32(0)
		for q := range set.All() {
			for _, t := range a.Transitions[q] {
				split.Add(space, t.Label, t.To)
				line = max(line, t.Line)
			}
		}
		var transitions []automata.Transition
		for _, b := range split.Blocks {
			transitions = append(transitions, automata.Transition{Label: b.Label, To: states.Of(b.To), Line: line})
		}
		d.Transitions = append(d.Transitions, space.Merge(transitions))
	}
	return d
}

// Both returns the safety automaton of the plays on which a and b both run.
func Both(space *automata.Space, a, b *automata.Automaton) *automata.Automaton {
	product := automata.NewSafety("")
	states := automata.NewNumbering(space, "the assumptions", [2]automata.State{a.Start, b.Start})
	for _, pair := range states.All() {
		var transitions []automata.Transition
		for _, s := range a.Transitions[pair[0]] {
			for _, t := range b.Transitions[pair[1]] {
				if label := space.And(s.Label, t.Label); label != bdd.False {
					transitions = append(transitions, automata.Transition{
						Label: label, To: states.Of([2]automata.State{s.To, t.To}), Line: max(s.Line, t.Line),
					})
				}
			}
		}
		product.Transitions = append(product.Transitions, transitions)
	}
	return product
}

func checkOutputsFree(space *automata.Space, a *automata.Automaton) error {
	for _, transitions := range a.Transitions {
		enabled := space.Enabled(transitions)
		if forbidden := space.Diff(space.InputsOf(enabled), enabled); forbidden != bdd.False {
			return fault.Pos{File: a.File, Line: int(transitions[0].Line)}.Errorf(
				"the assumption forbids an output, in the round %s. It may bind only the opponent", space.Round(forbidden))
		}
	}
	return nil
}
