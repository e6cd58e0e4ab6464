package kiss

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// Write writes m, after the comments. A row holds one cube of outputs; where m
// allows a set that is no cube, Write picks one inside it and reports that it
// has narrowed m.
func Write(w io.Writer, space *automata.Space, m *automata.Mealy, comments []string) (narrowed bool, err error) {
	t := table{space: space, column: make([]int, len(space.Signals())), spelled: map[bdd.Node][]rowBits{}}
	for _, v := range space.SignalsOf(m) {
		side := &t.in
		if space.IsOutput(v) {
			side = &t.out
		}
		if t.column[v], *side = len(*side), append(*side, space.Name(v)); !writable(space.Name(v)) {
			return false, fault.Inputf("KISS2 cannot hold the signal name %q", space.Name(v))
		}
	}
	t.names = stateNamesOf(m)
	for q, edges := range m.Edges {
		if len(edges) == 0 && automata.State(q) == m.Start { // a reset state needs a row
			edges = []automata.Edge{{In: bdd.True, Label: bdd.True, To: automata.Free}}
		}
		for _, e := range edges {
			if err := t.addRows(automata.State(q), e); err != nil {
				return false, err
			}
		}
	}

	var head bytes.Buffer
	for _, comment := range comments {
		head.WriteString("# " + strings.Join(strings.Fields(comment), " ") + "\n")
	}
	// MeMin takes .ilb and .ob for .i and .o, and keeps the last that it reads.
	if !slices.Equal(t.in, defaultNames(automata.Input, len(t.in))) {
		head.WriteString(".ilb " + strings.Join(t.in, " ") + "\n")
	}
	if !slices.Equal(t.out, defaultNames(automata.Output, len(t.out))) {
		head.WriteString(".ob " + strings.Join(t.out, " ") + "\n")
	}
	fmt.Fprintf(&head, ".i %d\n.o %d\n.p %d\n.s %d\n.r %s\n", len(t.in), len(t.out), t.rowCount, m.Size(), t.names[m.Start])
	_, err = io.Copy(w, io.MultiReader(&head, &t.rows))
	return t.narrowed, err
}

func writable(name string) bool {
	return name != "" && name[0] != '.' && !strings.HasSuffix(name, `\`) &&
		!strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r == '#' })
}

// stateNamesOf keeps m's names, with "_" for a blank, if all can be written and tell
// states apart.
func stateNamesOf(m *automata.Mealy) []string {
	names := make([]string, m.Size())
	for q, name := range m.Names {
		names[q] = strings.ReplaceAll(name, " ", "_")
	}
	if !slices.ContainsFunc(names, func(name string) bool { return !writable(name) || isWildcard(name) }) &&
		len(slices.Compact(slices.Sorted(slices.Values(names)))) == m.Size() {
		return names
	}
	for q := range names {
		names[q] = "s" + strconv.Itoa(q)
	}
	return names
}

type table struct {
	space    *automata.Space
	in, out  []string // the signals' names
	column   []int    // by variable, within its side
	names    []string
	spelled  map[bdd.Node][]rowBits // by label: a large machine has few distinct ones
	rows     bytes.Buffer
	rowCount int
	narrowed bool
}

// rowBits are the input and output columns of a row, such as "1-0".
type rowBits struct{ in, out string }

func (t *table) addRows(q automata.State, e automata.Edge) error {
	next := "*"
	if e.To != automata.Free {
		next = t.names[e.To]
	}
	for row := range t.spell(e.Label) {
		for _, word := range [...]string{row.in, " ", t.names[q], " ", next, " ", row.out, "\n"} {
			t.rows.WriteString(word)
		}
		t.rowCount++
		if err := t.space.Limits.CheckFileSize(fault.Pos{File: "the KISS2 table"}, t.rows.Len()); err != nil {
			return err
		}
	}
	return nil
}

// spell yields the rows of a label. There can be exponentially many, so they come
// one at a time.
func (t *table) spell(label bdd.Node) iter.Seq[rowBits] {
	return func(yield func(rowBits) bool) {
		rows, known := t.spelled[label]
		if known {
			slices.Values(rows)(yield)
			return
		}
		for c := range t.space.Cases(label) {
			picked := t.space.Pick(c.Out)
			t.narrowed = t.narrowed || t.space.Cube(picked) != c.Out
			out := t.bits(picked, len(t.out))
			for cube := range t.space.Cover(c.In, c.In) {
				row := rowBits{t.bits(cube, len(t.in)), out}
				if rows = append(rows, row); !yield(row) {
					return
				}
			}
		}
		t.spelled[label] = rows
	}
}

func (t *table) bits(cube bdd.Cube, width int) string {
	b := bytes.Repeat([]byte{'-'}, width)
	for _, l := range cube {
		if b[t.column[l.Var]] = '0'; l.Value {
			b[t.column[l.Var]] = '1'
		}
	}
	return string(b)
}
