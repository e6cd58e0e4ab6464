package sat

import "context"

// A problem is a whole formula, for a solver that starts afresh on each call.
type problem struct {
	vars    int
	clauses []Lit // each ended by 0
}

// A model holds the value of each variable; index 0 is unused.
type model []bool

func (m model) value(l Lit) bool {
	v := int(max(l, -l))
	return (v < len(m) && m[v]) == (l > 0)
}

// A solveFunc returns a model of p, or nil if there is none.
type solveFunc func(ctx context.Context, p problem) (model, error)

// restarting makes a Solver of one that keeps nothing between calls.
//
// Learners add a few clauses at a time, and the next model tends to lie near
// the last. Solvers try false first, so the variables that were true are negated.
type restarting struct {
	solve   solveFunc
	clauses [][]Lit
	assumed []Lit
	last    model
}

func (r *restarting) Add(clauses []Lit) { r.clauses = append(r.clauses, clauses) }
func (r *restarting) Assume(lits []Lit) { r.assumed = lits }
func (r *restarting) Value(l Lit) bool  { return r.last.value(l) }

func (r *restarting) negated(v Lit) bool { return r.last.value(v) }

func (r *restarting) Solve(ctx context.Context) (bool, error) {
	size := 2 * len(r.assumed)
	for _, clauses := range r.clauses {
		size += len(clauses)
	}
	p := problem{clauses: make([]Lit, 0, size)}
	for _, clauses := range r.clauses {
		p.clauses = append(p.clauses, clauses...)
	}
	for _, l := range r.assumed {
		p.clauses = append(p.clauses, l, 0)
	}
	r.assumed = nil
	for i, l := range p.clauses {
		v := max(l, -l)
		if p.vars = max(p.vars, int(v)); r.negated(v) {
			p.clauses[i] = -l
		}
	}
	found, err := r.solve(ctx, p)
	if found == nil {
		return false, err
	}
	for v := 1; v < len(found); v++ {
		found[v] = found[v] != r.negated(Lit(v))
	}
	r.last = found
	return true, nil
}
