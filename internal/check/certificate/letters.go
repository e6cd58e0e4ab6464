package certificate

// This file fills the table of a transducer, Mealy machine or DFA over letters. An
// entry is all that the strategy writes on a situation and its continuation.
//
// A transducer may write early or late, so entries that differ need not conflict.
// If one state serves two rows, each row is a fixed head followed by tails that
// the other row shares. The rows conflict if there are no such heads.

import (
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

// Letters is a transducer, and the words on which a result must be the same partial
// function.
type Letters struct {
	Space    *automata.Space
	Strategy *automata.Transducer
	Bound    automata.DFA
}

type outcome uint8

const (
	dontCare outcome = iota // the word is outside the bound
	undefined
	defined
)

type entry struct {
	outcome outcome
	output  string // an automata.Key. Its bytes serve as letters, which can only hide a conflict
}

type row struct {
	word    automata.Word
	entries []entry
	// The defined entries have a common prefix of this length, which holds the head.
	common int
	// First is the first defined entry, or -1. With shortest, it fixes that prefix.
	first, shortest int
}

type letterTable struct {
	Letters
	rows    []row
	columns []automata.Word
	size    tableSize
}

// Table implements Subject.
func (l Letters) Table(c *Certificate) (Table, error) {
	if c.Signals != nil {
		return nil, fault.Inputf("the certificate speaks of signals, and the strategy of letters")
	}
	t := &letterTable{Letters: l}
	for _, situation := range c.Situations {
		w, err := t.read(situation)
		if err != nil {
			return nil, err
		}
		t.rows = append(t.rows, row{word: w, first: -1})
	}
	return t, nil
}

func (t *letterTable) read(w Word) (automata.Word, error) {
	letters := make(automata.Word, len(w))
	for i, name := range w {
		var ok bool
		if letters[i], ok = t.Space.In.Find(name); !ok {
			return nil, fault.Inputf("unknown letter %q%s", name, fault.DidYouMean(name, t.Space.In.Letters()))
		}
	}
	return letters, nil
}

func (t *letterTable) Add(continuation Word) error {
	w, err := t.read(continuation)
	if err != nil {
		return err
	}
	t.columns = append(t.columns, w)
	for i := range t.rows {
		t.Space.Poll()
		var e entry
		if whole := slices.Concat(t.rows[i].word, w); t.Bound.Accepts(whole) {
			e.outcome = undefined
			if output, ok := t.Strategy.Apply(whole); ok {
				e = entry{defined, automata.Key(output)}
			}
		}
		if err := t.size.add(32 + len(e.output)); err != nil {
			return err
		}
		t.rows[i].add(e)
	}
	return nil
}

func (r *row) add(e entry) {
	column := len(r.entries)
	if r.entries = append(r.entries, e); e.outcome != defined {
		return
	}
	if r.first < 0 {
		r.first, r.shortest, r.common = column, column, len(e.output)
	}
	common := 0
	for common < min(r.common, len(e.output)) && e.output[common] == r.entries[r.first].output[common] {
		common++
	}
	if common < r.common {
		r.shortest, r.common = column, common
	}
}

func (t *letterTable) Conflict(i, j int) []int {
	t.Space.Poll()
	a, b := &t.rows[i], &t.rows[j]
	if a.first < 0 || b.first < 0 {
		return nil // a situation that leads to no output may need no state at all
	}
	// The heads are as long as they can be. The first column that both rows define
	// fixes the difference of their lengths.
	lead, headA, headB := -1, 0, 0
	for column, x := range a.entries {
		y := b.entries[column]
		switch {
		case x.outcome == dontCare || y.outcome == dontCare || x.outcome == undefined && y.outcome == undefined:
			continue
		case x.outcome != y.outcome:
			return distinct(column, a.first, b.first)
		case lead < 0:
			tail := max(len(x.output)-a.common, len(y.output)-b.common)
			lead, headA, headB = column, len(x.output)-tail, len(y.output)-tail
		}
		if min(headA, headB) < 0 || x.output[headA:] != y.output[headB:] {
			return distinct(column, lead, a.first, a.shortest, b.first, b.shortest)
		}
	}
	return nil
}

func distinct(columns ...int) []int {
	slices.Sort(columns)
	return slices.Compact(columns)
}

func (t *letterTable) Entry(row, column int) string {
	switch t.rows[row].entries[column].outcome {
	case dontCare:
		return "ruled out"
	case undefined:
		return "undefined"
	case defined:
	}
	output, _ := t.Strategy.Apply(slices.Concat(t.rows[row].word, t.columns[column]))
	return t.Space.Out.Show(output)
}

func (t *letterTable) Spell(input string) string { return strconv.Quote(input) }
