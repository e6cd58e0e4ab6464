package render

// This file sets the labels of moves, in rows that fit a box on the arrow.

import (
	"fmt"
	"slices"
	"strings"
)

// label gives each move up to so many lines, and returns the rows that they take.
func (v *view) label(lines int, withRuledOut bool) (total int) {
	for i, a := range v.arrows {
		shown := a.Lines
		if !withRuledOut {
			shown = slices.DeleteFunc(slices.Clone(shown), func(l Line) bool { return l.RuledOut })
		}
		v.arrows[i].label = rows(shown, lines)
		total += len(v.arrows[i].label)
	}
	return total
}

// withoutLabels returns a copy of v that keeps only the acceptance marks, as no game
// can be read without them.
func (v *view) withoutLabels() *view {
	w := v.clone()
	w.bare, w.omitted = true, fmt.Sprintf("The labels of the %s are left out.", amount(len(v.arrows)-1, "move"))
	for i, a := range w.arrows[1:] {
		var marks []string
		for _, line := range a.Lines {
			if line.Marks != "" && !slices.Contains(marks, line.Marks) {
				marks = append(marks, line.Marks)
			}
		}
		w.arrows[i+1].label = rows([]Line{{Marks: strings.Join(marks, " "), RuledOut: a.ruledOut()}}, 1)
	}
	return w
}

// A row is a line of a label as it is set, or a part of a long one.
type row struct {
	input, answer string
	faded         bool
	ruled         bool // it starts a line that is not the first
}

func (r row) String() string { return strings.TrimSpace(r.input + " " + r.answer) }

func rows(lines []Line, most int) (set []row) {
	for i, line := range lines {
		if i == most-1 && len(lines) > most {
			return append(set, row{input: fmt.Sprintf("… %d more", len(lines)-i), faded: Move{Lines: lines[i:]}.ruledOut(), ruled: true})
		}
		for k, r := range line.rows(min(most, mostRowsInLine)) {
			r.faded, r.ruled = line.RuledOut, k == 0 && i > 0
			set = append(set, r)
		}
	}
	return set
}

const mostRowsInLine = 3 // for the input, and as many for the answer

func (l Line) rows(most int) (set []row) {
	const widest, widestPair = 190, 120 // narrow boxes leave room for their neighbours
	font := labelFont()
	if whole := (row{input: l.Input, answer: l.answer()}); font.Width(whole.String()) <= widestPair {
		return slices.DeleteFunc([]row{whole}, func(r row) bool { return r.String() == "" })
	}
	for _, part := range font.Wrap(l.Input, widest, most) {
		set = append(set, row{input: part})
	}
	for _, part := range font.Wrap(l.answer(), widest, most) {
		set = append(set, row{answer: part})
	}
	return set
}
