package fit

// This file finds a small transducer fast, with no claim that it is the least. It
// takes the nodes of the sample breadth first, and folds each into the first kept
// state that can absorb its subtree. A try costs at most that subtree.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/strategy"
)

// A draft is a state: kept for good, or still the root of a tree.
type draft struct {
	arcs   []draftArc // replaced on each change, so that a copy of a draft stays valid
	asked  bool
	final  bool
	output strategy.Word
	live   bool // some word with an output passes through
	kept   bool
	number strategy.State
}

type draftArc struct {
	in  strategy.Letter
	out strategy.Word
	to  *draft
}

type merger struct{ undo []saved }

type saved struct {
	at  *draft
	was draft
}

// Greedy returns a transducer that fits the sample. Once ctx ends it merges no more.
func (s *Sample) Greedy(ctx context.Context) *strategy.Transducer {
	kept := []*draft{s.onwardTree()}
	kept[0].kept = true
	var m merger
	for i := 0; i < len(kept); i++ {
		// Folding may add arcs to any kept state, so look again until none is new.
		for j := 0; j < len(kept[i].arcs); j++ {
			d := kept[i].arcs[j].to
			if d.kept || !d.live {
				continue
			}
			if ctx.Err() == nil && slices.ContainsFunc(kept, func(into *draft) bool { return m.redirect(kept[i], j, into) }) {
				i, j = 0, -1
				continue
			}
			d.kept, d.number, kept = true, strategy.State(len(kept)), append(kept, d)
		}
	}
	t := &strategy.Transducer{In: s.in, Out: s.out, Initial: s.root().lcp}
	for _, d := range kept {
		var state strategy.TransducerState
		if d.final {
			state.Final, state.FinalOutput = true, d.output
		}
		for _, arc := range d.arcs {
			if arc.to.kept {
				state.Arcs = append(state.Arcs, strategy.Arc{In: arc.in, To: arc.to.number, Out: arc.out})
			}
		}
		slices.SortFunc(state.Arcs, func(a, b strategy.Arc) int { return int(a.In - b.In) })
		t.States = append(t.States, state)
	}
	return t
}

// onwardTree returns the sample as a transducer that writes as early as it can.
func (s *Sample) onwardTree() *draft {
	drafts := make([]draft, len(s.nodes))
	for i, u := range s.nodes {
		d := &drafts[i]
		if d.asked, d.final, d.live = u.asked, u.answer.Defined, u.live; d.final {
			d.output = u.answer.Output[len(u.lcp):]
		}
		for _, v := range u.children {
			arc := draftArc{in: v.letter, to: &drafts[v.id]}
			if v.live {
				arc.out = v.lcp[len(u.lcp):]
			}
			d.arcs = append(d.arcs, arc)
		}
	}
	return &drafts[0]
}

// redirect tries to lead the j-th arc of from into a kept state.
func (m *merger) redirect(from *draft, j int, into *draft) bool {
	m.undo = m.undo[:0]
	tree := from.arcs[j].to
	m.edit(from).arcs[j].to = into
	if m.fold(into, tree, nil) {
		return true
	}
	for _, s := range slices.Backward(m.undo) {
		*s.at = s.was
	}
	return false
}

func (m *merger) edit(d *draft) *draft {
	m.undo = append(m.undo, saved{d, *d})
	d.arcs = slices.Clone(d.arcs)
	return d
}

// fold makes d do what a tree does after writing owed.
func (m *merger) fold(d, tree *draft, owed strategy.Word) bool {
	output := slices.Concat(owed, tree.output)
	switch {
	case tree.asked && d.asked:
		if d.final != tree.final || d.final && !slices.Equal(d.output, output) {
			return false
		}
	case tree.asked:
		m.edit(d)
		d.asked, d.final, d.output = true, tree.final, output
	}
	if tree.live && !d.live {
		m.edit(d).live = true
	}
	for _, arc := range tree.arcs {
		arc.out = slices.Concat(owed, arc.out)
		if !m.foldArc(d, arc) {
			return false
		}
	}
	return true
}

func (m *merger) foldArc(d *draft, arc draftArc) bool {
	j := slices.IndexFunc(d.arcs, func(own draftArc) bool { return own.in == arc.in })
	if j < 0 {
		m.edit(d)
		d.arcs = append(d.arcs, arc)
		return true
	}
	own := d.arcs[j]
	common := strategy.CommonPrefix(own.out, arc.out)
	switch {
	case !arc.to.live:
		return m.fold(own.to, arc.to, nil)
	case !own.to.live:
		common = arc.out
		m.edit(d).arcs[j].out = common
	case len(common) < len(own.out) && own.to.kept:
		return false
	case len(common) < len(own.out):
		m.edit(d).arcs[j].out = common
		m.delay(own.to, own.out[len(common):])
	}
	return m.fold(own.to, arc.to, arc.out[len(common):])
}

// delay makes d, which only one arc enters, begin by writing w.
func (m *merger) delay(d *draft, w strategy.Word) {
	m.edit(d)
	d.output = slices.Concat(w, d.output)
	for j, arc := range d.arcs {
		d.arcs[j].out = slices.Concat(w, arc.out)
	}
}
