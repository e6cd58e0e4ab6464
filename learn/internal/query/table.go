package query

// This file has the columns and rows of an observation table.

import (
	"encoding/binary"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// Suffixes are the columns S, closed under suffixes.
type Suffixes struct {
	Words  []automata.Word // in the order in which they were added
	number map[suffix]int  // in Words
}

// A suffix is a letter followed by a shorter suffix.
type suffix struct {
	first automata.Letter
	rest  int
}

// NewSuffixes returns S = {ε}.
func NewSuffixes() Suffixes { return Suffixes{[]automata.Word{nil}, map[suffix]int{}} }

// Add adds w and its suffixes, and reports whether w is new.
func (s *Suffixes) Add(w automata.Word) bool {
	before, rest := len(s.Words), 0
	for i, a := range slices.Backward(w) {
		key := suffix{a, rest}
		if rest = s.number[key]; rest == 0 {
			rest = len(s.Words)
			s.number[key], s.Words = rest, append(s.Words, w[i:])
		}
	}
	return len(s.Words) > before
}

// A Row holds the images of a prefix followed by each suffix.
type Row struct {
	Cells []Answer
	Live  bool          // some cell has an output
	LCP   automata.Word // the longest common prefix of those outputs
	class []byte
}

// Add adds the next cell.
func (r *Row) Add(answer Answer) {
	from := len(r.Cells)
	r.Cells = append(r.Cells, answer)
	switch {
	case answer.Defined && !r.Live:
		r.Live, r.LCP = true, answer.Output
	case answer.Defined && !r.Begins(answer.Output):
		r.LCP, r.class, from = automata.CommonPrefix(r.LCP, answer.Output), r.class[:0], 0
	}
	for _, cell := range r.Cells[from:] {
		if !cell.Defined {
			r.class = append(r.class, 0)
			continue
		}
		rest := automata.Key(cell.Output[len(r.LCP):])
		r.class = append(binary.AppendUvarint(r.class, uint64(1+len(rest))), rest...)
	}
}

// Begins reports whether the row has an LCP, with which w begins.
func (r *Row) Begins(w automata.Word) bool {
	return r.Live && len(automata.CommonPrefix(r.LCP, w)) == len(r.LCP)
}

// Class spells the cells without the LCP. It is equal exactly for equivalent rows.
func (r *Row) Class() string { return string(r.class) }
