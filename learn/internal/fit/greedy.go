package fit

// This file finds a small transducer fast, with no claim that it is the least. It is
// red-blue merging, driven by evidence: red states are kept for good, and the largest
// tree that hangs from one is folded into the red state that agrees with it most.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// Greedy returns a transducer that fits the sample: best, unless it finds a
// smaller one before ctx ends.
func (s *Sample) Greedy(ctx context.Context, best *automata.Transducer) *automata.Transducer {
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
		tree := from.arcs[j].to
		if !m.mergeBest(from, j, red) {
			if ctx.Err() != nil {
				break
			}
			tree.red, red = true, append(red, tree)
		}
	}
	return red
}

// mergeBest leads the j-th arc of from into the red state with the most evidence,
// and reports whether there is one.
func (m *merger) mergeBest(from *draft, j int, red []*draft) bool {
	var best *draft
	most, words := -1, from.arcs[j].to.words
	for _, into := range red {
		if m.redirect(from, j, into) && m.evidence > most {
			if best, most = into, m.evidence; most == words { // no other can do better
				m.keep()
				return true
			}
		}
		m.takeBack()
	}
	if best == nil {
		return false
	}
	if !m.redirect(from, j, best) {
		m.takeBack()
		return false
	}
	m.keep()
	return true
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
