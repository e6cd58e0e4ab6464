// Package fst reads and writes the AT&T text format of OpenFst, foma and HFST, in
// linear time. An arc of that format writes at most one letter, so longer outputs,
// the initial output and the final outputs are chains of arcs that read ε. Reading
// folds the chains up again, and their inner states do not count.
package fst

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/text"
)

// Detect reports whether a file starts like OpenFst text.
func Detect(content string) bool {
	for line := range strings.Lines(content) {
		if fields := fieldsOf(line); fields != nil {
			// A line of PGSolver starts with three numbers, and ends in a semicolon.
			return len(fields) <= 5 && text.AllDigits(fields[0]) && (len(fields) < 3 || text.AllDigits(fields[1])) &&
				(!strings.HasSuffix(fields[len(fields)-1], ";") || len(fields) > 2 && strings.Count(line, "\t") == len(fields)-1)
		}
	}
	return false
}

// Tables are the symbol tables of the inputs and the outputs. One with no text is
// absent, and the labels on its side are then the names of letters.
type Tables struct{ In, Out text.File }

// Read reads a transducer, or an acceptor as a DFA: that has one label an arc.
func Read(space *automata.Space, f text.File, tables Tables) (t *automata.Transducer, h letterfile.Header, err error) {
	r := reader{space: space, file: f, nodes: map[int]*node{}}
	for number, line := range f.Lines() {
		space.Poll()
		if err := r.line(f.At(number), fieldsOf(line)); err != nil {
			return nil, h, err
		}
	}
	if r.start == nil {
		return nil, h, f.At(0).Errorf("the file has no states")
	}
	epsilon := r.epsilon()
	if r.isFoma = r.uses(fomaEpsilon); r.isFoma && r.nodes[0] != nil {
		r.start = r.nodes[0] // OpenFst starts on the first line, but foma and HFST in state 0
	}
	if h.InSymbols, err = r.resolve(tables.In, epsilon, func(a *arc) *string { return &a.in }); err != nil {
		return nil, h, err
	}
	if r.acceptor {
		h.Kind = letterfile.DFA
	} else if h.OutSymbols, err = r.resolve(tables.Out, epsilon, func(a *arc) *string { return &a.out }); err != nil {
		return nil, h, err
	}
	t, err = r.fold()
	return t, h, err
}

// A node is a state of the file.
type node struct {
	id      int
	final   bool
	reads   bool // it has an arc with an input
	epsilon *arc // its arc with none
}

// An arc is a line of the file. Once resolved, a label is a letter's name, or ""
// for ε.
type arc struct {
	from, to *node
	in, out  string
	line     int
}

type reader struct {
	space    *automata.Space
	file     text.File
	nodes    map[int]*node
	start    *node
	arcs     []*arc
	acceptor bool
	isFoma   bool // or HFST's, by its ε
}

func fieldsOf(line string) []string {
	if strings.Contains(line, "\t ") { // foma writes the blank as a symbol like any other
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		if len(fields) == 4 && text.AllDigits(fields[0]+fields[1]) && !slices.Contains(fields, "") && slices.Contains(fields, " ") {
			return fields
		}
	}
	fields := strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == '\t' || r == '\n' })
	if len(fields) == 0 || fields[0][0] == '#' {
		return nil
	}
	return fields
}

func (r *reader) line(at fault.Pos, fields []string) error {
	if fields == nil {
		return nil
	}
	if fields[0] == "--" {
		return at.Errorf("a second transducer starts here, but a file must hold one; hfst-split parts them")
	}
	from, err := r.node(at, fields[0])
	if err != nil {
		return err
	}
	if r.start == nil {
		r.start = from
	}
	switch n := len(fields); {
	case n <= 2:
		if from.final = n == 1 || !math.IsInf(weight(fields[1]), 1); from.final {
			return unweighted(at, fields[1:])
		}
		return nil
	case n > 5:
		return at.Errorf("expected FROM TO INPUT OUTPUT, found %d fields", n)
	case r.arcs != nil && r.acceptor != (n == 3):
		return at.Errorf("this arc and that on line %d differ in their number of labels: "+
			"a transducer has two on each, and an acceptor one and no weight", r.arcs[0].line)
	}
	a := &arc{from: from, in: fields[2], line: at.Line}
	if a.to, err = r.node(at, fields[1]); err != nil {
		return err
	}
	if r.arcs, r.acceptor = append(r.arcs, a), len(fields) == 3; r.acceptor {
		return nil
	}
	a.out = fields[3]
	return unweighted(at, fields[4:])
}

func (r *reader) node(at fault.Pos, field string) (*node, error) {
	id, err := strconv.Atoi(field)
	if err != nil || !text.AllDigits(field) {
		return nil, at.Errorf("expected the number of a state, found %.40q", field)
	}
	if r.nodes[id] == nil {
		r.nodes[id] = &node{id: id}
	}
	return r.nodes[id], r.space.Limits.CheckStates(at, len(r.nodes))
}

func weight(field string) float64 {
	w, err := strconv.ParseFloat(field, 64)
	if err != nil {
		return math.NaN()
	}
	return w
}

func unweighted(at fault.Pos, rest []string) error {
	if len(rest) > 0 && weight(rest[0]) != 0 {
		return at.Errorf("the weight is %.40q, but only the neutral weight 0 has a meaning here; fstmap --map_type=rmweight drops weights", rest[0])
	}
	return nil
}
