package fit

// This file is the function that competitors are measured against: a candidate
// times the bound.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// A reference has an arc wherever the bound has one. It starts in state 0.
type reference struct {
	initial automata.Word
	states  []referenceState
}

type referenceState struct {
	automata.TransducerState
	inside bool // a word that ends here is in the bound
	live   bool // a final state can be reached
}

func newReference(ctx context.Context, h *automata.Transducer, bound automata.DFA) (*reference, error) {
	type pair struct{ own, bound automata.State }
	r := &reference{initial: h.Initial}
	pairs := []pair{{h.Start, bound.Start}}
	number := map[pair]automata.State{pairs[0]: 0}
	for i := 0; i < len(pairs); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		at := pairs[i]
		s := referenceState{inside: bound.States[at.bound].Final}
		if at.own != Nowhere && s.inside {
			s.Final, s.FinalOutput = h.States[at.own].Final, h.States[at.own].FinalOutput
		}
		for _, allowed := range bound.States[at.bound].Arcs {
			arc := h.Follow(at.own, allowed.In)
			to := pair{arc.To, allowed.To}
			if _, ok := number[to]; !ok {
				number[to], pairs = automata.State(len(pairs)), append(pairs, to)
			}
			s.Arcs = append(s.Arcs, automata.Arc{In: allowed.In, To: number[to], Out: arc.Out})
		}
		r.states = append(r.states, s)
	}
	r.markLive()
	return r, nil
}

func (r *reference) markLive() {
	into := make([][]int, len(r.states))
	var queue []int
	for i, s := range r.states {
		for _, arc := range s.Arcs {
			into[arc.To] = append(into[arc.To], i)
		}
		if s.Final {
			queue = append(queue, i)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if s := &r.states[queue[0]]; !s.live {
			s.live, queue = true, append(queue, into[queue[0]]...)
		}
	}
}

// A lag is what the reference and a candidate have each written beyond the other.
type lag struct{ reference, candidate automata.Word }

// after reports false if the two outputs have parted for good.
func (l lag) after(reference, candidate automata.Word) (lag, bool) {
	a, b := slices.Concat(l.reference, reference), slices.Concat(l.candidate, candidate)
	n := len(automata.CommonPrefix(a, b))
	return lag{a[n:], b[n:]}, n == len(a) || n == len(b)
}

func (l lag) equal(m lag) bool {
	return slices.Equal(l.reference, m.reference) && slices.Equal(l.candidate, m.candidate)
}

// bridge returns what a candidate must write, while the reference writes out, for
// l to become m.
func (l lag) bridge(out automata.Word, m lag) (automata.Word, bool) {
	written := slices.Concat(l.reference, out)
	shared := len(written) - len(m.reference)
	if shared < 0 || !slices.Equal(written[shared:], m.reference) {
		return nil, false
	}
	own := slices.Concat(written[:shared], m.candidate)
	n := len(automata.CommonPrefix(own, l.candidate))
	return own[n:], n == len(l.candidate)
}
