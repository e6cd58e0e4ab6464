package fit

// This file proves that a candidate equals the reference, and reads off the proof
// which other transducers do. The proof is a set of pairs of states, each with a
// lag, that no move leads out of. Any transducer whose moves keep that set is equal
// too, whatever its other parts do.

import (
	"context"

	"github.com/stratmin/stratmin/internal/strategy"
)

type pair struct{ reference, candidate strategy.State }

// A duty is an arc of the reference that a part must follow, from a given lag.
type duty struct {
	strategy.Arc
	lag lag
}

type invariant struct {
	*reference
	c     *Candidate
	lags  map[pair]lag
	pairs []pair // in the order of their admission
}

// equals returns a pattern that c matches, and only transducers that equal r. It
// reports false if c differs from r, or accepts through a part that is not pinned.
func (r *reference) equals(ctx context.Context, c *Candidate) (Pattern, bool) {
	v := &invariant{reference: r, c: c, lags: map[pair]lag{}}
	if !v.admit([]duty{v.entry()}, c.Moves[Entry], func(Part) bool { return true }) {
		return nil, false
	}
	// Widen the set by other targets that would do, unless that binds a free part.
	duties := v.duties()
	bound := func(p Part) bool { return duties[p] != nil }
	for p, m := range c.Moves {
		for m.To = 0; bound(Part(p)) && int(m.To) < c.States && ctx.Err() == nil; m.To++ {
			v.admit(duties[p], m, bound)
		}
	}
	return v.pattern(), true
}

func (v *invariant) entry() duty { return duty{Arc: strategy.Arc{Out: v.initial}} }

// follow returns the lag after m has done a duty, or false if it cannot.
func (v *invariant) follow(d duty, m Move) (lag, bool) {
	if !v.states[d.To].live {
		return lag{}, true
	}
	l, ok := d.lag.after(d.Out, m.Out)
	return l, ok && m.Pinned
}

// admit adds the pairs to which m leads from some duties, and all that follow
// them by usable parts. If one of them is wrong, it adds none and reports false.
func (v *invariant) admit(duties []duty, m Move, usable func(Part) bool) bool {
	before, ok := len(v.pairs), true
	for _, d := range duties {
		ok = ok && v.add(d, m)
	}
	for i := before; ok && i < len(v.pairs); i++ {
		p := v.pairs[i]
		ok = v.endsAlike(p)
		for _, arc := range v.states[p.reference].Arcs {
			part := v.c.Arc(p.candidate, arc.In)
			ok = ok && usable(part) && v.add(duty{arc, v.lags[p]}, v.c.Moves[part])
		}
	}
	if !ok {
		for _, p := range v.pairs[before:] {
			delete(v.lags, p)
		}
		v.pairs = v.pairs[:before]
	}
	return ok
}

func (v *invariant) add(d duty, m Move) bool {
	l, ok := v.follow(d, m)
	if !ok || m.To == Nowhere {
		return ok
	}
	to := pair{d.To, m.To}
	if known, ok := v.lags[to]; ok {
		return known.equal(l)
	}
	v.lags[to], v.pairs = l, append(v.pairs, to)
	return true
}

func (v *invariant) endsAlike(p pair) bool {
	s, exit := v.states[p.reference], v.c.Moves[v.c.Exit(p.candidate)]
	if !s.Final {
		return !s.inside || exit.To == Nowhere
	}
	l, _ := v.lags[p].after(s.FinalOutput, exit.Out)
	return exit.Pinned && l.equal(lag{})
}

// duties returns those of each part but the exits.
func (v *invariant) duties() [][]duty {
	duties := make([][]duty, v.c.Parts())
	duties[Entry] = []duty{v.entry()}
	for _, p := range v.pairs {
		for _, arc := range v.states[p.reference].Arcs {
			part := v.c.Arc(p.candidate, arc.In)
			duties[part] = append(duties[part], duty{arc, v.lags[p]})
		}
	}
	return duties
}

// keeps reports whether m does all duties and stays within the set.
func (v *invariant) keeps(duties []duty, m Move) bool {
	for _, d := range duties {
		l, ok := v.follow(d, m)
		known, within := v.lags[pair{d.To, m.To}]
		if !ok || m.To != Nowhere && (!within || !known.equal(l)) {
			return false
		}
	}
	return true
}

func (v *invariant) pattern() Pattern {
	var pattern Pattern
	for p, duties := range v.duties() {
		if duties == nil {
			continue
		}
		choice := Choice{Part: Part(p)}
		for to := Nowhere; int(to) < v.c.States; to++ {
			m := v.c.Moves[p]
			if m.To = to; to == Nowhere {
				m = Move{To: Nowhere}
			}
			if v.keeps(duties, m) {
				choice.Moves = append(choice.Moves, m)
			}
		}
		pattern = append(pattern, choice)
	}
	ends := make([]bool, v.c.States)
	for _, p := range v.pairs {
		if q := p.candidate; v.states[p.reference].inside && !ends[q] {
			exit := v.c.Exit(q)
			ends[q], pattern = true, append(pattern, Choice{Part: exit, Moves: []Move{v.c.Moves[exit]}})
		}
	}
	return pattern
}
