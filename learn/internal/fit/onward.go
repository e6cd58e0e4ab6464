package fit

// This file spares CompetingMinGen the candidates that only write late. If all
// pinned parts out of a state begin with one letter, the parts into it can write
// that letter instead. Size, domain and the images of pinned runs stay the same, so
// if there is a competitor, there is one with no such state.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

// A pattern matches the transducers in which some parts are absent or begin with a
// letter, and others lead to given states.
type pattern struct {
	letter   automata.Letter
	late     []Part
	skeleton []Move // by part; only the targets of pinned ones count
}

func (p pattern) exclude(e Encoding) {
	var ways []sat.Lit
	for _, part := range p.late {
		early := e.Var()
		e.Add(early.Not(), e.Leads(part, Nowhere).Not())
		e.Add(early.Not(), e.Begins(part, p.letter).Not())
		ways = append(ways, early)
	}
	for part, m := range p.skeleton {
		if m.Pinned {
			ways = append(ways, e.Leads(Part(part), m.To).Not())
		}
	}
	e.Add(ways...)
}

// latePatterns returns, for each state of c that writes late, a pattern of
// transducers in which it does.
func (c *Candidate) latePatterns() []pattern {
	var patterns []pattern
	for q := range automata.State(c.States) {
		letter, late := c.firstLetter(q)
		if !late {
			continue
		}
		p := pattern{letter: letter}
		for part := c.Arc(q, 0); part <= c.Exit(q); part++ {
			if m := c.Moves[part]; m.Pinned || m.To == Nowhere {
				p.late = append(p.late, part)
			} else { // it stays unpinned only while the sample runs as in c
				p.skeleton = c.Moves
			}
		}
		patterns = append(patterns, p)
	}
	return patterns
}

// firstLetter returns the letter with which all pinned parts out of q begin.
func (c *Candidate) firstLetter(q automata.State) (letter automata.Letter, ok bool) {
	for _, m := range c.Moves[c.Arc(q, 0) : c.Exit(q)+1] {
		if !m.Pinned {
			continue
		}
		if len(m.Out) == 0 || ok && letter != m.Out[0] {
			return 0, false
		}
		letter, ok = m.Out[0], true
	}
	return letter, ok
}
