package fit

// This file finds a small transducer fast, with no claim that it is the least. It
// takes the largest subtree of the sample that hangs from a kept state, and folds it
// into the kept state that agrees with it most. A try costs at most that subtree.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// A draft is a state: kept for good, or still the root of a tree.
type draft struct {
	arcs   []draftArc // replaced on each change, so that a copy of a draft stays valid
	asked  bool
	final  bool
	output automata.Word
	live   bool // some word with an output passes through
	kept   bool
	words  int
}

type draftArc struct {
	in  automata.Letter
	out automata.Word
	to  *draft
}

// A merger makes one merge, which it can take back.
type merger struct {
	undo     []saved
	evidence int // words that were found to agree
}

type saved struct {
	at  *draft
	was draft
}

// Greedy returns a transducer that fits the sample. Once ctx ends it merges no more.
func (s *Sample) Greedy(ctx context.Context) *automata.Transducer {
	root := s.onwardTree()
	root.kept = true
	for kept := []*draft{root}; ctx.Err() == nil; {
		from, j := heaviest(kept)
		if from == nil {
			break
		}
		var best *draft
		most := -1
		for i := 0; i < len(kept) && ctx.Err() == nil; i++ {
			var m merger
			if m.redirect(from, j, kept[i]) && m.evidence > most {
				best, most = kept[i], m.evidence
			}
			m.takeBack()
		}
		if tree := from.arcs[j].to; best == nil {
			tree.kept, kept = true, append(kept, tree)
		} else {
			new(merger).redirect(from, j, best)
		}
	}
	return &automata.Transducer{In: s.in, Out: s.out, Initial: s.root().lcp, States: root.states()}
}

// heaviest returns the arc from a kept state to the tree with the most words.
func heaviest(kept []*draft) (from *draft, j int) {
	for _, d := range kept {
		for i, arc := range d.arcs {
			if arc.to.live && !arc.to.kept && (from == nil || arc.to.words > from.arcs[j].to.words) {
				from, j = d, i
			}
		}
	}
	return from, j
}

// states numbers the live drafts that d reaches.
func (d *draft) states() []automata.TransducerState {
	var states []automata.TransducerState
	number := map[*draft]automata.State{d: 0}
	for queue := []*draft{d}; len(queue) > 0; queue = queue[1:] {
		var state automata.TransducerState
		if queue[0].final {
			state.Final, state.FinalOutput = true, queue[0].output
		}
		for _, arc := range queue[0].arcs {
			if !arc.to.live {
				continue
			}
			if _, ok := number[arc.to]; !ok {
				number[arc.to], queue = automata.State(len(number)), append(queue, arc.to)
			}
			state.Arcs = append(state.Arcs, automata.Arc{In: arc.in, To: number[arc.to], Out: arc.out})
		}
		slices.SortFunc(state.Arcs, func(a, b automata.Arc) int { return int(a.In - b.In) })
		states = append(states, state)
	}
	return states
}

// onwardTree returns the sample as a transducer that writes as early as it can.
func (s *Sample) onwardTree() *draft {
	drafts := make([]draft, len(s.nodes))
	for i, u := range s.nodes {
		d := &drafts[i]
		if d.asked, d.final, d.live, d.words = u.asked, u.answer.Defined, u.live, u.words; d.final {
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
	tree := from.arcs[j].to
	m.edit(from).arcs[j].to = into
	return m.fold(into, tree, nil)
}

func (m *merger) takeBack() {
	for _, s := range slices.Backward(m.undo) {
		*s.at = s.was
	}
}

func (m *merger) edit(d *draft) *draft {
	m.undo = append(m.undo, saved{d, *d})
	d.arcs = slices.Clone(d.arcs)
	return d
}

// fold makes d do what a tree does after writing owed.
func (m *merger) fold(d, tree *draft, owed automata.Word) bool {
	m.edit(d)
	d.live, d.words = d.live || tree.live, d.words+tree.words
	output := slices.Concat(owed, tree.output)
	switch {
	case tree.asked && d.asked:
		if d.final != tree.final || d.final && !slices.Equal(d.output, output) {
			return false
		}
		m.evidence++
	case tree.asked:
		d.asked, d.final, d.output = true, tree.final, output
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
	common := automata.CommonPrefix(own.out, arc.out)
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
func (m *merger) delay(d *draft, w automata.Word) {
	m.edit(d)
	d.output = slices.Concat(w, d.output)
	for j, arc := range d.arcs {
		d.arcs[j].out = slices.Concat(w, arc.out)
	}
}
