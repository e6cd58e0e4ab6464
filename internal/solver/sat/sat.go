// Package sat is the learners' way to a SAT solver: a small interface, a file
// for each back end, and a Formula that checks every model it is given.
package sat

import (
	"context"
	"sync/atomic"
)

// A Lit is a variable or its negation, numbered as in DIMACS. 0 is no literal.
type Lit int32

// The constants. Every Formula fixes its first variable, so that an encoding
// can put True or False wherever it already knows a value.
const (
	True  Lit = 1
	False Lit = -1
)

// Not returns the negation of l.
func (l Lit) Not() Lit { return -l }

// Solver is all that a back end has to offer.
type Solver interface {
	// Add adds clauses, each ended by 0. None repeats a variable.
	Add(clauses []Lit)
	// Assume makes literals hold for the next Solve only.
	Assume(lits []Lit)
	// Solve reports whether there is a model. It stops when ctx does.
	Solve(ctx context.Context) (bool, error)
	// Value reads the last model. A variable that no clause mentions is false.
	Value(l Lit) bool
}

// An Engine makes formulas for one back end and counts the calls to it. It is
// safe for concurrent use.
type Engine struct {
	name   string
	open   func() Solver
	close  func()
	calls  atomic.Int64
	parent *Engine // unless nil, it counts the calls
}

// Name returns the back end's name for the report.
func (e *Engine) Name() string { return e.name }

// Calls returns how often a formula of e has been solved.
func (e *Engine) Calls() int { return int(e.calls.Load()) }

// Close ends the processes that e has started.
func (e *Engine) Close() {
	if e.close != nil {
		e.close()
	}
}
