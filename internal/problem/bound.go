package problem

import (
	"context"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/machine"
	"github.com/stratmin/stratmin/internal/strategy"
	"github.com/stratmin/stratmin/internal/strategy/regex"
)

// readBound returns the smallest DFA of the words that all assumptions over
// letters allow, or the zero DFA if there are none, and the head if there is one.
func readBound(ctx context.Context, space *strategy.Space, files Files) (bound strategy.DFA, head *strategy.Transducer, err error) {
	var parts []strategy.DFA
	if given(files.UpperBound) {
		if bound, err = machine.ReadDFA(space, files.UpperBound, machine.Symbols{}); err != nil {
			return bound, nil, err
		}
		parts = append(parts, bound)
	}
	if given(files.Head) {
		// The head writes the letters that the strategy reads, so it has alphabets of its own.
		if head, err = machine.ReadTransducer(strategy.NewSpace(ctx, space.Limits), files.Head, machine.Symbols{}); err != nil {
			return bound, nil, err
		}
		if bound, err = head.Range(space); err != nil {
			return bound, nil, err
		}
		parts = append(parts, bound)
	}
	if files.UpperBoundRegex != "" {
		if bound, err = regex.Compile(space, files.UpperBoundRegex); err != nil {
			return bound, nil, err
		}
		parts = append(parts, bound)
	}
	if parts == nil {
		return bound, nil, nil
	}
	for _, part := range parts[:len(parts)-1] {
		if bound.Transducer, err = bound.Restrict(ctx, part, space.Limits); err != nil {
			return bound, nil, err
		}
	}
	bound = bound.Minimize()
	if start := bound.States[bound.Start]; !start.Final && len(start.Arcs) == 0 {
		return bound, nil, fault.Pos{File: files.UpperBound.Name}.Errorf("the upper bound allows no word")
	}
	return bound, head, nil
}
