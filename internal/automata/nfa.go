package automata

// This file makes DFAs by the subset construction, which may take exponential
// time: for regular expressions, and for the range of a transducer.

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/stratmin/stratmin/internal/fault"
)

// Epsilon labels a move of an NFA that reads nothing.
const Epsilon Letter = -1

// An NFA is a nondeterministic automaton under construction.
type NFA struct{ moves [][]nfaMove }

type nfaMove struct {
	on Letter
	to State
}

// AddState returns a new state.
func (n *NFA) AddState() State {
	n.moves = append(n.moves, nil)
	return State(len(n.moves) - 1)
}

// AddMove adds a move on a letter or on Epsilon.
func (n *NFA) AddMove(from State, on Letter, to State) {
	n.moves[from] = append(n.moves[from], nfaMove{on, to})
}

// Determinize returns the smallest DFA, over the letters of s, for the words
// that lead from start to end. What names it in the message about a limit.
func (n *NFA) Determinize(s *Space, what string, start, end State) (DFA, error) {
	d := &Transducer{In: s.In, Out: s.Out}
	c := subsets{NFA: n, end: end, number: map[string]State{}, visited: make([]int, len(n.moves))}
	c.closure([]State{start})
	for i := 0; i < len(c.sets); i++ {
		s.Poll()
		// Large sets and many arcs cost memory too, so they count as further states.
		if err := s.Limits.CheckStates(fault.Pos{File: what}, max(len(c.sets), c.bytes/128)); err != nil {
			return DFA{}, err
		}
		d.States = append(d.States, TransducerState{Arcs: c.successors(c.sets[i]), Final: slices.Contains(c.sets[i], end)})
		c.sets[i] = nil
	}
	return DFA{d}.Minimize(), nil
}

type subsets struct {
	*NFA
	end     State
	sets    [][]State
	number  map[string]State
	visited []int // by state: the last search that saw it
	search  int
	bytes   int
}

func (c *subsets) successors(set []State) (arcs []Arc) {
	var moves []nfaMove
	for _, q := range set {
		moves = append(moves, c.moves[q]...)
	}
	moves = slices.DeleteFunc(moves, func(m nfaMove) bool { return m.on == Epsilon })
	slices.SortFunc(moves, func(a, b nfaMove) int { return cmp.Compare(a.on, b.on) })
	var targets []State
	for i, m := range moves {
		if targets = append(targets, m.to); i+1 == len(moves) || moves[i+1].on != m.on {
			arcs, targets = append(arcs, Arc{In: m.on, To: c.closure(targets)}), nil
		}
	}
	c.bytes += 32 * len(arcs)
	return arcs
}

// closure returns the number of the set of states that Epsilon leads to from
// stack. States that can only pass on are left out, which makes more sets equal.
func (c *subsets) closure(stack []State) State {
	c.search++
	var set []State
	for len(stack) > 0 {
		q := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; c.visited[q] == c.search {
			continue
		}
		c.visited[q] = c.search
		matters := q == c.end
		for _, m := range c.moves[q] {
			if m.on == Epsilon {
				stack = append(stack, m.to)
			} else {
				matters = true
			}
		}
		if matters {
			set = append(set, q)
		}
	}
	slices.Sort(set)
	var key []byte
	for _, q := range set {
		key = binary.AppendUvarint(key, uint64(q))
	}
	number, ok := c.number[string(key)]
	if !ok {
		number = State(len(c.sets))
		c.number[string(key)], c.sets, c.bytes = number, append(c.sets, set), c.bytes+len(key)
	}
	return number
}

// Range returns the smallest DFA for the images of t. It is a DFA of s: the
// output letters of t become input letters of s, by name.
func (t *Transducer) Range(s *Space) (DFA, error) {
	t = t.Trim()
	n := &NFA{moves: make([][]nfaMove, t.Size())}
	start, end := n.AddState(), n.AddState()
	chain := func(from State, w Word, to State) {
		for _, l := range w {
			next := n.AddState()
			n.AddMove(from, s.In.Add(t.Out.Name(l)), next)
			from = next
		}
		n.AddMove(from, Epsilon, to)
	}
	chain(start, t.Initial, t.Start)
	for q, state := range t.States {
		for _, arc := range state.Arcs {
			chain(State(q), arc.Out, arc.To)
		}
		if state.Final {
			chain(State(q), state.FinalOutput, end)
		}
	}
	return n.Determinize(s, "the range of --head", start, end)
}
