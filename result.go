package stratmin

// This file makes a result of a search that has ended.

import (
	"context"
	"fmt"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle/publish"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/search"
)

// A Result is a checked machine, with the figures of its search.
type Result struct {
	*Machine
	Report Report
}

// conclude completes the report r and returns the best machine with it. Ended is the
// search's error: if only time or room ran out, the best machine so far stands.
func conclude(ctx context.Context, s *search.Search, given *instance.Common, r Report, began time.Time, ended error) (*Result, error) {
	best, atLeast := s.Best()
	if ended != nil && (best.Machine == nil || !fault.OutOfResources(ended)) {
		return nil, ended
	}
	if atLeast > best.Size() {
		return nil, fmt.Errorf("internal error: a checked machine of %d states contradicts the lower bound %d", best.Size(), atLeast)
	}
	r.StatesAfter, r.LowerBound, r.Minimal = best.Size(), atLeast, atLeast == best.Size()
	r.Proof = ProofSolver
	r.describe(ctx, s, given.Document, began, ended)
	d := instance.Completed(resultDocument(given, best, s.CountsGates))
	r.Assumptions = append(given.Reliance(), given.DeadEnds(d.Space, d.Machine)...)
	d.Assumptions = r.Assumptions
	value, err := publish.Machine(d, nil)
	if err != nil {
		return nil, err
	}
	return &Result{&Machine{value: value, report: &r}, r}, nil
}

// resultDocument returns the document of the best machine. If that has as many states
// as a given circuit, it takes the circuit's own machine, so that its gates can be kept.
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
