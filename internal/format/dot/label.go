package dot

// This file takes labels apart.

import (
	"html"
	"slices"
	"strings"
)

// rows returns the lines of a label, each as its cells. Only an HTML label has
// more than one cell in a line: the inputs and the output.
func rows(t *token) [][]string {
	switch {
	case t == nil:
		return nil
	case t.kind == markup:
		return markupRows(t.text)
	}
	var all [][]string
	for line := range strings.SplitSeq(unescape(t.text), "\n") {
		if line = strings.TrimSpace(line); line != "" {
			all = append(all, []string{line})
		}
	}
	return all
}

// unescape reads the backslashes of a quoted label as Graphviz shows them.
func unescape(s string) string {
	if !strings.Contains(s, `\`) {
		return s
	}
	return strings.NewReplacer(`\\`, `\`, `\n`, "\n", `\l`, "\n", `\r`, "\n").Replace(s)
}

// markupRows reads "inputs<br/>output", or a table with a row for each such pair.
func markupRows(s string) (all [][]string) {
	var row []string
	var cell strings.Builder
	endCell := func() {
		if text := strings.TrimSpace(html.UnescapeString(cell.String())); text != "" && (text != "/" || len(row) != 1) {
			row = append(row, text)
		}
		cell.Reset()
	}
	for s += "</tr>"; s != ""; {
		text, rest, _ := strings.Cut(s, "<")
		cell.WriteString(text)
		var tag string
		tag, s, _ = strings.Cut(rest, ">")
		tag, _, _ = strings.Cut(strings.ToLower(tag), " ")
		switch strings.TrimSuffix(tag, "/") {
		case "br", "/td":
			endCell()
		case "/tr":
			if endCell(); row != nil {
				all, row = append(all, row), nil
			}
		}
	}
	return all
}

// oneLine returns the whole text of a label.
func oneLine(t *token) string { return strings.Join(slices.Concat(rows(t)...), " ") }

// outside returns the places of sep in s that no brackets enclose.
func outside(s string, sep byte) (places []int) {
	var open []int // for each open bracket, how many places precede it
	for i := range len(s) {
		switch c := s[i]; {
		case c == sep:
			places = append(places, i)
		case c == '(' || c == '[' || c == '{':
			open = append(open, len(places))
		case (c == ')' || c == ']' || c == '}') && len(open) > 0:
			places, open = places[:open[len(open)-1]], open[:len(open)-1]
		}
	}
	return places
}

// splitOutside cuts s at each sep that no brackets enclose, and trims the parts.
func splitOutside(s string, sep byte) (parts []string) {
	start := 0
	for _, i := range append(outside(s, sep), len(s)) {
		parts, start = append(parts, strings.TrimSpace(s[start:i])), i+1
	}
	return parts
}

// A splitter finds the slash between the input and the output. Where a label has
// several, the other labels of the file are the evidence.
type splitter struct {
	tight   bool            // some label has only one slash, with no blanks around it
	inputs  map[string]bool // of the labels that can be cut in only one way
	longest int             // of inputs; not looking up longer names keeps the time linear
}

func newSplitter(labels []string) splitter {
	s := splitter{inputs: map[string]bool{}}
	s.tight = slices.ContainsFunc(labels, func(l string) bool {
		slashes := outside(l, '/')
		return len(slashes) == 1 && !spaced(l, slashes[0])
	})
	for _, l := range labels {
		if slashes := s.candidates(l); len(slashes) == 1 {
			in := strings.TrimSpace(l[:slashes[0]])
			s.inputs[in], s.longest = true, max(s.longest, len(in))
		}
	}
	return s
}

func (s splitter) isInput(name string) bool { return len(name) <= s.longest && s.inputs[name] }

func spaced(l string, i int) bool {
	return strings.HasSuffix(l[:i], " ") && (i+1 == len(l) || l[i+1] == ' ')
}

func keep(slashes []int, wanted func(int) bool) []int {
	return slices.DeleteFunc(slices.Clone(slashes), func(i int) bool { return !wanted(i) })
}

// candidates returns the slashes of l that fit the style of the file.
func (s splitter) candidates(l string) []int {
	slashes := outside(l, '/')
	if wide := keep(slashes, func(i int) bool { return spaced(l, i) }); len(wide) > 0 && !s.tight {
		return wide
	}
	return slashes
}

// split returns the slashes at which l may be cut: one, if all is well.
func (s splitter) split(l string) []int {
	slashes := s.candidates(l)
	if known := keep(slashes, func(i int) bool { return s.isInput(strings.TrimSpace(l[:i])) }); len(known) > 0 {
		return known
	}
	if wide := keep(slashes, func(i int) bool { return spaced(l, i) }); len(wide) == 1 && wide[0] == slashes[0] {
		return wide
	}
	return slashes
}

// pairs returns the parts of a list such as "a/x, b/y", or else l alone. It is uncertain
// if l may as well be a known input with a slash in its output.
func (s splitter) pairs(l string) (pairs []string, certain bool) {
	if strings.Count(l, "/") < 2 {
		return []string{l}, true
	}
	for _, sep := range []byte(",;| ") {
		pairs = slices.DeleteFunc(splitOutside(l, sep), func(part string) bool { return part == "" })
		var known []bool
		for _, pair := range pairs {
			if slashes := s.candidates(pair); len(slashes) == 1 && slashes[0] > 0 {
				known = append(known, s.isInput(strings.TrimSpace(pair[:slashes[0]])))
			}
		}
		switch {
		case len(pairs) < 2 || len(known) < len(pairs):
		case !slices.Contains(known[1:], false):
			return pairs, true
		case sep == ',' || sep == ';':
			return pairs, !known[0]
		}
	}
	return []string{l}, true
}
