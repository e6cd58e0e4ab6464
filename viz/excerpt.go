package viz

// This file chooses the states that a picture holds.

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
