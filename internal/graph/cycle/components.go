package cycle

// This file is Tarjan's algorithm, with its own stack as paths can be very long.

import "github.com/stratmin/stratmin/internal/automata"

// components returns the edges inside each strongly connected component.
func (s *search) components(edges []Edge) [][]Edge {
	// Number the vertices that edges leave from 1. The others all become 0, which
	// has no successors.
	vertices := []automata.State{0}
	for _, e := range edges {
		if s.local[e.From] == 0 {
			s.local[e.From], vertices = int32(len(vertices)), append(vertices, e.From)
		}
	}
	t := tarjan{vertex: make([]vertex, len(vertices)), arcs: make([]arc, 1, len(edges)+1), poll: s.poll}
	for _, e := range edges {
		from := &t.vertex[s.local[e.From]]
		t.arcs = append(t.arcs, arc{s.local[e.To], from.arc})
		from.arc = int32(len(t.arcs) - 1)
	}
	for v := range t.vertex {
		if t.vertex[v].index == 0 {
			t.visit(int32(v))
		}
	}

	var parts [][]Edge
	place := make([]int32, len(vertices)) // by root; one more than an index into parts
	for _, e := range edges {
		if root := t.vertex[s.local[e.From]].root; root == t.vertex[s.local[e.To]].root {
			if place[root] == 0 {
				parts = append(parts, nil)
				place[root] = int32(len(parts))
			}
			parts[place[root]-1] = append(parts[place[root]-1], e)
		}
	}
	for _, v := range vertices {
		s.local[v] = 0
	}
	return parts
}

type vertex struct {
	arc        int32 // the next one to follow, or 0
	index, low int32
	root       int32
	done       bool
}

type arc struct{ to, next int32 }

type tarjan struct {
	vertex  []vertex
	arcs    []arc
	open    []int32
	counter int32
	poll    func()
}

func (t *tarjan) visit(start int32) {
	for path := []int32{start}; len(path) > 0; {
		t.poll()
		here := path[len(path)-1]
		v := &t.vertex[here]
		if v.index == 0 {
			t.counter++
			v.index, v.low, t.open = t.counter, t.counter, append(t.open, here)
		}
		if v.arc != 0 {
			a := t.arcs[v.arc]
			w := t.vertex[a.to]
			if w.index == 0 {
				path = append(path, a.to) // and look at this arc again afterwards
				continue
			}
			if v.arc = a.next; !w.done {
				v.low = min(v.low, w.low)
			}
			continue
		}
		path = path[:len(path)-1]
		for v.low == v.index && !v.done {
			w := &t.vertex[t.open[len(t.open)-1]]
			w.root, w.done, t.open = here, true, t.open[:len(t.open)-1]
		}
	}
}
