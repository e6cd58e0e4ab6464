package ostia

// This file is one passive run. Red states are kept for good; every other state
// is in a tree that hangs from a red one, whose root is called blue.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

type state struct {
	edges  []edge // by letter
	end    edge   // the final output; it leads back to this state if there is one
	domain automata.State
	rank   int            // of its word in the prefix tree, by length and then by letters
	number automata.State // among the red states, or -1
}

// An edge is absent if to is nil.
type edge struct {
	to  *state
	out automata.Word
}

// infer returns a transducer that agrees with the sample.
func infer(ctx context.Context, sample []example, domain automata.DFA) (*automata.Transducer, error) {
	start := prefixTree(sample, domain)
	start.to.number = 0
	m := merger{ctx: ctx, red: []*state{start.to}}
	for blue := m.firstBlue(); blue != nil; blue = m.firstBlue() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(m.red, func(red *state) bool { return m.merge(red, blue) }) {
			blue.to.number, m.red = automata.State(len(m.red)), append(m.red, blue.to)
		}
	}
	h := &automata.Transducer{In: domain.In, Out: domain.Out, Initial: start.out}
	for _, red := range m.red {
		s := automata.TransducerState{Final: red.end.to != nil, FinalOutput: red.end.out}
		for a, e := range red.edges {
			if e.to != nil {
				s.Arcs = append(s.Arcs, automata.Arc{In: automata.Letter(a), To: e.to.number, Out: e.out})
			}
		}
		h.States = append(h.States, s)
	}
	return h, ctx.Err()
}

// prefixTree returns the edge into the root of the onward tree of the sample:
// each edge writes all that the examples below it have in common.
func prefixTree(sample []example, domain automata.DFA) edge {
	newState := func(d automata.State) *state {
		return &state{edges: make([]edge, domain.In.Size()), domain: d, number: -1}
	}
	// At first each edge holds the whole output up to and including itself.
	start := edge{to: newState(domain.Start)}
	for i, x := range sample {
		if i == 0 {
			start.out = x.output
		}
		start.out = automata.CommonPrefix(start.out, x.output)
		s := start.to
		for _, a := range x.input {
			e := &s.edges[a]
			if e.to == nil {
				arc, _ := domain.Step(s.domain, a)
				*e = edge{newState(arc.To), x.output}
			}
			s, e.out = e.to, automata.CommonPrefix(e.out, x.output)
		}
		s.end = edge{s, x.output}
	}
	for queue, i := []edge{start}, 0; i < len(queue); i++ {
		s, written := queue[i].to, len(queue[i].out)
		if s.rank = i; s.end.to != nil {
			s.end.out = s.end.out[written:]
		}
		for a, e := range s.edges {
			if e.to != nil {
				queue, s.edges[a].out = append(queue, e), e.out[written:]
			}
		}
	}
	return start
}

type merger struct {
	ctx  context.Context // once it ends, every merge fails
	red  []*state
	undo []change // of the merge under way
}

type change struct {
	at  *edge
	was edge
}

func (m *merger) set(at *edge, e edge) {
	m.undo, *at = append(m.undo, change{at, *at}), e
}

// firstBlue returns the edge into the blue state of least rank, or nil.
func (m *merger) firstBlue() (first *edge) {
	for _, red := range m.red {
		for a, e := range red.edges {
			if e.to != nil && e.to.number < 0 && (first == nil || e.to.rank < first.to.rank) {
				first = &red.edges[a]
			}
		}
	}
	return first
}

// merge turns the edge into a blue state towards red. If the sample forbids
// that, it changes nothing and returns false.
func (m *merger) merge(red *state, into *edge) bool {
	blue := into.to
	if red.domain != blue.domain {
		return false
	}
	m.undo = m.undo[:0]
	if m.set(into, edge{red, into.out}); m.fold(red, blue) {
		return true
	}
	for _, c := range slices.Backward(m.undo) {
		*c.at = c.was
	}
	return false
}

// fold adds the tree below from to the machine at s.
func (m *merger) fold(s, from *state) bool {
	if m.ctx.Err() != nil {
		return false
	}
	if from.end.to != nil {
		if s.end.to == nil {
			m.set(&s.end, edge{s, from.end.out})
		} else if !slices.Equal(s.end.out, from.end.out) {
			return false
		}
	}
	for a, e := range from.edges {
		own := &s.edges[a]
		if e.to == nil {
			continue
		}
		if own.to == nil {
			m.set(own, e)
			continue
		}
		common := automata.CommonPrefix(own.out, e.out)
		if len(common) < len(own.out) {
			if own.to.number >= 0 {
				return false // other edges may lead to a red state, so it takes no output back
			}
			m.pushBack(own.out[len(common):], own.to)
			m.set(own, edge{own.to, common})
		}
		if m.pushBack(e.out[len(common):], e.to); !m.fold(own.to, e.to) {
			return false
		}
	}
	return true
}

// pushBack puts w before every output of s.
func (m *merger) pushBack(w automata.Word, s *state) {
	if len(w) == 0 {
		return
	}
	delay := func(e *edge) {
		if e.to != nil {
			m.set(e, edge{e.to, slices.Concat(w, e.out)})
		}
	}
	for a := range s.edges {
		delay(&s.edges[a])
	}
	delay(&s.end)
}
