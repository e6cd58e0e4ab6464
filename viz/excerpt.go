package viz

// This file chooses the states that a picture holds, and finds out which state
// replaces which. That takes one walk through the product of both machines with
// the upper bound; all other work is spent on the states near the start.

import (
	"iter"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/viz/internal/render"
)

// A picture holds states until it has this many of them, or of their
// transitions. That is more than is drawn, so that a play can go on for a while.
const (
	maxStates      = 2000
	maxTransitions = 12000
)

// A graph is a machine of any kind, as far as choosing its states goes.
type graph struct {
	size  int
	start automata.State
	// next yields the target of each transition, and whether it stays possible.
	next func(automata.State) iter.Seq2[automata.State, bool]
}

// An excerpt is the states that a picture holds, in its order.
type excerpt struct {
	size   int
	states []automata.State
	index  map[automata.State]int
}

// excerpt goes breadth first, and turns to the states that are ruled out, and
// then to the unreachable ones, only when no others are left.
func (g graph) excerpt() *excerpt {
	e := &excerpt{size: g.size, index: map[automata.State]int{}}
	transitions := 0
	add := func(q automata.State) {
		if _, known := e.index[q]; known || q == automata.Free || len(e.states) == maxStates || transitions > maxTransitions {
			return
		}
		e.index[q], e.states = len(e.states), append(e.states, q)
		for range g.next(q) {
			transitions++
		}
	}
	if g.size > 0 {
		add(g.start)
	}
	for _, all := range []bool{false, true} {
		for i := 0; i < len(e.states); i++ { //nolint:intrange // the loop adds states
			for to, possible := range g.next(e.states[i]) {
				if possible || all {
					add(to)
				}
			}
		}
	}
	for q := range min(g.size, maxStates) {
		add(automata.State(q))
	}
	return e
}

// target returns what the picture calls q.
func (e *excerpt) target(q automata.State) int {
	if i, ok := e.index[q]; ok {
		return i
	}
	if q == automata.Free {
		return render.Anywhere
	}
	return render.Beyond
}

func (e *excerpt) machine(describe func(automata.State) render.State) *render.Machine {
	m := &render.Machine{Size: e.size}
	for _, q := range e.states {
		m.States = append(m.States, describe(q))
	}
	return m
}

// addLines puts lines on the move to a target, which it adds if new.
func addLines(moves []render.Move, to int, lines ...render.Line) []render.Move {
	i := slices.IndexFunc(moves, func(m render.Move) bool { return m.To == to })
	if i < 0 {
		return append(moves, render.Move{To: to, Lines: slices.Clip(lines)})
	}
	moves[i].Lines = append(moves[i].Lines, lines...)
	return moves
}

// A triple is where one input word leads. A machine that the word has left, by
// a missing transition or a free one, is at automata.Free.
type triple struct{ before, bound, after automata.State }

// A cover says which states the words of the upper bound reach, and together.
type cover struct {
	before, after []bool             // by state: reached
	replacedBy    [][]automata.State // by state before
	replaces      []int              // by state after
}

// explore visits each triple that step leads to from start, once.
func explore(beforeSize, afterSize int, start triple, step func(t triple, visit func(triple))) *cover {
	c := &cover{
		before: make([]bool, beforeSize), after: make([]bool, afterSize),
		replacedBy: make([][]automata.State, beforeSize), replaces: make([]int, afterSize),
	}
	// Most states of a large machine are in one triple only, and need no hashing.
	first, others := make([]triple, beforeSize), map[triple]bool{}
	var stack []triple
	visit := func(t triple) {
		switch {
		case t.bound == automata.Free:
			return
		case t.before != automata.Free && !c.before[t.before]:
			c.before[t.before], first[t.before] = true, t
		case t.before != automata.Free && first[t.before] == t || others[t]:
			return
		default:
			others[t] = true
		}
		stack = append(stack, t)
	}
	for visit(start); len(stack) > 0; {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if t.after != automata.Free {
			c.after[t.after] = true
			if t.before != automata.Free && !slices.Contains(c.replacedBy[t.before], t.after) {
				c.replacedBy[t.before] = append(c.replacedBy[t.before], t.after)
				c.replaces[t.after]++
			}
		}
		step(t, visit)
	}
	return c
}

// link writes the cover into the two machines of p, which hold these excerpts.
func (c *cover) link(p *render.Picture, before, after *excerpt) {
	for i, q := range before.states {
		state := &p.Machines[0].States[i]
		for _, r := range c.replacedBy[q] {
			state.ReplacedBy = append(state.ReplacedBy, after.target(r))
		}
		slices.Sort(state.ReplacedBy)
		state.ReplacedBy = slices.Compact(state.ReplacedBy)
	}
	for i, q := range after.states {
		p.Machines[1].States[i].Replaces = c.replaces[q]
	}
	fade(p.Machines[0], before, c.before)
	fade(p.Machines[1], after, c.after)
}

func fade(m *render.Machine, e *excerpt, reached []bool) {
	for i, q := range e.states {
		m.States[i].Faded = !reached[q]
	}
	for _, ok := range reached {
		if !ok {
			m.Faded++
		}
	}
}
