package code

// This file spells the expressions and names that both languages share.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/stratmin/stratmin/internal/automata"
)

// A language holds the words in which C and Python differ.
type language struct {
	and, or, not, yes, no string
	choice                string // formats a condition, the values if it holds and if not, and a gap
	argument              string // that holds the inputs
	reserved              string // words with a blank on either side
}

// A speller spells one program in one language.
type speller struct {
	*Program
	language
	strings.Builder
	prefix  string            // of the names of diagrams
	members map[string]string // the identifier of each variable
}

func newSpeller(p *Program, l language, prefix string) *speller {
	s := &speller{Program: p, language: l, prefix: prefix, members: map[string]string{}}
	taken := map[string]bool{}
	// A name that the language can spell is kept, and the others give way to it.
	for _, keptOnly := range []bool{true, false} {
		for _, v := range slices.Concat(p.inputs, p.outputs) {
			identifier := l.identifier(v.Name)
			if (identifier == v.Name) != keptOnly {
				continue
			}
			for n, stem := 2, strings.TrimSuffix(identifier, "_"); taken[identifier]; n++ {
				identifier = stem + "_" + strconv.Itoa(n)
			}
			s.members[v.Name], taken[identifier] = identifier, true
		}
	}
	return s
}

// identifier returns the legal name nearest to any text. Names that start with an
// underscore, or have two in a row, belong to the compiler.
func (l language) identifier(name string) string {
	isPlain := func(r rune) bool { return r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) }
	identifier := strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !isPlain(r) }), "_")
	if identifier == "" || unicode.IsDigit(rune(identifier[0])) {
		identifier = "signal" + identifier
	}
	if strings.Contains(l.reserved, " "+identifier+" ") || strings.HasSuffix(name, "_") {
		identifier += "_"
	}
	return identifier
}

// line writes the parts, and ends the line.
func (s *speller) line(parts ...string) {
	s.WriteString(strings.TrimRight(strings.Join(parts, ""), " ") + "\n")
}

// remark says what the declaration of a variable does not: its range, and its name
// if that had to change.
func (s *speller) remark(v automata.Variable) string {
	var parts []string
	if s.members[v.Name] != v.Name {
		parts = append(parts, strconv.QuoteToASCII(v.Name))
	}
	if v.Integer {
		parts = append(parts, fmt.Sprintf("from %d to %d", v.Range.Min, v.Range.Max))
	}
	return strings.Join(parts, ", ")
}

// printable keeps a text on one line, and free of what could hide from a reader.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text)
}

func (s *speller) input(v automata.Variable) string { return s.argument + "." + s.members[v.Name] }

func (s *speller) diagramName(number int) string {
	return s.prefix + "_condition" + strconv.Itoa(number)
}

// condition spells c. Between two terms it puts the given gap, which may break the line.
func (s *speller) condition(c condition, gap string) string {
	if c.diagram > 0 {
		return s.diagramName(c.diagram) + "(" + s.argument + ")"
	}
	var terms []string
	for _, term := range c.terms {
		var tests []string
		for _, t := range term {
			tests = append(tests, s.test(t, len(term) > 1 || len(c.terms) > 1))
		}
		terms = append(terms, join(tests, " "+s.and+" ", s.yes, len(c.terms) > 1))
	}
	const longestLine = 80
	if oneLine := join(terms, " "+s.or+" ", s.no, false); len(oneLine) <= longestLine {
		return oneLine
	}
	return join(terms, gap+s.or+" ", s.no, false)
}

func join(parts []string, operator, empty string, nested bool) string {
	switch {
	case len(parts) == 0:
		return empty
	case len(parts) > 1 && nested:
		return "(" + strings.Join(parts, operator) + ")"
	}
	return strings.Join(parts, operator)
}

func (s *speller) test(t automata.Test, nested bool) string {
	name, whole := s.input(t.Variable), t.Variable.Range
	if n, ok := t.Excluded(); ok {
		return name + " != " + strconv.Itoa(n)
	}
	switch {
	case t.Variable.Integer:
	case t.Values[0].Min == 1:
		return name
	default:
		return s.not + name
	}
	var intervals []string
	for _, r := range t.Values {
		var limits []string
		switch {
		case r.Min == r.Max:
			limits = []string{name + " == " + strconv.Itoa(r.Min)}
		case r.Min > whole.Min:
			limits = []string{name + " >= " + strconv.Itoa(r.Min)}
		}
		if r.Min < r.Max && r.Max < whole.Max {
			limits = append(limits, name+" <= "+strconv.Itoa(r.Max))
		}
		intervals = append(intervals, join(limits, " "+s.and+" ", s.yes, nested || len(t.Values) > 1))
	}
	return join(intervals, " "+s.or+" ", s.no, nested)
}

// value spells what an output is, with the given gap between long parts.
func (s *speller) value(output automata.Variable, v value, gap string) string {
	operand := func(c condition) string {
		if len(c.terms) > 1 {
			return "(" + s.condition(c, gap+"    ") + ")"
		}
		return s.condition(c, gap)
	}
	switch {
	case !output.Integer:
		return s.condition(v.bits[0], gap)
	case v.copyOf != nil:
		return s.input(*v.copyOf)
	case v.bits != nil:
		summands := []string{strconv.Itoa(output.Range.Min)}
		for i, c := range v.bits {
			summands = append(summands, "("+fmt.Sprintf(s.choice, operand(c), strconv.Itoa(1<<i), "0", " ")+")")
		}
		return strings.Join(summands, gap+"+ ")
	}
	last := len(v.options) - 1
	if last < 2 {
		gap = " "
	}
	chain := strconv.Itoa(v.options[last].number)
	for i := last - 1; i >= 0; i-- {
		chain = fmt.Sprintf(s.choice, operand(v.options[i].when), strconv.Itoa(v.options[i].number), chain, gap)
	}
	return chain
}

// decisionName names the value of a decision inside its diagram.
func (s *speller) decisionName(place int) string {
	switch place {
	case never:
		return s.no
	case always:
		return s.yes
	}
	return "d" + strconv.Itoa(place)
}

func (s *speller) decision(d decision) string {
	v := s.inputs[d.input]
	bit := s.input(v)
	if v.Integer {
		bit = fmt.Sprintf("(((%s - (%d)) >> %d) & 1)", bit, v.Range.Min, d.bit)
	}
	return fmt.Sprintf(s.choice, bit, s.decisionName(d.high), s.decisionName(d.low), " ")
}

// header returns the lines of a file's first comment.
func (p *Program) header(comments []string) []string {
	states := strconv.Itoa(len(p.states)) + " states"
	if len(p.states) == 1 {
		states = "1 state"
	}
	lines := []string{"A controller with " + states + ", written by stratmin."}
	if len(comments) > 0 {
		lines = append(lines, "")
	}
	for _, comment := range comments {
		lines = append(lines, printable(comment))
	}
	return append(lines, "", "Reset it once, and then step it once in each round. After an input that is out",
		"of range or that breaks an assumption, nothing is promised of its outputs.")
}
