package stratmin

import (
	"cmp"
	"io"
	"slices"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/search"
	"github.com/stratmin/stratmin/internal/solver"
	"github.com/stratmin/stratmin/learn"
)

// Keep says what a result preserves.
type Keep string

const (
	// KeepOutputs keeps the strategy's outputs on every play that stays possible.
	KeepOutputs Keep = "outputs"
	// KeepWinning keeps only the win: the outputs may differ.
	KeepWinning Keep = "winning"
)

// Options say how to search. The zero value asks for the defaults.
type Options struct {
	Keep Keep // KeepOutputs by default
	// Moore asks for a result whose outputs depend on its state alone. If there is
	// none, the error is an [ErrCheck] that shows a play.
	Moore bool
	Size  Size // SizeStates by default
	// Learner is "graybox" (the default), "frugal", "vilar", "ostia" or "ostia-d".
	Learner string
	// Solver is "auto" (the default), "builtin", "cadical" or "z3". The first takes
	// CaDiCaL if that is installed.
	Solver string
	// SolverCommand, if set, runs a DIMACS solver in place of Solver.
	SolverCommand string
	// Trace, unless nil, receives the steps of a learner of transducers.
	Trace io.Writer
	// Phase, unless nil, hears in words what comes before the search, such as "reading".
	Phase func(phase string)
	// Progress, unless nil, hears the size of the best machine so far, or 0, and the
	// proven lower bound. Calls come one at a time, from any goroutine.
	Progress func(states, lowerBound int)
	// CircuitProgress, unless nil, likewise hears of each smaller circuit that has
	// passed its check, where latches and gates are searched.
	CircuitProgress func(latches, gates int)

	learnerOnly bool // see Measure
}

func (o Options) newSearch() (_ *search.Search, err error) {
	s := &search.Search{KeepWinning: o.Keep == KeepWinning, LearnerOnly: o.learnerOnly, Progress: o.Progress}
	s.CountsGates, s.CircuitProgress = o.Size == SizeCircuit, o.CircuitProgress
	learners := learn.Learners()
	s.Learning = learn.Options{Learner: cmp.Or(o.Learner, learners[0]), Solver: o.Solver, SolverCommand: o.SolverCommand, Trace: o.Trace}
	if !slices.Contains(learners, s.Learning.Learner) {
		return nil, fault.NotOneOf("--learner", o.Learner, learners)
	}
	if s.KeepWinning && (s.Learning.Learner != "graybox" || o.Solver == "z3") {
		return nil, fault.Inputf("--keep winning works with the learner graybox and a SAT solver only")
	}
	s.Solvers, err = solver.Open(o.Solver, o.SolverCommand)
	return s, err
}
