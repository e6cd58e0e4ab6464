package automata

import "github.com/stratmin/stratmin/internal/bdd"

// Refine cuts each of the classes that by divides in two. It reuses classes.
func (s *Space) Refine(classes []bdd.Node, by bdd.Node) []bdd.Node {
	for i, class := range classes {
		if s.Meet(class, by) && s.Meet(class, by.Not()) {
			classes[i] = s.And(class, by)
			classes = append(classes, s.Diff(class, by))
		}
	}
	return classes
}

// Decide returns the refinement of m that allows one output for each input that
// it answers. It keeps outputs low where it can.
func (s *Space) Decide(m *Mealy) *Mealy {
	decided := *m.FirstChoice()
	decided.Edges = make([][]Edge, m.Size())
	outputs := s.Outputs()
	for q, edges := range m.Edges {
		for _, e := range edges {
			for _, v := range outputs {
				low := s.And(e.Label, s.Literal(v, false))
				e.Label = s.Or(low, s.Diff(e.Label, s.InputsOf(low)))
			}
			decided.Edges[q] = append(decided.Edges[q], e)
		}
	}
	return &decided
}

// HasRoles reports whether any file has said which signals are outputs.
func (s *Space) HasRoles() bool {
	for _, known := range s.signals {
		if known.role != Unknown {
			return true
		}
	}
	return len(s.signals) == 0
}
