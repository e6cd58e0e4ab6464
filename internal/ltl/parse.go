package ltl

// This file parses Spot's syntax, with Spot's precedences.

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

type op uint8

// F, U and M are written as negations of the others.
const (
	atom op = iota
	not
	and
	or
	next
	weakUntil
	release
)

// A formula is a DAG: "<->" uses its operands twice.
type formula struct {
	op          op
	left, right *formula
	value       bdd.Node // of an atom
}

func unary(o op, f *formula) *formula     { return &formula{op: o, left: f} }
func binary(o op, f, g *formula) *formula { return &formula{op: o, left: f, right: g} }
func always(f *formula) *formula          { return binary(weakUntil, f, &formula{value: bdd.False}) }

func dual(o op, f, g *formula) *formula {
	return unary(not, binary(o, unary(not, f), unary(not, g)))
}

func iff(f, g *formula) *formula { return binary(or, binary(and, f, g), unary(not, binary(or, f, g))) }

type parser struct {
	space *automata.Space
	at    fault.Pos
	rest  string
	depth int
	err   error
}

func parse(space *automata.Space, at fault.Pos, source string) (*formula, error) {
	p := &parser{space: space, at: at, rest: source}
	f := p.implication()
	if p.skipBlanks(); p.rest != "" {
		p.unexpected("an operator")
	}
	return f, p.err
}

// fail drops the rest of the input, which ends every loop.
func (p *parser) fail(err error) {
	if p.err == nil && err != nil {
		p.err, p.rest = err, ""
	}
}

func (p *parser) unexpected(wanted string) {
	found := "the end"
	if p.rest != "" {
		found = strconv.Quote(strings.ToValidUTF8(p.rest[:min(len(p.rest), 20)], ""))
	}
	p.fail(p.at.Errorf("expected %s, found %s", wanted, found))
}

func (p *parser) skipBlanks() { p.rest = strings.TrimSpace(p.rest) }

// accept consumes one of the spellings of an operator. One made of letters must
// be a whole word.
func (p *parser) accept(spellings ...string) bool {
	p.skipBlanks()
	for _, s := range spellings {
		if rest, ok := strings.CutPrefix(p.rest, s); ok && (wordAt(s) != s || wordAt(p.rest) == s) {
			p.rest = rest
			return true
		}
	}
	return false
}

func wordAt(s string) string {
	return s[:len(s)-len(strings.TrimLeftFunc(s, func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '.'
	}))]
}

// nested parses one level further down.
func (p *parser) nested(parse func() *formula) *formula {
	p.depth++
	p.fail(p.space.Limits.CheckNesting(p.at, p.depth))
	f := parse()
	p.depth--
	return f
}

func (p *parser) implication() *formula {
	switch f := p.exclusiveOr(); {
	case p.accept("->", "=>", "-->", "→"):
		return binary(or, unary(not, f), p.nested(p.implication))
	case p.accept("<->", "<=>", "<-->", "↔"):
		return iff(f, p.nested(p.implication))
	default:
		return f
	}
}

func (p *parser) exclusiveOr() *formula {
	f := p.disjunction()
	for p.accept("xor", "^", "⊕") {
		f = unary(not, iff(f, p.disjunction()))
	}
	return f
}

func (p *parser) disjunction() *formula {
	f := p.conjunction()
	for p.accept("||", "|", `\/`, "+", "∨") {
		f = binary(or, f, p.conjunction())
	}
	return f
}

