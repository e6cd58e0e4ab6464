package fit

// This file merges a tree into a state, as OSTIA does: where two outputs part, their
// rests move on to the next states. A merge costs at most the tree.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// A draft is a state during merging.
type draft struct {
	arcs   []draftArc // replaced on each change, so that a copy of a draft stays valid
	output automata.Word
	words  int
	asked  bool
	final  bool
	live   bool // some word with an output passes through
	red    bool
	saved  bool // by the merge under way
}

type draftArc struct {
	in  automata.Letter
	out automata.Word
	to  *draft
}

// A merger makes one merge, which it can take back.
type merger struct {
	ctx      context.Context // once it ends, every merge fails
	undo     []saved
	pending  []pendingArc
	evidence int // words that were found to agree
}

type pendingArc struct {
	at  *draft
	arc draftArc
}

type saved struct {
	at  *draft
	was draft
}

// redirect tries to lead the j-th arc of from into a red state.
func (m *merger) redirect(from *draft, j int, into *draft) bool {
	tree := from.arcs[j].to
	m.undo, m.pending, m.evidence = m.undo[:0], m.pending[:0], 0
	m.editArcs(from)[j].to = into
	ok := m.fold(into, tree, nil)
	for ok && len(m.pending) > 0 {
		next := m.pending[len(m.pending)-1]
		m.pending = m.pending[:len(m.pending)-1]
		ok = m.ctx.Err() == nil && m.foldArc(next.at, next.arc)
	}
	return ok
}

func (m *merger) takeBack() {
	for _, s := range m.undo {
		*s.at = s.was
	}
}

// save lets takeBack restore d.
func (m *merger) save(d *draft) {
	if !d.saved {
		m.undo = append(m.undo, saved{d, *d})
		d.saved = true
	}
}

// keep makes the merge stand.
func (m *merger) keep() {
	for _, s := range m.undo {
		s.at.saved = false
	}
}

func (m *merger) editArcs(d *draft) []draftArc {
	m.save(d)
	d.arcs = slices.Clone(d.arcs)
	return d.arcs
}

// join concatenates two words, with no copy if one is empty.
func join(u, v automata.Word) automata.Word {
	if len(u) == 0 {
		return v
	}
	return append(slices.Clip(u), v...)
}

// fold makes d do what a tree does after writing owed. The tree's arcs are left
// pending, as a long run is too deep for recursion.
func (m *merger) fold(d, tree *draft, owed automata.Word) bool {
	m.save(d)
	d.live, d.words = d.live || tree.live, d.words+tree.words
	switch {
	case tree.asked && d.asked:
		if d.final != tree.final || d.final && !slices.Equal(d.output, join(owed, tree.output)) {
			return false
		}
		m.evidence++
	case tree.asked:
		d.asked, d.final, d.output = true, tree.final, join(owed, tree.output)
	}
	for _, arc := range slices.Backward(tree.arcs) {
		arc.out = join(owed, arc.out)
		m.pending = append(m.pending, pendingArc{d, arc})
	}
	return true
}

// foldArc gives d an arc of a tree.
func (m *merger) foldArc(d *draft, arc draftArc) bool {
	j := slices.IndexFunc(d.arcs, func(own draftArc) bool { return own.in == arc.in })
	if j < 0 {
		m.save(d)
		d.arcs = append(slices.Clip(d.arcs), arc)
		return true
	}
	own := d.arcs[j]
	common := automata.CommonPrefix(own.out, arc.out)
	switch {
	case !arc.to.live:
		return m.fold(own.to, arc.to, nil)
	case !own.to.live:
		common = arc.out
		m.editArcs(d)[j].out = common
	case len(common) < len(own.out) && own.to.red:
		return false
	case len(common) < len(own.out):
		m.editArcs(d)[j].out = common
		m.delay(own.to, own.out[len(common):])
	}
	return m.fold(own.to, arc.to, arc.out[len(common):])
}

// delay makes d, which only one arc enters, begin by writing w.
func (m *merger) delay(d *draft, w automata.Word) {
	m.editArcs(d)
	d.output = join(w, d.output)
	for j, arc := range d.arcs {
		d.arcs[j].out = join(w, arc.out)
	}
}
