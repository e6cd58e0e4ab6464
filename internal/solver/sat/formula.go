package sat

import (
	"cmp"
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/fault"
)

// maxLiterals bounds a formula, since a solver needs about 60 bytes for each.
const maxLiterals = 30_000_000

// A Formula is a growing set of clauses. It serves one goroutine, and needs no
// closing.
type Formula struct {
	engine   *Engine
	solver   Solver
	vars     Lit
	clauses  []Lit // each ended by 0
	sent     int   // how much of clauses the solver has
	empty    bool  // the empty clause was added
	inClause []Lit // by variable: its literal in the clause that is being added, or 0
}

// NewFormula returns a formula with no constraints.
func (e *Engine) NewFormula() *Formula {
	return &Formula{engine: e, solver: e.open(), vars: True, clauses: []Lit{True, 0}, inClause: make([]Lit, True+1)}
}

// Var returns a new variable.
func (f *Formula) Var() Lit {
	f.vars, f.inClause = f.vars+1, append(f.inClause, 0)
	return f.vars
}

// Vars returns n new variables.
func (f *Formula) Vars(n int) []Lit {
	vars := make([]Lit, n)
	for i := range vars {
		vars[i] = f.Var()
	}
	return vars
}

// Size returns the length of the formula, in literals and clause ends.
func (f *Formula) Size() int { return len(f.clauses) }

// Full reports whether the formula has outgrown its limit, so that Solve will
// refuse it.
func (f *Formula) Full() bool { return len(f.clauses) > maxLiterals }

// Add adds a clause. It may hold constants and repeat variables.
func (f *Formula) Add(clause ...Lit) {
	start := len(f.clauses)
	if start > maxLiterals {
		return // Solve reports it
	}
	satisfied := false
	for _, l := range clause {
		switch seen := &f.inClause[max(l, -l)]; {
		case l == True || *seen == l.Not():
			satisfied = true
		case l != False && *seen != l:
			*seen, f.clauses = l, append(f.clauses, l)
		}
	}
	for _, l := range f.clauses[start:] {
		f.inClause[max(l, -l)] = 0
	}
	if satisfied {
		f.clauses = f.clauses[:start]
		return
	}
	if len(f.clauses) == start {
		f.empty = true
		return
	}
	f.clauses = append(f.clauses, 0)
}

// AtMostOne allows at most one of lits to hold.
func (f *Formula) AtMostOne(lits []Lit) {
	lits = slices.DeleteFunc(slices.Clone(lits), func(l Lit) bool { return l == False })
	// Pairs are best for a few literals. More are chained in groups, through a
	// variable that stands for "one of the earlier ones".
	const group = 5
	for len(lits) > group+1 {
		earlier := f.Var()
		f.AtMostOne(append(lits[:group:group], earlier.Not()))
		lits = append(lits[group:], earlier)
	}
	for i, a := range lits {
		for _, b := range lits[:i] {
			f.Add(a.Not(), b.Not())
		}
	}
}

// ExactlyOne makes exactly one of lits hold.
func (f *Formula) ExactlyOne(lits []Lit) {
	f.Add(lits...)
	f.AtMostOne(lits)
}

// Solve reports whether the formula has a model in which the assumptions hold.
// A model is checked against every clause before it is believed.
func (f *Formula) Solve(ctx context.Context, assumptions ...Lit) (bool, error) {
	switch {
	case ctx.Err() != nil:
		return false, ctx.Err()
	case len(f.clauses) > maxLiterals:
		return false, fault.Limitf("the formula for the solver has more than %d literals", maxLiterals)
	case f.empty:
		return false, nil
	}
	f.solver.Add(f.clauses[f.sent:len(f.clauses):len(f.clauses)])
	f.solver.Assume(assumptions)
	f.sent = len(f.clauses)
	cmp.Or(f.engine.parent, f.engine).calls.Add(1)
	satisfiable, err := f.solver.Solve(ctx)
	if err != nil || !satisfiable {
		return false, err
	}
	if !f.modelHolds(assumptions) {
		return false, fault.Inputf("the solver %s gave a model that does not satisfy the formula", f.engine.name)
	}
	return true, nil
}

func (f *Formula) modelHolds(assumptions []Lit) bool {
	satisfied := false
	for _, l := range f.clauses {
		if l == 0 && !satisfied {
			return false
		}
		satisfied = l != 0 && (satisfied || f.Value(l))
	}
	return !slices.ContainsFunc(assumptions, func(l Lit) bool { return !f.Value(l) })
}

// Value returns the value of l in the last model.
func (f *Formula) Value(l Lit) bool { return f.solver.Value(l) }

// Chosen returns the index of the first of lits that holds in the last model,
// or -1.
func (f *Formula) Chosen(lits []Lit) int { return slices.IndexFunc(lits, f.Value) }
