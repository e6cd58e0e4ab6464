package frugal

// This file reads a candidate as the paper does: as a merging map (≡, f) on the
// table, with muted transitions and open ends.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/learn/internal/fit"
)

type mergingMap struct {
	*fit.Candidate
	table *table
}

// run returns the parts that w takes, as far as they exist, and the class of w:
// a state, or fit.Nowhere.
func (m mergingMap) run(w automata.Word) ([]fit.Part, automata.State) {
	parts, q := []fit.Part{fit.Entry}, m.Moves[fit.Entry].To
	for i := 0; i < len(w) && q != fit.Nowhere; i++ {
		p := m.Arc(q, w[i])
		parts, q = append(parts, p), m.Moves[p].To
	}
	return parts, q
}

// f returns what has been written on the way to the class of w.
func (m mergingMap) f(w automata.Word) automata.Word {
	var written automata.Word
	parts, _ := m.run(w)
	for _, p := range parts {
		written = append(written, m.Moves[p].Out...)
	}
	return written
}

// A freedom is the reason why a part may write anything.
type freedom int

const (
	muted     freedom = iota // only table words with no output take the transition
	openEnd                  // no table word takes it
	freeFinal                // only # words end in the state
)

// firstFreedom returns the first part on the run of w that is not pinned, as the
// number of letters before it.
func (m mergingMap) firstFreedom(w automata.Word) (int, freedom) {
	parts, _ := m.run(w)
	i := slices.IndexFunc(parts[1:], func(p fit.Part) bool { return !m.Moves[p].Pinned })
	if i < 0 {
		return len(w), freeFinal
	}
	for _, u := range m.table.rows {
		for _, v := range m.table.suffixes.Words {
			if taken, _ := m.run(slices.Concat(u.word, v)); slices.Contains(taken, parts[1+i]) {
				return i, muted
			}
		}
	}
	return i, openEnd
}
