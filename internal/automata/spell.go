package automata

// This file spells letters for people, and for formats that part them by blanks.

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Show spells w for a message: its letters with blanks between them, or "ε".
func (a *Alphabet) Show(w Word) string { return ShowNames(a.Spell(w)) }

// ShowNames is Show for a word that is given by the names of its letters.
func ShowNames(names []string) string {
	if len(names) == 0 {
		return "ε"
	}
	shown := make([]string, len(names))
	for i, name := range names {
		if shown[i] = name; name == "" || name == "ε" || strings.ContainsFunc(name, isBlank) {
			shown[i] = strconv.Quote(name)
		}
	}
	return strings.Join(shown, " ")
}

// ShowImage spells the result of Apply for a message.
func (a *Alphabet) ShowImage(w Word, defined bool) string {
	if !defined {
		return "⊥ (undefined)"
	}
	return a.Show(w)
}

func isBlank(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }

// Escape makes one field of a name, as in a URL: each byte of a blank, a control
// character or a percent sign becomes "%" and two hexadecimal digits.
func Escape(name string) string {
	var field []byte
	for name != "" {
		r, size := utf8.DecodeRuneInString(name)
		if isBlank(r) || r == '%' || r == utf8.RuneError {
			for _, b := range []byte(name[:size]) {
				field = fmt.Appendf(field, "%%%02X", b)
			}
		} else {
			field = append(field, name[:size]...)
		}
		name = name[size:]
	}
	return string(field)
}

// Unescape undoes Escape. A field that holds no valid escapes stands for itself.
func Unescape(field string) string {
	if !strings.Contains(field, "%") {
		return field
	}
	parts := strings.Split(field, "%")
	name := []byte(parts[0])
	for _, part := range parts[1:] {
		b, err := hex.DecodeString(part[:min(2, len(part))])
		if err != nil || len(b) == 0 {
			return field
		}
		name = append(append(name, b[0]), part[2:]...)
	}
	if !utf8.Valid(name) {
		return field
	}
	return string(name)
}

// JoinFields escapes names, and joins them with blanks.
func JoinFields(names []string) string {
	fields := make([]string, len(names))
	for i, name := range names {
		fields[i] = Escape(name)
	}
	return strings.Join(fields, " ")
}

// SplitFields undoes JoinFields.
func SplitFields(line string) []string {
	names := strings.Fields(line)
	for i, field := range names {
		names[i] = Unescape(field)
	}
	return names
}
