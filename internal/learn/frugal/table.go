package frugal

// This file is the observation table. Rows are compared with ⊥ in place of #; the
// oracles see only the sample, in which # is free.

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/fit"
)

// maxCells keeps a table and its sample within about 2 GB.
const maxCells = 4_000_000

type table struct {
	asker    *fit.Asker
	bound    automata.DFA // trim
	rows     []*row       // P ∪ PΣ
	prefixes []*row       // P
	suffixes learn.Suffixes
}

type row struct {
	word    automata.Word
	parent  *row
	state   automata.State // of the bound, or automata.Stuck
	inP     bool
	cells   []learn.Answer // by suffix
	live    bool           // some cell has an output
	lcp     automata.Word  // of those outputs
	residue []byte         // the cells without lcp: equal in equivalent rows
}

// newTable returns the table with P = S = {ε}, yet to be filled.
func newTable(teacher *learn.Teacher) *table {
	t := &table{asker: fit.NewAsker(teacher), bound: teacher.Bound.Trim().Domain()}
	t.rows = []*row{{state: t.bound.Start}}
	t.promote(t.rows[0])
	t.suffixes.Add(nil)
	return t
}

// promote adds a row to P.
func (t *table) promote(u *row) {
	u.inP, t.prefixes = true, append(t.prefixes, u)
	for a := range automata.Letter(t.bound.In.Size()) {
		t.rows = append(t.rows, &row{word: append(slices.Clip(u.word), a), parent: u, state: t.bound.After(u.state, a)})
	}
}

// inside reports whether u·v is in the bound. If not, its cell is #.
func (t *table) inside(u *row, v automata.Word) bool {
	q := t.bound.After(u.state, v...)
	return q != automata.Stuck && t.bound.States[q].Final
}

// fill asks about each cell that is new and not #.
func (t *table) fill(ctx context.Context) error {
	if cells := len(t.rows) * len(t.suffixes.Words); cells > maxCells {
		return fault.Limitf("the observation table has more than %d cells; --learner graybox needs none", maxCells)
	}
	for _, u := range t.rows {
		for _, v := range t.suffixes.Words[len(u.cells):] {
			var answer learn.Answer
			if t.inside(u, v) {
				var err error
				if answer, err = t.asker.Ask(ctx, slices.Concat(u.word, v)); err != nil {
					return err
				}
			}
			u.add(answer)
		}
	}
	return ctx.Err()
}

func (u *row) add(answer learn.Answer) {
	from := len(u.cells)
	u.cells = append(u.cells, answer)
	switch {
	case answer.Defined && !u.live:
		u.live, u.lcp = true, answer.Output
	case answer.Defined && !hasPrefix(answer.Output, u.lcp):
		u.lcp, u.residue, from = automata.CommonPrefix(u.lcp, answer.Output), u.residue[:0], 0
	}
	for _, cell := range u.cells[from:] {
		if !cell.Defined {
			u.residue = append(u.residue, 0)
			continue
		}
		rest := automata.Key(cell.Output[len(u.lcp):])
		u.residue = append(binary.AppendUvarint(u.residue, uint64(1+len(rest))), rest...)
	}
}

func hasPrefix(w, prefix automata.Word) bool {
	return len(automata.CommonPrefix(w, prefix)) == len(prefix)
}

// lcpInconsistency returns a row ua whose lcp does not extend that of u, and the
// suffixes av and av' that will show this in the row of u. It returns nil if the
// table is lcp-consistent.
func (t *table) lcpInconsistency() (ua *row, av, av2 automata.Word) {
	for _, ua := range t.rows[1:] {
		if u := ua.parent; !ua.live || u.live && hasPrefix(ua.lcp, u.lcp) {
			continue
		}
		v := slices.IndexFunc(ua.cells, func(c learn.Answer) bool { return c.Defined })
		v2 := slices.IndexFunc(ua.cells, func(c learn.Answer) bool {
			return c.Defined && len(automata.CommonPrefix(c.Output, ua.cells[v].Output)) == len(ua.lcp)
		})
		a := ua.word[len(ua.word)-1:]
		return ua, slices.Concat(a, t.suffixes.Words[v]), slices.Concat(a, t.suffixes.Words[v2])
	}
	return nil, nil, nil
}

// unclosed returns a row of PΣ that is equivalent to none of P, or nil.
func (t *table) unclosed() *row {
	known := make(map[string]bool, len(t.prefixes))
	for _, u := range t.prefixes {
		known[string(u.residue)] = true
	}
	for _, ua := range t.rows {
		if !known[string(ua.residue)] {
			return ua
		}
	}
	return nil
}
