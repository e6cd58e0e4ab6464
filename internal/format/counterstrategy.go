package format

// This file keeps a counter-strategy one. The opponent moves first in a round, so
// its outputs must not depend on the inputs, which are the controller's answer.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

const counterStrategy = "a counter-strategy, printed after UNREALIZABLE: its outputs are the opponent's signals, and its inputs the controller's"

// markCounterStrategy says what a machine after the verdict UNREALIZABLE is.
func (d *Document) markCounterStrategy() {
	if a, ok := d.Machine.(*automata.Automaton); d.Circuit != nil || ok && a.AcceptsAllRuns() {
		d.isCounterStrategy = true
		d.Warnings = append(d.Warnings, d.Name+" holds "+counterStrategy)
	}
}

// movingFirst returns d with only the outputs that suit every input of their state.
// For a circuit or a program it picks one of them, which else could vary with the input.
func (d *Document) movingFirst(format Format, e *Encoding) *Document {
	m, ok := d.Machine.(*automata.Mealy)
	if !d.isCounterStrategy || !ok {
		return d
	}
	s, inputs := d.Space, bdd.True
	for _, v := range s.Inputs() {
		inputs = s.And(inputs, s.Literal(v, true))
	}
	d = d.With(s, m)
	if d.legend = []string{counterStrategy}; m.HasChoices() && !format.UsesDontCares() {
		return d
	}
	moore := s.Complete(m)
	for _, edges := range moore.Edges {
		common := bdd.True
		for _, edge := range edges {
			common = s.Diff(common, s.AndExists(edge.In, edge.Label.Not(), bdd.Set(inputs)))
		}
		if common == bdd.False {
			e.Notes = append(e.Notes, "the outputs depend on the inputs of the same round, so an opponent who moves first cannot play this machine")
			return d
		}
		if format.UsesDontCares() {
			common = s.Point(common, s.Outputs())
		}
		for i, edge := range edges {
			edges[i].Label = s.And(edge.In, common)
		}
	}
	return d.With(s, moore)
}
