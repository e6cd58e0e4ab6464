// Package phrase words the counts and lists in messages and captions.
package phrase

import (
	"fmt"
	"strconv"
	"strings"
)

// Count returns a number with its noun, as in "1 state" or "2 latches".
func Count(n int, noun string) string { return strconv.Itoa(n) + " " + Noun(n, noun) }

// Noun returns the form of a regular noun that goes with the number n.
func Noun(n int, singular string) string {
	switch {
	case n == 1:
		return singular
	case strings.HasSuffix(singular, "ry"):
		return strings.TrimSuffix(singular, "y") + "ies"
	case strings.HasSuffix(singular, "ch"):
		return singular + "es"
	}
	return singular + "s"
}

// List joins one or more items as in "a, b and c".
func List(items []string, conjunction string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Few lists the first few items, each under a verb of package fmt, and ends with "…"
// if there are more.
func Few(verb string, items []string) string {
	const most = 5
	var shown []string
	for _, item := range items[:min(most, len(items))] {
		shown = append(shown, fmt.Sprintf(verb, item))
	}
	if len(items) > most {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
}
