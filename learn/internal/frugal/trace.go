package frugal

// This file tells each step in the paper's terms. With no writer it does no work.

import (
	"cmp"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/learn/internal/fit"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// A larger table is told by its size alone.
const (
	shownRows    = 24
	shownColumns = 10
)

type tracer struct {
	query.Env
	t *table
}

func (r tracer) in(w automata.Word) string  { return r.t.bound.In.Show(w) }
func (r tracer) out(w automata.Word) string { return r.t.bound.Out.Show(w) }

func (r tracer) lcpInconsistent(ua *row, av, av2 automata.Word) {
	added := r.in(av)
	if r.in(av2) != added {
		added += " and " + r.in(av2)
	}
	r.Tracef("not lcp-consistent: lcp(%s) is no prefix of lcp(%s); add %s to S", r.in(ua.parent.word), r.in(ua.word), added)
}

func (r tracer) unclosed(ua *row) {
	r.Tracef("not closed: add %s to P", r.in(ua.word))
}

func (r tracer) small() bool {
	return len(r.t.rows) <= shownRows && len(r.t.suffixes.Words) <= shownColumns
}

func (r tracer) table() {
	r.Tracef("table: closed and consistent, |P| = %d, |S| = %d", len(r.t.prefixes), len(r.t.suffixes.Words))
	if r.Trace == nil || !r.small() {
		return
	}
	grid := tabwriter.NewWriter(r.Trace, 0, 0, 1, ' ', 0)
	fmt.Fprint(grid, "  \t")
	for _, v := range r.t.suffixes.Words {
		fmt.Fprint(grid, "\t| ", r.in(v))
	}
	for _, u := range r.t.rows {
		set := "PΣ"
		if u.inP {
			set = "P"
		}
		fmt.Fprintf(grid, "\n  %s\t%s", set, r.in(u.word))
		for i := range u.Cells {
			fmt.Fprint(grid, "\t| ", r.cell(u, i))
		}
	}
	fmt.Fprintln(grid)
	_ = grid.Flush() // a trace that cannot be written does not stop the work
}

func (r tracer) cell(u *row, i int) string {
	switch {
	case u.Cells[i].Defined:
		return r.out(u.Cells[i].Output)
	case r.t.inside(u, r.t.suffixes.Words[i]):
		return "⊥"
	}
	return "#"
}

func (r tracer) minGen(c *fit.Candidate) {
	r.Tracef("MinGen: a merging map of size %d", c.States)
	if r.Trace == nil || !r.small() {
		return
	}
	m, classes := mergingMap{c, r.t}, make([][]string, c.States)
	for _, u := range r.t.rows {
		if _, q := m.run(u.word); q != fit.Nowhere {
			classes[q] = append(classes[q], fmt.Sprintf("f(%s) = %s", r.in(u.word), r.out(m.f(u.word))))
		}
	}
	for q, members := range classes {
		r.Tracef("  class %d: %s", q, cmp.Or(strings.Join(members, ", "), "longer words only"))
	}
}

func (r tracer) competingMinGen(first *fit.Candidate, competitor *fit.Competitor) {
	switch {
	case r.Trace == nil:
	case competitor == nil:
		r.Tracef("CompetingMinGen: no competitor")
	case competitor.Unpinned:
		r.Tracef("CompetingMinGen: an open completion accepts %s through %s; add its suffixes to S",
			r.in(competitor.Word), r.freedom(competitor))
	default:
		w, out := competitor.Word, r.t.bound.Out
		r.Tracef("CompetingMinGen: two merging maps take %s to %s and to %s; add its suffixes to S",
			r.in(w), out.ShowImage(first.Transducer().Apply(w)), out.ShowImage(competitor.Rival.Transducer().Apply(w)))
	}
}

func (r tracer) freedom(competitor *fit.Competitor) string {
	w := competitor.Word
	i, kind := mergingMap{competitor.Rival, r.t}.firstFreedom(w)
	switch kind {
	case muted:
		return fmt.Sprintf("the muted pair (%s, %s)", r.in(w[:i]), r.in(w[i:i+1]))
	case openEnd:
		return fmt.Sprintf("the open end (%s, %s)", r.in(w[:i]), r.in(w[i:i+1]))
	}
	return "a free final output"
}

func (r tracer) equivalence(w automata.Word, found bool) {
	if found {
		r.Tracef("equivalence query: counterexample %s; add its suffixes to S", r.in(w))
	} else {
		r.Tracef("equivalence query: accepted")
	}
}
