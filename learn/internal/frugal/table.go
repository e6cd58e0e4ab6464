package frugal

// This file is the observation table. Rows are compared with ⊥ in place of #; the
// oracles see only the sample, in which # is free.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/learn/internal/fit"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// maxCells keeps a table and its sample within about 2 GB.
const maxCells = 4_000_000

type table struct {
	asker    *fit.Asker
	bound    automata.DFA // trim
	rows     []*row       // P ∪ PΣ
	prefixes []*row       // P
	suffixes query.Suffixes
}

type row struct {
	query.Row
	word   automata.Word
	parent *row
	state  automata.State // of the bound, or automata.Stuck
	inP    bool
}

// newTable returns the table with P = S = {ε}, yet to be filled.
func newTable(teacher *query.Teacher) *table {
	t := &table{asker: fit.NewAsker(teacher), bound: teacher.Bound.Trim().Domain(), suffixes: query.NewSuffixes()}
	t.rows = []*row{{state: t.bound.Start}}
	t.promote(t.rows[0])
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
		for _, v := range t.suffixes.Words[len(u.Cells):] {
			answer, err := query.Answer{}, ctx.Err()
			if t.inside(u, v) {
				answer, err = t.asker.Ask(ctx, slices.Concat(u.word, v))
			}
			if err != nil {
				return err
			}
			u.Add(answer)
		}
	}
	return ctx.Err()
}

// lcpInconsistency returns a row ua whose lcp does not extend that of u, and the
// suffixes av and av' that will show this in the row of u. It returns nil if the
// table is lcp-consistent.
func (t *table) lcpInconsistency() (ua *row, av, av2 automata.Word) {
	for _, ua := range t.rows[1:] {
		if !ua.Live || ua.parent.Begins(ua.LCP) {
			continue
		}
		v := slices.IndexFunc(ua.Cells, func(c query.Answer) bool { return c.Defined })
		v2 := slices.IndexFunc(ua.Cells, func(c query.Answer) bool {
			return c.Defined && len(automata.CommonPrefix(c.Output, ua.Cells[v].Output)) == len(ua.LCP)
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
		known[u.Class()] = true
	}
	for _, ua := range t.rows {
		if !known[ua.Class()] {
			return ua
		}
	}
	return nil
}
