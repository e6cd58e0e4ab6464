package sat

// Unit propagation and a few decisions settle most formulas in far less time than
// a process needs to start. This file tries that before a real solver is called.
// It learns no clauses, and gives up after work that is linear in the formula.

import (
	"context"
	"errors"
	"slices"
)

// ErrNeedsSolver is the answer of PropagationOnly to a formula that it cannot settle.
var ErrNeedsSolver = errors.New("unit propagation does not settle the formula")

// PropagationOnly returns an engine that never starts a solver. Its calls count
// as those of e.
func (e *Engine) PropagationOnly() *Engine {
	solve := propagateFirst(func(context.Context, problem) (model, error) { return nil, ErrNeedsSolver })
	return &Engine{name: e.name, open: func() Solver { return &restarting{solve: solve} }, parent: e}
}

// propagateFirst calls solve only on the formulas that tryPropagation leaves open.
func propagateFirst(solve solveFunc) solveFunc {
	return func(ctx context.Context, formula problem) (model, error) {
		if found, settled := tryPropagation(formula); settled {
			return found, nil
		}
		return solve(ctx, formula)
	}
}

// tryPropagation returns a model or nil, and whether that settles the formula.
// Each decision tries false first.
func tryPropagation(formula problem) (model, bool) {
	const longest = 400_000 // past this, starting a process is a small part of the cost
	if len(formula.clauses) > longest {
		return nil, false
	}
	p := newPropagator(formula)
	if p == nil {
		return nil, true
	}
	var decisions []int // their places in the trail
	for next := Lit(1); p.budget > 0; {
		if !p.propagate() {
			if len(decisions) == 0 {
				return nil, true
			}
			last := decisions[len(decisions)-1]
			decisions, next = decisions[:len(decisions)-1], p.trail[last].Not()
			p.undo(last)
			p.set(next)
			continue
		}
		for int(next) <= formula.vars && (p.holds(next) || p.holds(next.Not())) {
			next++
		}
		if int(next) > formula.vars {
			return p.truth[formula.vars:], true
		}
		decisions = append(decisions, len(p.trail))
		p.set(next.Not())
	}
	return nil, false
}

// A propagator watches the first two literals of each clause.
type propagator struct {
	vars    Lit
	lits    []Lit   // the clauses, reordered as the watches move
	truth   []bool  // by literal, offset by vars
	watches []int32 // by literal too: the first link of its watch list, or 0
	links   []link
	trail   []Lit
	done    int // how much of the trail is propagated
	budget  int
}

type link struct{ clause, next int32 }

// newPropagator returns nil if two unit clauses conflict.
func newPropagator(formula problem) *propagator {
	p := &propagator{
		vars: Lit(formula.vars), lits: slices.Clone(formula.clauses), truth: make([]bool, 2*formula.vars+1), watches: make([]int32, 2*formula.vars+1),
		links: make([]link, 1, 1+len(formula.clauses)*2/3), budget: 50_000 + 4*len(formula.clauses),
	}
	for start := 0; start < len(p.lits); start += slices.Index(p.lits[start:], 0) + 1 {
		switch first := p.lits[start]; {
		case p.lits[start+1] != 0:
			for _, l := range p.lits[start : start+2] {
				p.links = append(p.links, link{int32(start), p.watches[p.vars+l]})
				p.watches[p.vars+l] = int32(len(p.links) - 1)
			}
		case p.holds(first.Not()):
			return nil
		case !p.holds(first):
			p.set(first)
		}
	}
	return p
}

func (p *propagator) holds(l Lit) bool { return p.truth[p.vars+l] }

func (p *propagator) set(l Lit) { p.truth[p.vars+l], p.trail = true, append(p.trail, l) }

func (p *propagator) undo(length int) {
	for _, l := range p.trail[length:] {
		p.truth[p.vars+l] = false
	}
	p.budget -= len(p.trail) - length
	p.trail, p.done = p.trail[:length], length
}

// propagate reports whether it ends with no conflict.
func (p *propagator) propagate() bool {
	for ; p.done < len(p.trail); p.done++ {
		failed := p.trail[p.done].Not()
		for at := &p.watches[p.vars+failed]; *at != 0; p.budget-- {
			here := &p.links[*at]
			clause := p.lits[here.clause:]
			if clause[0] == failed {
				clause[0], clause[1] = clause[1], failed
			}
			other := 2
			for clause[other] != 0 && p.holds(clause[other].Not()) {
				other++
			}
			switch {
			case p.holds(clause[0]):
			case clause[other] != 0:
				clause[1], clause[other] = clause[other], failed
				list := &p.watches[p.vars+clause[1]]
				*at, here.next, *list = here.next, *list, *at
				continue
			case p.holds(clause[0].Not()):
				return false
			default:
				p.set(clause[0])
			}
			at = &here.next
		}
	}
	return true
}
