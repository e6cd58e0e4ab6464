package cover

// This file writes the formula "a machine of this size fits the sample". It has
// about sample × size² clauses for each input shown, and far fewer where the
// anchors leave a configuration only a few states.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

type encoding struct {
	*Fitter
	*sat.Formula
	size     int
	holds    [][]sat.Lit // by place in the sample, and state
	starts   []sat.Lit   // by state
	progress Progress
}

func (f *Fitter) encode(size int) *encoding {
	e := &encoding{Fitter: f, Formula: f.engine.NewFormula(), size: size, holds: make([][]sat.Lit, len(f.sample))}
	if f.spec.Progress != nil {
		e.progress = f.spec.Progress(e.Formula, size)
	}
	e.declareCover()
	// States with no anchor are interchangeable. They get their numbers in the
	// order in which the start and then the transitions first name them.
	anchored := len(f.spec.Anchors)
	named := slices.Repeat([]sat.Lit{sat.False}, size)
	if e.starts = e.holds[0][:min(size, anchored+1)]; anchored < size {
		named[anchored] = e.starts[anchored]
	}
	e.Add(e.starts...)
	var letters []bdd.Node
	for q := range size {
		if q <= anchored {
			letters = nil
			if h := f.hostOf(q); len(h.guests) > 1 || !f.spec.AllReached {
				letters = f.firstLetters(h)
			}
		}
		named[q] = sat.True
		for _, letter := range letters {
			e.nameInOrder(named, e.transition(q, letter), max(q+1, anchored))
		}
	}
	return e
}

func (e *encoding) declareCover() {
	for i := range e.holds {
		e.holds[i] = slices.Repeat([]sat.Lit{sat.False}, e.size)
	}
	for q := range e.size {
		for _, guest := range e.hostOf(q).guests {
			e.holds[guest][q] = e.Var()
		}
	}
	for q, anchor := range e.spec.Anchors {
		if len(anchor) == 1 {
			e.holds[e.sampled[anchor[0]]][q] = sat.True
		}
		var members []sat.Lit
		for _, c := range anchor {
			members = append(members, e.holds[e.sampled[c]][q])
		}
		e.Add(members...)
	}
	if e.spec.AllReached {
		for _, states := range e.holds {
			e.Add(states...)
		}
	}
	for q := range e.size {
		e.separateIncompatible(q)
	}
}

// separateIncompatible adds clauses that follow from the others, but are hard to derive.
func (e *encoding) separateIncompatible(q int) {
	guests := e.hostOf(q).guests
	if len(guests) > smallTarget || len(e.sampled) > 4*smallTarget {
		return
	}
	for i, a := range guests {
		for _, b := range guests[:i] {
			if e.spec.Incompatible(e.sample[a], e.sample[b]) {
				e.Add(e.holds[a][q].Not(), e.holds[b][q].Not())
			}
		}
	}
}

// nameInOrder lets a transition lead to a state after first only if the state
// before that one is named already, and then updates named.
func (e *encoding) nameInOrder(named, targets []sat.Lit, first int) {
	for q := len(targets) - 1; q >= first; q-- {
		if q > first {
			e.Add(targets[q].Not(), named[q-1])
		}
		if targets[q] != sat.False && named[q] != sat.True && (q == first || named[q-1] != sat.False) {
			now := e.Var()
			e.Add(now.Not(), named[q], targets[q])
			named[q] = now
		}
	}
}

// A move is an edge that a state takes if guard holds.
type move struct {
	guard  sat.Lit
	step   Step
	target int // its place in the sample
}

// transition says what state q does on one input, and returns a literal for each
// state that it may lead to, or nil if that does not matter.
func (e *encoding) transition(q int, letter bdd.Node) []sat.Lit {
	moves := e.moves(q, letter)
	if len(moves) == 0 {
		return nil
	}
	targets := make([]sat.Lit, e.size)
	certain := slices.IndexFunc(moves, func(m move) bool { return m.guard == sat.True })
	for to := range targets {
		if targets[to] = sat.False; certain >= 0 && e.holds[moves[certain].target][to] == sat.False {
			continue
		}
		targets[to] = e.Var()
		for _, m := range moves {
			e.Add(m.guard.Not(), targets[to].Not(), e.holds[m.target][to])
			if m.step.To = to; e.progress != nil && e.holds[m.target][to] != sat.False {
				e.Add(m.guard.Not(), targets[to].Not(), e.progress.Demand(m.step))
			}
		}
	}
	e.ExactlyOne(targets)
	return targets
}

// moves makes state q pick one output on an input, which takes an edge of each
// configuration that it holds. It returns the edges that stay in the sample.
func (e *encoding) moves(q int, letter bdd.Node) []move {
	var moves []move
	output := outputBits{e, map[bdd.Var]sat.Lit{}, map[bdd.Node]sat.Lit{bdd.False: sat.False, bdd.True: sat.True}}
	for _, guest := range e.hostOf(q).guests {
		e.space.Poll()
		c, held := e.sample[guest], e.holds[guest][q]
		edges := e.spec.Edges(c)
		var open []int
		for i, edge := range edges {
			if e.space.Meet(edge.In, letter) {
				open = append(open, i)
			}
		}
		if open == nil && !e.space.Meet(e.spec.Inputs(c), letter) {
			continue
		}
		choice := []sat.Lit{held.Not()}
		for _, i := range open {
			guard := held
			if len(open) > 1 {
				guard = e.Var()
			}
			choice = append(choice, guard)
			e.Add(guard.Not(), output.within(e.space.At(edges[i].Label, letter)))
			if target, ok := e.sampled[edges[i].To]; ok {
				moves = append(moves, move{guard, Step{Config: c, Edge: i, From: q}, target})
			}
		}
		e.Add(choice...)
	}
	return moves
}

// outputBits is the output of one transition. Naming its bits makes any number
// of sets meet, where comparing the sets in pairs would not.
type outputBits struct {
	*encoding
	bits map[bdd.Var]sat.Lit
	sets map[bdd.Node]sat.Lit
}

// within returns a literal that implies that the output is in the set.
func (o outputBits) within(set bdd.Node) sat.Lit {
	l, ok := o.sets[set]
	if ok {
		return l
	}
	v, low, high := o.space.Branch(set)
	bit, ok := o.bits[v]
	if !ok {
		bit = o.Var()
		o.bits[v] = bit
	}
	switch {
	case low == bdd.False && high == bdd.True:
		l = bit
	case low == bdd.True && high == bdd.False:
		l = bit.Not()
	default:
		l = o.Var()
		o.Add(l.Not(), bit, o.within(low))
		o.Add(l.Not(), bit.Not(), o.within(high))
	}
	o.sets[set] = l
	return l
}
