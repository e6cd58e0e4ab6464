package instance

// This file reads a strategy that is a circuit. Its states may be too many to list,
// and yet it can be written again, shrunk, and compared with another circuit.

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
)

// Circuit returns the given circuit with all signals of the instance, or nil.
func (p *Signals) Circuit() *circuit.Circuit {
	if p.Document.Circuit == nil {
		return nil
	}
	inputs, outputs := p.Space.ByRole(p.Mealy.Signals)
	return p.Document.Circuit.WithSignals(p.Space.Names(inputs), p.Space.Names(outputs))
}

// A lister is a strategy that, if it is a circuit, gets half the time to list its
// states, so that the rest is left for doing without them.
type lister struct {
	format.Source
	fewStates bool
	circuit   *format.Document // as read
	listed    bool
}

func (l *lister) ReadInto(r format.Reader) (*format.Document, error) {
	d, err := l.Source.ReadInto(r)
	if err != nil || d.Circuit == nil || d.Machine != nil {
		return d, err
	}
	asRead := *d
	l.circuit = &asRead
	ctx, limits := d.Space.Context(), d.Space.Limits
	defer func() {
		d.Space.Watch(ctx)
		d.Space.Limits = limits
	}()
	if deadline, ok := ctx.Deadline(); ok {
		listing, cancel := context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
		d.Space.Watch(listing)
	}
	if l.fewStates {
		const mostStates, mostEdges = 1 << 13, 1 << 17
		d.Space.Limits.States, d.Space.Limits.Nodes = min(limits.States, mostStates), min(limits.Nodes, mostEdges)
	}
	m, err := d.Mealy()
	if err != nil {
		return nil, err
	}
	d.Machine, l.listed = m, true
	return d, nil
}

// signalsOnly stands in for a circuit while the other inputs are read: it has the
// circuit's signals, and one state.
type signalsOnly struct{ *format.Document }

func (s signalsOnly) ReadInto(r format.Reader) (*format.Document, error) {
	wires := circuit.Circuit{Inputs: s.Circuit.Inputs, Outputs: slices.Clone(s.Circuit.Outputs)}
	for i := range wires.Outputs {
		wires.Outputs[i].Lit = circuit.False
	}
	return &format.Document{Name: s.Name, Format: s.Format, Space: r.Space, Circuit: &wires}, nil
}

// orUnlisted runs work on the inputs. If that runs out of time or room on a circuit,
// it returns the circuit in a fresh space, and the error.
func orUnlisted(ctx context.Context, in Inputs, fewStates bool, work func(Inputs) error) (unlisted *format.Document, err error) {
	if in.Strategy == nil || in.Moore {
		return nil, work(in)
	}
	l := &lister{Source: in.Strategy, fewStates: fewStates && !in.Assumes() && in.Game == nil}
	in.Strategy = l
	defer func() {
		if l.circuit != nil && fault.OutOfResources(err) && (in.Game == nil || !l.listed) {
			unlisted = l.circuit
			unlisted.Space = newCommon(ctx, in).Space
		}
	}()
	defer bdd.Catch(&err)
	return nil, work(in)
}

// PrepareOrUnlisted is Prepare, or else returns a circuit whose states are too many
// to list. If they are of no interest, fewStates makes it give up on them sooner.
func PrepareOrUnlisted(ctx context.Context, in Inputs, fewStates bool) (p Instance, unlisted *format.Document, err error) {
	unlisted, err = orUnlisted(ctx, in, fewStates, func(in Inputs) (err error) {
		p, err = Prepare(ctx, in)
		return err
	})
	if unlisted == nil {
		return p, nil, err
	}
	if in.Assumes() || in.Game != nil { // they go unused, but a fault in them is still one
		in.Strategy, in.Phase = signalsOnly{unlisted}, nil
		if _, err := read(ctx, in); errors.Is(err, fault.ErrInput) {
			return nil, nil, err
		}
	}
	if in.Game != nil {
		unlisted.Assumptions = append(unlisted.Assumptions, "the given circuit wins the game; it has too many states to check that")
	}
	warning := "the circuit has too many states to list, so only its latches and gates were shrunk"
	if in.Assumes() {
		warning += ", with no use of the assumptions"
	}
	unlisted.Warnings = append(unlisted.Warnings, warning)
	return nil, unlisted, nil
}

// VerifyOrCompare is Verify, and compares two circuits symbolically if the states of
// the strategy are too many to list.
func VerifyOrCompare(ctx context.Context, in Inputs, result format.Source, keepWinning bool) (c *Common, states int, err error) {
	byListing := func(in Inputs) error {
		p, size, err := Verify(ctx, in, result, keepWinning)
		if err == nil {
			c, states = p.Given(), size
		}
		return err
	}
	if in.Game != nil { // only listing can show the win
		err = byListing(in)
		return c, states, err
	}
	unlisted, err := orUnlisted(ctx, in, true, byListing)
	if unlisted == nil {
		return c, states, err
	}
	c = &Common{Space: unlisted.Space, Assumptions: unlisted.Assumptions, Warnings: unlisted.Warnings}
	d, errResult := c.read(result, format.Reader{})
	if errResult != nil {
		return nil, 0, errResult
	}
	if d.Circuit != nil {
		// A difference is no fault if it lies outside the assumptions.
		compared := check.Equivalent(ctx, in.Limits, d.Circuit, unlisted.Circuit)
		if compared == nil || !in.Assumes() && !fault.OutOfResources(compared) {
			return c, 0, compared
		}
	}
	if !in.Assumes() { // then only a few states were tried
		err = byListing(in)
	}
	return c, states, err
}
