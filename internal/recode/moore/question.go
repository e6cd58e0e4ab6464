package moore

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A Question is an extra input signal. While it is high, a machine gives the output of
// its state. While it is low, the machine reads the other inputs and moves.
type Question struct {
	// Space shares its decision diagrams with that of the Problem, and has the signal too.
	Space, Problem *automata.Space
	Asked          bdd.Node // the one input on which the signal is high
	// Moving is the rounds in which it is low. Their outputs mean nothing, so all are low.
	Moving bdd.Node

	signal bdd.Var
}

// NewQuestion returns the question for a space, which may declare no signal afterwards.
func NewQuestion(space *automata.Space) *Question {
	wide, signal := space.WithInput("output")
	return &Question{
		Space: wide, signal: signal, Problem: space,
		Asked:  wide.Point(wide.Literal(signal, true), wide.Inputs()),
		Moving: wide.And(wide.Literal(signal, false), wide.Point(bdd.True, wide.Outputs())),
	}
}

// Encode returns the machine that answers the question as m can. It is nil if a
// state of m has no output that suits all its inputs.
func (q *Question) Encode(m *automata.Mealy) *automata.Mealy {
	s := q.Space
	encoded := &automata.Mealy{Signals: s.Signals(), Start: m.Start, Edges: make([][]automata.Edge, m.Size())}
	for state, edges := range m.Edges {
		outputs := Outputs(s, edges)
		if outputs == bdd.False {
			return nil
		}
		row := []automata.Edge{{In: q.Asked, Label: s.And(q.Asked, outputs), To: automata.State(state)}}
		for _, e := range edges {
			label := s.And(e.In, q.Moving)
			row = s.Join(row, automata.Edge{In: s.InputsOf(label), Label: label, To: e.To})
		}
		encoded.Edges[state] = row
	}
	return encoded
}

// Decode returns the Moore machine for m, which was built in q.Space or a fork of it,
// and the space that it lives in. A state gives its answer to the question, and then
// moves as does the state that the question leads to.
func (q *Question) Decode(in *automata.Space, m *automata.Mealy, signals []bdd.Var) (*automata.Space, *automata.Mealy) {
	space := *q.Problem
	space.Manager = in.Manager
	decoded := &automata.Mealy{Signals: signals, Start: m.Start, Edges: make([][]automata.Edge, m.Size())}
	for state, edges := range m.Edges {
		outputs := bdd.True
		if i := slices.IndexFunc(edges, func(e automata.Edge) bool { return in.Meet(e.In, q.Asked) }); i >= 0 {
			answer := edges[i]
			if outputs = in.At(answer.Label, q.Asked); answer.To != automata.Free {
				edges = m.Edges[answer.To]
			}
		}
		for _, e := range edges {
			if inputs := in.At(e.In, in.Literal(q.signal, false)); inputs != bdd.False {
				decoded.Edges[state] = append(decoded.Edges[state], automata.Edge{In: inputs, Label: in.And(inputs, outputs), To: e.To})
			}
		}
	}
	decoded.Signals = space.SignalsOf(decoded)
	return &space, decoded.Trim()
}
