package fst

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/format/letterfile"
)

// A table spells and numbers every letter of an alphabet.
type table struct {
	letterfile.Symbols
	labels []string // by letter
}

// newTable keeps the given symbols, and adds the letters that they lack.
func newTable(alphabet *automata.Alphabet, given letterfile.Symbols) table {
	t := table{Symbols: letterfile.Symbols{Epsilon: cmp.Or(given.Epsilon, defaultEpsilon), Table: slices.Clone(given.Table)}}
	known, last := map[string]string{}, int64(0)
	for _, s := range t.Table {
		known[s.Letter], last = s.Text, max(last, s.Number)
	}
	for _, name := range alphabet.Letters() {
		label, ok := known[name]
		if !ok {
			label, last = symbolFor(name, t.Epsilon), last+1
			t.Table = append(t.Table, letterfile.Symbol{Text: label, Letter: name, Number: last})
		}
		t.labels = append(t.labels, label)
	}
	return t
}

// symbolFor spells a letter as one field that has no special meaning.
func symbolFor(name, epsilon string) string {
	symbol := automata.Escape(name)
	if symbol == epsilon || isEpsilon(symbol) {
		symbol = fmt.Sprintf("%%%02X%s", symbol[0], symbol[1:])
	}
	if letterOf(symbol) != name || specialSymbol().MatchString(symbol) {
		symbol = strings.ReplaceAll(symbol, "@", "%40")
	}
	return symbol
}

// WriteSymbols writes the symbol table that fstcompile needs for one side.
func WriteSymbols(w io.Writer, alphabet *automata.Alphabet, given letterfile.Symbols) error {
	b, t := bufio.NewWriter(w), newTable(alphabet, given)
	fmt.Fprintf(b, "%s\t0\n", t.Epsilon)
	for _, s := range t.Table {
		fmt.Fprintf(b, "%s\t%d\n", s.Text, s.Number)
	}
	return b.Flush()
}

type writer struct {
	*bufio.Writer
	t        *automata.Transducer
	in, out  table
	acceptor bool
	states   automata.State // how many numbers are taken
	first    automata.State // trades its number with state 0
}

// Write writes a transducer with symbols as labels, or a DFA for fstcompile --acceptor.
// OpenFst starts on the first line, and foma and HFST in state 0, so the start is both.
func Write(to io.Writer, t *automata.Transducer, h letterfile.Header) error {
	w := writer{
		Writer: bufio.NewWriter(to), t: t, in: newTable(t.In, h.InSymbols), out: newTable(t.Out, h.OutSymbols),
		acceptor: h.Kind == letterfile.DFA, states: automata.State(t.Size()),
	}
	entry := t.Start
	if len(t.Initial) > 0 && !w.acceptor {
		entry = w.newState()
	}
	if w.first = entry; w.needsEpsilon() {
		w.first = w.newState()
		w.chain(w.first, w.in.Epsilon, nil, entry)
	}
	if entry != t.Start {
		w.chain(entry, w.in.Epsilon, t.Initial, t.Start)
	}
	w.state(t.Start)
	for q := range automata.State(t.Size()) {
		if q != t.Start {
			w.state(q)
		}
	}
	return w.Flush()
}

// needsEpsilon reports whether the file must open with an ε-arc to be read rightly
// without its tables: else a letter 0 looks like ε, or the first line like PGSolver's.
func (w *writer) needsEpsilon() bool {
	spell := func(t table, used []automata.Letter) (labels []string) {
		for _, l := range used {
			labels = append(labels, t.labels[l])
		}
		return labels
	}
	in, out := w.t.UsedLetters()
	inputs, outputs := spell(w.in, in), spell(w.out, out)
	if w.acceptor {
		return looksNumbered(inputs)
	}
	endsVertex := func(label string) bool {
		return strings.Contains(label, ";") && strings.ContainsAny(label[:1], "0123456789")
	}
	return looksNumbered(inputs) || looksNumbered(outputs) || slices.ContainsFunc(outputs, endsVertex)
}

func (w *writer) newState() automata.State {
	w.states++
	return w.states - 1
}

func (w *writer) number(q automata.State) automata.State {
	switch q {
	case w.first:
		return 0
	case 0:
		return w.first
	}
	return q
}

func (w *writer) state(q automata.State) {
	s := w.t.States[q]
	for _, arc := range s.Arcs {
		w.chain(q, w.in.labels[arc.In], arc.Out, arc.To)
	}
	switch {
	case s.Final && len(s.FinalOutput) > 0 && !w.acceptor:
		end := w.newState()
		w.chain(q, w.in.Epsilon, s.FinalOutput, end)
		fmt.Fprintf(w, "%d\n", end)
	case s.Final:
		fmt.Fprintf(w, "%d\n", w.number(q))
	case len(s.Arcs) == 0 && q == w.first: // for no other state, as foma would make it final
		fmt.Fprintln(w, "0\tInfinity")
	}
}

func (w *writer) chain(from automata.State, in string, out automata.Word, to automata.State) {
	from, to = w.number(from), w.number(to)
	switch {
	case w.acceptor:
		fmt.Fprintf(w, "%d\t%d\t%s\n", from, to, in)
	case len(out) == 0:
		fmt.Fprintf(w, "%d\t%d\t%s\t%s\n", from, to, in, w.out.Epsilon)
	default:
		for i, l := range out {
			next := to
			if i+1 < len(out) {
				next = w.newState()
			}
			fmt.Fprintf(w, "%d\t%d\t%s\t%s\n", from, next, in, w.out.labels[l])
			from, in = next, w.in.Epsilon
		}
	}
}
