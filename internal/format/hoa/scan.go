package hoa

// This file cuts the text into tokens. After the first error it yields only the
// end of the file, so the parser's loops end without testing for errors.

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// A kind is one of these, or else the punctuation mark itself.
type kind byte

const (
	end kind = iota
	integer
	quoted
	identifier
	alias
	headerName
	marker // --BODY--, --END-- or --ABORT--
)

type scanner struct {
	file text.File
	next int // offset after the current token
	line int
	err  error

	kind  kind
	token string
	value int // of an integer
}

func (s *scanner) at() fault.Pos { return s.file.At(s.line) }

func (s *scanner) fail(err error) {
	if s.err == nil && err != nil {
		s.err, s.kind, s.token = err, end, ""
	}
}

func (s *scanner) unexpected(wanted string) {
	found := "the end of the file"
	if s.kind != end {
		found = strconv.Quote(s.token[:min(len(s.token), 40)])
	}
	s.fail(s.at().Errorf("expected %s, found %s", wanted, found))
}

// skip moves past the current token if it is of kind k.
func (s *scanner) skip(k kind) bool {
	if s.kind != k {
		return false
	}
	s.advance()
	return true
}

func (s *scanner) expect(k kind, wanted string) {
	if !s.skip(k) {
		s.unexpected(wanted)
	}
}

func (s *scanner) integer(wanted string) int {
	n := s.value
	s.expect(integer, wanted)
	return n
}

// unquote consumes the current token, a string, and returns what it spells.
func (s *scanner) unquote() string {
	var b strings.Builder
	for i := 1; i < len(s.token)-1; i++ {
		if s.token[i] == '\\' {
			i++
		}
		b.WriteByte(s.token[i])
	}
	s.advance()
	return b.String()
}

func (s *scanner) advance() {
	s.skipBlanks()
	rest := s.file.Text[s.next:]
	if s.err != nil || rest == "" {
		s.kind, s.token = end, ""
		return
	}
	length := 1
	switch c := rest[0]; {
	case '0' <= c && c <= '9':
		length = s.scanInteger(rest)
	case strings.IndexByte("!&|()[]{}", c) >= 0:
		s.kind = kind(c)
	case c == '"':
		length = s.scanString(rest)
	case c == '@' || c == '-' || inName(c):
		length = s.scanName(rest)
	default:
		r, _ := utf8.DecodeRuneInString(rest)
		s.fail(s.at().Errorf("unexpected character %q", r))
	}
	if s.err == nil {
		s.token, s.next = rest[:length], s.next+length
	}
}

func (s *scanner) scanInteger(rest string) (length int) {
	s.kind, s.value = integer, 0
	for ; length < len(rest) && '0' <= rest[length] && rest[length] <= '9'; length++ {
		value := 10*int64(s.value) + int64(rest[length]-'0')
		if value > math.MaxInt32 {
			s.fail(s.at().Errorf("a number is larger than HOA allows"))
			break
		}
		s.value = int(value)
	}
	return length
}

func (s *scanner) scanString(rest string) int {
	for i := 1; i < len(rest); i++ {
		switch rest[i] {
		case '\\':
			i++
		case '"':
			s.kind, s.line = quoted, s.line+strings.Count(rest[:i], "\n")
			return i + 1
		}
	}
	s.fail(s.at().Errorf("a string is never closed"))
	return 0
}

func (s *scanner) scanName(rest string) int {
	for _, m := range [...]string{"--BODY--", "--END--", "--ABORT--"} {
		if strings.HasPrefix(rest, m) {
			s.kind = marker
			return len(m)
		}
	}
	length := 1
	for length < len(rest) && inName(rest[length]) {
		length++
	}
	switch {
	case rest[0] == '@':
		s.kind = alias
	case strings.HasPrefix(rest[length:], ":"):
		s.kind = headerName
		length++
	default:
		s.kind = identifier
	}
	return length
}

// inName allows ".", as Spot does in header names.
func inName(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '_' || c == '-' || c == '.'
}

func (s *scanner) skipBlanks() {
	for src := s.file.Text; s.next < len(src); {
		switch src[s.next] {
		case '\n':
			s.line++
			s.next++
		case ' ', '\t':
			s.next++
		case '/':
			if !strings.HasPrefix(src[s.next:], "/*") {
				return
			}
			s.skipComment()
		default:
			return
		}
	}
}

func (s *scanner) skipComment() {
	opened, depth := s.at(), 0
	for src := s.file.Text; s.next < len(src); s.next++ {
		switch {
		case src[s.next] == '\n':
			s.line++
		case strings.HasPrefix(src[s.next:], "/*"):
			depth++
			s.next++
		case strings.HasPrefix(src[s.next:], "*/"):
			s.next++
			if depth--; depth == 0 {
				s.next++
				return
			}
		}
	}
	s.fail(opened.Errorf("a comment is never closed"))
}
