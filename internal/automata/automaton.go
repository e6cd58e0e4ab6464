package automata

import (
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// An Automaton is an ω-automaton that reads the inputs and outputs of a round
// together: a game, an assumption or an opponent's goal. A round with no
// transition rejects. It is deterministic, unless it was just read.
type Automaton struct {
	File        string    // where it came from, for messages
	Signals     []bdd.Var // in the order of its file
	Start       State
	Transitions [][]Transition // by state
	Names       []string       // by state; nil if the states have only numbers
	Colors      [][]int        // the distinct sets of acceptance marks, each sorted
	Acceptance  *Condition
}

// A Transition is an edge of an Automaton.
type Transition struct {
	Label bdd.Node // never False
	To    State
	Color int32 // an index into Automaton.Colors
	Line  int32 // in its file, or 0
}

// NewSafety returns an automaton with no states yet that accepts all its runs.
func NewSafety(file string) *Automaton {
	return &Automaton{File: file, Colors: [][]int{nil}, Acceptance: &Condition{Op: All}}
}

// Anything returns the automaton that allows every play.
func Anything() *Automaton {
	a := NewSafety("")
	a.Transitions = [][]Transition{{{Label: bdd.True}}}
	return a
}

// Size returns the number of states.
func (a *Automaton) Size() int { return len(a.Transitions) }

// Name returns what the file calls q, or else its number.
func (a *Automaton) Name(q State) string { return nameOf(a.Names, q) }

// AcceptsAllRuns reports whether a has no acceptance condition.
func (a *Automaton) AcceptsAllRuns() bool {
	return a.Acceptance.Op == All && len(a.Acceptance.Args) == 0
}

// Enabled returns the rounds that have one of the given transitions.
func (s *Space) Enabled(transitions []Transition) bdd.Node {
	label := bdd.False
	for _, t := range transitions {
		label = s.Or(label, t.Label)
	}
	return label
}

// Merge rewrites the transitions of one state so that there is one for each
// target and color, and none is False.
func (s *Space) Merge(transitions []Transition) []Transition {
	merged, place := transitions[:0], map[Transition]int{}
	for _, t := range transitions {
		key := Transition{To: t.To, Color: t.Color}
		if i, ok := place[key]; ok {
			merged[i].Label = s.Or(merged[i].Label, t.Label)
		} else if t.Label != bdd.False {
			place[key], merged = len(merged), append(merged, t)
		}
	}
	return merged
}

// CheckDeterministic refuses an automaton in which a round has two transitions.
func (s *Space) CheckDeterministic(a *Automaton) error {
	for q, transitions := range a.Transitions {
		earlier := bdd.False
		for _, t := range transitions {
			if s.Meet(earlier, t.Label) {
				return fault.Pos{File: a.File, Line: int(t.Line)}.Errorf(
					"the automaton is nondeterministic: state %d has two edges for %s",
					q, s.Conjunction(s.Pick(s.And(earlier, t.Label))))
			}
			earlier = s.Or(earlier, t.Label)
		}
	}
	return nil
}

// AsAutomaton returns the automaton of the plays that m allows, with the given
// label of each edge. All Free targets share one new state that allows anything.
func (m *Mealy) AsAutomaton(label func(Edge) bdd.Node) *Automaton {
	a := NewSafety("")
	a.Signals, a.Start, a.Names, a.Transitions = m.Signals, m.Start, m.Names, make([][]Transition, m.Size())
	free, needed := State(m.Size()), false
	for q := range m.Edges {
		for _, e := range m.Choices(State(q)) {
			if e.To == Free {
				e.To, needed = free, true
			}
			a.Transitions[q] = append(a.Transitions[q], Transition{Label: label(e), To: e.To})
		}
	}
	if needed {
		a.Transitions = append(a.Transitions, []Transition{{Label: bdd.True, To: free}})
		if a.Names != nil {
			a.Names = append(slices.Clip(a.Names), "")
		}
	}
	return a
}

// A Condition is an acceptance condition: a positive Boolean formula about the
// marks that a run sees infinitely often.
type Condition struct {
	Op      Op
	Args    []*Condition // of All and Any
	Mark    int          // of Inf and Fin
	Lacking bool         // the atom speaks of the transitions without Mark
}

// An Op is the operator of a Condition.
type Op uint8

// The operators. All of nothing is true, and Any of nothing is false.
const (
	All Op = iota
	Any
	Inf
	Fin
)

// Atom reports whether c is an Inf or a Fin.
func (c *Condition) Atom() bool { return c.Op == Inf || c.Op == Fin }

// Counts reports whether the atom c speaks of transitions with these marks.
func (c *Condition) Counts(marks []int) bool { return slices.Contains(marks, c.Mark) != c.Lacking }

// Accepts reports whether c holds of a run that sees exactly these sets of
// marks infinitely often.
func (c *Condition) Accepts(seen [][]int) bool {
	switch c.Op {
	case All:
		return !slices.ContainsFunc(c.Args, func(arg *Condition) bool { return !arg.Accepts(seen) })
	case Any:
		return slices.ContainsFunc(c.Args, func(arg *Condition) bool { return arg.Accepts(seen) })
	}
	return slices.ContainsFunc(seen, c.Counts) == (c.Op == Inf)
}

// Not returns the negation of c.
func (c *Condition) Not() *Condition {
	dual := &Condition{Op: c.Op ^ 1, Mark: c.Mark, Lacking: c.Lacking}
	for _, arg := range c.Args {
		dual.Args = append(dual.Args, arg.Not())
	}
	return dual
}
