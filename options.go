package stratmin

import (
	"cmp"
	"io"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/learn/smt"
	"github.com/stratmin/stratmin/internal/search"
	"github.com/stratmin/stratmin/internal/solver/sat"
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
	// Learner is "graybox" (the default), "frugal", "vilar", "ostia" or "ostia-d".
	Learner string
	// Solver is "auto" (the default), "builtin", "cadical" or "z3". The first takes
	// CaDiCaL if that is installed.
	Solver string
	// SolverCommand, if set, runs a DIMACS solver in place of Solver.
	SolverCommand string
	// Trace, unless nil, receives the steps of a learner of transducers.
	Trace io.Writer
	// Progress, unless nil, hears the size of the best machine so far, or 0, and the
	// proven lower bound. Calls come one at a time, from any goroutine.
	Progress func(states, lowerBound int)
}

func (o Options) newSearch() (_ *search.Search, err error) {
	s := &search.Search{KeepWinning: o.Keep == KeepWinning, Trace: o.Trace, Progress: o.Progress}
	if s.Learner, err = learnerNamed(o.Learner); err != nil {
		return nil, err
	}
	if s.KeepWinning && (s.Learner.Name != "graybox" || o.Solver == "z3") {
		return nil, fault.Inputf("--keep winning works with the learner graybox and a SAT solver only")
	}
	switch solver := cmp.Or(o.Solver, "auto"); {
	case o.SolverCommand != "" && solver != "auto":
		err = fault.Inputf("give --solver or --solver-command, not both")
	case o.SolverCommand != "":
		s.SAT, err = sat.Command(o.SolverCommand)
	case solver == "auto":
		s.SAT = sat.Auto()
	case solver == "builtin":
		s.SAT = sat.Builtin()
	case solver == "cadical":
		s.SAT, err = sat.Cadical()
	case solver == "z3":
		s.SAT = sat.Builtin()
		s.Z3, err = smt.Find()
	default:
		err = fault.NotOneOf("--solver", solver, []string{"auto", "builtin", "cadical", "z3"})
	}
	return s, err
}

func learnerNamed(name string) (search.Learner, error) {
	for _, l := range search.Learners() {
		if name == "" || l.Name == name {
			return l, nil
		}
	}
	return search.Learner{}, fault.NotOneOf("--learner", name, search.LearnerNames())
}
