package conditions

// This file reads the letters of one side as formulas.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/text"
)

// A side is the input letters or the output letters that a machine uses.
type side struct {
	role     automata.Role
	alphabet *automata.Alphabet
	letters  []automata.Letter
	names    []string // of letters, as the file has them
	formulas []string // the same, in the syntax of assumptions
	signals  []string // that the file lists, or else those that it mentions
}

func sidesOf(t *automata.Transducer, h letterfile.Header) (in, out *side) {
	in, out = &side{role: automata.Input, alphabet: t.In, signals: h.Inputs}, &side{role: automata.Output, alphabet: t.Out, signals: h.Outputs}
	in.letters, out.letters = t.UsedLetters()
	in.names, out.names = t.In.Spell(in.letters), t.Out.Spell(out.letters)
	return in, out
}

func all(names []string, holds func(string) bool) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !holds(name) })
}

func (s *side) has(characters string) bool {
	return slices.ContainsFunc(s.names, func(name string) bool { return strings.ContainsAny(name, characters) })
}

// width returns the number of bits if all letters are bit patterns, and else 0.
// Strix joins the patterns of a choice of outputs with "+".
func (s *side) width() (width int) {
	for _, name := range s.names {
		for pattern := range strings.SplitSeq(name, "+") {
			pattern = strings.TrimSpace(pattern)
			if pattern == "" || strings.Trim(pattern, "01-") != "" || width > 0 && len(pattern) != width {
				return 0
			}
			width = len(pattern)
		}
	}
	return width
}

// readPatterns names the bits as KISS2 does, unless the file lists its signals.
func (s *side) readPatterns(at fault.Pos) error {
	width := s.width()
	if s.signals == nil {
		for bit := range width {
			s.signals = append(s.signals, s.role.String()[:1]+strconv.Itoa(bit))
		}
	}
	if len(s.signals) != width {
		return at.Errorf("the %s patterns have %d bits, but %[1]s_signals lists %[3]d", s.role, width, len(s.signals))
	}
	for _, name := range s.names {
		var cubes []string
		for pattern := range strings.SplitSeq(name, "+") {
			cube := []string{"true"}
			for bit, value := range strings.TrimSpace(pattern) {
				if value != '-' {
					cube = append(cube, recode.Literal(s.signals[bit], value == '1'))
				}
			}
			cubes = append(cubes, strings.Join(cube, " & "))
		}
		s.formulas = append(s.formulas, strings.Join(cubes, " | "))
	}
	return nil
}

const operand = `"(?:[^"\\]|\\.)*"|[\pL_][\pL\pN_.]*(?:\[\d+\])*|[01]`

var (
	// "+" and "*" are no operators here: they are common in names, such as SYN+ACK.
	formulaSyntax = text.Pattern(`^[\s(!~¬]*(?:` + operand + `)[\s)]*` +
		`(?:(?:&&?|\|\|?|<?->|[∧∨⊕↔^])[\s(!~¬]*(?:` + operand + `)[\s)]*)*$`)
	literalSyntax = text.Pattern(`([!~¬]\s*)?(` + operand + `)`)
	// BoSy follows its ↔ with a variation selector.
	mathSymbols = strings.NewReplacer("⊤", "true", "⊥", "false", "\ufe0e", "")
)

// readFormulas reports whether all letters have the syntax of Boolean formulas.
func (s *side) readFormulas() bool {
	for _, name := range s.names {
		s.formulas = append(s.formulas, mathSymbols.Replace(name))
	}
	if s.signals != nil { // so the file vouches for them, and they may compare integers
		return true
	}
	seen := map[string]bool{}
	for signal := range s.literals {
		if !seen[signal] {
			seen[signal], s.signals = true, append(s.signals, signal)
		}
	}
	return all(s.formulas, formulaSyntax().MatchString)
}

// literals yields each mention of a signal, and whether it is negated.
func (s *side) literals(yield func(signal string, negated bool) bool) {
	for _, formula := range s.formulas {
		for _, match := range literalSyntax().FindAllStringSubmatch(formula, -1) {
			signal := match[2]
			if isConstant(signal) {
				continue
			}
			if unquoted, err := strconv.Unquote(signal); err == nil {
				signal = unquoted
			}
			if !yield(signal, match[1] != "") {
				return
			}
		}
	}
}

func isConstant(word string) bool {
	return slices.Contains([]string{"0", "1", "true", "false"}, strings.ToLower(word))
}

// hasBothPolarities reports whether some signal occurs with and without a negation.
func (s *side) hasBothPolarities() bool {
	first := map[string]bool{}
	for signal, negated := range s.literals {
		if before, ok := first[signal]; ok && before != negated {
			return true
		}
		first[signal] = negated
	}
	return false
}

// unreadable returns a letter that is no formula, if the letters seem to be conditions
// that overlap all the same, such as "x > 3" and "true", or "r, !s" and "!r".
func (s *side) unreadable() (string, bool) {
	i := slices.IndexFunc(s.formulas, func(f string) bool { return !formulaSyntax().MatchString(f) })
	if i < 0 || s.has("?") { // "?a" and "!a" are the actions of a process
		return "", false
	}
	mentions := func(formula string) int { return len(literalSyntax().FindAllString(formula, -1)) }
	sameLength := all(s.formulas, func(f string) bool { return mentions(f) == mentions(s.formulas[0]) })
	return s.names[i], s.hasBothPolarities() && !sameLength || slices.Contains(s.formulas, "true") && s.has("=<>!¬")
}

// isBare reports whether a letter is one word, with no operator.
func isBare(name string) bool { return !strings.ContainsAny(name, `!~¬&|∧∨⊕↔⊤^<>="`) }

// areWords reports whether no letter has an operator or is "true".
func (s *side) areWords() bool { return all(s.names, isBare) && !slices.Contains(s.names, "true") }

func (s *side) declare(space *automata.Space, at fault.Pos) error {
	for _, signal := range s.signals {
		if _, err := space.Declare(at, signal, s.role); err != nil {
			return err
		}
	}
	return nil
}

// meanings returns the conditions, by letter.
func (s *side) meanings(space *automata.Space, at fault.Pos) (meanings []bdd.Node, err error) {
	meanings = make([]bdd.Node, s.alphabet.Size())
	for i, l := range s.letters {
		if meanings[l], err = recode.Meaning(space, at, s.role, s.names[i], s.formulas[i]); err != nil {
			return nil, err
		}
	}
	return meanings, nil
}

// tryMeanings declares the signals, and returns the conditions if all are satisfiable.
func (s *side) tryMeanings(scratch *automata.Space) []bdd.Node {
	if s.declare(scratch, fault.Pos{}) != nil {
		return nil
	}
	meanings, err := s.meanings(scratch, fault.Pos{})
	if err != nil || slices.ContainsFunc(s.letters, func(l automata.Letter) bool { return meanings[l] == bdd.False }) {
		return nil
	}
	return meanings
}
