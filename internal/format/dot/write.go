package dot

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/stratmin/stratmin/internal/automata"
)

// Write writes a Mealy machine as LearnLib and AALpy do. Where a label cannot say
// exactly what a transducer does, attributes that Graphviz ignores say it.
func Write(w io.Writer, t *automata.Transducer) error {
	for _, s := range t.States {
		if !s.Final || len(s.FinalOutput) > 0 || slices.ContainsFunc(s.Arcs, func(a automata.Arc) bool { return len(a.Out) != 1 }) {
			return write(w, t, transducer)
		}
	}
	return write(w, t, mealy)
}

// WriteDFA writes a DFA, whose final states are double circles.
func WriteDFA(w io.Writer, d automata.DFA) error { return write(w, d.Transducer, dfa) }

func write(to io.Writer, t *automata.Transducer, kind string) error {
	w, names := bufio.NewWriter(to), t.DistinctNames()
	ids, renamed := slices.Clone(names), slices.ContainsFunc(names, needsQuotes)
	if renamed { // other tools read only plain names
		for q := range ids {
			ids[q] = "s" + strconv.Itoa(q)
		}
	}
	fmt.Fprintln(w, "digraph g {")
	if kind != mealy || renamed {
		fmt.Fprintf(w, "machine=%q;\n", kind)
	}
	for q, s := range t.States {
		look := `shape="circle"`
		if s.Final && kind != mealy {
			look = `shape="doublecircle"`
		}
		if s.Final && kind == transducer && len(s.FinalOutput) > 0 {
			look += ", xlabel=" + quote("/"+t.Out.Show(s.FinalOutput)) + exact("output", t.Out, s.FinalOutput)
		}
		fmt.Fprintf(w, "%s [label=%s, %s];\n", ids[q], quote(names[q]), look)
	}
	for q, s := range t.States {
		for _, arc := range s.Arcs {
			fmt.Fprintf(w, "%s -> %s [label=%s];\n", ids[q], ids[arc.To], describe(t, arc, kind))
		}
	}
	initial := `""`
	if len(t.Initial) > 0 && kind != dfa {
		initial = quote("/"+t.Out.Show(t.Initial)) + exact("output", t.Out, t.Initial)
	}
	fmt.Fprintf(w, "__start0 [label=\"\", shape=none];\n__start0 -> %s [label=%s];\n}\n", ids[t.Start], initial)
	return w.Flush()
}

// describe returns the label of an arc, and further attributes if it needs them.
func describe(t *automata.Transducer, arc automata.Arc, kind string) string {
	in := t.In.Name(arc.In)
	exactInput := func() string { return exact("input", t.In, automata.Word{arc.In}) }
	switch {
	case kind == dfa && isPlain(in) && len(outside(in, ',')) == 0:
		return quote(in)
	case kind == dfa:
		return quote(in) + exactInput()
	case len(arc.Out) != 1:
		return quote(in+"/"+t.Out.Show(arc.Out)) + exactInput() + exact("output", t.Out, arc.Out)
	}
	out := t.Out.Name(arc.Out[0])
	if both := in + "/" + out; isPlain(in) && isPlain(out) && len(outside(both, '/')) == 1 {
		return quote(both)
	}
	return quote(in+" / "+out) + exactInput() + exact("output", t.Out, arc.Out)
}

func exact(key string, letters *automata.Alphabet, w automata.Word) string {
	return ", " + key + "=" + quote(automata.JoinFields(letters.Spell(w)))
}

// isPlain reports whether a letter comes back unchanged from a label.
func isPlain(name string) bool {
	return name == strings.TrimSpace(name) && !strings.ContainsFunc(name, func(r rune) bool { return r == '/' || unicode.IsControl(r) })
}

func needsQuotes(name string) bool {
	keyword := slices.Contains([]string{"node", "edge", "graph", "digraph", "subgraph", "strict"}, strings.ToLower(name))
	afterDigits := strings.TrimLeft(name, "0123456789")
	return keyword || strings.HasPrefix(name, "__start") || afterDigits != "" && afterDigits != name ||
		strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII || r == '.' || !inName(byte(r)) })
}

func quote(s string) string {
	quoted := []byte{'"'}
	for _, c := range []byte(s) {
		switch {
		case c == '"' || c == '\\':
			quoted = append(quoted, '\\', c)
		case c < ' ':
			quoted = append(quoted, ' ')
		default:
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '"'))
}
