package dot

// This file cuts DOT into tokens.

import (
	"strings"

	"github.com/stratmin/stratmin/internal/text"
)

// A tokenKind is a punctuation character, or one of these.
type tokenKind byte

const (
	end tokenKind = iota
	bare
	quoted // its text has no quotes and no \", but keeps the other escapes
	markup // an HTML string, without the outer brackets
	arrow
)

type token struct {
	kind tokenKind
	text string
	line int
}

func (t token) isID() bool { return t.kind == bare || t.kind == quoted || t.kind == markup }

func (t token) is(keyword string) bool { return t.kind == bare && strings.EqualFold(t.text, keyword) }

// A scanner looks one token ahead. After the first error, it gives no more tokens.
type scanner struct {
	file text.File
	rest string
	line int
	next token
	err  error
}

func newScanner(f text.File) *scanner {
	s := &scanner{file: f, rest: f.Text, line: 1}
	s.advance()
	return s
}

func (s *scanner) fail(err error) {
	if s.err == nil && err != nil {
		s.err, s.rest, s.next = err, "", token{line: s.line}
	}
}

func (s *scanner) failf(line int, format string, args ...any) {
	s.fail(s.file.At(line).Errorf(format, args...))
}

func (s *scanner) cut(n int) string {
	taken := s.rest[:n]
	s.rest, s.line = s.rest[n:], s.line+strings.Count(taken, "\n")
	return taken
}

// advance returns the next token, and finds the one after it.
func (s *scanner) advance() token {
	current := s.next
	s.skipComments()
	t := token{line: s.line}
	switch {
	case s.rest == "":
	case strings.HasPrefix(s.rest, "->"):
		t.kind, t.text = arrow, s.cut(2)
	case strings.HasPrefix(s.rest, "--"):
		s.failf(s.line, `"--" has no direction: a transition is "->"`)
	case s.rest[0] == '"':
		t.kind, t.text = quoted, s.quoted()
	case s.rest[0] == '<':
		t.kind, t.text = markup, s.markup()
	case strings.IndexByte("{}[]=;,:+", s.rest[0]) >= 0:
		t.kind = tokenKind(s.rest[0])
		t.text = s.cut(1)
	case inName(s.rest[0]) || s.rest[0] == '-':
		n := 1
		for n < len(s.rest) && inName(s.rest[n]) {
			n++
		}
		t.kind, t.text = bare, s.cut(n)
	default:
		s.failf(s.line, "unexpected %q; a name with this character needs double quotes", s.rest[:1])
	}
	if s.err == nil {
		s.next = t
	}
	return current
}

func inName(c byte) bool {
	return c == '_' || c == '.' || c >= 0x80 || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

func (s *scanner) skipComments() {
	for {
		s.cut(len(s.rest) - len(strings.TrimLeft(s.rest, " \t\n\r\f\v")))
		switch {
		case strings.HasPrefix(s.rest, "//"), strings.HasPrefix(s.rest, "#"):
			comment, _, _ := strings.Cut(s.rest, "\n")
			s.cut(len(comment))
		case strings.HasPrefix(s.rest, "/*"):
			if comment, _, closed := strings.Cut(s.rest[2:], "*/"); closed {
				s.cut(len(comment) + 4)
			} else {
				s.failf(s.line, "the comment is never closed")
			}
		default:
			return
		}
	}
}

func (s *scanner) quoted() string {
	var value []byte
	for i := 1; i < len(s.rest); i++ {
		switch c := s.rest[i]; {
		case c == '"':
			s.cut(i + 1)
			return string(value)
		case c != '\\' || i+1 == len(s.rest):
			value = append(value, c)
		default:
			if i++; s.rest[i] == '"' {
				value = append(value, '"')
			} else if s.rest[i] != '\n' {
				value = append(value, c, s.rest[i])
			}
		}
	}
	s.failf(s.line, "the quote is never closed")
	return ""
}

func (s *scanner) markup() string {
	depth := 0
	for i := range len(s.rest) {
		switch s.rest[i] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return s.cut(i + 1)[1:i]
			}
		}
	}
	s.failf(s.line, "the HTML label is never closed")
	return ""
}
