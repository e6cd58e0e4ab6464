package automata

// This file merges equal states by Hopcroft's method, in time O(m log² m) for m arcs.

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"
)

// Minimize returns the smallest DFA for the language of d, numbered breadth first
// from 0, with no outputs and no names. It has no rejecting sink.
func (d DFA) Minimize() DFA {
	t := d.Trim()
	t.Initial = nil
	for q, s := range t.States {
		t.States[q].FinalOutput = nil
		for i := range s.Arcs {
			s.Arcs[i].Out = nil
		}
	}
	t, _ = t.mergeEqual(context.Background())
	return DFA{t}
}

// mergeEqual merges the states of a trim transducer that write the same words at
// the same steps. The result has no names.
func (t *Transducer) mergeEqual(ctx context.Context) (*Transducer, error) {
	into, p := t.entries(), newPartition(t.Size())
	for _, group := range t.groupByOutputs() {
		for _, q := range group {
			p.mark(q)
		}
		p.split()
	}
	// A new block is the smaller half of an old one, and is a splitter in its turn.
	var arcs []entry
	for b := 0; b < len(p.blocks); b++ { //nolint:intrange // the loop adds blocks
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		arcs = arcs[:0]
		for _, q := range p.states[p.blocks[b].start:p.blocks[b].end] {
			arcs = append(arcs, into[q]...)
		}
		slices.SortFunc(arcs, func(e, f entry) int { return cmp.Compare(e.in, f.in) })
		for i, e := range arcs {
			if p.mark(e.from); i+1 == len(arcs) || arcs[i+1].in != e.in {
				p.split()
			}
		}
	}
	quotient := &Transducer{In: t.In, Out: t.Out, Start: p.blockOf[t.Start], Initial: t.Initial}
	for _, b := range p.blocks {
		s := t.States[p.states[b.start]]
		s.Name, s.Arcs = "", slices.Clone(s.Arcs)
		for i, arc := range s.Arcs {
			s.Arcs[i].To = p.blockOf[arc.To]
		}
		quotient.States = append(quotient.States, s)
	}
	return quotient.Trim(), nil
}

// groupByOutputs groups the states that end alike and write the same on each letter.
func (t *Transducer) groupByOutputs() (groups [][]State) {
	var key []byte
	add := func(a Letter, w Word) {
		key = binary.AppendUvarint(binary.AppendVarint(key, int64(a)), uint64(len(w)))
		key = append(key, Key(w)...)
	}
	groupOf := map[string]int{}
	for q, s := range t.States {
		if key = key[:0]; s.Final {
			add(Epsilon, s.FinalOutput)
		}
		for _, arc := range s.Arcs {
			add(arc.In, arc.Out)
		}
		i, ok := groupOf[string(key)]
		if !ok {
			i = len(groups)
			groupOf[string(key)], groups = i, append(groups, nil)
		}
		groups[i] = append(groups[i], State(q))
	}
	return groups
}

// A statePartition keeps each block's states together, the marked ones first.
type statePartition struct {
	states  []State
	place   []int // in states
	blockOf []State
	blocks  []stateBlock
	touched []State // the blocks with a marked state
}

type stateBlock struct{ start, end, marked int }

func newPartition(n int) *statePartition {
	p := &statePartition{blockOf: make([]State, n), blocks: []stateBlock{{end: n}}}
	for q := range n {
		p.states, p.place = append(p.states, State(q)), append(p.place, q)
	}
	return p
}

// mark marks a state that is not marked yet.
func (p *statePartition) mark(q State) {
	b := &p.blocks[p.blockOf[q]]
	if b.marked == 0 {
		p.touched = append(p.touched, p.blockOf[q])
	}
	i, j := p.place[q], b.start+b.marked
	other := p.states[j]
	p.states[i], p.states[j], p.place[other], p.place[q] = other, q, i, j
	b.marked++
}

// split parts the marked states of each block from the others, and unmarks them.
func (p *statePartition) split() {
	for _, i := range p.touched {
		b := p.blocks[i]
		small, large := stateBlock{start: b.start, end: b.start + b.marked}, stateBlock{start: b.start + b.marked, end: b.end}
		if 2*b.marked > b.end-b.start {
			small, large = large, small
		}
		if p.blocks[i] = large; small.start == small.end {
			continue
		}
		for _, q := range p.states[small.start:small.end] {
			p.blockOf[q] = State(len(p.blocks))
		}
		p.blocks = append(p.blocks, small)
	}
	p.touched = p.touched[:0]
}