func (p *parser) conjunction() *formula {
	f := p.until()
	for p.accept("&&", "&", `/\`, "*", "∧") {
		f = binary(and, f, p.until())
	}
	return f
}

func (p *parser) until() *formula {
	switch f := p.prefixed(); {
	case p.accept("W"):
		return binary(weakUntil, f, p.nested(p.until))
	case p.accept("R", "V"):
		return binary(release, f, p.nested(p.until))
	case p.accept("U"):
		return dual(release, f, p.nested(p.until))
	case p.accept("M"):
		return dual(weakUntil, f, p.nested(p.until))
	default:
		return f
	}
}

func (p *parser) prefixed() *formula {
	switch {
	case p.accept("!", "~", "¬"):
		return unary(not, p.nested(p.prefixed))
	case p.accept("X[!]", "○") || p.acceptPrefix('X'):
		from, to := p.bounds(1, 1)
		if from != to {
			p.fail(p.at.Errorf("X takes one number, as in X[2]; use G[1:2] or F[1:2] for a range"))
		}
		return throughout(p.nested(p.prefixed), from, to)
	case p.accept("[]", "□") || p.acceptPrefix('G'):
		from, to := p.bounds(0, unbounded)
		return throughout(p.nested(p.prefixed), from, to)
	case p.accept("<>", "◇") || p.acceptPrefix('F'):
		from, to := p.bounds(0, unbounded)
		return unary(not, throughout(unary(not, p.nested(p.prefixed)), from, to))
	}
	f := p.primary()
	if p.accept("=0") {
		return unary(not, f)
	}
	p.accept("=1")
	return f
}

// acceptPrefix consumes an operator that may be glued to its operand, as in
// "GXr". A signal's whole name wins, so that "Go" needs no quotes.
func (p *parser) acceptPrefix(operator byte) bool {
	word := wordAt(p.rest)
	if word == "" || word[0] != operator {
		return false
	}
	if _, err := p.space.Lookup(p.at, word); err == nil && len(word) > 1 {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

const unbounded = -1

// bounds parses an optional "[n]", "[n:m]" or "[n:]".
func (p *parser) bounds(from, to int) (int, int) {
	if !strings.HasPrefix(p.rest, "[") || strings.HasPrefix(p.rest, "[]") {
		return from, to
	}
	inside, rest, closed := strings.Cut(p.rest[1:], "]")
	first, last, ranged := strings.Cut(strings.ReplaceAll(strings.TrimSuffix(inside, "!"), "..", ":"), ":")
	if last = strings.TrimSpace(last); !ranged {
		last = first
	}
	from, err := strconv.Atoi(strings.TrimSpace(first))
	if to = unbounded; err == nil && last != "" && last != "$" {
		to, err = strconv.Atoi(strings.TrimSpace(last))
		closed = closed && from <= to
	}
	if err != nil || !closed || from < 0 {
		p.unexpected("bounds such as [2] or [1:3]")
	}
	if p.fail(p.space.Limits.CheckNesting(p.at, max(from, to))); p.err != nil {
		return 0, 0
	}
	p.rest = rest
	return from, to
}

// throughout says that f holds in every round between two offsets.
func throughout(f *formula, from, to int) *formula {
	g := f
	if to == unbounded {
		g = always(f)
	}
	for range to - from {
		g = binary(and, f, unary(next, g))
	}
	for range from {
		g = unary(next, g)
	}
	return g
}

func (p *parser) primary() *formula {
	switch word := wordAt(p.rest); {
	case p.accept("("):
		f := p.nested(p.implication)
		if !p.accept(")") {
			p.unexpected(`")"`)
		}
		return f
	case p.accept("true", "True", "TRUE", "1"):
		return &formula{value: bdd.True}
	case p.accept("false", "False", "FALSE", "0"):
		return &formula{value: bdd.False}
	case word != "":
		p.rest = p.rest[len(word):]
		return p.signal(word)
	case strings.HasPrefix(p.rest, `"`):
		return p.quotedSignal()
	}
	p.unexpected(`a signal or "("`)
	return &formula{}
}

func (p *parser) quotedSignal() *formula {
	var name strings.Builder
	for i := 1; i < len(p.rest); i++ {
		if p.rest[i] == '"' {
			p.rest = p.rest[i+1:]
			return p.signal(name.String())
		}
		// Space.Formula spells what cannot be printed with Go's escapes.
		if r, _, after, err := strconv.UnquoteChar(p.rest[i:], '"'); p.rest[i] == '\\' && err == nil {
			name.WriteRune(r)
			i = len(p.rest) - len(after) - 1
			continue
		}
		if p.rest[i] == '\\' && i+1 < len(p.rest) && p.rest[i+1] < utf8.RuneSelf {
			i++
		}
		name.WriteByte(p.rest[i])
	}
	p.fail(p.at.Errorf("a quote is never closed"))
	return &formula{}
}

func (p *parser) signal(name string) *formula {
	v, err := p.space.Lookup(p.at, name)
	p.fail(err)
	return &formula{value: p.space.Literal(v, true)}
}
