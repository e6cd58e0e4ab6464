package stratmin

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/machine"
	"github.com/stratmin/stratmin/internal/problem"
	"github.com/stratmin/stratmin/internal/viz"
)

// A Result is a checked machine, with the figures of its search.
type Result struct {
	*Machine
	Report Report
}

// A Report holds the figures of one search. Counts are counted, never estimated.
type Report struct {
	StatesBefore int  `json:"states_before"` // 0 if no machine was given
	StatesAfter  int  `json:"states_after"`
	LowerBound   int  `json:"lower_bound"` // proven
	Minimal      bool `json:"minimal"`     // LowerBound equals StatesAfter
	// Verified is false only for a learned program, which can only be tested.
	Verified         bool `json:"verified"`
	TestWords        int  `json:"test_words,omitempty"` // that a learned program has passed
	UpperBoundStates int  `json:"upper_bound_states"`

	Keep               Keep    `json:"keep"`
	Learner            string  `json:"learner"`
	Solver             string  `json:"solver"`
	MembershipQueries  int     `json:"membership_queries"`
	EquivalenceQueries int     `json:"equivalence_queries"`
	SolverCalls        int     `json:"solver_calls"`
	Seconds            float64 `json:"seconds"`

	Assumptions []string `json:"assumptions"`
	// Stopped says why the search ended early, if it did.
	Stopped string `json:"stopped,omitempty"`
}

// conclude makes a result of a search that has ended, with the given error.
func conclude(s *problem.Search, r Report, began time.Time, ended error) (*Result, error) {
	best, atLeast := s.Best()
	if ended != nil && (best == nil || !fault.OutOfResources(ended)) {
		return nil, ended
	}
	if atLeast > best.Size() {
		return nil, fmt.Errorf("internal error: a checked machine of %d states contradicts the lower bound %d", best.Size(), atLeast)
	}
	r.StatesAfter, r.LowerBound, r.Minimal = best.Size(), atLeast, atLeast == best.Size()
	if r.Keep = KeepOutputs; s.KeepWinning {
		r.Keep = KeepWinning
	}
	r.Learner, r.Solver, r.SolverCalls = s.Learner.Name, s.SAT.Name(), s.SAT.Calls()
	if s.Z3 != nil {
		r.Solver, r.SolverCalls = "z3", r.SolverCalls+s.Z3.Calls()
	}
	r.MembershipQueries, r.EquivalenceQueries = s.Queries.Membership, s.Queries.Equivalence
	switch {
	case errors.Is(ended, context.Canceled):
		r.Stopped = "interrupted"
	case errors.Is(ended, context.DeadlineExceeded):
		r.Stopped = "time ran out"
	case ended != nil:
		r.Stopped = ended.Error()
	}
	r.Seconds = time.Since(began).Seconds()
	m := &Machine{machine: machine.Completed(best), format: machine.JSON, assumptions: r.Assumptions}
	m.title, m.figures = r.caption()
	return &Result{m, r}, nil
}

// caption leaves out whatever differs between runs, so that pictures do not.
func (r Report) caption() (title string, figures []viz.Figure) {
	if title = strconv.Itoa(r.StatesAfter) + " states"; r.StatesAfter == 1 {
		title = "1 state"
	}
	if r.StatesBefore > 0 {
		title = "From " + strconv.Itoa(r.StatesBefore) + " to " + title
	}
	size := "proven minimal"
	if !r.Minimal {
		size = "at least " + strconv.Itoa(r.LowerBound) + " states are needed"
	}
	figures = []viz.Figure{{Name: "Size", Value: size}, {Name: "Keeps", Value: string(r.Keep)}}
	if len(r.Assumptions) > 0 {
		figures = append(figures, viz.Figure{Name: "Assumes", Value: strings.Join(r.Assumptions, "; ")})
	}
	return title, figures
}
