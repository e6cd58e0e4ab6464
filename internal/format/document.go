package format

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/code"
	"github.com/stratmin/stratmin/internal/format/conditions"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/format/verilog"
	"github.com/stratmin/stratmin/internal/gr1"
	"github.com/stratmin/stratmin/internal/recode"
)

// A Document is what a file holds, or will hold. What a file means does not depend
// on its role in a run: a role only asks the document for the kind that it needs.
// Its methods may unwind as package bdd describes.
type Document struct {
	Name   string // for messages
	Format Format // that it was read from, and is written in by default
	Space  *automata.Space

	Machine  automata.Machine // nil for a PGSolver file, a specification or a circuit, as read
	Circuit  *circuit.Circuit // if there is a Machine too, it is checked to refine that
	Former   *Former          // the circuit that a result replaces, or nil
	Game     *pgsolver.Game   // also that of a Solution
	Solution *pgsolver.Solution
	Spec     *gr1.Spec
	Lines    []int             // by state, of an explicit GR(1) strategy as read
	Header   letterfile.Header // of DOT, JSON or OpenFst text

	Assumptions []string // that the machine relies on
	Inherited   []string // the assumptions that its file states; a file made from it repeats them
	Warnings    []string // about what looks like a slip in the input
	Module      string   // the name of a Verilog module, or the prefix of names in C
	Ports       verilog.Ports
	Timing      Timing

	program *code.Program // once it is recoded for C or Python
	legend  []string      // what the signals stand for, where their names do not say
}

// At returns the place to blame for a fault of the whole document.
func (d *Document) At() fault.Pos { return fault.Pos{File: d.Name} }

// With returns a document of the same format and style that holds another machine.
func (d *Document) With(space *automata.Space, m automata.Machine) *Document {
	other := *d
	other.Space, other.Machine, other.Circuit, other.Game, other.Solution = space, m, nil, nil, nil
	return &other
}

// CopyTo returns d as if it had been read into space.
func (d *Document) CopyTo(space *automata.Space) (_ *Document, err error) {
	copied := *d
	copied.Space = space
	if d.Machine != nil {
		copied.Machine, err = space.Adopt(d.At(), d.Space, d.Machine)
	}
	return &copied, err
}

// Detached returns d in a space of its own, free of the nodes that a search has left.
func (d *Document) Detached() (*Document, error) {
	return d.CopyTo(automata.NewSpace(context.Background(), d.Space.Limits))
}

// AnyMachine returns the machine of a file that stands alone. HOA is a strategy
// if it can be read as one, and else an automaton.
func (d *Document) AnyMachine() (automata.Machine, error) {
	switch m := d.Machine.(type) {
	case nil:
		return d.Mealy()
	case *automata.Automaton:
		mealy, err := d.Mealy()
		if err != nil {
			return m, nil
		}
		if ambiguity := d.MayBeAGame(mealy); ambiguity != "" {
			d.Warnings = append(d.Warnings, ambiguity+", and is taken for one; `stratmin minimize` takes it for a strategy")
			return m, nil
		}
		return mealy, nil
	}
	if d.HasConditions() {
		return d.Mealy()
	}
	return d.Machine, nil
}

// MayBeAGame says so if d, which was read as the strategy m, looks like a safety game
// in HOA: its outputs pick the successor, and a bad pick can leave it with no answer.
// Otherwise it returns "".
func (d *Document) MayBeAGame(m *automata.Mealy) (ambiguity string) {
	isPartial := func(edges []automata.Edge) bool { return d.Space.Answered(edges) != bdd.True }
	if _, ok := d.Machine.(*automata.Automaton); !ok || !m.HasChoices() || !slices.ContainsFunc(m.Edges, isPartial) {
		return ""
	}
	if d.Timing == Moore || d.Inherited != nil || d.Space.CheckDeterministic(d.Machine.(*automata.Automaton)) != nil {
		return "" // no game is a counter-strategy, states assumptions, or is nondeterministic
	}
	return d.Name + " has a choice of successors and unanswered inputs, so it may be a safety game"
}

