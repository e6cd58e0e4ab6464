package viz

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
)

// This file spells acceptance marks and conditions.

func marks(set []int) string {
	if len(set) == 0 {
		return ""
	}
	names := make([]string, len(set))
	for i, mark := range set {
		names[i] = strconv.Itoa(mark)
	}
	return "{" + strings.Join(names, ", ") + "}"
}

// condition spells c as HOA does.
func condition(c *automata.Condition) string {
	if c.Op == automata.Inf || c.Op == automata.Fin {
		name, not := "Inf", ""
		if c.Op == automata.Fin {
			name = "Fin"
		}
		if c.Lacking {
			not = "!"
		}
		return fmt.Sprintf("%s(%s%d)", name, not, c.Mark)
	}
	empty, operator := "true", " & "
	if c.Op == automata.Any {
		empty, operator = "false", " | "
	}
	if len(c.Args) == 0 {
		return empty
	}
	parts := make([]string, len(c.Args))
	for i, arg := range c.Args {
		if parts[i] = condition(arg); len(arg.Args) > 0 {
			parts[i] = "(" + parts[i] + ")"
		}
	}
	return strings.Join(parts, operator)
}

// hasMarksInStates reports whether all transitions from any one state have the same marks.
func hasMarksInStates(a *automata.Automaton) bool {
	return !slices.ContainsFunc(a.Transitions, func(from []automata.Transition) bool {
		return slices.ContainsFunc(from, func(t automata.Transition) bool { return t.Color != from[0].Color })
	})
}

// A parity is one of the four parity conditions.
type parity struct{ greatest, even bool }

func (p parity) String() string {
	extreme, kind := "lowest", "odd"
	if p.greatest {
		extreme = "highest"
	}
	if p.even {
		kind = "even"
	}
	return fmt.Sprintf("The controller wins a play if the %s priority that recurs is %s.", extreme, kind)
}

// parityOf returns the parity condition that says the same as a's, if each transition
// has one mark. It tries every set of marks, and so gives up on many.
func parityOf(a *automata.Automaton) (parity, bool) {
	const most = 16
	var priorities []int
	for _, from := range a.Transitions {
		for _, t := range from {
			set := a.Colors[t.Color]
			if len(set) != 1 || len(priorities) > most {
				return parity{}, false
			}
			if !slices.Contains(priorities, set[0]) {
				priorities = append(priorities, set[0])
			}
		}
	}
	slices.Sort(priorities)
	candidates := []parity{{true, true}, {true, false}, {false, true}, {false, false}}
	for subset := 1; subset < 1<<len(priorities) && len(candidates) > 0; subset++ {
		var seen [][]int
		for i := range priorities {
			if subset>>i&1 == 1 {
				seen = append(seen, priorities[i:i+1])
			}
		}
		accepted := a.Acceptance.Accepts(seen)
		candidates = slices.DeleteFunc(candidates, func(p parity) bool { return p.accepts(seen[0][0], seen[len(seen)-1][0]) != accepted })
	}
	if len(candidates) == 0 {
		return parity{}, false
	}
	return candidates[0], true
}

func (p parity) accepts(lowest, highest int) bool {
	if p.greatest {
		return (highest%2 == 0) == p.even
	}
	return (lowest%2 == 0) == p.even
}
