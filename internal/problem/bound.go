package problem

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/regex"
	"github.com/stratmin/stratmin/internal/machine"
)

// letterAssumptions are the assumptions over letters, as read.
type letterAssumptions struct {
	assumed automata.DFA         // the smallest for the words that all allow; the zero DFA if there are none
	head    *automata.Transducer // or nil
	notes   []string
}

func readBound(ctx context.Context, space *automata.Space, files Files) (a letterAssumptions, err error) {
	var parts []automata.DFA
	if given(files.UpperBound) {
		part, err := machine.ReadDFA(space, files.UpperBound)
		if err != nil {
			return a, err
		}
		parts, a.notes = append(parts, part), machine.Doubts(files.UpperBound, machine.DFA{DFA: part})
	}
	if given(files.Head) {
		// The head writes the letters that the strategy reads, so it has alphabets of its own.
		if a.head, err = machine.ReadTransducer(automata.NewSpace(ctx, space.Limits), files.Head, machine.Symbols{}); err != nil {
			return a, err
		}
		part, err := a.head.Range(space)
		if err != nil {
			return a, err
		}
		parts, a.notes = append(parts, part), append(a.notes, machine.Doubts(files.Head, machine.Transducer{Transducer: a.head})...)
	}
	if files.UpperBoundRegex != "" {
		part, err := regex.Compile(space, files.UpperBoundRegex)
		if err != nil {
			return a, err
		}
		parts = append(parts, part)
	}
	if parts == nil {
		return a, nil
	}
	bound := parts[0]
	for _, part := range parts[1:] {
		if bound.Transducer, err = bound.Restrict(ctx, part, space.Limits); err != nil {
			return a, err
		}
	}
	a.assumed = bound.Minimize()
	if start := a.assumed.States[a.assumed.Start]; !start.Final && len(start.Arcs) == 0 {
		return a, fault.Pos{File: files.UpperBound.Name}.Errorf("the upper bound allows no word")
	}
	return a, nil
}
