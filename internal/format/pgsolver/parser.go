package pgsolver

// This file reads the numbers, words and marks that games and solutions share.

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/stratmin/stratmin/internal/text"
)

// A parser keeps its first error. After one, it acts as if the file had ended.
type parser struct {
	file text.File
	rest string
	line int
	last int // the line of the last number
	err  error
}

func newParser(f text.File) *parser { return &parser{file: f, rest: f.Text, line: 1} }

func (p *parser) failf(format string, args ...any) {
	if p.err == nil {
		p.err, p.rest = p.file.At(p.line).Errorf(format, args...), ""
	}
}

func (p *parser) expected(what string) {
	if !p.more() {
		p.failf("expected %s, but the file ends", what)
		return
	}
	found, _, _ := strings.Cut(p.rest, "\n")
	p.failf("expected %s, found %.20q", what, found)
}

// more skips blanks and comments, and reports whether anything follows. At the
// end of the file it stays on the last line that held something.
func (p *parser) more() bool {
	before := p.rest
	for {
		p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace)
		if !strings.HasPrefix(p.rest, "#") && !strings.HasPrefix(p.rest, "//") {
			break
		}
		_, p.rest, _ = strings.Cut(p.rest, "\n")
	}
	if p.rest != "" {
		p.line += strings.Count(before[:len(before)-len(p.rest)], "\n")
	}
	return p.rest != ""
}

func (p *parser) take(mark byte) bool {
	if !p.more() || p.rest[0] != mark {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *parser) keyword(word string) bool {
	p.more()
	rest := strings.TrimLeftFunc(p.rest, unicode.IsLetter)
	if p.rest[:len(p.rest)-len(rest)] != word {
		return false
	}
	p.rest = rest
	return true
}

func (p *parser) number(what string) int32 {
	p.more()
	rest := strings.TrimLeft(p.rest, "0123456789")
	digits := p.rest[:len(p.rest)-len(rest)]
	n, err := strconv.ParseInt(digits, 10, 32)
	switch {
	case digits == "":
		p.expected(what)
	case err != nil:
		p.failf("the number %.20s is too large", digits)
	default:
		p.rest, p.last = rest, p.line
	}
	return int32(n)
}

func (p *parser) player(what string) Player {
	n := p.number(what)
	if n > 1 {
		p.failf("%s is player 0 or 1, not %d", what, n)
	}
	return Player(n)
}

// header reads "word N;" if that comes next.
func (p *parser) header(word string) (n int32, found bool) {
	if found = p.keyword(word); found {
		n = p.number("a number")
		p.end()
	}
	return n, found
}

// name reads the name of a vertex, if it has one.
func (p *parser) name() string {
	if !p.take('"') {
		return ""
	}
	// Spot escapes a quote in a name. PGSolver and Oink escape nothing, so their
	// names may end in a backslash.
	from := p.rest
	rest, closed := afterQuote(from, true)
	if !closed || !strings.HasPrefix(strings.TrimLeftFunc(rest, unicode.IsSpace), ";") {
		if rest, closed = afterQuote(from, false); !closed {
			p.failf("a quote is never closed")
			return ""
		}
	}
	p.rest = rest
	return strings.ReplaceAll(from[:len(from)-len(rest)-1], `\"`, `"`)
}

// afterQuote returns what follows the next quote, if there is one on this line.
func afterQuote(s string, escapes bool) (rest string, found bool) {
	for i := 0; i < len(s) && s[i] != '\n'; i++ {
		if s[i] == '"' {
			return s[i+1:], true
		}
		if escapes && strings.HasPrefix(s[i:], `\`) && !strings.HasPrefix(s[i+1:], "\n") {
			i++
		}
	}
	return "", false
}

func (p *parser) end() {
	switch {
	case p.take(';'):
	case p.line > p.last:
		p.line = p.last
		p.failf(`the line lacks its closing ";"`)
	default:
		p.expected(`";"`)
	}
}
