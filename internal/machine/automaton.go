package machine

import (
	"bytes"
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/picture"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/viz"
)

// An Automaton is a game, an assumption or an upper bound over signals.
type Automaton struct {
	Space *automata.Space
	*automata.Automaton
}

// Watch implements Machine.
func (a Automaton) Watch(ctx context.Context) { a.Space.Watch(ctx) }

// Picture implements Machine.
func (a Automaton) Picture() *viz.Picture { return picture.OneAutomaton(a.Space, a.Automaton) }

// Encode implements Machine.
func (a Automaton) Encode(ctx context.Context, format Format, assumptions []string) (*Encoding, error) {
	if err := a.Space.CheckDeterministic(a.Automaton); err != nil {
		return nil, err
	}
	switch {
	case format == HOA:
		var file bytes.Buffer
		if err := hoa.Write(&file, a.Space, a.Automaton, assumptions); err != nil {
			return nil, err
		}
		e := &Encoding{Data: file.Bytes()}
		back, err := hoa.Read(a.Space, e.file())
		if err == nil && !a.sameEdges(back) {
			err = fault.Checkf("its edges differ")
		}
		return e, readBack(format, err)
	case !format.HasLetters():
		return nil, cannotHold(format, "an automaton that is no strategy", "hoa")
	case hasCondition(a.Automaton):
		return nil, cannotHold(format, "an acceptance condition", "hoa, or `stratmin draw` for a picture")
	}
	e, err := DFA{a.Space, recode.SpellAutomaton(a.Space, a.Automaton)}.Encode(ctx, format, assumptions)
	if err == nil {
		e.Notes = append(e.Notes, spelled(format))
	}
	return e, err
}

func hasCondition(a *automata.Automaton) bool {
	return a.Acceptance.Op != automata.All || len(a.Acceptance.Args) > 0
}

func (a Automaton) sameEdges(b *automata.Automaton) bool {
	if a.Size() != b.Size() || a.Start != b.Start {
		return false
	}
	for q, transitions := range a.Transitions {
		if len(transitions) != len(b.Transitions[q]) {
			return false
		}
		for i, s := range transitions {
			if t := b.Transitions[q][i]; s.Label != t.Label || s.To != t.To {
				return false
			}
		}
	}
	return true
}

// Run implements Machine.
func (a Automaton) Run([]string) ([]string, error) {
	if _, err := asStrategy(a.Space, a.Automaton); err != nil {
		return nil, err
	}
	return nil, fault.Inputf("an automaton has no outputs to print")
}
