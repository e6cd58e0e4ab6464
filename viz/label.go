package viz

// This file spells labels. Each line that it writes is true of the machine: on
// every input that the line names, the edge allows just the outputs that it
// names. A formula that is cut short ends with "…".

import (
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/viz/internal/render"
)

const (
	maxCubes = 6 // alternatives in a formula
	maxCases = 4 // lines for an edge, before its outputs are spelled as equations
)

// A speller makes the labels and the decision diagram of one picture.
type speller struct {
	*automata.Space
	outputs []bdd.Var
	play    render.Play
	rows    map[bdd.Node]int
	spelled map[[2]bdd.Node][]render.Line
}

func newSpeller(space *automata.Space, signals []bdd.Var, isOutput func(bdd.Var) bool) *speller {
	s := &speller{
		Space: space, play: render.Play{Diagram: make([][3]int, 2)},
		rows: map[bdd.Node]int{bdd.False: 0, bdd.True: 1}, spelled: map[[2]bdd.Node][]render.Line{},
	}
	for _, v := range space.Signals() {
		if isOutput(v) && slices.Contains(signals, v) {
			s.outputs = append(s.outputs, v)
		}
		s.play.Signals = append(s.play.Signals, render.Signal{Name: space.Name(v), Output: isOutput(v)})
	}
	return s
}

// row returns the place of f in the picture's diagram, where it adds f if new.
func (s *speller) row(f bdd.Node) int {
	i, ok := s.rows[f]
	if !ok {
		s.Poll()
		v, low, high := s.Branch(f)
		row := [3]int{int(v), s.row(low), s.row(high)}
		i = len(s.play.Diagram)
		s.rows[f], s.play.Diagram = i, append(s.play.Diagram, row)
	}
	return i
}

// lines spells a label, of whose inputs only some stay possible. A line for
// those takes in others where that shortens it; the rest follow, faded.
func (s *speller) lines(label, possible bdd.Node) []render.Line {
	key := [2]bdd.Node{label, possible}
	if lines, ok := s.spelled[key]; ok {
		return lines
	}
	lines, shown := s.part(label, possible, s.InputsOf(label))
	faded, _ := s.part(label, s.Diff(s.InputsOf(label), shown), possible.Not())
	for _, line := range faded {
		line.Faded = true
		lines = append(lines, line)
	}
	s.spelled[key] = lines
	return lines
}

// part spells label on all the inputs in need and on none outside may. It also
// returns the inputs that its lines stand for.
func (s *speller) part(label, need, may bdd.Node) (lines []render.Line, shown bdd.Node) {
	var cases []automata.Case
	for c := range s.Cases(s.And(label, need)) {
		if cases = append(cases, c); len(cases) > maxCases {
			input, in := s.between(need, s.And(may, s.InputsOf(label)))
			return []render.Line{{Input: input, Output: s.equations(label, in)}}, in
		}
	}
	for _, c := range cases {
		alike := s.InputsOf(s.Xor(label, c.Out)).Not()
		input, in := s.between(c.In, s.And(may, alike))
		lines, shown = append(lines, render.Line{Input: input, Output: s.output(c.Out)}), s.Or(shown, in)
	}
	return lines, shown
}

// between spells a short formula that lies between lower and upper, and returns
// the function that it stands for.
func (s *speller) between(lower, upper bdd.Node) (string, bdd.Node) {
	var cubes []bdd.Cube
	f := bdd.False
	for cube := range s.Cover(lower, upper) {
		if len(cubes) == maxCubes {
			return s.sum(cubes) + " | …", s.Or(f, lower)
		}
		cubes, f = append(cubes, slices.Clone(cube)), s.Or(f, s.Cube(cube))
	}
	return s.factored(cubes), f
}

func (s *speller) sum(cubes []bdd.Cube) string {
	if cubes == nil {
		return "false"
	}
	terms := make([]string, len(cubes))
	for i, cube := range cubes {
		terms[i] = s.Conjunction(cube)
	}
	return strings.Join(terms, " | ")
}

// factored is sum, with the literals that all cubes share written once.
func (s *speller) factored(cubes []bdd.Cube) string {
	if len(cubes) < 2 {
		return s.sum(cubes)
	}
	shared := slices.Clone(cubes[0])
	for _, cube := range cubes {
		shared = slices.DeleteFunc(shared, func(l bdd.Literal) bool { return !slices.Contains(cube, l) })
	}
	if len(shared) == 0 {
		return s.sum(cubes)
	}
	for i, cube := range cubes {
		cubes[i] = slices.DeleteFunc(cube, func(l bdd.Literal) bool { return slices.Contains(shared, l) })
	}
	return s.Conjunction(shared) + " & (" + s.sum(cubes) + ")"
}

// output spells a set of outputs. Where it fixes all of three or more, most are
// usually low, so only the high ones are named.
func (s *speller) output(out bdd.Node) string {
	cube := s.Pick(out)
	switch {
	case len(s.outputs) == 0:
		return ""
	case out == bdd.True:
		return "any"
	case len(s.outputs) < 3 || len(cube) < len(s.outputs) || s.Cube(cube) != out:
		formula, _ := s.between(out, out)
		return formula
	}
	var high []string
	for _, l := range cube {
		if l.Value {
			high = append(high, s.Conjunction(bdd.Cube{l}))
		}
	}
	if high == nil {
		return "all low"
	}
	return "only " + strings.Join(high, ", ")
}

// equations spells the outputs that label allows on some inputs one signal at a
// time, which is short where outputs copy inputs.
func (s *speller) equations(label, in bdd.Node) string {
	var terms []string
	said := in
	for _, v := range s.outputs {
		on := s.Literal(v, true)
		high, low := s.Diff(in, s.InputsOfBoth(label, on.Not())), s.Diff(in, s.InputsOfBoth(label, on))
		if s.Or(high, low) != in {
			continue
		}
		formula, f := s.between(high, low.Not())
		term := s.Conjunction(bdd.Cube{{Var: v, Value: f != bdd.False}})
		if !f.Constant() {
			if strings.Contains(formula, " ") {
				formula = "(" + formula + ")"
			}
			term = "(" + term + " = " + formula + ")"
		}
		terms, said = append(terms, term), s.Diff(said, s.Xor(on, f))
	}
	if said != s.And(label, in) {
		terms = append(terms, "…")
	}
	return strings.Join(terms, " & ")
}
