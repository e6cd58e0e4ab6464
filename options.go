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

// Size says what a search makes small.
type Size string

const (
	// SizeStates asks for the fewest states.
	SizeStates Size = "states"
	// SizeCircuit asks for few latches and gates, and never more than a given circuit
	// has. The result may have more states, and its size is not proven minimal.
	SizeCircuit Size = "circuit"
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

func (k Keep) check(p Problem) error {
	switch {
	case k != "" && k != KeepOutputs && k != KeepWinning:
		return fault.NotOneOf("--keep", string(k), []string{string(KeepOutputs), string(KeepWinning)})
	case k == KeepWinning && absent(p.Game) && p.Arena == nil:
		return fault.Inputf("--keep winning needs a --game to win")
	}
	return nil
}

func (s Size) check(learner string) error {
	switch {
	case s != "" && s != SizeStates && s != SizeCircuit:
		return fault.NotOneOf("--size", string(s), []string{string(SizeStates), string(SizeCircuit)})
	case s == SizeCircuit && cmp.Or(learner, "graybox") != "graybox":
		return fault.Inputf("--size circuit has a search of its own, and takes no --learner")
	}
	return nil
}

// newSearch returns a search with these options, which the caller closes.
func (o Options) newSearch() (_ *search.Search, err error) {
	learners := learn.Learners()
	s := &search.Search{
		KeepWinning: o.Keep == KeepWinning, CountsGates: o.Size == SizeCircuit, LearnerOnly: o.learnerOnly,
		Learning: learn.Options{Learner: cmp.Or(o.Learner, learners[0]), Solver: o.Solver, SolverCommand: o.SolverCommand, Trace: o.Trace},
		Progress: o.Progress, CircuitProgress: o.CircuitProgress,
	}
	if !slices.Contains(learners, s.Learning.Learner) {
		return nil, fault.NotOneOf("--learner", o.Learner, learners)
	}
	if s.KeepWinning && (s.Learning.Learner != "graybox" || o.Solver == "z3") {
		return nil, fault.Inputf("--keep winning works with the learner graybox and a SAT solver only")
	}
	s.Solvers, err = solver.Open(o.Solver, o.SolverCommand)
	return s, err
}
