package automata

import (
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/bdd"
)

// A State is a state's number, from 0.
type State int32

// Free is the target of an edge after which anything may happen: "*" in KISS2.
const Free State = -1

// A Mealy machine answers the inputs of each round with outputs. It has two
// kinds of freedom: an edge may allow several outputs, and an input may have no
// edge. Each way of using that freedom gives a refinement of the machine.
//
// The edges of one state have disjoint inputs. A finished machine never changes.
//
// A strategy may have a third freedom, a choice of successors: see Choices. Its
// edges alone are then the first choice, which is all that most code looks at.
type Mealy struct {
	Signals []bdd.Var // the inputs and outputs, in the order of its file
	Start   State
	Edges   [][]Edge // by state
	Names   []string // by state; nil if the states have only numbers

	// Alternatives are more edges for inputs that Edges answers, by state. They may
	// share inputs with each other. It is nil if there are none.
	Alternatives [][]Edge
}

// An Edge answers some inputs.
type Edge struct {
	In    bdd.Node // InputsOf(Label), never False
	Label bdd.Node // the allowed pairs of input and output
	To    State
}

// Size returns the number of states.
func (m *Mealy) Size() int { return len(m.Edges) }

// Name returns what the file calls q, or else its number.
func (m *Mealy) Name(q State) string { return nameOf(m.Names, q) }

func nameOf(names []string, q State) string {
	if names == nil || names[q] == "" {
		return strconv.Itoa(int(q))
	}
	return names[q]
}

// Join adds e to the edges of one state, keeping one edge for each target. No
// edge with another target may share its inputs.
func (s *Space) Join(edges []Edge, e Edge) []Edge {
	for i, old := range edges {
		if old.To == e.To {
			edges[i].In, edges[i].Label = s.Or(old.In, e.In), s.Or(old.Label, e.Label)
			return edges
		}
	}
	return append(edges, e)
}

// Answered returns the inputs that some edge answers.
func (s *Space) Answered(edges []Edge) bdd.Node {
	in := bdd.False
	for _, e := range edges {
		in = s.Or(in, e.In)
	}
	return in
}

// SignalsOf returns m.Signals, and after them any other signal on which a label
// of m depends.
func (s *Space) SignalsOf(m *Mealy) []bdd.Var {
	if len(m.Signals) == len(s.signals) {
		return m.Signals
	}
	var labels []bdd.Node
	for _, edges := range m.Edges {
		for _, e := range edges {
			labels = append(labels, e.Label)
		}
	}
	return s.WithSupport(m.Signals, labels)
}

// Complete returns a refinement of m with the same states that answers every
// input in every state and has no Free target: it stays where it is.
func (s *Space) Complete(m *Mealy) *Mealy {
	complete := *m.FirstChoice()
	complete.Edges = make([][]Edge, m.Size())
	for q, edges := range m.Edges {
		s.Poll()
		if rest := s.Answered(edges).Not(); rest != bdd.False {
			edges = append(slices.Clip(edges), Edge{rest, rest, Free})
		}
		for _, e := range edges {
			if e.To == Free {
				e.To = State(q)
			}
			complete.Edges[q] = s.Join(complete.Edges[q], e)
		}
	}
	return &complete
}

// Trim returns the reachable part of m's first choice, numbered breadth first from 0.
func (m *Mealy) Trim() *Mealy {
	order, number := append(make([]State, 0, m.Size()), m.Start), slices.Repeat([]State{Free}, m.Size())
	number[m.Start] = 0
	total, unchanged := 0, true
	for i := 0; i < len(order); i++ {
		total, unchanged = total+len(m.Edges[order[i]]), unchanged && order[i] == State(i)
		for _, e := range m.Edges[order[i]] {
			if e.To != Free && number[e.To] == Free {
				number[e.To], order = State(len(order)), append(order, e.To)
			}
		}
	}
	if unchanged && len(order) == m.Size() {
		return m.FirstChoice()
	}
	trimmed := &Mealy{Signals: m.Signals, Edges: make([][]Edge, len(order))}
	all := make([]Edge, 0, total)
	for i, q := range order {
		start := len(all)
		for _, e := range m.Edges[q] {
			if e.To != Free {
				e.To = number[e.To]
			}
			all = append(all, e)
		}
		if trimmed.Edges[i] = slices.Clip(all[start:]); m.Names != nil {
			trimmed.Names = append(trimmed.Names, m.Names[q])
		}
	}
	return trimmed
}

// Import copies into s the first choice of a machine that was built in a fork of s.
func (s *Space) Import(m *Mealy, fork *Space) *Mealy {
	copyOf := s.Importer(fork.Manager)
	imported := *m.FirstChoice()
	imported.Edges = make([][]Edge, m.Size())
	for q, edges := range m.Edges {
		for _, e := range edges {
			imported.Edges[q] = append(imported.Edges[q], Edge{copyOf(e.In), copyOf(e.Label), e.To})
		}
	}
	return &imported
}

// OnInputs returns the edges, cut down to some inputs. The other inputs become don't-cares.
func (s *Space) OnInputs(edges []Edge, inputs bdd.Node) (kept []Edge) {
	for _, e := range edges {
		if in := s.And(e.In, inputs); in != bdd.False {
			kept = append(kept, Edge{In: in, Label: s.And(e.Label, in), To: e.To})
		}
	}
	return kept
}
