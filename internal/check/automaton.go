package check

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// SameAutomaton checks that a is a copy of b, edge by edge and in what it accepts.
func SameAutomaton(space *automata.Space, a, b *automata.Automaton) error {
	sameEdge := func(s, t automata.Transition) bool {
		return s.Label == t.Label && s.To == t.To && slices.Equal(a.Colors[s.Color], b.Colors[t.Color])
	}
	sameEdges := func(s, t []automata.Transition) bool { return slices.EqualFunc(s, t, sameEdge) }
	if a.Start != b.Start || !slices.EqualFunc(a.Transitions, b.Transitions, sameEdges) {
		return fault.Checkf("its edges differ")
	}
	if scratch := space.Scratch(space.Context()); truthTable(scratch, a.Acceptance) != truthTable(scratch, b.Acceptance) {
		return fault.Checkf("its acceptance condition differs")
	}
	return nil
}

// truthTable returns c over one variable for each set of edges that it can ask about.
func truthTable(m *bdd.Manager, c *automata.Condition) bdd.Node {
	if c.Atom() {
		v := bdd.Var(2 * c.Mark)
		if c.Lacking {
			v++
		}
		return m.Literal(v, c.Op == automata.Inf)
	}
	f, join := bdd.True, m.And
	if c.Op == automata.Any {
		f, join = bdd.False, m.Or
	}
	for _, arg := range c.Args {
		f = join(f, truthTable(m, arg))
	}
	return f
}
