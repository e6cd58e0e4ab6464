package fit

// This file is the relation that CompetingMinGen builds, much like a bisimulation: the
// configurations in which some candidate has run in step with the reference, and every
// move between them. A transducer that never leaves the relation equals the reference.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// A config pairs a state of the reference with one of a candidate.
type config struct {
	reference, state automata.State
	lag              lag // none where the reference is not live
}

// An obligation is something that the reference does at a config, and the moves by which a
// part can follow it without leaving the relation.
type obligation struct {
	from  int // a config, or outside for the Entry
	part  Part
	steps []step
}

type step struct {
	Move
	to int // a config, or outside if the run ends
}

const outside = -1

type relation struct {
	*reference
	Shape
	configs []config
	at      [][]int // the configs of each state of the reference
}

func newRelation(r *reference, shape Shape) *relation {
	return &relation{reference: r, Shape: shape, at: make([][]int, len(r.states))}
}

// extend runs c beside the reference, adds the configs that it reaches, and returns
// them. It returns nil if c differs from the reference, or accepts a word of the
// bound through a part that is not pinned.
func (r *relation) extend(ctx context.Context, c *Candidate) map[int]bool {
	var queue []int
	lags, reached := map[[2]automata.State]lag{}, map[int]bool{}
	follow := func(from lag, arc automata.Arc, m Move) bool {
		l, ok := lag{}, true
		if r.states[arc.To].live {
			l, ok = from.after(arc.Out, m.Out)
			ok = ok && m.Pinned
		}
		if !ok || m.To == Nowhere {
			return ok
		}
		if known, ok := lags[[2]automata.State{arc.To, m.To}]; ok {
			return known.equal(l) // no continuation evens out two lags
		}
		i := r.add(config{arc.To, m.To, l})
		lags[[2]automata.State{arc.To, m.To}], reached[i], queue = l, true, append(queue, i)
		return true
	}
	equal := follow(lag{}, automata.Arc{Out: r.initial}, c.Moves[Entry])
	for ; equal && len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		p := r.configs[queue[0]]
		s := r.states[p.reference]
		equal = !s.inside || slices.ContainsFunc(r.endings(p), func(e step) bool { return e.matches(c.Moves[c.Exit(p.state)]) })
		for _, arc := range s.Arcs {
			equal = equal && follow(p.lag, arc, c.Moves[c.Arc(p.state, arc.In)])
		}
	}
	if !equal {
		return nil
	}
	return reached
}

func (r *relation) add(p config) int {
	for _, i := range r.at[p.reference] {
		if known := r.configs[i]; known.state == p.state && known.lag.equal(p.lag) {
			return i
		}
	}
	r.at[p.reference], r.configs = append(r.at[p.reference], len(r.configs)), append(r.configs, p)
	return len(r.configs) - 1
}

func (r *relation) obligations(ctx context.Context) ([]obligation, error) {
	obligations := []obligation{{outside, Entry, r.steps(lag{}, automata.Arc{Out: r.initial})}}
	for i := 0; i < len(r.configs) && ctx.Err() == nil; i++ {
		p := r.configs[i]
		s := r.states[p.reference]
		if s.inside {
			obligations = append(obligations, obligation{i, r.Exit(p.state), r.endings(p)})
		}
		for _, arc := range s.Arcs {
			obligations = append(obligations, obligation{i, r.Arc(p.state, arc.In), r.steps(p.lag, arc)})
		}
	}
	return obligations, ctx.Err()
}

// steps returns the ways to follow an arc of the reference to a known config.
func (r *relation) steps(from lag, arc automata.Arc) []step {
	var steps []step
	live := r.states[arc.To].live
	if !live {
		steps = append(steps, step{Move{To: Nowhere}, outside})
	}
	for _, i := range r.at[arc.To] {
		if to := r.configs[i]; !live {
			steps = append(steps, step{Move{To: to.state}, i})
		} else if out, ok := from.bridge(arc.Out, to.lag); ok {
			steps = append(steps, step{Move{to.state, true, out}, i})
		}
	}
	return steps
}

// endings returns the one way to end as the reference does, if there is one.
func (r *relation) endings(p config) []step {
	s := r.states[p.reference]
	if !s.Final {
		return []step{{Move{To: Nowhere}, outside}}
	}
	if out, ok := p.lag.bridge(s.FinalOutput, lag{}); ok {
		return []step{{Move{Done, true, out}, outside}}
	}
	return nil
}

// matches reports whether own leads where m does and, if m is pinned, writes the same.
func (m Move) matches(own Move) bool {
	return m.To == own.To && (!m.Pinned || own.Pinned && slices.Equal(m.Out, own.Out))
}
