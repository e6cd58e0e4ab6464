package stratmin

// This file has the machines that follow from a problem with no search.

import (
	"context"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/strategy"
)

// Solve returns a checked winning strategy for the problem's game. If the game
// is lost, the error is an [ErrCheck] that shows how the opponent wins.
func Solve(ctx context.Context, p Problem) (*Machine, error) { return p.derive(ctx, instance.Solve) }

// UpperBound returns the DFA of the input words that stay possible.
func UpperBound(ctx context.Context, p Problem) (*Machine, error) {
	return p.derive(ctx, instance.UpperBound)
}

// Open returns the problem's strategy, restricted to the upper bound if there are
// assumptions. A file that stands alone may also be a game or a DFA.
func Open(ctx context.Context, p Problem) (*Machine, error) { return p.open(ctx, false) }

// Convert is [Open] for a machine that will be written in one of the
// [strategy.Formats], or "" for its own. From one format for circuits to another it
// lists no states, and returns a [strategy.Circuit].
func Convert(ctx context.Context, p Problem, to string) (*Machine, error) {
	target, _ := format.Named(to) // Encode refuses a bad name
	return p.open(ctx, to == "" || target.IsCircuit())
}

func (p Problem) open(ctx context.Context, gatesOnly bool) (*Machine, error) {
	return p.derive(ctx, func(ctx context.Context, in instance.Inputs) (strategy.Machine, error) {
		if absent(p.Strategy) || in.Game != nil || in.Assumes() {
			return instance.Restricted(ctx, in)
		}
		return strategy.Read(ctx, p.Strategy, strategy.ReadOptions{
			InputSymbols: p.InputSymbols, OutputSymbols: p.OutputSymbols, Inputs: p.Inputs, Outputs: p.Outputs, Limits: p.Limits,
			GatesOnly: gatesOnly,
		})
	})
}

func (p Problem) derive(ctx context.Context, build func(context.Context, instance.Inputs) (strategy.Machine, error)) (_ *Machine, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	in, err := p.inputs()
	if err != nil {
		return nil, err
	}
	m, err := build(ctx, in)
	if err != nil {
		return nil, err
	}
	return &Machine{value: m}, nil
}
