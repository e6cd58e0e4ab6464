package fit

// This file helps greedy merging with long runs. One run is a chain, so a wrong merge
// meets little evidence against it. But the last few steps, inputs and outputs, mostly
// decide the state: they are a homing sequence. What follows each occurrence of one
// makes a bushy tree, as if the machine had been reset there, and that merges well.
// The outcome is only a guess, into which the whole sample must then fold.

import (
	"context"
	"iter"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

const (
	window        = 32   // steps: the most in a history, and the fewest in what follows it
	mostWindows   = 2048 // in one tree
	mostHistories = 200  // that are tried
	mostGuesses   = 8
)

// A history is a set of nodes whose last steps are the same.
type history struct {
	steps int
	ends  []occurrence
}

type occurrence struct{ start, end *node }

// guessesFromWindows yields the red states of small machines that may fit the sample.
func (s *Sample) guessesFromWindows(ctx context.Context) iter.Seq[[]*draft] {
	return func(yield func([]*draft) bool) {
		if !s.sequential() {
			return
		}
		histories, guesses := []history{{ends: s.deepNodes()}}, 0
		for tries := 0; len(histories) > 0 && tries < mostHistories && guesses < mostGuesses && ctx.Err() == nil; tries++ {
			slices.SortStableFunc(histories, func(a, b history) int { return len(b.ends) - len(a.ends) })
			h := histories[0]
			if histories = histories[1:]; len(h.ends) < 2 {
				return
			}
			tree := h.overlay(ctx, window+2*len(s.nodes)/len(h.ends)) // together they cover most of the sample
			if tree == nil {
				histories = append(histories, h.longer()...)
				continue
			}
			guesses++
			entry, most := &draft{arcs: []draftArc{{to: tree}}}, len(h.ends)+window
			if red := mergeBlue(ctx, entry, nil, most); len(red) <= most && ctx.Err() == nil && !yield(red) {
				return
			}
		}
	}
}

// deepNodes returns the live nodes with a whole window before them.
func (s *Sample) deepNodes() (deep []occurrence) {
	depth := make([]int, len(s.nodes))
	for _, u := range s.nodes[1:] {
		if depth[u.id] = depth[u.parent.id] + 1; u.live && depth[u.id] >= window {
			deep = append(deep, occurrence{u, u})
		}
	}
	return deep
}

// longer splits h by the step before it.
func (h history) longer() (split []history) {
	type step struct {
		in  automata.Letter
		out string
	}
	number := map[step]int{}
	for i := 0; i < len(h.ends) && h.steps < window; i++ {
		o := h.ends[i]
		before := step{o.start.letter, automata.Key(o.start.written())}
		if _, ok := number[before]; !ok {
			number[before], split = len(split), append(split, history{steps: h.steps + 1})
		}
		longer := &split[number[before]]
		longer.ends = append(longer.ends, occurrence{o.start.parent, o.end})
	}
	return split
}

// overlay returns the tree of the windows that follow h, or nil if two of them
// disagree: then h is no homing sequence.
func (h history) overlay(ctx context.Context, steps int) *draft {
	tree := &draft{}
	for _, o := range h.ends[:min(len(h.ends), mostWindows)] {
		if !tree.addWindow(o.end, steps) || ctx.Err() != nil {
			return nil
		}
	}
	return tree
}

// addWindow adds the steps below u to a tree, and reports whether they agree with it.
func (d *draft) addWindow(u *node, steps int) bool {
	d.asked, d.final, d.live = true, true, true
	d.words += 1 + steps
	for _, v := range u.children {
		if !v.live || steps == 0 {
			continue
		}
		j := slices.IndexFunc(d.arcs, func(arc draftArc) bool { return arc.in == v.letter })
		if j < 0 {
			j, d.arcs = len(d.arcs), append(d.arcs, draftArc{v.letter, v.written(), &draft{}})
		}
		if arc := d.arcs[j]; !slices.Equal(arc.out, v.written()) || !arc.to.addWindow(v, steps-1) {
			return false
		}
	}
	return true
}
