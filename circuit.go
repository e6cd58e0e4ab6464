package stratmin

// This file holds what differs when latches and gates count, or a circuit is given.

import (
	"cmp"
	"context"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/search"
	"github.com/stratmin/stratmin/strategy"
)

// Size says what a search makes small.
type Size string

const (
	// SizeStates asks for the fewest states.
	SizeStates Size = "states"
	// SizeCircuit asks for few latches and gates, and never more than a given circuit
	// has. The result may have more states, and its size is not proven minimal.
	SizeCircuit Size = "circuit"
)

func (o Options) checkSize() error {
	switch {
	case o.Size != "" && o.Size != SizeStates && o.Size != SizeCircuit:
		return fault.NotOneOf("--size", string(o.Size), []string{string(SizeStates), string(SizeCircuit)})
	case o.Size == SizeCircuit && cmp.Or(o.Learner, "graybox") != "graybox":
		return fault.Inputf("--size circuit has a search of its own, and takes no --learner")
	}
	return nil
}

// Convert is [Open] for a machine that will be written in one of the
// [strategy.Formats], or "" for its own. From one format for circuits to another it
// lists no states, and returns a [strategy.Circuit].
func Convert(ctx context.Context, p Problem, to string) (*Machine, error) {
	target, _ := format.Named(to) // Encode refuses a bad name
	return p.open(ctx, to == "" || target.IsCircuit())
}

func unlistedCircuit(d *format.Document) *strategy.Circuit {
	c := &strategy.Circuit{}
	handle.Open(c).Document = d
	return c
}

// minimizeUnlisted is Minimize for a circuit whose states are too many to list.
func minimizeUnlisted(ctx context.Context, s *search.Search, given *format.Document, began time.Time) (*Result, error) {
	ended := s.ShrinkUnlisted(ctx, given.Circuit, given.Space.Limits)
	if ended != nil && !fault.OutOfResources(ended) {
		return nil, ended
	}
	r := Report{Verified: true, LowerBound: 1, MinimalAmong: "machines with the strategy's outputs", Assumptions: append([]string{}, given.Assumptions...)}
	r.countGiven(given)
	r.describeSearch(ctx, s, began, ended)
	best, _ := s.Best()
	given.Circuit = best.Circuit
	return &Result{&Machine{value: unlistedCircuit(given), report: &r}, r}, nil
}

func (r *Report) countGiven(d *format.Document) {
	if d.Circuit != nil {
		latches, gates := d.Circuit.Latches(), d.Circuit.Gates()
		r.LatchesBefore, r.GatesBefore = &latches, &gates
	}
}

// resultDocument returns that of the best machine. Where that saves no state of a
// given circuit, it is the circuit's own machine, so that its gates can be kept.
func resultDocument(given *instance.Common, best search.Best, countsGates bool) *format.Document {
	d := given.Holding(best.Space, best.Machine)
	if former := given.Document; !countsGates && former.Circuit != nil {
		same := best.Size() == former.Machine.Size() && !given.Moore
		if same {
			d = given.Holding(given.Space, former.Machine)
		}
		d.Former = &format.Former{Circuit: former.Circuit, SameMachine: same}
	}
	if d.Circuit = best.Circuit; countsGates && !d.Format.IsCircuit() {
		d.Format = format.AAG
	}
	return d
}
