package fault

import (
	"fmt"
	"strings"
)

// DidYouMean returns `; did you mean "x"?` for the known name x closest to a
// mistyped one, or "" if none is close.
func DidYouMean(typed string, known []string) string {
	best, least := "", min(len(typed)/3+2, 4)
	for _, name := range known {
		if max(len(name)-len(typed), len(typed)-len(name)) >= least {
			continue
		}
		if d := distance(strings.ToLower(typed), strings.ToLower(name)); d < least && d < max(len(name), len(typed)) {
			best, least = name, d
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
}

// NotOneOf reports that a flag has none of the values that it takes.
func NotOneOf(flag, value string, known []string) error {
	return Inputf("%s takes one of %s, not %q%s", flag, strings.Join(known, ", "), value, DidYouMean(value, known))
}

// distance counts the insertions, deletions, substitutions and swaps of
// neighbours that turn a into b.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range len(b) {
			row[j+1] = min(old[j+1], row[j], old[j]) + 1
			if a[i] == b[j] {
				row[j+1] = min(row[j+1], old[j])
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
