package kiss

import (
	"bytes"
	"fmt"
	"io"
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
	t := table{space: space, column: make([]int, len(space.Signals())), outputs: map[bdd.Node]string{}}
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
	_, err = w.Write(append(head.Bytes(), t.rows...))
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
	outputs  map[bdd.Node]string // the bits written for each set
	rows     []byte
	rowCount int
	narrowed bool
}

func (t *table) addRows(q automata.State, e automata.Edge) error {
	next := "*"
	if e.To != automata.Free {
		next = t.names[e.To]
	}
	for c := range t.space.Cases(e.Label) {
		out := t.outputBits(c.Out)
		for cube := range t.space.Cover(c.In, c.In) {
			t.rows = t.appendBits(t.rows, cube, len(t.in))
			for _, word := range [...]string{t.names[q], next, out} {
				t.rows = append(append(t.rows, ' '), word...)
			}
			t.rows, t.rowCount = append(t.rows, '\n'), t.rowCount+1
			if err := t.space.Limits.CheckFileSize(fault.Pos{File: "the KISS2 table"}, len(t.rows)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *table) outputBits(set bdd.Node) string {
	if t.outputs[set] == "" {
		cube := t.space.Pick(set)
		t.narrowed = t.narrowed || t.space.Cube(cube) != set
		t.outputs[set] = string(t.appendBits(nil, cube, len(t.out)))
	}
	return t.outputs[set]
}

func (t *table) appendBits(b []byte, cube bdd.Cube, width int) []byte {
	start := len(b)
	for range width {
		b = append(b, '-')
	}
	for _, l := range cube {
		if b[start+t.column[l.Var]] = '0'; l.Value {
			b[start+t.column[l.Var]] = '1'
		}
	}
	return b
}
