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
	maxTerms = 6 // alternatives in a formula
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
	for _, v := range space.Variables(space.Signals()) {
		if v.Integer {
			integer := render.Integer{Name: v.Name, Min: v.Range.Min, Max: v.Range.Max}
			for _, bit := range v.Bits {
				integer.Bits = append(integer.Bits, int(bit))
			}
			s.play.Integers = append(s.play.Integers, integer)
		}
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
	inRange := s.InRange(s.Inputs())
	lines, shown := s.part(label, s.And(possible, inRange), s.InputsOf(label))
	faded, _ := s.part(label, s.And(s.Diff(s.InputsOf(label), shown), inRange), possible.Not())
	for _, line := range faded {
		line.RuledOut = true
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
	var terms []automata.Term
	f := bdd.False
	// No integer is ever out of range, so a term may say of such values what it likes.
	outside := s.InRange(s.Support(lower, upper)).Not()
	for term := range s.Terms(s.Diff(lower, outside), s.Or(upper, outside)) {
		if len(terms) == maxTerms {
			return sum(terms) + " | …", s.Or(f, lower)
		}
		terms, f = append(terms, term), s.Or(f, s.Rounds(term))
	}
	return factored(terms), f
}

func sum(terms []automata.Term) string {
	if terms == nil {
		return "false"
	}
	spelled := make([]string, len(terms))
	for i, term := range terms {
		spelled[i] = term.String()
	}
	return strings.Join(spelled, " | ")
}

// factored is sum, with the tests that all terms share written once.
func factored(terms []automata.Term) string {
	if len(terms) < 2 {
		return sum(terms)
	}
	shared := slices.Clone(terms[0])
	for _, term := range terms {
		shared = slices.DeleteFunc(shared, func(t automata.Test) bool { return !slices.ContainsFunc(term, t.Equal) })
	}
	if len(shared) == 0 {
		return sum(terms)
	}
	for i, term := range terms {
		terms[i] = slices.DeleteFunc(term, func(t automata.Test) bool { return slices.ContainsFunc(shared, t.Equal) })
	}
	return shared.String() + " & (" + sum(terms) + ")"
}

// output spells a set of outputs. Where it fixes all of three or more Booleans, most
// are usually low, so only the high ones are named, after the integers.
func (s *speller) output(out bdd.Node) string {
	cube := s.Pick(out)
	var integers automata.Term
	var high []string
	for _, t := range s.Term(cube) {
		if t.Variable.Integer {
			integers = append(integers, t)
		} else if t.Values[0].Min == 1 {
			high = append(high, t.String())
		}
	}
	booleans := "all low"
	switch {
	case len(s.outputs) == 0:
		return ""
	case out == bdd.True:
		return "any"
	case len(s.Variables(s.outputs))-len(integers) < 3 || len(cube) < len(s.outputs) || s.Cube(cube) != out:
		formula, _ := s.between(out, out)
		return formula
	case high != nil:
		booleans = "only " + strings.Join(high, ", ")
	}
	if integers == nil {
		return booleans
	}
	return integers.String() + ", " + booleans
}

// equations spells the outputs that label allows on some inputs one signal at a
// time, which is short where outputs copy inputs.
func (s *speller) equations(label, in bdd.Node) string {
	var terms []string
	said := in
	for _, variable := range s.Variables(s.outputs) {
		if variable.Integer {
			if term, rounds := s.integerEquation(variable, s.And(label, in)); term != "" {
				terms, said = append(terms, term), s.And(said, rounds)
			}
			continue
		}
		v := variable.Bits[0]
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
	if s.Meet(s.Xor(said, s.And(label, in)), s.InRange(s.Inputs())) {
		terms = append(terms, "…")
	}
	return strings.Join(terms, " & ")
}

// integerEquation spells the values that an integer takes in some rounds, unless it
// takes them all, and returns the rounds that this stands for.
func (s *speller) integerEquation(v automata.Variable, rounds bdd.Node) (string, bdd.Node) {
	others := slices.DeleteFunc(s.Signals(), func(bit bdd.Var) bool { return slices.Contains(v.Bits, bit) })
	taken := s.Exists(rounds, s.Set(others))
	if s.Implies(s.Among(v, v.Range), taken) {
		return "", bdd.True
	}
	return automata.Test{Variable: v, Values: s.Values(v, taken)}.String(), taken
}
