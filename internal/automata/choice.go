package automata

// This file is about strategies that offer a choice of successors.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
)

// MealyOf reads a as a strategy. Where transitions with different targets share
// an input, the first becomes an edge and the others its alternatives.
func (s *Space) MealyOf(a *Automaton) *Mealy {
	m := &Mealy{Signals: a.Signals, Start: a.Start, Names: a.Names, Edges: make([][]Edge, a.Size())}
	for q, transitions := range a.Transitions {
		answered := bdd.False
		for _, t := range transitions {
			in := s.InputsOf(t.Label)
			taken := s.And(in, answered)
			for i := 0; i < len(m.Edges[q]) && taken != bdd.False; i++ {
				if e := m.Edges[q][i]; e.To == t.To {
					taken = s.Diff(taken, e.In)
				}
			}
			if taken != in {
				m.Edges[q] = s.Join(m.Edges[q], Edge{s.Diff(in, taken), s.Diff(t.Label, taken), t.To})
			}
			if taken != bdd.False {
				if m.Alternatives == nil {
					m.Alternatives = make([][]Edge, a.Size())
				}
				m.Alternatives[q] = s.Join(m.Alternatives[q], Edge{taken, s.And(t.Label, taken), t.To})
			}
			answered = s.Or(answered, in)
		}
	}
	return m
}

// HasChoices reports whether some input has more than one successor.
func (m *Mealy) HasChoices() bool { return m.Alternatives != nil }

// Choices returns the edges of q and their alternatives.
func (m *Mealy) Choices(q State) []Edge {
	if !m.HasChoices() {
		return m.Edges[q]
	}
	return append(slices.Clip(m.Edges[q]), m.Alternatives[q]...)
}

// FirstChoice returns m without its alternatives.
func (m *Mealy) FirstChoice() *Mealy {
	if !m.HasChoices() {
		return m
	}
	first := *m
	first.Alternatives = nil
	return &first
}
