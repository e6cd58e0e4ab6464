package instance

// This file has the machines that follow from an instance with no search.

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle/publish"
	"github.com/stratmin/stratmin/strategy"
)

// Solve returns a checked winning strategy.
func Solve(ctx context.Context, in Inputs) (strategy.Machine, error) {
	if in.Game == nil || in.Strategy != nil {
		return nil, fault.Inputf("solving takes a --game and no strategy")
	}
	p, err := Prepare(ctx, in)
	if err != nil {
		return nil, err
	}
	d := p.Given().Strategy()
	d.Assumptions = append(d.Assumptions, p.Given().DeadEnds(d.Space, d.Machine)...)
	return publish.Machine(Completed(d), OriginOf(p, true))
}

// UpperBound returns the automaton of the input words that stay possible.
func UpperBound(ctx context.Context, in Inputs) (strategy.Machine, error) {
	p, err := prepareAndCheck(ctx, in)
	if err != nil {
		return nil, err
	}
	d := p.Given().Holding(p.Given().Space, p.UpperBound())
	if d.Inherited = nil; !d.HasLetters() {
		d.Format = format.HOA
	}
	return publish.Machine(d, nil)
}

// Restricted returns the strategy, with no answer outside the upper bound if there
// are assumptions.
func Restricted(ctx context.Context, in Inputs) (strategy.Machine, error) {
	p, err := prepareAndCheck(ctx, in)
	if err != nil {
		return nil, err
	}
	d := p.Given().Strategy()
	if in.Assumes() {
		given := d.Circuit // which has no way to leave an input unanswered
		d = p.Given().Holding(d.Space, p.Restricted())
		d.Circuit = given
		if signals, ok := p.(*Signals); ok && signals.Mealy.HasChoices() {
			d.Warnings = append(d.Warnings, "restricting a strategy takes the first of each choice of successors, so this file may have a larger minimum")
		}
	}
	return publish.Machine(d, nil)
}

// Completed returns d as a result must be: over signals, it answers every input.
func Completed(d *format.Document) *format.Document {
	completed := *d
	if m, ok := d.Machine.(*automata.Mealy); ok {
		d.Space.Watch(context.Background()) // it takes linear time, and follows the end of a search
		completed.Machine = d.Space.Complete(m)
	}
	return &completed
}

// prepareAndCheck is Prepare for a run whose result is the target or its domain. In
// a search, the check of the result covers a target that asks too little.
func prepareAndCheck(ctx context.Context, in Inputs) (Instance, error) {
	prepared, err := Prepare(ctx, in)
	if err != nil || !in.Assumes() {
		return prepared, err
	}
	switch p := prepared.(type) {
	case *Signals:
		err = check.Agrees(p.Space, p.Target, p.Mealy.FirstChoice(), p.Plays.Bounding)
	case *Letters:
		err = check.Transducers(ctx, p.Target, p.Transducer, p.Bound)
	}
	return prepared, asInternalError("the upper bound", err)
}
