package canvas

// This file measures text without any font at hand, so that a drawing comes out
// the same on every machine.

import (
	"strconv"
	"strings"
	"unicode"
)

// A Font says how to set a text.
type Font struct {
	Size   float64
	Color  string
	Bold   bool
	Anchor Anchor
}

// An Anchor is the part of a text that lies at its place.
type Anchor int

// The anchors, numbered as in Graphviz's xdot.
const (
	Middle Anchor = 0
	Start  Anchor = -1
	End    Anchor = 1
)

// Width estimates the width of s in Helvetica, Arial or Go, which nearly agree.
func (f Font) Width(s string) float64 {
	ems := 0.0
	for _, r := range Printable(s) {
		switch {
		case strings.ContainsRune("ijl|'", r):
			ems += 0.24
		case strings.ContainsRune(" !,./:;I[]\\ft", r):
			ems += 0.29
		case strings.ContainsRune("()-r{}\"*", r):
			ems += 0.35
		case strings.ContainsRune("mwMW%", r):
			ems += 0.85
		case r == '@' || r == '…' || r >= 0x2e80: // East Asian scripts are square
			ems++
		case r == '&' || unicode.IsUpper(r):
			ems += 0.69
		default:
			ems += 0.555
		}
	}
	if f.Bold {
		ems *= 1.07
	}
	return ems * f.Size
}

// Clip returns s if it fits in width, and else its beginning and "…".
func (f Font) Clip(s string, width float64) string {
	if f.Width(s) <= width {
		return s
	}
	return s[:f.fit(s, width-f.Size)] + "…"
}

// fit returns how many bytes of s fit in width: at least one character.
func (f Font) fit(s string, width float64) int {
	for i, r := range s {
		if width -= f.Width(string(r)); width < 0 && i > 0 {
			return i
		}
	}
	return len(s)
}

// Wrap breaks s into at most the given number of rows, and ends with "…" if more
// is left. A row ends after an operator or a comma if it can, and inside a word
// only if it must.
func (f Font) Wrap(s string, width float64, rows int) []string {
	var wrapped []string
	for s != "" {
		n := f.fit(s, width)
		if n == len(s) {
			return append(wrapped, s)
		}
		for _, gap := range []struct {
			text  string
			after int
		}{{" | ", n / 4}, {" & ", n / 2}, {", ", n / 2}, {" ", len("/")}} {
			if i := strings.LastIndex(s[:n], gap.text); i > gap.after {
				n = i + len(gap.text)
				break
			}
		}
		if len(wrapped) == rows-1 {
			return append(wrapped, s[:n]+"…")
		}
		wrapped, s = append(wrapped, strings.TrimRight(s[:n], " ")), s[n:]
	}
	return wrapped
}

// Printable spells out, as Go would, the characters of s that XML forbids or
// that would act instead of showing: controls, and changes of direction.
func Printable(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' }) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		if unicode.IsGraphic(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return b.String()
}

// Thousands spells n with commas.
func Thousands(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}
