package fit

// This file finds words that no transducer takes to one state. A set of them
// bounds the size from below, and numbers the states for the solver. Comparing
// two words costs at most the continuations that they share.

import (
	"context"
	"math/bits"
	"slices"
)

// A Span is the range of lengths from Lo to Hi, both included.
type Span struct{ Lo, Hi int }

// meeting holds what follows if u and v reach one state.
type meeting struct {
	u, v    *node
	span    Span // of the output written on the way to u
	ahead   int  // by how much that is longer than the one on the way to v
	aligned bool // a shared continuation has fixed ahead
}

// meet reports whether the sample lets u and v reach one state, and how much
// may then have been written on the way to u.
func meet(u, v *node) (Span, bool) {
	m := meeting{u: u, v: v, span: Span{0, len(u.lcp)}}
	ok := m.agree(u, v)
	return m.span, ok
}

func apart(u, v *node) bool {
	_, ok := meet(u, v)
	return !ok
}

// agree compares x and y, which continue u and v by the same word.
func (m *meeting) agree(x, y *node) bool {
	if x.asked && y.asked && !m.sameRest(x, y) {
		return false
	}
	for xs, ys := x.children, y.children; len(xs) > 0 && len(ys) > 0; {
		switch a, b := xs[0], ys[0]; {
		case a.letter < b.letter:
			xs = xs[1:]
		case a.letter > b.letter:
			ys = ys[1:]
		case (a.live || b.live) && !m.agree(a, b):
			return false
		default:
			xs, ys = xs[1:], ys[1:]
		}
	}
	return true
}

func (m *meeting) sameRest(x, y *node) bool {
	if !x.answer.Defined || !y.answer.Defined {
		return x.answer.Defined == y.answer.Defined
	}
	a, b := x.answer.Output, y.answer.Output
	if m.aligned {
		return slices.Equal(a[m.span.Hi:], b[m.span.Hi-m.ahead:])
	}
	m.aligned, m.ahead = true, len(a)-len(b)
	m.span = Span{len(a), min(len(m.u.lcp), len(m.v.lcp)+m.ahead)}
	for m.span.Lo > max(0, m.ahead) && a[m.span.Lo-1] == b[m.span.Lo-1-m.ahead] {
		m.span.Lo--
	}
	return m.span.Lo <= m.span.Hi
}

// clique returns live nodes that are pairwise apart, and no fewer than known. It
// looks among those of which the sample says most, the more widely the more
// states are expected.
func (s *Sample) clique(ctx context.Context, known []*node, states int) ([]*node, error) {
	ranked := slices.DeleteFunc(slices.Clone(s.nodes), func(u *node) bool { return !u.live })
	slices.SortFunc(ranked, func(u, v *node) int {
		if u.words != v.words {
			return v.words - u.words
		}
		return u.id - v.id
	})
	pool := ranked[:min(len(ranked), 32+12*states, 512)]
	edges, err := apartness(ctx, pool)
	if err != nil {
		return nil, err
	}
	var found []*node
	for first := range min(len(pool), 64) {
		if members := edges.cliqueFrom(first); len(members) > len(found) {
			found = found[:0]
			for _, i := range members {
				found = append(found, pool[i])
			}
		}
	}
	if len(found) <= len(known) {
		found = known
	}
	for _, u := range ranked[:min(len(ranked), 16*len(pool))] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(found, func(v *node) bool { return u == v || !apart(u, v) }) {
			found = append(found, u)
		}
	}
	return found, nil
}

// A graph has a row of bits for each vertex.
type graph [][]uint64

func apartness(ctx context.Context, nodes []*node) (graph, error) {
	g := make(graph, len(nodes))
	for i, u := range nodes {
		g[i] = make([]uint64, (len(nodes)+63)/64)
		for j, v := range nodes[:i] {
			if apart(u, v) {
				g[i][j/64] |= 1 << (j % 64)
				g[j][i/64] |= 1 << (i % 64)
			} else if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
	}
	return g, nil
}

// cliqueFrom keeps adding the vertex that leaves the most choices. Unlike package
// clique it prefers early vertices, so the members change little as the sample
// grows, and graybox probes far fewer prefixes.
func (g graph) cliqueFrom(first int) []int {
	members, open := []int{first}, slices.Clone(g[first])
	for {
		best, most := -1, -1
		for i, row := range g {
			if open[i/64]>>(i%64)&1 == 0 {
				continue
			}
			left := 0
			for k, word := range row {
				left += bits.OnesCount64(word & open[k])
			}
			if left > most {
				best, most = i, left
			}
		}
		if best < 0 {
			return members
		}
		members = append(members, best)
		for k := range open {
			open[k] &= g[best][k]
		}
	}
}
