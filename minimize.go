package stratmin

// This file is the way through: read the problem, build the upper bound, search, and
// make a result of the best machine that has passed the check.

import (
	"cmp"
	"context"
	"time"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/search"
	"github.com/stratmin/stratmin/strategy"
)

// Minimize returns the smallest machine that can replace the problem's strategy.
// With a game and no strategy, it solves the game first.
//
// If ctx ends or a limit is reached during the search, Minimize returns the best
// checked machine so far and no error, and [Report.Stopped] says why.
func Minimize(ctx context.Context, p Problem, options Options) (_ *Result, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	began := time.Now()
	in, err := p.inputs()
	if err := cmp.Or(err, options.Keep.check(p), options.Size.check(options.Learner)); err != nil {
		return nil, err
	}
	s, err := options.newSearch()
	if err != nil {
		return nil, err
	}
	defer s.Close()
	in.Moore, in.Phase = options.Moore, options.Phase
	prepared, unlisted, err := instance.PrepareOrUnlisted(ctx, in, s.CountsGates)
	if err != nil {
		return nil, err
	}
	if unlisted != nil {
		return minimizeUnlisted(ctx, s, unlisted, began)
	}
	instance.StayMoore(prepared)
	given := prepared.Given()
	report := Report{
		StatesBefore: given.Document.Machine.Size(), UpperBoundStates: prepared.BoundSize(), Verified: true,
		MinimalAmong: competitors(prepared, options.Keep),
	}
	result, err := conclude(ctx, s, given, report, began, s.Minimize(ctx, prepared))
	if err != nil {
		return nil, err
	}
	result.solves, handle.Open(result.value).Origin = prepared, instance.OriginOf(prepared, s.KeepWinning)
	if s.KeepWinning || given.Moore || s.CountsGates { // no certificate speaks of these
		return result, nil
	}
	if result.witness, err = s.Witness(ctx, prepared); err != nil {
		return nil, err
	}
	if result.witness.Size == result.Report.LowerBound {
		result.Report.Proof = ProofWitness
	}
	return result, nil
}

// minimizeUnlisted is Minimize for a circuit whose states are too many to list.
func minimizeUnlisted(ctx context.Context, s *search.Search, given *format.Document, began time.Time) (*Result, error) {
	ended := s.ShrinkUnlisted(ctx, given.Circuit, given.Space.Limits)
	if ended != nil && !fault.OutOfResources(ended) {
		return nil, ended
	}
	r := Report{Verified: true, LowerBound: 1, MinimalAmong: "machines with the strategy's outputs", Assumptions: append([]string{}, given.Assumptions...)}
	r.describe(ctx, s, given, began, ended)
	best, _ := s.Best()
	value := &strategy.Circuit{}
	given.Circuit, handle.Open(value).Document = best.Circuit, given
	return &Result{&Machine{value: value, report: &r}, r}, nil
}

// competitors says of which machines a lower bound speaks.
func competitors(p instance.Instance, keep Keep) string {
	given, machines := p.Given(), "machines"
	if given.Moore {
		machines = "Moore machines"
	}
	switch {
	case keep == KeepWinning && given.Moore:
		return "all Moore machines that win the game"
	case keep == KeepWinning:
		return "all controllers that win the game"
	case given.IsDFA():
		return "DFAs for the same words, in which a missing transition rejects"
	case given.Solved:
		machines += " with the outputs of one winning strategy, which the solver chose"
	default:
		machines += " with the strategy's outputs"
	}
	if signals, ok := p.(*instance.Signals); ok && signals.WatchesOpenOutputs() {
		return machines + ", even on inputs that only another of its allowed outputs makes possible"
	}
	return machines
}

// Measure runs one learner as the compare command does. Every learner gets the same
// target and asks about words, so the counts of several calls can stand side by side.
// [Minimize] is faster: it reduces the strategy first, and on a controller its default
// learner asks about whole configurations.
func Measure(ctx context.Context, p Problem, options Options) (Report, error) {
	if options.Keep == KeepWinning {
		return Report{}, fault.Inputf("learners can be compared only while they keep the outputs")
	}
	options.learnerOnly = true
	result, err := Minimize(ctx, p, options)
	if err != nil {
		return Report{}, err
	}
	return result.Report, nil
}
