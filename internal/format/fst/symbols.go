package fst

// This file maps labels to letters and back.

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/text"
)

const epsilon = "<eps>"

func isEpsilon(label string) bool { return label == epsilon || label == "<epsilon>" }

// label returns the symbol for a letter: one field, which is not taken for ε, and
// does not end a line as PGSolver does.
func label(name string) string {
	if isEpsilon(name) {
		return "%3C" + name[1:]
	}
	return strings.ReplaceAll(automata.Escape(name), ";", "%3B")
}

// Symbols writes the symbol table that fstcompile needs for the letters.
func Symbols(w io.Writer, letters *automata.Alphabet) error {
	b := bufio.NewWriter(w)
	fmt.Fprintf(b, "%s\t0\n", epsilon)
	for l, name := range letters.Letters() {
		fmt.Fprintf(b, "%s\t%d\n", label(name), l+1)
	}
	return b.Flush()
}

// looksNumbered reports whether labels could be numbers with 0 for ε just as
// well as names.
func looksNumbered(labels []string) bool {
	return slices.Contains(labels, "0") && !slices.ContainsFunc(labels, func(l string) bool { return !isNumber(l) })
}

// resolve replaces the labels on one side of the arcs by the names of letters.
func resolve(f, table text.File, arcs []*arc, side func(*arc) *string) error {
	labels := make([]string, len(arcs))
	for i, a := range arcs {
		labels[i] = *side(a)
	}
	if table.Text == "" {
		if looksNumbered(labels) {
			return f.At(arcs[slices.Index(labels, "0")].line).Errorf(
				"without a symbol table, the label 0 may be ε or a letter: give the tables, or write %s for ε", epsilon)
		}
		for i, l := range labels {
			if *side(arcs[i]) = automata.Unescape(l); isEpsilon(l) {
				*side(arcs[i]) = ""
			}
		}
		return nil
	}
	letters, byNumber, err := readTable(table)
	if err != nil {
		return err
	}
	// Labels are symbols if they all can be, as they are for fstcompile.
	if slices.ContainsFunc(labels, func(l string) bool { _, ok := letters[l]; return !ok }) &&
		!slices.ContainsFunc(labels, func(l string) bool { return !isNumber(l) }) {
		letters = byNumber
	}
	for i, l := range labels {
		var ok bool
		if *side(arcs[i]), ok = letters[l]; !ok {
			return f.At(arcs[i].line).Errorf("the label %.40q is not in %s", l, table.Name)
		}
	}
	return nil
}

// readTable returns the letter for each symbol and for each number.
func readTable(table text.File) (bySymbol, byNumber map[string]string, err error) {
	bySymbol, byNumber = map[string]string{}, map[string]string{"0": ""}
	hasZero := false
	for line, s := range table.Lines() {
		fields := strings.FieldsFunc(s, func(r rune) bool { return r == ' ' || r == '\t' })
		if len(fields) == 0 {
			continue
		}
		n, err := strconv.ParseUint(fields[len(fields)-1], 10, 63)
		if err != nil || len(fields) != 2 {
			return nil, nil, table.At(line).Errorf("expected a symbol and its number")
		}
		symbol, number := fields[0], strconv.FormatUint(n, 10)
		if _, twice := bySymbol[symbol]; twice || byNumber[number] != "" || n == 0 && hasZero {
			return nil, nil, table.At(line).Errorf("the symbol %.40q or its number is given twice", symbol)
		}
		if n == 0 {
			hasZero, bySymbol[symbol] = true, ""
		} else {
			bySymbol[symbol], byNumber[number] = automata.Unescape(symbol), automata.Unescape(symbol)
		}
	}
	return bySymbol, byNumber, nil
}
