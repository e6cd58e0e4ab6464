package jsonfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// tokens is a JSON decoder that knows its line. Its first error sticks, and
// makes every later call do nothing.
type tokens struct {
	file         text.File
	decoder      *json.Decoder
	offset, line int // how far the lines have been counted
	err          error
}

func newTokens(f text.File) *tokens {
	decoder := json.NewDecoder(strings.NewReader(f.Text))
	decoder.UseNumber()
	return &tokens{file: f, decoder: decoder, line: 1}
}

func (t *tokens) at() fault.Pos {
	offset := int(t.decoder.InputOffset())
	t.line += strings.Count(t.file.Text[t.offset:offset], "\n")
	t.offset = offset
	return t.file.At(t.line)
}

func (t *tokens) failf(format string, args ...any) {
	if t.err == nil {
		t.err = t.at().Errorf(format, args...)
	}
}

func (t *tokens) next() json.Token {
	if t.err != nil {
		return nil
	}
	token, err := t.decoder.Token()
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		t.failf("the file ends too soon")
	} else if err != nil {
		t.failf("not JSON: %v", err)
	}
	return token
}

func is(token json.Token, bracket json.Delim) bool { return token == bracket }

func (t *tokens) unexpected(token json.Token, want string) {
	found := fmt.Sprintf("%.40v", token)
	if s, ok := token.(string); ok {
		found = fmt.Sprintf("%.40q", s)
	} else if token == nil {
		found = "null"
	}
	t.failf("expected %s, found %s", want, found)
}

func (t *tokens) open(bracket json.Delim, what string) {
	if token := t.next(); !is(token, bracket) {
		t.unexpected(token, what)
	}
}

// more reports whether the open list or object goes on, and else closes it.
func (t *tokens) more() bool {
	if t.err == nil && t.decoder.More() {
		return true
	}
	t.next()
	return false
}

func (t *tokens) string(what string) string {
	token := t.next()
	s, ok := token.(string)
	if !ok {
		t.unexpected(token, what+" in double quotes")
	}
	return s
}

func (t *tokens) end() {
	if _, err := t.decoder.Token(); !errors.Is(err, io.EOF) {
		t.failf("more text follows the machine")
	}
}
