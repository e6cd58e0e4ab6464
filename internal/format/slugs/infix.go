package slugs

// This file reads the infix notation of structured Slugs, with its precedences.
// All its operators group to the left, "->" too.

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/stratmin/stratmin/internal/gr1"
)

// A value is a number, or else a formula, which is its only bit. A bracket may open either.
type value struct {
	bits     number
	isNumber bool
}

func truth(f gr1.Formula) value { return value{bits: number{f}} }

type parser struct {
	*reader
	rest  string
	next  bool // under a next operator
	depth int
	err   error
}

func (r *reader) infix(source string) (gr1.Formula, error) {
	p := &parser{reader: r, rest: source}
	f := p.formula(p.binary(0))
	if p.rest = strings.TrimSpace(p.rest); p.rest != "" {
		p.unexpected("an operator")
	}
	return f, p.err
}

// fail drops the rest of the line, which ends every loop.
func (p *parser) fail(err error) {
	if p.err == nil && err != nil {
		p.err, p.rest = err, ""
	}
}

func (p *parser) unexpected(wanted string) {
	switch word := wordAt(p.rest); {
	case p.rest == "":
		p.fail(p.at.Errorf("the line ends too soon: expected %s", wanted))
	case slices.Contains([]string{"G", "F", "U", "W"}, word) || strings.HasPrefix(p.rest, "[]") || strings.HasPrefix(p.rest, "<>"):
		p.fail(p.at.Errorf("next is the only temporal operator of a rule; its section says how often it must hold"))
	case strings.ContainsAny(p.rest[:1], "-*/"):
		p.fail(p.at.Errorf("Slugs has no %q: its only arithmetic is +, so write x + 1 = y for x = y - 1", p.rest[:1]))
	default:
		p.fail(p.at.Errorf("expected %s, found %.20q", wanted, p.rest))
	}
}

func wordAt(s string) string {
	return s[:len(s)-len(strings.TrimLeftFunc(s, func(r rune) bool {
		return unicode.IsLetter(r) || strings.ContainsRune("0123456789_.'@", r)
	}))]
}

// accept consumes one of the spellings of an operator. One made of letters must be
// a whole word, and name no variable.
func (p *parser) accept(spellings ...string) bool {
	p.rest = strings.TrimSpace(p.rest)
	for _, s := range spellings {
		_, isVariable := p.variables[s]
		if rest, ok := strings.CutPrefix(p.rest, s); ok && !isVariable && (wordAt(s) == "" || wordAt(p.rest) == s) {
			p.rest = rest
			return true
		}
	}
	return false
}

func (p *parser) formula(v value) gr1.Formula {
	if v.isNumber {
		p.unexpected("a comparison, such as = or <, after the number")
	}
	return v.bits.bit(0)
}

func (p *parser) number(v value) number {
	if !v.isNumber {
		p.fail(p.at.Errorf("only numbers can be added or compared; write <-> between Booleans"))
	}
	return v.bits
}

func (p *parser) nested(parse func() value) value {
	p.depth++
	p.fail(p.space.Limits.CheckNesting(p.at, p.depth))
	v := parse()
	p.depth--
	return v
}

// connectives go from the loosest to the tightest.
var connectives = []struct {
	spellings []string
	apply     func(s *gr1.Spec, f, g gr1.Formula) gr1.Formula
}{
	{[]string{"<->", "<-->"}, func(s *gr1.Spec, f, g gr1.Formula) gr1.Formula { return s.Xor(f, g).Not() }},
	{[]string{"->", "-->"}, func(s *gr1.Spec, f, g gr1.Formula) gr1.Formula { return s.Or(f.Not(), g) }},
	{[]string{"^"}, (*gr1.Spec).Xor},
	{[]string{"||", "|", `\/`}, (*gr1.Spec).Or},
	{[]string{"&&", "&", `/\`}, (*gr1.Spec).And},
}

func (p *parser) binary(level int) value {
	if level == len(connectives) {
		return p.unary()
	}
	v := p.binary(level + 1)
	for p.accept(connectives[level].spellings...) {
		left := p.formula(v)
		v = truth(connectives[level].apply(p.Spec, left, p.formula(p.binary(level+1))))
	}
	return v
}

func (p *parser) unary() value {
	switch {
	case p.accept("!", "~"):
		return truth(p.formula(p.nested(p.unary)).Not())
	case p.accept("X", "next", "()"):
		if p.next {
			p.fail(p.at.Errorf("one next operator under another looks two rounds ahead, which GR(1) cannot"))
		}
		p.next = true
		defer func() { p.next = false }()
		return p.nested(p.unary)
	}
	return p.comparison()
}

func (p *parser) comparison() value {
	v := p.addition()
	if p.rest = strings.TrimSpace(p.rest); strings.HasPrefix(p.rest, "<-") {
		return v
	}
	for _, operator := range []string{"=", "!=", "<=", ">=", "<", ">"} {
		if !p.accept(operator) {
			continue
		}
		a := p.number(v)
		b := p.number(p.addition())
		switch operator {
		case "=":
			return truth(p.equal(a, b))
		case "!=":
			return truth(p.equal(a, b).Not())
		case "<=":
			return truth(p.less(b, a).Not())
		case ">=":
			return truth(p.less(a, b).Not())
		case "<":
			return truth(p.less(a, b))
		}
		return truth(p.less(b, a))
	}
	return v
}

func (p *parser) addition() value {
	v := p.atom()
	if p.accept("LEASTSIGNIFICANTBITOVERWRITES") {
		low, high := p.number(v), p.number(p.atom())
		v.bits = slices.Concat(low, high[min(len(low), len(high)):])
	}
	if p.accept("+") {
		v.bits = p.sum(p.number(v), p.number(p.nested(p.addition)))
	}
	return v
}

func (p *parser) atom() value {
	for _, brackets := range []string{"()", "[]"} {
		if !strings.HasPrefix(strings.TrimSpace(p.rest), brackets) && p.accept(brackets[:1]) {
			v := p.nested(func() value { return p.binary(0) })
			if !p.accept(brackets[1:]) {
				p.unexpected(strconv.Quote(brackets[1:]))
			}
			return v
		}
	}
	switch {
	case p.accept("TRUE"):
		return truth(gr1.True)
	case p.accept("FALSE"):
		return truth(gr1.False)
	}
	word := wordAt(p.rest)
	if _, known := p.variables[word]; word == "" || !known && (word == "G" || word == "F") {
		p.unexpected(`a variable, a number or "("`)
		return value{}
	}
	p.rest = p.rest[len(word):]
	if n, err := strconv.Atoi(word); err == nil {
		return value{numeral(n), true}
	}
	v, bits, err := p.lookup(word, p.next)
	if p.fail(err); v.Integer {
		return value{p.sum(bits, numeral(v.Range.Min)), true}
	}
	return value{bits: bits}
}
