package dot

// AALpy reads DOT line by line. It takes any line with "->" for an edge, and any other
// with "label" for a state. It ends a label at the first quote, cuts it at the first
// slash, and trims nothing. What this file writes keeps clear of all that.

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/recode"
)

type writer struct {
	*bufio.Writer
	*automata.Transducer
	kind    kind
	outputs []automata.Word // of the states of a Moore machine
}

// Write writes a machine as LearnLib and AALpy do. Where a label cannot say exactly
// what it does, attributes that Graphviz ignores say it. The kind Moore is heeded if
// t is a Moore machine.
func Write(to io.Writer, t *automata.Transducer, h letterfile.Header) error {
	w, names := writer{Writer: bufio.NewWriter(to), Transducer: t}, t.DistinctNames()
	w.chooseKind(h.Kind)
	ids, renamed := slices.Clone(names), slices.ContainsFunc(names, needsQuotes)
	if renamed { // other tools read only plain names
		for q := range ids {
			ids[q] = "s" + strconv.Itoa(q)
		}
	}
	fmt.Fprintln(w, "digraph g {")
	for _, comment := range h.Comments {
		fmt.Fprintln(w, "//", commentEscapes.Replace(withoutControls(comment)))
	}
	if w.kind != mealy || renamed {
		fmt.Fprintf(w, "machine=%q;\n", w.kind)
	}
	if h.Semantics == letterfile.Function {
		fmt.Fprintf(w, "semantics=%q;\n", h.Semantics)
	}
	switch h.Labels {
	case letterfile.Unstated:
	case letterfile.Names:
		fmt.Fprintln(w, `alphabet="letters";`)
	case letterfile.Conditions:
		fmt.Fprintf(w, "input_signals=%s;\noutput_signals=%s;\n", exact(h.Inputs), exact(h.Outputs))
	}
	for q, s := range t.States {
		if w.kind == moore {
			fmt.Fprintf(w, "%s [%s];\n", ids[q], w.mooreState(ids[q], w.outputs[q]))
		} else {
			fmt.Fprintf(w, "%s [%s];\n", ids[q], w.state(names[q], s))
		}
	}
	for q, s := range t.States {
		for _, arc := range s.Arcs {
			fmt.Fprintf(w, "%s -> %s [label=%s];\n", ids[q], ids[arc.To], w.arc(arc))
		}
	}
	initial := `""`
	if len(t.Initial) > 0 && w.kind != dfa && w.kind != moore {
		initial = w.word(t.Initial)
	}
	fmt.Fprintf(w, "__start0 [label=\"\", shape=none];\n__start0 -> %s [label=%s];\n}\n", ids[t.Start], initial)
	return w.Flush()
}

func (w *writer) chooseKind(wanted letterfile.Kind) {
	isMoore := false
	if wanted == letterfile.Moore {
		w.outputs, isMoore = recode.MooreOutputs(w.Transducer)
	}
	switch {
	case wanted == letterfile.DFA:
		w.kind = dfa
	case isMoore:
		w.kind = moore
	case slices.ContainsFunc(w.States, func(s automata.TransducerState) bool {
		return !s.Final || len(s.FinalOutput) > 0 || slices.ContainsFunc(s.Arcs, func(a automata.Arc) bool { return len(a.Out) > 1 })
	}):
		w.kind = transducer
	default:
		w.kind = mealy
	}
}

// word returns a label for an initial or final output, and the attribute that holds it.
func (w *writer) word(out automata.Word) string {
	return quote("/"+w.Out.Show(out)) + ", output=" + exact(w.Out.Spell(out))
}

func (w *writer) state(name string, s automata.TransducerState) string {
	attributes := "label=" + quote(nameEscapes.Replace(name))
	switch {
	case !s.Final || w.kind == mealy:
		return attributes + `, shape="circle"`
	case w.kind == transducer && len(s.FinalOutput) > 0:
		return attributes + `, shape="doublecircle", xlabel=` + w.word(s.FinalOutput)
	}
	return attributes + `, shape="doublecircle"`
}

// mooreState serves two readers. AutomataLib needs label="name / output". AALpy needs
// "name|output", and takes it from the first attribute that ends in "label".
func (w *writer) mooreState(id string, out automata.Word) string {
	name := strings.Join(w.Out.Spell(out), "")
	shown := nameEscapes.Replace(name)
	attributes := fmt.Sprintf(`aalpy_label=%s, label=%s, shape="circle"`, quote(id+"|"+shown), quote(id+" / "+shown))
	if !isPlain(name) || shown != name {
		attributes += ", output=" + exact(w.Out.Spell(out))
	}
	return attributes
}

// arc returns the label of an arc, and further attributes if it needs them.
func (w *writer) arc(arc automata.Arc) string {
	in, out := w.In.Name(arc.In), w.Out.Spell(arc.Out)
	plain := isPlain(in) && in != "ε" && len(outside(in, ',')) == 0
	if w.kind == dfa || w.kind == moore {
		if plain {
			return quote(in)
		}
		return quote(in) + ", input=" + exact([]string{in})
	}
	shown := strings.ReplaceAll(in, "/", "%2F") + "/"
	if len(out) == 1 || len(out) == 0 && w.kind == mealy {
		letter := strings.Join(out, "")
		if shown += letter; plain && isPlain(letter) && len(outside(shown, '/')) == 1 {
			return quote(shown)
		}
	} else {
		shown += automata.ShowNames(out)
	}
	return quote(shown) + ", input=" + exact([]string{in}) + ", output=" + exact(out)
}

var (
	commentEscapes = strings.NewReplacer("->", "=>", "label", "%6Cabel")
	nameEscapes    = strings.NewReplacer("->", "=>", "__start", "_start", "doublecircle", "double circle")
	exactEscapes   = strings.NewReplacer(`"`, "%22", `\`, "%5C", "->", "-%3E", "label", "%6Cabel")
)

// exact returns an attribute's value that lists names.
func exact(names []string) string {
	return `"` + exactEscapes.Replace(automata.JoinFields(names)) + `"`
}

// isPlain reports whether a letter comes back unchanged from a label.
func isPlain(name string) bool {
	return name == strings.TrimSpace(name) && !strings.ContainsAny(name, `/"\`) && !strings.ContainsFunc(name, unicode.IsControl)
}

func needsQuotes(name string) bool {
	keyword := slices.Contains([]string{"node", "edge", "graph", "digraph", "subgraph", "strict"}, strings.ToLower(name))
	afterDigits := strings.TrimLeft(name, "0123456789")
	return keyword || nameEscapes.Replace(name) != name || afterDigits != "" && afterDigits != name ||
		strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII || r == '.' || !inName(byte(r)) })
}

func withoutControls(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

// quote returns a label. AALpy undoes no escapes, so it has none: a backslash stands
// as it is, and a double quote becomes a single one.
func quote(s string) string {
	s = strings.ReplaceAll(withoutControls(s), `"`, `'`)
	if strings.HasSuffix(s, `\`) {
		s += " "
	}
	return `"` + s + `"`
}
