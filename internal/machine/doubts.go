package machine

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/strategy"
)

// Doubts returns notes on the states of m that no word uses, if m is over letters.
// Its formats declare no states, so a mistyped name makes such a one.
func Doubts(file string, m Machine) []string {
	var t *strategy.Transducer
	switch m := m.(type) {
	case Transducer:
		t = m.Transducer
	case DFA:
		t = m.Transducer
	default:
		return nil
	}
	unreachable, dead := t.Unused()
	if _, isDFA := m.(DFA); isDFA { // where a rejecting sink is usual
		dead = slices.DeleteFunc(dead, func(q strategy.State) bool {
			return slices.ContainsFunc(t.States[q].Arcs, func(arc strategy.Arc) bool { return arc.To == q })
		})
	}
	var notes []string
	note := func(states []strategy.State, fault string) {
		if len(states) == 0 {
			return
		}
		if len(states) > 1 {
			fault += fmt.Sprintf(" (like %d more)", len(states)-1)
		}
		notes = append(notes, fmt.Sprintf("%s: the state %q %s; is a name mistyped?", file, t.Name(states[0]), fault))
	}
	note(dead, "leads to no final state")
	note(unreachable, "is unreachable")
	return notes
}
