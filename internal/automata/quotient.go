package automata

// This file merges bisimilar states by refining a partition. A round looks only
// at the states with a successor that has just changed its block, so the whole
// is close to linear.

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// Quotient returns m, which is trim, with its bisimilar states merged.
func (s *Space) Quotient(m *Mealy) *Mealy {
	p := bisimulation{space: s, m: m, block: make([]State, m.Size()), sizes: []int{m.Size()}}
	before, dirty := make([][]State, m.Size()), make([]State, m.Size())
	for q, edges := range m.Edges {
		dirty[q] = State(q)
		for _, e := range edges {
			if e.To != Free {
				before[e.To] = append(before[e.To], State(q))
			}
		}
	}
	for len(dirty) > 0 && len(p.sizes) < m.Size() {
		moved := p.refine(dirty)
		dirty = dirty[:0]
		for _, q := range moved {
			dirty = append(dirty, before[q]...)
		}
		slices.Sort(dirty)
		dirty = slices.Compact(dirty)
	}
	if len(p.sizes) == m.Size() {
		return m
	}
	merged := &Mealy{Signals: m.Signals, Start: p.block[m.Start], Edges: make([][]Edge, len(p.sizes))}
	for q, b := range p.block {
		if merged.Edges[b] == nil {
			merged.Edges[b] = p.blockEdges(nil, State(q))
		}
	}
	return merged.Trim()
}

type bisimulation struct {
	space *Space
	m     *Mealy
	block []State // by state
	sizes []int   // by block
}

// blockEdges fills edges with those of q, one for each block that they lead to.
func (p *bisimulation) blockEdges(edges []Edge, q State) []Edge {
	p.space.Poll()
	for _, e := range p.m.Edges[q] {
		if e.To != Free {
			e.To = p.block[e.To]
		}
		edges = p.space.Join(edges, e)
	}
	return edges
}

// refine splits the dirty states off their blocks, and returns those that moved.
func (p *bisimulation) refine(dirty []State) (moved []State) {
	var groups [][]State
	var edges []Edge
	var signature []byte
	groupOf := map[string]int{}
	for _, q := range dirty {
		edges = p.blockEdges(edges[:0], q)
		slices.SortFunc(edges, func(a, b Edge) int { return cmp.Compare(a.To, b.To) })
		signature = binary.LittleEndian.AppendUint32(signature[:0], uint32(p.block[q]))
		for _, e := range edges {
			signature = binary.LittleEndian.AppendUint64(signature, uint64(e.Label)<<32|uint64(uint32(e.To)))
		}
		g, ok := groupOf[string(signature)]
		if !ok {
			g, groups = len(groups), append(groups, nil)
			groupOf[string(signature)] = g
		}
		groups[g] = append(groups[g], q)
	}
	// Where a whole block is dirty, its largest group comes last and stays.
	slices.SortStableFunc(groups, func(a, b []State) int { return cmp.Compare(len(a), len(b)) })
	for _, group := range groups {
		if old := p.block[group[0]]; p.sizes[old] > len(group) {
			for _, q := range group {
				p.block[q] = State(len(p.sizes))
			}
			p.sizes[old] -= len(group)
			p.sizes, moved = append(p.sizes, len(group)), append(moved, group...)
		}
	}
	return moved
}
