package stratmin

import (
	"context"
	"errors"
	"time"

	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/search"
)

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

// describe fills in what the search was given, and how it went.
func (r *Report) describe(ctx context.Context, s *search.Search, given *format.Document, began time.Time, ended error) {
	if given.Circuit != nil {
		latches, gates := given.Circuit.Latches(), given.Circuit.Gates()
		r.LatchesBefore, r.GatesBefore = &latches, &gates
	}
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
