// Package scc finds strongly connected components for the searches. The checks
// use package cycle instead, so that a fault here cannot hide from them.
package scc

// Skip is the target of an arc that Components should leave out.
const Skip = -1

// Components returns, for each vertex, the root of its strongly connected component.
// The arcs of vertex v have the numbers from first[v] up to first[v+1], and target
// says where one leads.
//
// Visit, unless nil, hears of each component after all those that it leads to, and
// gets the roots so far. This is Tarjan's algorithm, with a stack of its own as paths
// can be very long.
func Components(first []int32, target func(arc int32) int32, visit func(members, root []int32)) []int32 {
	n := int32(len(first) - 1)
	type vertex struct{ number, low, next int32 }
	vertices, root := make([]vertex, n), make([]int32, n)
	var path, open []int32
	count := int32(0)
	enter := func(v int32) {
		count++
		vertices[v], path, open = vertex{count, count, first[v]}, append(path, v), append(open, v)
	}
	// explore returns a successor of v that is new, or Skip once there is none. It comes
	// back to the same arc after that successor is done.
	explore := func(v int32) int32 {
		for here := &vertices[v]; here.next < first[v+1]; here.next++ {
			if w := target(here.next); w != Skip {
				if vertices[w].number == 0 {
					return w
				}
				here.low = min(here.low, vertices[w].low)
			}
		}
		return Skip
	}
	for start := range n {
		if vertices[start].number == 0 {
			enter(start)
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if w := explore(v); w != Skip {
				enter(w)
				continue
			}
			if path = path[:len(path)-1]; vertices[v].low != vertices[v].number {
				continue
			}
			bottom := len(open)
			for w := int32(Skip); w != v; {
				bottom--
				w = open[bottom]
				root[w], vertices[w].low = v, n+1
			}
			if visit != nil {
				visit(open[bottom:], root)
			}
			open = open[:bottom]
		}
	}
	return root
}
