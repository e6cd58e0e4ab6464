package main

// This file declares the flags that commands share, in groups.

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/format/verilog"
	"github.com/stratmin/stratmin/strategy"
)

// A session holds the flags of one command.
type session struct {
	flags    *pflag.FlagSet
	messages io.Writer // standard error, unless quiet
	quiet    bool
	verbose  bool
	// signalled ends with Ctrl-C or SIGTERM, but not with the time limit.
	signalled context.Context

	problem     stratmin.Problem
	assumeFiles []string
	options     stratmin.Options
	trace       bool
	timeout     time.Duration

	output, format, report, picture string
	module                          verilog.Options
	certificate                     string
	otherOutputs                    []string
}

func newSession() *session {
	s := &session{flags: pflag.NewFlagSet("", pflag.ContinueOnError), messages: os.Stderr}
	s.flags.SortFlags, s.flags.Usage = false, func() {}
	s.flags.SetOutput(io.Discard)
	return s
}

func (s *session) flagNames() []string {
	var names []string
	s.flags.VisitAll(func(f *pflag.Flag) {
		if !f.Hidden {
			names = append(names, "--"+f.Name)
		}
	})
	return names
}

func (s *session) strategyFlags() {
	s.flags.StringVar(&s.problem.Strategy.Name, "strategy", "", "the controller, in any format; a `FILE` named - is standard input")
	s.flags.StringVar(&s.problem.InputSymbols.Name, "isymbols", "", "the input symbol table `FILE` of an OpenFst strategy (default STRATEGY.isyms)")
	s.flags.StringVar(&s.problem.OutputSymbols.Name, "osymbols", "", "its output symbol table `FILE` (default STRATEGY.osyms)")
	s.flags.StringSliceVar(&s.problem.Inputs, "inputs", nil, "the input `VARIABLES` of a GR(1) strategy, with commas, where no file names them")
	s.flags.StringSliceVar(&s.problem.Outputs, "outputs", nil, "its output `VARIABLES`, which gr1c's aut does not name")
}

func (s *session) gameFlag() {
	s.flags.StringVar(&s.problem.Game.Name, "game", "", "the game to win: a `FILE` in extended HOA, PGSolver or Slugs' format")
	s.flags.BoolFunc("sysInitRoboticsSemantics", "", func(string) error {
		return errors.New("Slugs' robotics semantics, where the world picks the first outputs, is not supported: a controller picks all its outputs") //nolint:staticcheck // Slugs is a name
	})
	s.flags.Lookup("sysInitRoboticsSemantics").Hidden = true
	s.flags.IntVar(&s.problem.Player, "player", 0, "the controller of a PGSolver game is player `N`: 0, or 1 for ltlsynt --print-pg")
}

func (s *session) assumptionFlags() {
	s.flags.StringArrayVar(&s.problem.Assume, "assume", nil, "a safety `FORMULA` in LTL that the opponent keeps; repeatable")
	s.flags.StringArrayVar(&s.assumeFiles, "assume-file", nil, "a safety automaton `FILE` in HOA that the opponent keeps; repeatable")
	s.flags.BoolVar(&s.problem.Admissible, "admissible", false, "the opponent never gives up its last chance to win")
	s.flags.StringVar(&s.problem.OpponentGoal.Name, "opponent-goal", "", "the opponent plays admissibly for the goal in this HOA `FILE`")
	s.boundFlags()
}

func (s *session) boundFlags() {
	s.flags.StringVar(&s.problem.UpperBound.Name, "upper-bound", "", "a DFA `FILE` of the possible words of input letters")
	s.flags.StringVar(&s.problem.UpperBoundRegex, "upper-bound-regex", "", "the same, as a regular expression `RE`")
	s.flags.StringVar(&s.problem.Head.Name, "head", "", "the inputs are the outputs of the transducer in this `FILE`")
}

func (s *session) problemFlags() {
	s.strategyFlags()
	s.gameFlag()
	s.assumptionFlags()
}

// keepFlag declares what a result must preserve, and be.
func (s *session) keepFlag() {
	s.flags.StringVar((*string)(&s.options.Keep), "keep", "outputs", "`WHAT` is preserved: outputs, or only winning")
	s.flags.BoolVar(&s.options.Moore, "moore", false, "the result's outputs depend on its state alone")
}

