package learn

import "github.com/stratmin/stratmin/internal/automata"

// Suffixes are the columns S of an observation table, closed under suffixes.
type Suffixes struct {
	Words []automata.Word // in the order in which they were added
	known map[string]bool
}

// Add adds w and its suffixes, and reports whether w is new.
func (s *Suffixes) Add(w automata.Word) bool {
	if s.known == nil {
		s.known = map[string]bool{}
	}
	before := len(s.Words)
	for i := len(w); i >= 0; i-- {
		if key := automata.Key(w[i:]); !s.known[key] {
			s.known[key], s.Words = true, append(s.Words, w[i:])
		}
	}
	return len(s.Words) > before
}
