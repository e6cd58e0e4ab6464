package ltl

// This file parses Spot's syntax, with Spot's precedences.

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// spellings lists the symbols of each operator, a longer one before its prefix.
var spellings = map[Op][]string{
	Not:        {"!", "~", "¬"},
	Next:       {"()", "○", "◯", "Ⓧ"},
	Eventually: {"<>", "◇", "⋄", "♢"},
	Always:     {"[]", "□", "⬜", "◻"},
	And:        {"&&", "&", `/\`, "*", "∧", "∩"},
	Or:         {"||", "|", `\/`, "+", "∨", "∪"},
	Xor:        {"xor", "^", "⊕"},
	Implies:    {"->", "-->", "=>", "→", "⟶", "⇒", "⟹"},
	Iff:        {"<->", "<-->", "<=>", "↔", "⇔"},
}

// The operators that are letters. They may be glued to their operands.
var (
	prefixLetters = map[byte]Op{'X': Next, 'F': Eventually, 'G': Always}
	infixLetters  = map[byte]Op{'U': Until, 'W': WeakUntil, 'R': Release, 'V': Release, 'M': StrongRelease}
)

type parser struct {
	space *automata.Space
	at    fault.Pos
	rest  string
	depth int
	err   error

	boolean bool // no temporal operator is expected, so "Go" cannot mean "G o"
}

// Parse returns the syntax tree of a formula over known signals.
func Parse(space *automata.Space, at fault.Pos, source string) (*Formula, error) {
	return (&parser{space: space, at: at, rest: source}).formula()
}

func (p *parser) formula() (*Formula, error) {
	f := p.implication()
	if p.skipBlanks(); p.rest != "" {
		p.unexpected("an operator")
	}
	if p.err != nil {
		return nil, p.err
	}
	return f, nil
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

// skipBlanks also skips comments, which nest.
func (p *parser) skipBlanks() {
	for open := 0; ; {
		switch p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace); {
		case strings.HasPrefix(p.rest, "/*"):
			p.rest, open = p.rest[2:], open+1
		case open == 0:
			return
		case strings.HasPrefix(p.rest, "*/"):
			p.rest, open = p.rest[2:], open-1
		case p.rest == "":
			p.fail(p.at.Errorf("a comment is never closed"))
			return
		default:
			_, size := utf8.DecodeRuneInString(p.rest)
			p.rest = p.rest[size:]
		}
	}
}

// accept consumes one of some tokens. One made of letters must be a whole word.
func (p *parser) accept(tokens ...string) bool {
	p.skipBlanks()
	for _, s := range tokens {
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
func (p *parser) nested(parse func() *Formula) *Formula {
	p.depth++
	p.fail(p.space.Limits.CheckNesting(p.at, p.depth))
	f := parse()
	p.depth--
	return f
}

func (p *parser) implication() *Formula {
	f := p.chain(Or, Xor, And)
	for _, op := range []Op{Implies, Iff} {
		if p.accept(spellings[op]...) {
			return &Formula{Op: op, Left: f, Right: p.nested(p.implication)}
		}
	}
	return f
}

// chain parses operators that group to the left, given from the loosest.
func (p *parser) chain(ops ...Op) *Formula {
	if len(ops) == 0 {
		return p.until()
	}
	f := p.chain(ops[1:]...)
	for p.accept(spellings[ops[0]]...) {
		f = &Formula{Op: ops[0], Left: f, Right: p.chain(ops[1:]...)}
	}
	return f
}

func (p *parser) until() *Formula {
	f := p.prefixed()
	if op, ok := p.letter(infixLetters); ok {
		p.rest = p.rest[1:]
		return &Formula{Op: op, Left: f, Right: p.nested(p.until)}
	}
	return f
}

// letter looks for an operator at the start of the next word. A signal's whole
// name wins, so that "Go" needs no quotes.
func (p *parser) letter(operators map[byte]Op) (Op, bool) {
	p.skipBlanks()
	word := wordAt(p.rest)
	if word == "" {
		return 0, false
	}
	op, ok := operators[word[0]]
	return op, ok && (len(word) == 1 || !p.isSignal(word))
}

func (p *parser) prefixed() *Formula {
	if f := p.comparison(); f != nil {
		return f
	}
	for _, op := range []Op{Not, Next, Eventually, Always} {
		if p.accept(spellings[op]...) {
			return p.unary(op)
		}
	}
	// As in Spot, "G0" is a name and "False" is a constant.
	word := wordAt(p.rest)
	if op, ok := p.letter(prefixLetters); ok && !strings.EqualFold(word, "false") && strings.IndexFunc(word, unicode.IsDigit) != 1 {
		p.rest = p.rest[1:]
		return p.unary(op)
	}
	f := p.primary()
	if p.accept("=0", "\u0305", "\u0304") { // or a bar over the name
		return &Formula{Op: Not, Left: f}
	}
	p.accept("=1")
	return f
}

// unary parses what follows a prefix operator.
func (p *parser) unary(op Op) *Formula {
	f := &Formula{Op: op}
	switch op {
	case Next:
		if f.From, f.To = p.bounds(1, 1); f.From != f.To {
			p.fail(p.at.Errorf("X takes one number, as in X[2]; use G[1:2] or F[1:2] for a range"))
		}
	case Eventually, Always:
		f.From, f.To = p.bounds(0, Unbounded)
	}
	f.Left = p.nested(p.prefixed)
	return f
}

// boundsPattern matches "[n]", "[n:m]" and "[n:]". A final "!" asks for the
// strong X, which differs from X only on finite words.
var boundsPattern = text.Pattern(`^\[\s*(?:!|(\d+)\s*(?:(,|\.\.|:|to)\s*(?:(\d+)|\$|inf)?\s*)?!?)\]`)

// bounds parses optional bounds, and is given those that hold without.
func (p *parser) bounds(from, to int) (int, int) {
	if p.skipBlanks(); !strings.HasPrefix(p.rest, "[") || strings.HasPrefix(p.rest, "[]") {
		return from, to
	}
	m := boundsPattern().FindStringSubmatch(p.rest)
	if m != nil && m[1] != "" {
		from, _ = strconv.Atoi(m[1]) // on overflow the largest int, which the limit refuses
		switch separator, last := m[2], m[3]; {
		case separator == "":
			to = from
		case last == "":
			to = Unbounded
		default:
			to, _ = strconv.Atoi(last)
		}
	}
	if m == nil || to != Unbounded && to < from {
		p.unexpected("bounds such as [2] or [1:3]")
	}
	if p.fail(p.space.Limits.CheckNesting(p.at, max(from, to))); p.err != nil {
		return 0, 0
	}
	p.rest = p.rest[len(m[0]):]
	return from, to
}

func (p *parser) primary() *Formula {
	word := wordAt(p.rest)
	p.rest = p.rest[len(word):]
	switch {
	case word == "1" || strings.EqualFold(word, "true"):
		return &Formula{Op: True}
	case word == "0" || strings.EqualFold(word, "false"):
		return &Formula{Op: False}
	case word != "":
		return p.bareSignal(word)
	case p.accept("("):
		f := p.nested(p.implication)
		if !p.accept(")") {
			p.unexpected(`")"`)
		}
		return f
	case strings.HasPrefix(p.rest, `"`):
		return p.quotedSignal()
	case strings.HasPrefix(p.rest, "{"):
		p.fail(p.at.Errorf("PSL's {…} is not read; give the automaton that ltl2tgba -M makes of it to --assume-file"))
	}
	p.unexpected(`a signal or "("`)
	return nil
}

var indexPattern = text.Pattern(`^(\[\d+\])+`)

// bareSignal takes the index of a bus, as in r[0], for a part of the name.
func (p *parser) bareSignal(word string) *Formula {
	index := indexPattern().FindString(p.rest)
	name := word + index
	p.rest = p.rest[len(index):]
	for i := 1; !p.boolean && i < len(word) && prefixLetters[word[i-1]] != 0 && !unicode.IsDigit(rune(word[i])); i++ {
		if p.isSignal(name[i:]) {
			p.fail(p.at.Errorf("%s could mean two things; write %q for the signal, or %s %q", name, name, name[:i], name[i:]))
		}
	}
	return p.signal(name)
}

func (p *parser) quotedSignal() *Formula {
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
	return nil
}

func (p *parser) signal(name string) *Formula {
	v, err := p.space.Lookup(p.at, name)
	p.fail(err)
	return &Formula{Op: Signal, Var: v}
}

func (p *parser) isSignal(name string) bool {
	_, err := p.space.Lookup(p.at, name)
	return err == nil
}
