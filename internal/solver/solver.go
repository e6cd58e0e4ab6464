// Package solver opens the solvers that a run asks for by name.
package solver

import (
	"cmp"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/solver/sat"
	"github.com/stratmin/stratmin/internal/solver/z3"
)

// Solvers are those of one run. They start no process until they are used.
type Solvers struct {
	SAT *sat.Engine
	Z3  *z3.Solver // nil unless it was asked for; SAT then checks its answers
}

// Open returns the solver with a name, or else the one that a command line starts.
func Open(name, command string) (s Solvers, err error) {
	switch name = cmp.Or(name, "auto"); {
	case command != "" && name != "auto":
		err = fault.Inputf("give --solver or --solver-command, not both")
	case command != "":
		s.SAT, err = sat.Command(command)
	case name == "auto":
		s.SAT = sat.Auto()
	case name == "builtin":
		s.SAT = sat.Builtin()
	case name == "cadical":
		s.SAT, err = sat.Cadical()
	case name == "z3":
		s.SAT = sat.Builtin()
		s.Z3, err = z3.Find()
	default:
		err = fault.NotOneOf("--solver", name, []string{"auto", "builtin", "cadical", "z3"})
	}
	return s, err
}

// Name returns the solver's name for the report.
func (s Solvers) Name() string {
	if s.Z3 != nil {
		return "z3"
	}
	return s.SAT.Name()
}

// Calls returns how many questions the solvers have been asked. With z3, those that
// only check its answers do not count.
func (s Solvers) Calls() int {
	if s.Z3 != nil {
		return s.Z3.Calls()
	}
	return s.SAT.Calls()
}

// Close ends the processes that the solvers have started.
func (s Solvers) Close() { s.SAT.Close() }
