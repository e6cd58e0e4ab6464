package machine

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/text"
)

// Doubts returns notes on the states of m, as read from f, that look like slips.
// Most formats declare no states, so a mistyped name makes a new one.
func Doubts(f text.File, m Machine) []string {
	var name func(automata.State) string
	var unreachable, dead, bare []automata.State
	switch m := m.(type) {
	case Transducer:
		name = m.Name
		if unreachable, dead = m.Unused(); recode.IsMealy(m.Transducer) {
			bare = statesWhere(m, func(q automata.State) bool { return len(m.States[q].Arcs) == 0 })
		}
	case DFA:
		name = m.Name
		unreachable, dead = m.Unused()
		dead = slices.DeleteFunc(dead, func(q automata.State) bool { // a rejecting sink is usual
			return slices.ContainsFunc(m.States[q].Arcs, func(arc automata.Arc) bool { return arc.To == q })
		})
	case Mealy:
		if format, _ := Detect(f); format == KISS2 || format.HasLetters() {
			name, unreachable = m.Name, unentered(m)
			bare = statesWhere(m, func(q automata.State) bool { return len(m.Edges[q]) == 0 })
		}
	}
	var notes []string
	note := func(states []automata.State, remark string) {
		if len(states) > 1 {
			remark += fmt.Sprintf(" (like %d more)", len(states)-1)
		}
		if len(states) > 0 {
			notes = append(notes, fmt.Sprintf("%s: the state %q %s; is a name mistyped?", f.Name, name(states[0]), remark))
		}
	}
	note(dead, "leads to no final state")
	note(bare, "has no transitions")
	note(unreachable, "is unreachable")
	return notes
}

func statesWhere(m Machine, holds func(automata.State) bool) (states []automata.State) {
	for q := range automata.State(m.Size()) {
		if holds(q) {
			states = append(states, q)
		}
	}
	return states
}

// unentered returns the states that no other leads to, the start aside. It takes one
// pass in order, which on a huge table is much faster than a search.
func unentered(m Mealy) []automata.State {
	entered := make([]bool, m.Size())
	for q, edges := range m.Edges {
		for _, e := range edges {
			if e.To != automata.Free && int(e.To) != q {
				entered[e.To] = true
			}
		}
	}
	return statesWhere(m, func(q automata.State) bool { return !entered[q] && q != m.Start })
}
