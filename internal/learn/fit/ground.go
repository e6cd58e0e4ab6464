package fit

// This file is the ground that CompetingMinGen has covered: the places where a
// candidate has run side by side with the reference, and every move between them
// that keeps the two in step. A transducer that never leaves it equals the reference.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// A place is a state of the reference with one of a transducer.
type place struct {
	reference, state automata.State
	lag              lag // none where the reference is not live
}

// A duty is something that the reference does at a place, and the moves by which a
// part can follow it without leaving the ground.
type duty struct {
	from  int // a place, or outside for the Entry
	part  Part
	steps []step
}

type step struct {
	Move
	to int // a place, or outside if the run ends
}

const outside = -1

type ground struct {
	*reference
	Shape
	places []place
	at     [][]int // the places of each state of the reference
}

func newGround(r *reference, shape Shape) *ground {
	return &ground{reference: r, Shape: shape, at: make([][]int, len(r.states))}
}

// cover runs c beside the reference, adds the places that it reaches, and returns
// them. It returns nil if c differs from the reference, or accepts a word of the
// bound through a part that is not pinned.
func (g *ground) cover(c *Candidate) map[int]bool {
	var queue []int
	lags, reached := map[[2]automata.State]lag{}, map[int]bool{}
	follow := func(from lag, arc automata.Arc, m Move) bool {
		l, ok := lag{}, true
		if g.states[arc.To].live {
			l, ok = from.after(arc.Out, m.Out)
			ok = ok && m.Pinned
		}
		if !ok || m.To == Nowhere {
			return ok
		}
		if known, ok := lags[[2]automata.State{arc.To, m.To}]; ok {
			return known.equal(l) // no continuation evens out two lags
		}
		i := g.add(place{arc.To, m.To, l})
		lags[[2]automata.State{arc.To, m.To}], reached[i], queue = l, true, append(queue, i)
		return true
	}
	equal := follow(lag{}, automata.Arc{Out: g.initial}, c.Moves[Entry])
	for ; equal && len(queue) > 0; queue = queue[1:] {
		p := g.places[queue[0]]
		s := g.states[p.reference]
		equal = !s.inside || slices.ContainsFunc(g.endings(p), func(e step) bool { return e.matches(c.Moves[c.Exit(p.state)]) })
		for _, arc := range s.Arcs {
			equal = equal && follow(p.lag, arc, c.Moves[c.Arc(p.state, arc.In)])
		}
	}
	if !equal {
		return nil
	}
	return reached
}

func (g *ground) add(p place) int {
	for _, i := range g.at[p.reference] {
		if known := g.places[i]; known.state == p.state && known.lag.equal(p.lag) {
			return i
		}
	}
	g.at[p.reference], g.places = append(g.at[p.reference], len(g.places)), append(g.places, p)
	return len(g.places) - 1
}

func (g *ground) duties(ctx context.Context) ([]duty, error) {
	duties := []duty{{outside, Entry, g.steps(lag{}, automata.Arc{Out: g.initial})}}
	for i := 0; i < len(g.places) && ctx.Err() == nil; i++ {
		p := g.places[i]
		s := g.states[p.reference]
		if s.inside {
			duties = append(duties, duty{i, g.Exit(p.state), g.endings(p)})
		}
		for _, arc := range s.Arcs {
			duties = append(duties, duty{i, g.Arc(p.state, arc.In), g.steps(p.lag, arc)})
		}
	}
	return duties, ctx.Err()
}

// steps returns the ways to follow an arc of the reference to a known place.
func (g *ground) steps(from lag, arc automata.Arc) []step {
	var steps []step
	live := g.states[arc.To].live
	if !live {
		steps = append(steps, step{Move{To: Nowhere}, outside})
	}
	for _, i := range g.at[arc.To] {
		if to := g.places[i]; !live {
			steps = append(steps, step{Move{To: to.state}, i})
		} else if out, ok := from.bridge(arc.Out, to.lag); ok {
			steps = append(steps, step{Move{to.state, true, out}, i})
		}
	}
	return steps
}

// endings returns the one way to end as the reference does, if there is one.
func (g *ground) endings(p place) []step {
	s := g.states[p.reference]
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
