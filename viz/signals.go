package viz

// This file pictures the machines over Boolean signals.

import (
	"iter"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lineage"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/viz/internal/render"
)

// mealyPair pictures a strategy beside the one that replaces it. The inputs that
// the states of bound answer are those that stay possible.
func mealyPair(space *automata.Space, before, bound, after *automata.Mealy) *render.Picture {
	// The inputs that each state can meet.
	meetsBefore, meetsAfter := make([]bdd.Node, before.Size()), make([]bdd.Node, after.Size())
	r := relate(lineage.OverSignals(space, before, bound, after), func(t lineage.Triple) {
		possible := space.Answered(bound.Edges[t.Bound])
		if t.Before != automata.Free {
			meetsBefore[t.Before] = space.Or(meetsBefore[t.Before], possible)
		}
		if t.After != automata.Free {
			meetsAfter[t.After] = space.Or(meetsAfter[t.After], possible)
		}
	})
	s := newSpeller(space, slices.Concat(before.Signals, bound.Signals, after.Signals), space.IsOutput)
	left, leftStates := s.mealy(before, func(q automata.State) bdd.Node { return meetsBefore[q] })
	right, rightStates := s.mealy(after, func(q automata.State) bdd.Node { return meetsAfter[q] })
	e := mealyGraph(space, bound, anyInput).excerpt()
	s.play.Bound = e.machine(func(q automata.State) (state render.State) {
		for _, edge := range bound.Edges[q] {
			state.Steps = append(state.Steps, render.Step{When: s.row(edge.In), To: e.target(edge.To)})
		}
		return state
	})
	p := &render.Picture{Machines: []*render.Machine{left, right}, Play: s.play}
	r.link(p, leftStates, rightStates)
	return p
}

// oneMealy pictures a strategy.
func oneMealy(space *automata.Space, m *automata.Mealy) *render.Picture {
	s := newSpeller(space, m.Signals, space.IsOutput)
	machine, _ := s.mealy(m, anyInput)
	return &render.Picture{Machines: []*render.Machine{machine}, Play: s.play}
}

func anyInput(automata.State) bdd.Node { return bdd.True }

func mealyGraph(space *automata.Space, m *automata.Mealy, meets func(automata.State) bdd.Node) graph {
	return graph{m.Size(), m.Start, func(q automata.State) iter.Seq2[automata.State, bool] {
		return func(yield func(automata.State, bool) bool) {
			for _, e := range m.Choices(q) {
				if !yield(e.To, space.Meet(e.In, meets(q))) {
					return
				}
			}
		}
	}}
}

func (s *speller) mealy(m *automata.Mealy, meets func(automata.State) bdd.Node) (*render.Machine, *excerpt) {
	e := mealyGraph(s.Space, m, meets).excerpt()
	return e.machine(func(q automata.State) render.State {
		state := render.State{Name: m.Name(q)}
		for _, edge := range m.Choices(q) {
			s.Poll()
			state.Moves = addLines(state.Moves, e.target(edge.To), s.lines(edge.Label, s.And(edge.In, meets(q)))...)
			state.Steps = append(state.Steps, render.Step{When: s.row(edge.Label), To: e.target(edge.To)})
		}
		return state
	}), e
}

func automatonGraph(a *automata.Automaton, possible func(automata.State, automata.Transition) bool) graph {
	return graph{a.Size(), a.Start, func(q automata.State) iter.Seq2[automata.State, bool] {
		return func(yield func(automata.State, bool) bool) {
			for _, t := range a.Transitions[q] {
				if !yield(t.To, possible(q, t)) {
					return
				}
			}
		}
	}}
}

// oneAutomaton pictures an assumption or a goal. In a play, the reader picks its
// outputs too.
func oneAutomaton(space *automata.Space, a *automata.Automaton) *render.Picture {
	s := newSpeller(space, a.Signals, func(bdd.Var) bool { return false })
	e := automatonGraph(a, func(automata.State, automata.Transition) bool { return true }).excerpt()
	m := e.machine(func(q automata.State) render.State {
		state := render.State{Name: a.Name(q)}
		for _, t := range a.Transitions[q] {
			space.Poll()
			formula, _ := s.between(t.Label, t.Label)
			line := render.Line{Input: formula, Marks: marks(a.Colors[t.Color])}
			state.Moves = addLines(state.Moves, e.target(t.To), line)
			state.Steps = append(state.Steps, render.Step{When: s.row(t.Label), To: e.target(t.To), Output: line.Marks})
		}
		return state
	})
	m.Note = "Acceptance: " + condition(a.Acceptance) + ". A round with no move rejects."
	if _, outputs := space.ByRole(a.Signals); len(outputs) > 0 {
		m.Note += " The controller picks " + strings.Join(space.Names(outputs), ", ") + "."
	}
	return &render.Picture{Machines: []*render.Machine{m}, Play: s.play}
}
