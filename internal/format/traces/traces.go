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

// A Trace is one line: a word with its image, or a run.
type Trace struct {
	Input, Output []string
	Undefined     bool
	Steps         [][]string // of a run, which has no Output: what each input letter writes
}

// Read returns the traces of f, and adds their letters to space. It takes time
// linear in the file.
func Read(space *automata.Space, f text.File) ([]Trace, error) {
	r := reader{space: space, inputs: trie{}, outputs: trie{}, images: map[int]image{}}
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

// The reader numbers all words, so that a contradiction costs nothing to see.
type reader struct {
	space           *automata.Space
	at              fault.Pos
	traces          []Trace
	inputs, outputs trie
	images          map[int]image // by input word
}

// An image is what a line says of an input word.
type image struct {
	output automata.Word
	number int // of output, or undefined
	line   int
}

const undefined = -1

// A trie numbers words. The empty word is 0.
type trie map[branch]int

type branch struct {
	word   int
	letter automata.Letter
}

// extend returns the number of a word with more letters after it.
func (t trie) extend(word int, letters ...automata.Letter) int {
	for _, a := range letters {
		b := branch{word, a}
		if word = t[b]; word == 0 {
			word = len(t) + 1
			t[b] = word
		}
	}
	return word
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

func (r *reader) whole(inputs, outputs []string) error {
	in, err := r.word(r.space.In, inputs...)
	if err != nil {
		return err
	}
	if len(outputs) == 1 && (outputs[0] == "undefined" || outputs[0] == "⊥") {
		r.traces = append(r.traces, Trace{Input: r.space.In.Spell(in), Undefined: true})
		return r.record(in, r.inputs.extend(0, in...), image{number: undefined})
	}
	out, err := r.word(r.space.Out, outputs...)
	if err != nil {
		return err
	}
	r.traces = append(r.traces, Trace{Input: r.space.In.Spell(in), Output: r.space.Out.Spell(out)})
	return r.record(in, r.inputs.extend(0, in...), image{output: out, number: r.outputs.extend(0, out...)})
}

func (r *reader) run(steps []string) error {
	var (
		t       Trace
		input   automata.Word
		number  int // of input
		written image
	)
	if err := r.record(input, number, written); err != nil {
		return err
	}
	for _, step := range steps {
		in, out, err := r.step(step)
		if err != nil {
			return err
		}
		input, number = append(input, in), r.inputs.extend(number, in)
		written = image{output: append(written.output, out...), number: r.outputs.extend(written.number, out...)}
		if err := r.record(input, number, written); err != nil {
			return err
		}
		t.Steps = append(t.Steps, r.space.Out.Spell(out))
	}
	t.Input = r.space.In.Spell(input)
	r.traces = append(r.traces, t)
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

// record gives an image to the input word with this number.
func (r *reader) record(input automata.Word, number int, given image) error {
	r.space.Poll()
	switch old, ok := r.images[number]; {
	case !ok:
		given.line = r.at.Line
		r.images[number] = given
	case old.number != given.number:
		show := func(i image) string { return r.space.Out.ShowImage(i.output, i.number != undefined) }
		return r.at.Errorf("the traces contradict each other: the input %s gives %s here, but %s on line %d",
			r.space.In.Show(input), show(given), show(old), old.line)
	}
	return r.space.Limits.CheckStates(r.at, 1+len(r.inputs))
}
