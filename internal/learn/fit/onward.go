package fit

// This file spares CompetingMinGen the candidates that only write late. If all
// pinned parts out of a state begin with one letter, the parts into it can write
// that letter instead. Size, domain and the images of pinned runs stay the same, so
// if there is a competitor, there is one with no such state.

import "github.com/stratmin/stratmin/internal/strategy"

// latePatterns returns, for each state of c that writes late, a pattern of
// transducers in which it does.
func (c *Candidate) latePatterns() []Pattern {
	var patterns []Pattern
	for q := range strategy.State(c.States) {
		letter := c.firstLetter(q)
		if letter == nil {
			continue
		}
		var local, pinned Pattern
		for p := c.Arc(q, 0); p <= c.Exit(q); p++ {
			choice := Choice{Part: p, Moves: []Move{{To: Nowhere}}, Begins: true}
			for to := range strategy.State(c.Targets(p)) {
				choice.Moves = append(choice.Moves, Move{to, true, letter})
			}
			if local = append(local, choice); c.Moves[p].Pinned {
				pinned = append(pinned, choice)
			}
		}
		if c.matches(local) {
			patterns = append(patterns, local)
		} else { // the other parts stay unpinned only while the sample runs as in c
			patterns = append(patterns, append(pinned, c.skeleton()...))
		}
	}
	return patterns
}

// firstLetter returns the letter with which all pinned parts out of q begin, or nil.
func (c *Candidate) firstLetter(q strategy.State) strategy.Word {
	var letter strategy.Word
	for _, m := range c.Moves[c.Arc(q, 0) : c.Exit(q)+1] {
		if !m.Pinned {
			continue
		}
		if len(m.Out) == 0 || letter != nil && letter[0] != m.Out[0] {
			return nil
		}
		letter = m.Out[:1]
	}
	return letter
}

// skeleton matches the transducers whose pinned parts lead where those of c do.
func (c *Candidate) skeleton() Pattern {
	var pattern Pattern
	for p, m := range c.Moves {
		if m.Pinned {
			pattern = append(pattern, Choice{Part: Part(p), Moves: []Move{{To: m.To}}})
		}
	}
	return pattern
}
