package format

// This file hands the assumptions that a file states on to the files that are made
// from it. A controller that relies on them still does once it is converted.

import (
	"slices"
	"strconv"
	"strings"
)

const assumes = "assumes: "

// Stated returns the assumptions that a file of d states: the inherited ones, and then its own.
func (d *Document) Stated() []string {
	isOwn := func(assumption string) bool { return slices.Contains(d.Assumptions, assumption) }
	return append(slices.DeleteFunc(slices.Clone(d.Inherited), isOwn), d.Assumptions...)
}

// statedIn returns the assumptions in a file, where the writer of its format puts them.
func statedIn(file string, format Format) (stated []string) {
	mark, ok := map[Format]string{HOA: "", AAG: "", AIG: "", KISS2: "# ", DOT: "// "}[format]
	if !ok || !strings.Contains(file, assumes) {
		return nil
	}
	for line := range strings.Lines(file) {
		switch rest, found := strings.CutPrefix(strings.TrimSpace(line), mark+assumes); {
		case !found:
		case format == HOA:
			stated = append(stated, quotedIn(rest)...)
		default:
			stated = append(stated, rest)
		}
	}
	return stated
}

// quotedIn returns the strings in double quotes that a line starts with.
func quotedIn(line string) (all []string) {
	for {
		quoted, err := strconv.QuotedPrefix(line)
		if err != nil {
			return all
		}
		s, _ := strconv.Unquote(quoted) // QuotedPrefix has checked it
		all, line = append(all, s), strings.TrimSpace(line[len(quoted):])
	}
}