func (s *session) sizeFlag() {
	s.flags.StringVar((*string)(&s.options.Size), "size", "states", "`WHAT` is made small: states, or the latches and gates of a circuit")
}

func (s *session) learnerFlag() {
	s.flags.StringVar(&s.options.Learner, "learner", "graybox", "the learner's `NAME`: graybox, frugal, vilar, ostia or ostia-d")
}

func (s *session) solverFlags() {
	s.flags.StringVar(&s.options.Solver, "solver", "auto", "the solver's `NAME`: auto, builtin, cadical or z3")
	s.flags.StringVar(&s.options.SolverCommand, "solver-command", "", "a `COMMAND` that solves DIMACS; {} stands for the formula's file")
}

// ignoreSearchFlags lets a command that does not search take minimize's flags.
func (s *session) ignoreSearchFlags() {
	for _, name := range []string{"keep", "size", "learner", "solver", "solver-command"} {
		if s.flags.Lookup(name) == nil {
			s.flags.String(name, "", "")
			s.flags.Lookup(name).Hidden = true
		}
	}
	if s.flags.Lookup("moore") == nil {
		s.flags.Bool("moore", false, "")
		s.flags.Lookup("moore").Hidden = true
	}
}

func (s *session) outputFlags() {
	s.flags.StringVarP(&s.output, "output", "o", "", "write to this `FILE`, in the format that its suffix names")
	s.formatFlag()
	s.moduleFlags()
}

// moduleFlags fit Verilog and C to the design around them.
func (s *session) moduleFlags() {
	s.flags.StringVar(&s.module.Module, "module", "", "the `NAME` of the Verilog module, or the prefix of names in C")
	s.flags.StringVar(&s.module.ClockPort, "clock-port", "", "the `NAME` of the module's clock: a new port, or an input that nothing reads")
	s.flags.StringVar(&s.module.Reset, "reset", "", "give the module a reset of this `KIND`: "+strings.Join(verilog.Resets(), ", "))
	s.flags.StringVar(&s.module.ResetPort, "reset-port", "", "the `NAME` of that reset (default rst, or rst_n if active low)")
}

func (s *session) formatFlag() {
	s.flags.StringVar(&s.format, "format", "", "the format's `NAME`: "+strings.Join(strategy.Formats(), ", "))
}

func (s *session) drawFlag() {
	s.flags.StringVar(&s.picture, "draw", "", "draw a picture in this `FILE`: .dot, .svg, .png, .html or .tex")
}

// resultFlags are those of a command that searches and reports.
func (s *session) resultFlags() {
	s.learnerFlag()
	s.solverFlags()
	s.outputFlags()
	s.flags.StringVar(&s.report, "report", "", "write the figures to this `FILE`, as JSON")
	s.drawFlag()
	s.flags.BoolVarP(&s.verbose, "verbose", "v", false, "also print the counts of queries and solver calls, and the time")
	s.flags.BoolVar(&s.trace, "trace", false, "print each step of a transducer's learner, in the paper's terms")
}

// runFlags come last in every command. Scope says what the time limit is for.
func (s *session) runFlags(scope string) {
	s.timeout = time.Minute
	s.flags.Var((*duration)(&s.timeout), "timeout", "the `TIME` for "+scope+", such as 90s or 5m; 0 is none")
	s.flags.BoolVarP(&s.quiet, "quiet", "q", false, "print no progress and no summary")
	limits := &s.problem.Limits
	*limits = stratmin.Limits(defaultLimits())
	s.flags.Var((*positive)(&limits.FileSize), "max-file-size", "refuse an input of more than `N` bytes")
	s.flags.Var((*positive)(&limits.Nesting), "max-nesting", "refuse a formula more than `N` levels deep")
	s.flags.Var((*positive)(&limits.Signals), "max-signals", "refuse more than `N` signals")
	s.flags.Var((*positive)(&limits.States), "max-states", "refuse a machine of more than `N` states")
	s.flags.Var((*positive)(&limits.Nodes), "max-nodes", "build at most `N` decision-diagram nodes")
}
