package cover

// This file merges bisimilar states by refining a partition. A round looks only
// at the states with a successor that has just changed its block, so the whole
// is close to linear.

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// Quotient returns m, which is trim, with its bisimilar states merged.
func Quotient(space *automata.Space, m *automata.Mealy) *automata.Mealy {
	p := partition{space: space, m: m, block: make([]automata.State, m.Size()), sizes: []int{m.Size()}}
	before, dirty := make([][]automata.State, m.Size()), make([]automata.State, m.Size())
	for q, edges := range m.Edges {
		dirty[q] = automata.State(q)
		for _, e := range edges {
			if e.To != automata.Free {
				before[e.To] = append(before[e.To], automata.State(q))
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
	merged := &automata.Mealy{Signals: m.Signals, Start: p.block[m.Start], Edges: make([][]automata.Edge, len(p.sizes))}
	for q, b := range p.block {
		if merged.Edges[b] == nil {
			merged.Edges[b] = p.blockEdges(nil, automata.State(q))
		}
	}
	return merged.Trim()
}

type partition struct {
	space *automata.Space
	m     *automata.Mealy
	block []automata.State // by state
	sizes []int            // by block
}

// blockEdges fills edges with those of q, one for each block that they lead to.
func (p *partition) blockEdges(edges []automata.Edge, q automata.State) []automata.Edge {
	p.space.Poll()
	for _, e := range p.m.Edges[q] {
		if e.To != automata.Free {
			e.To = p.block[e.To]
		}
		edges = p.space.Join(edges, e)
	}
	return edges
}

// refine splits the dirty states off their blocks, and returns those that moved.
func (p *partition) refine(dirty []automata.State) (moved []automata.State) {
	var groups [][]automata.State
	var edges []automata.Edge
	var signature []byte
	groupOf := map[string]int{}
	for _, q := range dirty {
		edges = p.blockEdges(edges[:0], q)
		slices.SortFunc(edges, func(a, b automata.Edge) int { return cmp.Compare(a.To, b.To) })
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
	slices.SortStableFunc(groups, func(a, b []automata.State) int { return cmp.Compare(len(a), len(b)) })
	for _, group := range groups {
		if old := p.block[group[0]]; p.sizes[old] > len(group) {
			for _, q := range group {
				p.block[q] = automata.State(len(p.sizes))
			}
			p.sizes[old] -= len(group)
			p.sizes, moved = append(p.sizes, len(group)), append(moved, group...)
		}
	}
	return moved
}

// isRigid reports whether m leaves no freedom that could save a state: all its
// states answer the same inputs, each in one way. Its quotient is then minimal.
func isRigid(space *automata.Space, m *automata.Mealy) bool {
	answered, outputs, checked := space.Answered(m.Edges[m.Start]), space.Outputs(), map[bdd.Node]bool{}
	for _, edges := range m.Edges {
		if space.Answered(edges) != answered {
			return false
		}
		for _, e := range edges {
			open := func(v bdd.Var) bool {
				high := space.Literal(v, true)
				return space.Meet(space.InputsOfBoth(e.Label, high), space.InputsOfBoth(e.Label, high.Not()))
			}
			if e.To == automata.Free || !checked[e.Label] && slices.ContainsFunc(outputs, open) {
				return false
			}
			checked[e.Label] = true
		}
	}
	return true
}
