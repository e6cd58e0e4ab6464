package format

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/recode"
)

// mistypedStates returns warnings about the states that look like slips. Most
// formats declare no states, so a mistyped name makes a new one.
func (d *Document) mistypedStates() []string {
	var unreachable, dead, bare []automata.State
	switch m := d.Machine.(type) {
	case *automata.Transducer:
		if unreachable, dead = m.Unused(); recode.IsMealy(m) {
			bare = statesWhere(m, func(q automata.State) bool { return len(m.States[q].Arcs) == 0 })
		}
	case automata.DFA:
		unreachable, dead = m.Unused()
		dead = slices.DeleteFunc(dead, func(q automata.State) bool { // a rejecting sink is usual
			return slices.ContainsFunc(m.States[q].Arcs, func(arc automata.Arc) bool { return arc.To == q })
		})
	case *automata.Mealy:
		unreachable = unentered(m)
		bare = statesWhere(m, func(q automata.State) bool { return len(m.Edges[q]) == 0 })
	}
	var warnings []string
	warn := func(states []automata.State, remark string) {
		if len(states) > 1 {
			remark += fmt.Sprintf(" (like %d more)", len(states)-1)
		}
		if len(states) > 0 {
			warnings = append(warnings, fmt.Sprintf("%s: the state %q %s; is a name mistyped?", d.Name, d.Machine.Name(states[0]), remark))
		}
	}
	warn(dead, "leads to no final state")
	warn(bare, "has no transitions")
	warn(unreachable, "is unreachable")
	return warnings
}

func statesWhere(m automata.Machine, holds func(automata.State) bool) (states []automata.State) {
	for q := range automata.State(m.Size()) {
		if holds(q) {
			states = append(states, q)
		}
	}
	return states
}

// unentered returns the states that no other leads to, the start aside. It takes one
// pass in order, which on a huge table is much faster than a search.
func unentered(m *automata.Mealy) []automata.State {
	entered := make([]bool, m.Size())
	for q := range m.Edges {
		for _, e := range m.Choices(automata.State(q)) {
			if e.To != automata.Free && int(e.To) != q {
				entered[e.To] = true
			}
		}
	}
	return statesWhere(m, func(q automata.State) bool { return !entered[q] && q != m.Start })
}
