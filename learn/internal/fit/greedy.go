package fit

// This file finds a small transducer fast, with no claim that it is the least. It is
// red-blue merging, driven by evidence: red states are kept for good, and the largest
// tree that hangs from one is folded into the red state that agrees with it most. A
// try costs at most that tree.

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
	evidence int // words that were found to agree
}

type saved struct {
	at  *draft
	was draft
}

// mergeGreedily returns a transducer that fits the sample: best, unless it finds a
// smaller one before ctx ends.
func (s *Sample) mergeGreedily(ctx context.Context, best *automata.Transducer) *automata.Transducer {
	try := func(red []*draft, most int) {
		entry := &draft{arcs: []draftArc{{to: s.onwardTree()}}}
		mergeBlue(ctx, entry, red, most)
		if states := entry.arcs[0].to.states(best.Size()); states != nil {
			best = &automata.Transducer{In: s.in, Out: s.out, Initial: s.root().lcp, States: states}
		}
	}
	for red := range s.guessesFromWindows(ctx) {
		if len(red) == best.Size() {
			break // two guesses agree
		}
		try(red, min(2*len(red)+window, best.Size()))
	}
	if ctx.Err() == nil {
		try(nil, best.Size())
	}
	return best
}

// mergeBlue merges the trees that hang from entry and from the red states, and returns
// the red states. It stops when it has more than most.
func mergeBlue(ctx context.Context, entry *draft, red []*draft, most int) []*draft {
	m := merger{ctx: ctx}
	for len(red) <= most {
		from, j := heaviest(entry, red)
		if from == nil {
			break
		}
		var best *draft
		evidence := -1
		for _, into := range red {
			if m.redirect(from, j, into) && m.evidence > evidence {
				best, evidence = into, m.evidence
			}
			m.takeBack()
		}
		switch tree := from.arcs[j].to; {
		case ctx.Err() != nil:
			return red
		case best == nil:
			tree.red, red = true, append(red, tree)
		case !m.redirect(from, j, best):
			m.takeBack()
		}
	}
	return red
}

// heaviest returns the arc to the tree with the most words.
func heaviest(entry *draft, red []*draft) (from *draft, j int) {
	if !entry.arcs[0].to.red {
		return entry, 0
	}
	for _, d := range red {
		for i, arc := range d.arcs {
			if arc.to.live && !arc.to.red && (from == nil || arc.to.words > from.arcs[j].to.words) {
				from, j = d, i
			}
		}
	}
	return from, j
}

// states numbers the live drafts that d reaches, if they are fewer than limit.
func (d *draft) states(limit int) []automata.TransducerState {
	var states []automata.TransducerState
	number := map[*draft]automata.State{d: 0}
	for queue := []*draft{d}; len(queue) > 0; queue = queue[1:] {
		if len(number) >= limit {
			return nil
		}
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
			d.arcs = append(d.arcs, draftArc{v.letter, v.written(), &drafts[v.id]})
		}
	}
	return &drafts[0]
}

// redirect tries to lead the j-th arc of from into a red state.
func (m *merger) redirect(from *draft, j int, into *draft) bool {
	tree := from.arcs[j].to
	m.undo, m.evidence = m.undo[:0], 0
	m.editArcs(from)[j].to = into
	return m.fold(into, tree, nil)
}

func (m *merger) takeBack() {
	for _, s := range slices.Backward(m.undo) {
		*s.at = s.was
	}
}

// save lets takeBack restore d.
func (m *merger) save(d *draft) { m.undo = append(m.undo, saved{d, *d}) }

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

// fold makes d do what a tree does after writing owed.
func (m *merger) fold(d, tree *draft, owed automata.Word) bool {
	if m.ctx.Err() != nil {
		return false
	}
	m.save(d)
	d.live, d.words = d.live || tree.live, d.words+tree.words
	output := join(owed, tree.output)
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
		arc.out = join(owed, arc.out)
		if !m.foldArc(d, arc) {
			return false
		}
	}
	return true
}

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
