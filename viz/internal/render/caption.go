package render

import (
	"cmp"
	"strings"

	"github.com/stratmin/stratmin/internal/canvas"
	"github.com/stratmin/stratmin/internal/text/phrase"
)

// This file has the words around a machine: its heading, its notes, and what pointing
// at a state or an arrow shows.

// title names the machine and gives its size.
func (s side) title() (name, size string) {
	m := s.machine()
	size = amount(m.Size, "state")
	if s.Arena != nil {
		size = amount(m.Size, "position")
	}
	if m.RuledOut > 0 {
		size += ", " + canvas.Thousands(m.RuledOut) + " ruled out"
	}
	switch {
	case s.Arena != nil:
		name = "Arena"
	case s.isBefore():
		name = "Before"
	case s.Unchanged:
		name = "Result" // whose outputs may differ, if only the win is kept
	case s.isAfter():
		name = "After"
	}
	return name, size
}

func (s side) stateTip(q int) string {
	if q == Anywhere {
		return "anything may happen from here on"
	}
	state := s.machine().States[q]
	tip := state.Name
	switch {
	case state.RuledOut:
		tip += "\nruled out"
	case s.isBefore():
		tip += "\nreplaced by " + cmp.Or(s.replacements(state), "no state")
	case s.isAfter():
		tip += "\nreplaces " + amount(state.Replaces, "state")
	case s.Arena != nil:
		tip += "\n" + state.outcome()
	}
	if state.Priority != "" {
		tip += "\n" + s.Arena.Marks + " " + state.Priority
	}
	if state.FinalOutput != "" {
		tip += "\nfinal output: " + state.FinalOutput
	}
	return tip
}

const (
	controllerWins = "the controller wins from here"
	opponentWins   = "the opponent wins from here"
	eitherWins     = "who wins depends on the play so far"
)

func (s State) outcome() string {
	switch {
	case s.ControllerWins && s.OpponentWins:
		return eitherWins
	case s.ControllerWins:
		return controllerWins
	}
	return opponentWins
}

func (v *view) arrowTip(a arrow) string {
	tip := "start"
	if a.from != outside {
		tip = v.machine().name(a.from) + " → " + v.machine().name(a.To)
	}
	for _, line := range a.Lines {
		if tip += "\n" + (row{input: line.Input, answer: line.answer()}).String(); line.RuledOut {
			tip += "  (ruled out)"
		}
	}
	return strings.TrimSpace(tip)
}

func (s side) replacements(state State) string {
	var names []string
	for _, r := range state.ReplacedBy {
		names = append(names, s.Machines[1].name(r))
	}
	return strings.Join(names, ", ")
}

func (m *Machine) name(q int) string {
	switch q {
	case Anywhere:
		return "any"
	case Beyond:
		return "…"
	}
	return m.States[q].Name
}

func amount(n int, noun string) string { return canvas.Thousands(n) + " " + phrase.Noun(n, noun) }

func (v *view) footnotes() string {
	notes := append([]string{v.omitted}, v.notes...)
	if v.Unchanged {
		notes = append(notes, "No state is merged or ruled out, so only the result is drawn.")
	}
	return strings.TrimSpace(strings.Join(append(notes, v.machine().Note), " "))
}
