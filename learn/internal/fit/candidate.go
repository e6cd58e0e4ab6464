package fit

// This file is a transducer as the oracles see it, and its check against the
// sample, which takes one pass.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// A Candidate is a transducer that fits the sample. A part is pinned if a word
// of the sample that has an output takes it. The others are the solver's guess.
type Candidate struct {
	Shape
	Moves   []Move // by part
	in, out *automata.Alphabet
}

// Transducer returns the pinned parts.
func (c *Candidate) Transducer() *automata.Transducer {
	return c.build(func(m Move) bool { return m.Pinned })
}

// Completion returns all parts; those that are not pinned write ε. It is the
// paper's open completion.
func (c *Candidate) Completion() *automata.Transducer {
	return c.build(func(m Move) bool { return m.To != Nowhere })
}

func (c *Candidate) build(keep func(Move) bool) *automata.Transducer {
	entry := c.Moves[Entry]
	t := &automata.Transducer{In: c.in, Out: c.out, Start: entry.To, Initial: entry.Out}
	for q := range automata.State(c.States) {
		exit := c.Moves[c.Exit(q)]
		s := automata.TransducerState{Final: keep(exit), FinalOutput: exit.Out}
		for a := range automata.Letter(c.Letters) {
			if m := c.Moves[c.Arc(q, a)]; keep(m) {
				s.Arcs = append(s.Arcs, automata.Arc{In: a, To: m.To, Out: m.Out})
			}
		}
		t.States = append(t.States, s)
	}
	return t
}

// A visit is a node as a candidate reaches it.
type visit struct {
	*node
	by      Part
	written int // before by
}

// misfits returns the shortest nodes at which c goes wrong: at most limit, and
// only a few for each part, as more would repeat the lesson.
func (c *Candidate) misfits(s *Sample, limit int) []*node {
	const perPart = 2
	var wrong []*node
	blamed := make([]int, len(c.Moves))
	blame := func(u *node, p Part) {
		if blamed[p]++; blamed[p] <= perPart {
			wrong = append(wrong, u)
		}
	}
	queue := []visit{{s.root(), Entry, 0}}
	for i := 0; i < len(queue) && len(wrong) < limit; i++ {
		v := queue[i]
		m := c.Moves[v.by]
		if v.live && !m.continues(v.lcp, v.written) {
			blame(v.node, v.by)
			continue
		}
		if m.To == Nowhere {
			continue
		}
		written := v.written + len(m.Out)
		if exit := c.Exit(m.To); v.asked && !c.Moves[exit].ends(v.node, written) {
			blame(v.node, exit)
			continue
		}
		for _, child := range v.children {
			queue = append(queue, visit{child, c.Arc(m.To, child.letter), written})
		}
	}
	return wrong
}

// continues reports whether m writes what follows in text after written letters.
func (m Move) continues(text automata.Word, written int) bool {
	end := written + len(m.Out)
	return m.Pinned && end <= len(text) && slices.Equal(m.Out, text[written:end])
}

// ends reports whether the exit m gives u its image.
func (m Move) ends(u *node, written int) bool {
	if !u.answer.Defined {
		return m.To == Nowhere
	}
	return m.Pinned && slices.Equal(m.Out, u.answer.Output[written:])
}
