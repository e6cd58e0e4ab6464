// Package table builds a controller or an arena from the named states and the
// formulas that a Go program gives.
package table

import (
	"context"
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/ltl"
)

// A Builder holds an automaton under construction, in a space of its own.
type Builder struct {
	Space *automata.Space
	*automata.Automaton

	numbers map[string]automata.State
	rows    int32
}

// NewBuilder declares the signals and the start. Name stands in messages where
// that of a file would.
func NewBuilder(name string, inputs, outputs []string, start string) (*Builder, error) {
	b := &Builder{Space: automata.NewSpace(context.Background(), fault.Limits{}), Automaton: automata.NewSafety(name), numbers: map[string]automata.State{}}
	at := fault.Pos{File: name}
	for i, signal := range slices.Concat(inputs, outputs) {
		role := automata.Input
		if i >= len(inputs) {
			role = automata.Output
		}
		if signal == "" || slices.Contains(b.Space.Names(b.Signals), signal) {
			return nil, at.Errorf("each signal needs a name of its own, unlike %q", signal)
		}
		v, err := b.Space.Declare(at, signal, role)
		if err != nil {
			return nil, err
		}
		b.Signals = append(b.Signals, v)
	}
	if b.Start = b.state(start); start == "" {
		return nil, at.Errorf("the start needs a name")
	}
	return b, nil
}

func (b *Builder) state(name string) automata.State {
	if name == "" {
		return automata.Free
	}
	if _, ok := b.numbers[name]; !ok {
		b.numbers[name] = automata.State(b.Size())
		b.Names, b.Transitions = append(b.Names, name), append(b.Transitions, nil)
	}
	return b.numbers[name]
}

// Add adds a transition for the rounds that satisfy all the conditions, where ""
// is true. Messages number the transitions from 1, as they do the lines of a file.
func (b *Builder) Add(from, to string, color int32, conditions ...string) error {
	b.rows++
	at := fault.Pos{File: b.File + ", transition " + strconv.Itoa(int(b.rows))}
	label := bdd.True
	for _, condition := range conditions {
		if condition == "" {
			continue
		}
		f, err := ltl.Boolean(b.Space, at, condition)
		if err != nil {
			return err
		}
		label = b.Space.And(label, f)
	}
	switch {
	case from == "":
		return at.Errorf("the state that it leaves needs a name")
	case label == bdd.False:
		return at.Errorf("no round satisfies its conditions")
	}
	q, t := b.state(from), automata.Transition{Label: label, To: b.state(to), Color: color, Line: b.rows}
	b.Transitions[q] = append(b.Transitions[q], t)
	return nil
}
