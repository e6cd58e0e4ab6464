package regex

import (
	"slices"
	"strings"
	"unicode"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

const (
	operators = "|*+?()."
	quotes    = `"'`
)

// A kind is one of the operators, or one of these.
type kind byte

const (
	end kind = iota
	letter
)

type token struct {
	kind       kind
	letter     automata.Letter // may be Epsilon
	offset     int
	afterBlank bool
}

func (t token) startsAtom() bool { return t.kind == letter || t.kind == '.' || t.kind == '(' }

func endsName(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(operators+quotes, r) }

// scan returns the tokens of expr, the last of which is the end.
func scan(space *automata.Space, expr string) (tokens []token, err error) {
	s := scanner{letters: space.In, names: space.In.Letters(), expr: expr}
	for {
		space.Poll()
		rest := strings.TrimLeftFunc(expr[s.offset:], unicode.IsSpace)
		t := token{offset: len(expr) - len(rest), afterBlank: len(rest) < len(expr[s.offset:])}
		if s.offset = t.offset; rest == "" {
			return append(tokens, t), nil
		}
		var word automata.Word
		switch {
		case strings.IndexByte(operators, rest[0]) >= 0:
			t.kind, s.offset = kind(rest[0]), s.offset+1
			tokens = append(tokens, t)
		case strings.IndexByte(quotes, rest[0]) >= 0:
			word, err = s.quoted(rest)
		default:
			word, err = s.unquoted(rest)
		}
		if err != nil {
			return nil, err
		}
		for _, t.letter = range word {
			t.kind = letter
			tokens = append(tokens, t)
		}
	}
}

type scanner struct {
	letters *automata.Alphabet
	names   []string
	expr    string
	offset  int
}

func (s *scanner) quoted(rest string) (automata.Word, error) {
	name, _, closed := strings.Cut(rest[1:], rest[:1])
	if !closed {
		return nil, errorAt(s.expr, s.offset, "the quote is never closed")
	}
	l, ok := s.letters.Find(name)
	if !ok {
		return nil, s.unknown(name)
	}
	s.offset += len(name) + 2
	return automata.Word{l}, nil
}

// unquoted reads one letter, or several with no blanks between them.
func (s *scanner) unquoted(rest string) (automata.Word, error) {
	run := rest
	if i := strings.IndexFunc(rest, endsName); i >= 0 {
		run = rest[:i]
	}
	for _, name := range s.names {
		if len(name) > len(run) && strings.HasPrefix(rest, name) && strings.ContainsFunc(name, endsName) {
			return nil, errorAt(s.expr, s.offset, "write the letter %q in quotes, or quote its parts if you mean those", name)
		}
	}
	var word automata.Word
	if l, ok := s.letters.Find(run); ok {
		word = automata.Word{l}
	} else if run == "ε" {
		word = automata.Word{automata.Epsilon}
	} else if splits := s.splits(run); len(splits) == 1 {
		word = splits[0]
	} else if len(splits) == 0 {
		return nil, s.unknown(run)
	} else {
		return nil, errorAt(s.expr, s.offset, "%q may be %q or %q: put blanks between its letters",
			run, s.letters.Show(splits[0]), s.letters.Show(splits[1]))
	}
	s.offset += len(run)
	return word, nil
}

// splits returns up to two ways to cut run into letters.
func (s *scanner) splits(run string) []automata.Word {
	type cell struct {
		first automata.Letter
		rest  *cell
	}
	from := make([][]*cell, len(run)+1) // for each suffix, the ways to cut it, as linked lists
	from[len(run)] = []*cell{nil}
	for i := len(run) - 1; i >= 0; i-- {
		for l, name := range s.names {
			if name != "" && strings.HasPrefix(run[i:], name) {
				for _, rest := range from[i+len(name)] {
					from[i] = append(from[i], &cell{automata.Letter(l), rest})
				}
			}
		}
		from[i] = slices.Clip(from[i][:min(2, len(from[i]))])
	}
	words := make([]automata.Word, len(from[0]))
	for i, c := range from[0] {
		for ; c != nil; c = c.rest {
			words[i] = append(words[i], c.first)
		}
	}
	return words
}

func (s *scanner) unknown(name string) error {
	hint := fault.DidYouMean(name, s.names)
	if hint == "" && 0 < len(s.names) && len(s.names) <= 20 {
		hint = "; the letters are " + automata.ShowNames(s.names)
	}
	return errorAt(s.expr, s.offset, "unknown letter %q%s", name, hint)
}
