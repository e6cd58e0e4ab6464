package fit

// This file finds words that no transducer takes to one state. A set of them
// bounds the size from below, and numbers the states for the solver. Comparing
// two words costs at most the continuations that they share.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/graph/clique"
)

// deepest is the longest continuation that is compared. A difference that is missed
// only leaves more to the solver.
const deepest = 2048

// A Span is the range of lengths from Lo to Hi, both included.
type Span struct{ Lo, Hi int }

// comparison holds what follows if u and v reach one state.
type comparison struct {
	u, v    *node
	span    Span // of the output written on the way to u
	ahead   int  // by how much that is longer than the one on the way to v
	aligned bool // a shared continuation has fixed ahead
}

// compatible reports whether the sample lets u and v reach one state, and how much
// may then have been written on the way to u.
func compatible(u, v *node) (Span, bool) {
	m := comparison{u: u, v: v, span: Span{0, len(u.lcp)}}
	ok := m.agree(u, v, 0, deepest)
	return m.span, ok
}

func incompatible(u, v *node) bool {
	_, ok := compatible(u, v)
	return !ok
}

// agree compares x and y, which continue u and v by the same word. The outputs below
// them are known to match up to position checked of those below x.
func (m *comparison) agree(x, y *node, checked, depth int) bool {
	if x.asked && y.asked {
		if !m.sameRest(x, y, checked) {
			return false
		}
		if x.answer.Defined {
			checked = min(len(x.lcp), len(y.lcp)+m.ahead)
		}
	}
	for xs, ys := x.children, y.children; len(xs) > 0 && len(ys) > 0 && depth > 0; {
		switch a, b := xs[0], ys[0]; {
		case a.letter < b.letter:
			xs = xs[1:]
		case a.letter > b.letter:
			ys = ys[1:]
		case (a.live || b.live) && !m.agree(a, b, checked, depth-1):
			return false
		default:
			xs, ys = xs[1:], ys[1:]
		}
	}
	return true
}

func (m *comparison) sameRest(x, y *node, checked int) bool {
	if !x.answer.Defined || !y.answer.Defined {
		return x.answer.Defined == y.answer.Defined
	}
	a, b := x.answer.Output, y.answer.Output
	if m.aligned {
		from := max(m.span.Hi, checked)
		return slices.Equal(a[from:], b[from-m.ahead:])
	}
	m.aligned, m.ahead = true, len(a)-len(b)
	m.span = Span{len(a), min(len(m.u.lcp), len(m.v.lcp)+m.ahead)}
	for m.span.Lo > max(0, m.ahead) && a[m.span.Lo-1] == b[m.span.Lo-1-m.ahead] {
		m.span.Lo--
	}
	return m.span.Lo <= m.span.Hi
}

// clique returns live nodes that are pairwise incompatible, and no fewer than known. It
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
	ranked = ranked[:min(len(ranked), 16*len(pool))]
	// Graybox asks about each member, so the known ones stay unless others are more.
	known = extend(ctx, known, ranked)
	members := clique.Find(len(pool), func(i, j int) bool { return ctx.Err() == nil && incompatible(pool[i], pool[j]) })
	if len(members) <= len(known) {
		return known, ctx.Err()
	}
	var found []*node
	for _, i := range members {
		found = append(found, pool[i])
	}
	return extend(ctx, found, ranked), ctx.Err()
}

// extend adds to a clique each of the nodes that is incompatible with all before it.
func extend(ctx context.Context, members, nodes []*node) []*node {
	for _, u := range nodes {
		if !slices.ContainsFunc(members, func(v *node) bool { return u == v || ctx.Err() != nil || !incompatible(u, v) }) {
			members = append(members, u)
		}
	}
	return members
}
