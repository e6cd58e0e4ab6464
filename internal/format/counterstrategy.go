package format

import "github.com/stratmin/stratmin/internal/automata"

const counterStrategy = "a counter-strategy, printed after UNREALIZABLE: its outputs are the opponent's signals, and its inputs the controller's"

// markCounterStrategy says what a machine after the verdict UNREALIZABLE is. The opponent
// moves first in a round, so its outputs must not depend on the controller's answer.
func (d *Document) markCounterStrategy() {
	if a, ok := d.Machine.(*automata.Automaton); d.Circuit != nil || ok && a.AcceptsAllRuns() {
		d.Timing, d.legend = Moore, []string{counterStrategy}
		d.Warnings = append(d.Warnings, d.Name+" holds "+counterStrategy)
	}
}
