package sat

// Most formulas fall to unit propagation and a few guesses, in far less time than
// a process needs to start. This file tries that, with plain backtracking and a
// budget that is linear in the formula, before a real solver is called.

import (
	"context"
	"slices"
)

// glancing returns solve, spared the formulas that a glance settles.
func glancing(solve solveFunc) solveFunc {
	return func(ctx context.Context, p problem) (model, error) {
		if found, settled := glance(p); settled {
			return found, nil
		}
		return solve(ctx, p)
	}
}

// glance returns a model or nil, and whether that settles the formula. Like the
// real solvers it tries one value first: here, false.
func glance(p problem) (model, bool) {
	const longest = 400_000 // past this, a process costs little beside the formula
	if len(p.clauses) > longest {
		return nil, false
	}
	g := newGlancer(p)
	if g == nil {
		return nil, true
	}
	var guesses []int // their places in the trail
	for next := Lit(1); g.budget > 0; {
		if !g.propagate() {
			if len(guesses) == 0 {
				return nil, true
			}
			last := guesses[len(guesses)-1]
			guesses, next = guesses[:len(guesses)-1], g.trail[last].Not()
			g.undo(last)
			g.set(next)
			continue
		}
		for int(next) <= p.vars && (g.holds(next) || g.holds(next.Not())) {
			next++
		}
		if int(next) > p.vars {
			return g.truth[p.vars:], true
		}
		guesses = append(guesses, len(g.trail))
		g.set(next.Not())
	}
	return nil, false
}

// A glancer watches the first two literals of each clause.
type glancer struct {
	vars    Lit
	lits    []Lit   // the clauses, in an order of their own
	truth   []bool  // by literal, offset by vars
	watches []int32 // likewise: the first link of a list, or 0
	links   []link
	trail   []Lit
	done    int // how much of the trail is propagated
	budget  int
}

type link struct{ clause, next int32 }

// newGlancer returns nil if two unit clauses conflict.
func newGlancer(p problem) *glancer {
	g := &glancer{
		vars: Lit(p.vars), lits: slices.Clone(p.clauses), truth: make([]bool, 2*p.vars+1), watches: make([]int32, 2*p.vars+1),
		links: make([]link, 1, 1+len(p.clauses)*2/3), budget: 50_000 + 4*len(p.clauses),
	}
	for start := 0; start < len(g.lits); start += slices.Index(g.lits[start:], 0) + 1 {
		switch first := g.lits[start]; {
		case g.lits[start+1] != 0:
			for _, l := range g.lits[start : start+2] {
				g.links = append(g.links, link{int32(start), g.watches[g.vars+l]})
				g.watches[g.vars+l] = int32(len(g.links) - 1)
			}
		case g.holds(first.Not()):
			return nil
		case !g.holds(first):
			g.set(first)
		}
	}
	return g
}

func (g *glancer) holds(l Lit) bool { return g.truth[g.vars+l] }

func (g *glancer) set(l Lit) { g.truth[g.vars+l], g.trail = true, append(g.trail, l) }

func (g *glancer) undo(length int) {
	for _, l := range g.trail[length:] {
		g.truth[g.vars+l] = false
	}
	g.budget -= len(g.trail) - length
	g.trail, g.done = g.trail[:length], length
}

// propagate reports whether it ends with no conflict.
func (g *glancer) propagate() bool {
	for ; g.done < len(g.trail); g.done++ {
		failed := g.trail[g.done].Not()
		for at := &g.watches[g.vars+failed]; *at != 0; g.budget-- {
			here := &g.links[*at]
			clause := g.lits[here.clause:]
			if clause[0] == failed {
				clause[0], clause[1] = clause[1], failed
			}
			other := 2
			for clause[other] != 0 && g.holds(clause[other].Not()) {
				other++
			}
			switch {
			case g.holds(clause[0]):
			case clause[other] != 0:
				clause[1], clause[other] = clause[other], failed
				list := &g.watches[g.vars+clause[1]]
				*at, here.next, *list = here.next, *list, *at
				continue
			case g.holds(clause[0].Not()):
				return false
			default:
				g.set(clause[0])
			}
			at = &here.next
		}
	}
	return true
}
