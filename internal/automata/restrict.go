package automata

// This file cuts transducers down: to their useful states, and to the words of a
// DFA. Both take time linear in what they build.

import (
	"context"
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/fault"
)

// CommonPrefix returns the longest word with which both a and b begin.
func CommonPrefix(a, b Word) Word {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return a[:n:n]
}

// Universal returns the DFA of all words over the letters that in has now.
func Universal(in, out *Alphabet) DFA {
	all := TransducerState{Final: true}
	for a := range Letter(in.Size()) {
		all.Arcs = append(all.Arcs, Arc{In: a})
	}
	return DFA{&Transducer{In: in, Out: out, States: []TransducerState{all}}}
}

// DistinctNames returns a name for each state, for a file. They are those of
// Name, unless two of these are equal: then all states go by their numbers.
func (t *Transducer) DistinctNames() []string { return DistinctNames(t) }

// DistinctNames does the same for any machine.
func DistinctNames(m Machine) []string {
	names, taken := make([]string, m.Size()), make(map[string]bool, m.Size())
	for q := range names {
		names[q] = m.Name(State(q))
		taken[names[q]] = true
	}
	if len(taken) < len(names) {
		for q := range names {
			names[q] = "q" + strconv.Itoa(q)
		}
	}
	return names
}

// Trim returns the part of t that the words of its domain use, numbered breadth
// first from 0. If there are no such words, only the start state is left.
func (t *Transducer) Trim() *Transducer {
	live := t.live()
	trimmed := &Transducer{In: t.In, Out: t.Out}
	if live[t.Start] {
		trimmed.Initial = t.Initial
	}
	order, number := []State{t.Start}, slices.Repeat([]State{-1}, t.Size())
	number[t.Start] = 0
	for i := 0; i < len(order); i++ {
		s := t.States[order[i]]
		s.Arcs = slices.DeleteFunc(slices.Clone(s.Arcs), func(arc Arc) bool { return !live[arc.To] })
		for j, arc := range s.Arcs {
			if number[arc.To] < 0 {
				number[arc.To], order = State(len(order)), append(order, arc.To)
			}
			s.Arcs[j].To = number[arc.To]
		}
		trimmed.States = append(trimmed.States, s)
	}
	return trimmed
}

// Unused lists the states that Trim drops: those that the start does not reach,
// and of the others those that lead to no final state.
func (t *Transducer) Unused() (unreachable, dead []State) {
	reached := make([]bool, t.Size())
	for queue := []State{t.Start}; len(queue) > 0; queue = queue[1:] {
		if q := queue[0]; !reached[q] {
			reached[q] = true
			for _, arc := range t.States[q].Arcs {
				queue = append(queue, arc.To)
			}
		}
	}
	for q, live := range t.live() {
		if !reached[q] {
			unreachable = append(unreachable, State(q))
		} else if !live {
			dead = append(dead, State(q))
		}
	}
	return unreachable, dead
}

// live marks the states from which a final state can be reached.
func (t *Transducer) live() []bool {
	live, into := make([]bool, t.Size()), t.entries()
	var queue []State
	for q, s := range t.States {
		if s.Final {
			live[q], queue = true, append(queue, State(q))
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, e := range into[queue[i]] {
			if !live[e.from] {
				live[e.from], queue = true, append(queue, e.from)
			}
		}
	}
	return live
}

// An entry is an arc as its target sees it.
type entry struct {
	from State
	in   Letter
}

// entries returns the arcs into each state.
func (t *Transducer) entries() [][]entry {
	into := make([][]entry, t.Size())
	for q, s := range t.States {
		for _, arc := range s.Arcs {
			into[arc.To] = append(into[arc.To], entry{State(q), arc.In})
		}
	}
	return into
}

// Restrict returns the trimmed product of t and on: it is t on the words that on
// accepts, and undefined on all others. Its states have no names.
func (t *Transducer) Restrict(ctx context.Context, on DFA, limits fault.Limits) (*Transducer, error) {
	limits = limits.OrDefault()
	product := &Transducer{In: t.In, Out: t.Out, Initial: t.Initial}
	pairs := [][2]State{{t.Start, on.Start}}
	number := map[[2]State]State{pairs[0]: 0}
	for i := 0; i < len(pairs); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := limits.CheckStates(fault.Pos{File: "the product with the upper bound"}, len(pairs)); err != nil {
			return nil, err
		}
		own, u := t.States[pairs[i][0]], pairs[i][1]
		var s TransducerState
		if own.Final && on.States[u].Final {
			s.Final, s.FinalOutput = true, own.FinalOutput
		}
		for _, arc := range own.Arcs {
			allowed, ok := on.Step(u, arc.In)
			if !ok {
				continue
			}
			pair := [2]State{arc.To, allowed.To}
			if arc.To, ok = number[pair]; !ok {
				arc.To = State(len(pairs))
				number[pair], pairs = arc.To, append(pairs, pair)
			}
			s.Arcs = append(s.Arcs, arc)
		}
		product.States = append(product.States, s)
	}
	return product.Trim(), nil
}

// Prefixes returns the DFA of the prefixes of the words of d.
func (d DFA) Prefixes() DFA {
	t := d.Trim()
	for q, s := range t.States {
		t.States[q].Final = s.Final || len(s.Arcs) > 0
	}
	return DFA{t}
}
