package stratmin

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/publish"
	"github.com/stratmin/stratmin/internal/search"
	"github.com/stratmin/stratmin/viz"
)

// A Result is a checked machine, with the figures of its search.
type Result struct {
	*Machine
	Report Report
}

// A Report holds the figures of one search. Counts are counted, never estimated.
type Report struct {
	StatesBefore int   `json:"states_before"` // 0 if no machine was given
	StatesAfter  int   `json:"states_after"`  // both are 0 for a circuit with too many to list
	LowerBound   int   `json:"lower_bound"`   // proven
	Minimal      bool  `json:"minimal"`       // LowerBound equals StatesAfter
	Proof        Proof `json:"proof"`         // what LowerBound rests on
	// Verified is false only for a learned program, which can only be tested.
	Verified         bool `json:"verified"`
	TestWords        int  `json:"test_words,omitempty"` // that a learned program has passed
	UpperBoundStates int  `json:"upper_bound_states"`

	// The size of the strategy, if it is a circuit, and else nil.
	LatchesBefore *int `json:"latches_before,omitempty"`
	GatesBefore   *int `json:"gates_before,omitempty"`

	Size               Size    `json:"size"`
	Keep               Keep    `json:"keep"`
	Learner            string  `json:"learner"`
	Solver             string  `json:"solver"`
	MembershipQueries  int     `json:"membership_queries"`
	EquivalenceQueries int     `json:"equivalence_queries"`
	SolverCalls        int     `json:"solver_calls"`
	Seconds            float64 `json:"seconds"`

	Assumptions []string `json:"assumptions"` // all that the result relies on
	// MinimalAmong says of which machines Minimal and LowerBound speak.
	MinimalAmong string `json:"minimal_among"`
	// Target says what a learner of words was given, if outputs had to be fixed for it.
	Target string `json:"target,omitempty"`
	// Stopped says why the search ended early, if it did.
	Stopped string `json:"stopped,omitempty"`
}

// conclude makes a result of a search that has ended, with the given error.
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
	r.countGiven(given.Document)
	r.describeSearch(ctx, s, began, ended)
	r.Assumptions = given.Reliance()
	d := instance.Completed(resultDocument(given, best, s.CountsGates))
	r.Assumptions = append(r.Assumptions, given.DeadEnds(d.Space, d.Machine)...)
	d.Assumptions = r.Assumptions
	value, err := publish.Machine(d, nil)
	if err != nil {
		return nil, err
	}
	return &Result{&Machine{value: value, report: &r}, r}, nil
}

// describeSearch fills in how the search went.
func (r *Report) describeSearch(ctx context.Context, s *search.Search, began time.Time, ended error) {
	if r.Size = SizeStates; s.CountsGates {
		r.Size = SizeCircuit
	}
	if r.Keep = KeepOutputs; s.KeepWinning {
		r.Keep = KeepWinning
	}
	r.Learner, r.Solver, r.SolverCalls = s.Learning.Learner, s.Name(), s.SolverCalls()
	r.TestWords, r.Target = s.TestWords, s.Target
	r.MembershipQueries, r.EquivalenceQueries = s.Queries.Membership, s.Queries.Equivalence
	switch {
	case handle.TimedOut(ctx, ended):
		r.Stopped = "time ran out"
	case errors.Is(ended, context.Canceled):
		r.Stopped = "interrupted"
	case ended != nil:
		r.Stopped = ended.Error()
	}
	r.Seconds = time.Since(began).Seconds()
}

// caption leaves out whatever differs between runs, so that pictures do not.
func (r Report) caption() (title string, facts []viz.Fact) {
	if title = strconv.Itoa(r.StatesAfter) + " states"; r.StatesAfter == 1 {
		title = "1 state"
	}
	if r.StatesBefore == r.StatesAfter {
		title = "Still " + title
	} else if r.StatesBefore > 0 {
		title = "From " + strconv.Itoa(r.StatesBefore) + " to " + title
	}
	size := "proven minimal"
	if !r.Minimal {
		size = "at least " + strconv.Itoa(r.LowerBound) + " states are needed"
	}
	facts = []viz.Fact{{Name: "Size", Value: size}, {Name: "Keeps", Value: string(r.Keep)}}
	if len(r.Assumptions) > 0 {
		facts = append(facts, viz.Fact{Name: "Assumes", Value: strings.Join(r.Assumptions, "; ")})
	}
	return title, facts
}
