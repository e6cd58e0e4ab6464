// Package learn learns subsequential transducers from a teacher.
//
// A [Teacher] is any Go value that gives the image of a word, down to one [Func].
// [Run] tests each hypothesis against it. [Known], [Traces] and [Start] make
// teachers of a transducer, of observations and of a running program.
//
// A DFA may bound the words that matter. No teacher is asked about other words, and
// the result may do anything on them, which often saves most of its states.
//
// Errors have the kinds that package strategy lists.
package learn

import (
	"cmp"
	"context"
	"io"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/handle/publish"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/solver"
	"github.com/stratmin/stratmin/learn/internal/fit"
	"github.com/stratmin/stratmin/learn/internal/query"
	"github.com/stratmin/stratmin/learn/internal/smt"
	"github.com/stratmin/stratmin/strategy"
)

// Options say what to learn, and how. The zero value asks for the defaults.
type Options struct {
	// Learner is one of [Learners]; by default the first, "graybox".
	Learner string

	// Inputs are the input letters, besides those of Bound and of a [Known] teacher.
	// A [Program] is asked for them if there are none.
	Inputs []string
	// Bound holds the words that matter; by default, all. A word of the bound that
	// has no image has none in the result either.
	Bound *strategy.DFA

	// Testing stands in for equivalence queries, if the teacher cannot answer them.
	Testing Testing

	// Solver is "auto" (the default), "builtin", "cadical" or "z3". The built-in one
	// runs in copies of the calling program.
	Solver string
	// SolverCommand, if set, runs a DIMACS solver in place of Solver.
	SolverCommand string

	// Trace, unless nil, receives each step of the learner.
	Trace io.Writer
	// Progress, unless nil, hears of each rise of the lower bound.
	Progress func(lowerBound int)
}

// A Result is a learned transducer, with what it has cost.
type Result struct {
	// Transducer is minimal if its size equals LowerBound.
	Transducer *strategy.Transducer
	// LowerBound is proven: no transducer with fewer states gives the teacher's answers.
	LowerBound int

	MembershipQueries  int // distinct words that the learner has asked about
	EquivalenceQueries int
	// TestWords counts the distinct words of the tests. If there are any, the
	// result is tested, not verified.
	TestWords   int
	SolverCalls int
	Solver      string // the one that was used
}

// Run learns a transducer that gives the teacher's answers on the bound.
//
// It stops within a second of ctx, and then returns ctx's error. Even with an error,
// the result has the counts and the lower bound so far. For [Traces] it also has the
// smallest transducer so far that fits them.
func Run(ctx context.Context, teacher Teacher, options Options) (result Result, err error) {
	defer bdd.Catch(&err)
	l, err := learnerNamed(options.Learner)
	if err != nil {
		return result, err
	}
	solvers, err := solver.Open(options.Solver, options.SolverCommand)
	if err != nil {
		return result, err
	}
	defer solvers.Close()
	r := &run{Options: options, learner: l, encode: fit.SAT(solvers.SAT), result: Result{LowerBound: 1, Solver: solvers.Name()}}
	if solvers.Z3 != nil {
		r.encode = smt.Encoder(solvers.Z3, solvers.SAT)
	}
	var learned *automata.Transducer
	switch teacher := teacher.(type) {
	case *traceSet:
		learned, err = r.learnTraces(ctx, teacher)
	case known:
		learned, err = r.learnKnown(ctx, teacher)
	default:
		learned, err = r.learnBlackBox(ctx, teacher)
	}
	if r.result.SolverCalls = solvers.Calls(); learned != nil {
		r.result.Transducer = publish.Transducer(learned)
	}
	return r.result, err
}

// A run is one call of Run.
type run struct {
	Options
	learner learner
	encode  fit.Encoder
	result  Result
}

func (r *run) env() query.Env { return query.Env{Trace: r.Trace, AtLeast: r.raise} }

func (r *run) raise(lowerBound int) {
	if lowerBound <= r.result.LowerBound {
		return
	}
	if r.result.LowerBound = lowerBound; r.Progress != nil {
		r.Progress(lowerBound)
	}
}

// ask runs the learner, which is shown one DFA, for a result that is right on another.
func (r *run) ask(ctx context.Context, target query.Target, shown, bound automata.DFA) (*automata.Transducer, error) {
	teacher := query.NewTeacher(target, shown)
	t, err := r.learner.with(r.encode)(ctx, teacher, r.env())
	queries := teacher.Queries()
	r.result.MembershipQueries, r.result.EquivalenceQueries = queries.Membership, queries.Equivalence
	if err != nil {
		return nil, err
	}
	// A Mealy machine comes out as one, however the learner has shifted its outputs.
	return cmp.Or(recode.Sequential(t, bound), t), nil
}
