package format

// This file makes sure that a Moore machine is written as one, in every format. A writer
// that is free to fill in don't-cares could otherwise let the outputs read the inputs.

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/recode/moore"
)

// Timing says whether the outputs of a round may depend on its inputs.
type Timing uint8

// The timings.
const (
	Mealy    Timing = iota // they may
	WasMoore               // they may, but they did not in the strategy, so that earns a note
	Moore                  // they may not
)

// A counter-strategy against a Moore controller is a Mealy machine, and gets this note.
const cannotMoveFirst = "the outputs depend on the inputs of the same round, so an opponent who moves first cannot play this machine"

// SetMachine puts into d the machine that its file stands for.
func (d *Document) SetMachine(machine automata.Machine) {
	d.Machine = machine
	if m, ok := machine.(*automata.Mealy); ok && d.Timing != Moore {
		if d.Timing = Mealy; check.IsMoore(d.Space, m) {
			d.Timing = WasMoore
		}
	}
}

// movingFirst returns d with only the outputs that suit every input of their state, if
// it is to be a Moore machine. For a circuit or a program it picks one of them.
func (d *Document) movingFirst(format Format, e *Encoding) *Document {
	m, ok := d.Machine.(*automata.Mealy)
	if !ok || d.Timing != Moore {
		return d
	}
	switch s := d.Space; {
	case format.IsCircuit():
		m = moore.Decide(s, answeringAll(s, m))
	case format.UsesDontCares(): // a program gives an unanswered input the outputs of another
		m = moore.Decide(s, m)
	case format == HOA && m.HasChoices(): // whoever makes the choices must see to it
		d = d.With(s, m)
		d.Timing = Mealy
		return d
	default:
		m = moore.Refine(s, s.Complete(m))
	}
	if m != nil {
		return d.With(d.Space, m)
	}
	e.Notes = append(e.Notes, cannotMoveFirst)
	d = d.With(d.Space, d.Machine)
	d.Timing = Mealy
	return d
}

// answeringAll gives each unanswered input an edge, which leaves the next state open.
func answeringAll(space *automata.Space, m *automata.Mealy) *automata.Mealy {
	all := *m.FirstChoice()
	all.Edges = slices.Clone(m.Edges)
	for q, edges := range m.Edges {
		if rest := space.Answered(edges).Not(); rest != bdd.False {
			all.Edges[q] = space.Join(slices.Clone(edges), automata.Edge{In: rest, Label: rest, To: automata.Free})
		}
	}
	return &all
}

// checkTiming looks for a path from inputs to outputs in a document that is ready to write.
func (d *Document) checkTiming(e *Encoding) error {
	if d.Timing == Mealy {
		return nil
	}
	var path error
	switch m, ok := d.Machine.(*automata.Mealy); {
	case d.Circuit != nil:
		path = check.NoPath(d.Circuit)
	case d.program != nil:
		path = check.Moore(d.Space, d.program.Mealy(d.Space))
	case ok && moore.Refine(d.Space, m) == nil: // in a table, an open output is no path yet
		path = fault.Checkf("its outputs depend on the inputs")
	}
	switch {
	case path == nil:
	case d.Timing == Moore:
		return fmt.Errorf("internal error: the file is no Moore machine: %s", path.Error())
	default:
		e.Notes = append(e.Notes, "the strategy had no path from inputs to outputs, but this file has one; minimize --moore avoids that")
	}
	return nil
}

const counterStrategy = "a counter-strategy, printed after UNREALIZABLE: its outputs are the opponent's signals, and its inputs the controller's"

// markCounterStrategy says what a machine after the verdict UNREALIZABLE is. The opponent
// moves first in a round, so its outputs must not depend on the controller's answer.
func (d *Document) markCounterStrategy() {
	if a, ok := d.Machine.(*automata.Automaton); d.Circuit != nil || ok && a.AcceptsAllRuns() {
		d.Timing, d.legend = Moore, []string{counterStrategy}
		d.Warnings = append(d.Warnings, d.Name+" holds "+counterStrategy)
	}
}
