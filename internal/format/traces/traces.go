// Package traces reads files of observed inputs and outputs. A line is one of
//
//	a b c -> x y       the image of a whole word; its prefixes stay unknown
//	a b -> undefined   a word that has no image
//	a/x b/ c/y         a run, step by step, which gives every prefix its image
//
// A letter may stand in double quotes, and "#" starts a comment.
package traces

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// A Trace is a word with its image.
type Trace struct {
	Input, Output automata.Word
	Defined       bool
	Line          int // the first that gives it
}

// Read returns the traces of f over the letters of space, one for each word. A
// run gives one for each of its prefixes, the empty one too.
func Read(space *automata.Space, f text.File) ([]Trace, error) {
	r := reader{space: space, child: map[branch]int{}, traceAt: []int{-1}}
	for number, line := range f.Lines() {
		space.Poll()
		r.at = f.At(number)
		if err := r.line(line); err != nil {
			return nil, err
		}
	}
	if r.traces == nil {
		return nil, f.At(0).Errorf("the file has no traces")
	}
	return r.traces, nil
}

// The reader keeps the words in a prefix tree, whose root is node 0.
type reader struct {
	space   *automata.Space
	at      fault.Pos
	traces  []Trace
	child   map[branch]int
	traceAt []int // by node: an index into traces, or -1
}

type branch struct {
	node   int
	letter automata.Letter
}

func (r *reader) line(line string) error {
	fields, ok := split(line)
	if !ok {
		return r.at.Errorf("a quote is never closed")
	}
	if i := slices.Index(fields, "->"); i >= 0 {
		return r.whole(fields[:i], fields[i+1:])
	}
	if fields == nil {
		return nil
	}
	return r.run(fields)
}

// split cuts a line at the blanks outside quotes, and drops its comment.
func split(line string) (fields []string, ok bool) {
	for {
		if line = strings.TrimLeftFunc(line, unicode.IsSpace); line == "" || line[0] == '#' {
			return fields, true
		}
		n := indexOutsideQuotes(line, unicode.IsSpace)
		if n < 0 {
			return nil, false
		}
		fields, line = append(fields, line[:n]), line[n:]
	}
}

// indexOutsideQuotes returns len(s) if nothing matches, and -1 if a quote is open.
func indexOutsideQuotes(s string, matches func(rune) bool) int {
	quoted, escaped := false, false
	for i, c := range s {
		switch {
		case escaped:
			escaped = false
		case c == '"':
			quoted = !quoted
		case quoted:
			escaped = c == '\\'
		case matches(c):
			return i
		}
	}
	if quoted {
		return -1
	}
	return len(s)
}

func (r *reader) word(letters *automata.Alphabet, fields ...string) (w automata.Word, err error) {
	for _, field := range fields {
		name := field
		switch {
		case field == "ε":
			continue
		case field == "->" || field == "undefined" || field == "⊥":
			return nil, r.at.Errorf("%s is out of place; a letter of that name needs double quotes", field)
		case strings.Contains(field, `"`):
			name, err = strconv.Unquote(field)
		case strings.HasSuffix(field, ",") || strings.HasSuffix(field, ";") || strings.ContainsAny(field, "“”"):
			return nil, r.at.Errorf(`%.40s is unclear: blanks part the letters, and a name with such a mark needs plain quotes (")`, field)
		}
		if err != nil || name == "" || !utf8.ValidString(name) {
			return nil, r.at.Errorf("%.40s is not a letter: quotes go around a whole name, which is not empty", field)
		}
		w = append(w, letters.Add(name))
	}
	return w, nil
}

func (r *reader) whole(inputs, outputs []string) (err error) {
	t := Trace{Defined: len(outputs) != 1 || outputs[0] != "undefined" && outputs[0] != "⊥"}
	if t.Input, err = r.word(r.space.In, inputs...); err != nil {
		return err
	}
	if t.Defined {
		if t.Output, err = r.word(r.space.Out, outputs...); err != nil {
			return err
		}
	}
	node := 0
	for _, a := range t.Input {
		if node, err = r.descend(node, a); err != nil {
			return err
		}
	}
	return r.record(node, t)
}

func (r *reader) run(steps []string) error {
	t, node := Trace{Defined: true}, 0
	if err := r.record(node, t); err != nil {
		return err
	}
	for _, step := range steps {
		in, out, err := r.step(step)
		if err != nil {
			return err
		}
		t.Input, t.Output = append(t.Input, in), append(t.Output, out...)
		if node, err = r.descend(node, in); err != nil {
			return err
		}
		if err := r.record(node, t); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) step(step string) (automata.Letter, automata.Word, error) {
	slash := func(s string) int { return indexOutsideQuotes(s, func(c rune) bool { return c == '/' }) }
	i := slash(step)
	if i == 0 || i == len(step) || step[:i] == "ε" {
		return 0, nil, r.at.Errorf(`expected "inputs -> outputs" or steps "input/output", found %.40q`, step)
	}
	rest := step[i+1:]
	if slash(rest) < len(rest) {
		return 0, nil, r.at.Errorf("the step %.40q has several slashes: put its input or its output in double quotes", step)
	}
	in, err := r.word(r.space.In, step[:i])
	if err != nil {
		return 0, nil, err
	}
	if rest == "" {
		return in[0], nil, nil
	}
	out, err := r.word(r.space.Out, rest)
	return in[0], out, err
}

func (r *reader) descend(node int, a automata.Letter) (int, error) {
	next, ok := r.child[branch{node, a}]
	if !ok {
		next = len(r.traceAt)
		r.child[branch{node, a}], r.traceAt = next, append(r.traceAt, -1)
	}
	return next, r.space.Limits.CheckStates(r.at, len(r.traceAt))
}

// record gives t to a node.
func (r *reader) record(node int, t Trace) error {
	if r.traceAt[node] < 0 {
		r.traceAt[node] = len(r.traces)
		r.traces = append(r.traces, Trace{slices.Clip(t.Input), slices.Clip(t.Output), t.Defined, r.at.Line})
		return nil
	}
	r.space.Poll()
	if old := r.traces[r.traceAt[node]]; old.Defined != t.Defined || !slices.Equal(old.Output, t.Output) {
		return r.at.Errorf("the traces contradict each other: the input %s gives %s here, but %s on line %d", r.space.In.Show(t.Input),
			r.space.Out.ShowImage(t.Output, t.Defined), r.space.Out.ShowImage(old.Output, old.Defined), old.Line)
	}
	return nil
}