// Mealy returns a strategy over signals. Letters are read as conditions.
func (d *Document) Mealy() (*automata.Mealy, error) {
	switch m := d.Machine.(type) {
	case *automata.Mealy:
		return m, nil
	case *automata.Automaton:
		if !m.AcceptsAllRuns() {
			return nil, d.At().Errorf(`a strategy has "Acceptance: 0 t", and this file has a condition; if it is a game, give it as --game`)
		}
		if err := d.CheckRoles(); err != nil {
			return nil, err
		}
		return d.Space.MealyOf(m), nil
	}
	if d.Circuit != nil {
		return circuit.ToMealy(d.Space, d.Circuit, d.Name)
	}
	t, err := d.Transducer()
	if err != nil {
		return nil, err
	}
	return conditions.ToMealy(d.Space, d.At(), t, d.Header)
}

// CheckRoles refuses d if no file so far has said which signals are outputs.
func (d *Document) CheckRoles() error {
	if !d.Space.HasRoles() {
		return d.At().Errorf(`no "controllable-AP:" line says which signals are outputs`)
	}
	return nil
}

// Automaton returns a game, an assumption or a goal over signals.
func (d *Document) Automaton() (*automata.Automaton, error) {
	if a, ok := d.Machine.(*automata.Automaton); ok {
		return a, nil
	}
	return nil, d.At().Errorf("an automaton in HOA is needed here, and this is %s", d.Format)
}

// Transducer returns a strategy over letters.
func (d *Document) Transducer() (*automata.Transducer, error) {
	if _, ok := d.Machine.(automata.DFA); ok {
		return nil, d.At().Errorf("this is a DFA, which has no outputs; a transducer is needed here")
	}
	domain, err := d.DFA()
	return domain.Transducer, err
}

// DFA returns an upper bound. A transducer stands for its domain.
func (d *Document) DFA() (automata.DFA, error) {
	switch m := d.Machine.(type) {
	case automata.DFA:
		return m, nil
	case *automata.Transducer:
		return m.Domain(), nil
	}
	if d.Spec != nil {
		return automata.DFA{}, d.At().Errorf("this is a GR(1) specification; give it as --game")
	}
	if d.Game != nil {
		return automata.DFA{}, d.At().Errorf("this is a PGSolver game; give it as --game")
	}
	return automata.DFA{}, d.At().Errorf("this %s file speaks of signals; a machine over letters is needed here, in DOT, JSON or OpenFst text", d.Format)
}

// HasConditions reports whether d holds a Mealy machine whose letters are conditions on signals.
func (d *Document) HasConditions() bool {
	t, ok := d.Machine.(*automata.Transducer)
	return ok && d.Header.Labels == letterfile.Conditions && recode.IsMealy(t)
}

// guessLabels decides whether letters are names or conditions, if the file does not say.
func (d *Document) guessLabels() {
	t, ok := d.Machine.(*automata.Transducer)
	if !ok {
		return
	}
	var warning string
	d.Header.Labels, warning = conditions.Guess(d.Space, d.At(), t, d.Header)
	if warning != "" && !d.Space.HasRoles() { // else another file settles it
		d.Warnings = append(d.Warnings, warning)
	}
}

// CheckLetters refuses d for use over letters if these are conditions that overlap.
func (d *Document) CheckLetters() error {
	domain, err := d.DFA()
	if err != nil {
		return err
	}
	return conditions.CheckDisjoint(d.Space, d.At(), domain.Transducer, d.Header)
}

// HasLetters reports whether d holds a transducer or a DFA.
func (d *Document) HasLetters() bool {
	switch d.Machine.(type) {
	case *automata.Transducer, automata.DFA:
		return true
	}
	return false
}
