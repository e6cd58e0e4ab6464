package fst

import (
	"bufio"
	"fmt"
	"io"

	"github.com/stratmin/stratmin/internal/automata"
)

// Write writes a transducer with symbols as labels; Symbols writes their tables.
// States keep their numbers, and the inner states of chains follow them.
func Write(w io.Writer, t *automata.Transducer) error { return write(w, t, false) }

// WriteDFA writes a DFA as an acceptor, for fstcompile --acceptor.
func WriteDFA(w io.Writer, d automata.DFA) error { return write(w, d.Transducer, true) }

type writer struct {
	*bufio.Writer
	t        *automata.Transducer
	acceptor bool
	states   automata.State // how many numbers are taken
}

func write(to io.Writer, t *automata.Transducer, acceptor bool) error {
	w := writer{bufio.NewWriter(to), t, acceptor, automata.State(t.Size())}
	// The first line names the start state.
	from := t.Start
	if len(t.Initial) > 0 && !acceptor {
		from = w.newState()
	}
	if w.looksNumbered() {
		w.chain(w.newState(), epsilon, nil, from)
	}
	if from != t.Start {
		w.chain(from, epsilon, t.Initial, t.Start)
	}
	w.state(t.Start)
	for q := range automata.State(t.Size()) {
		if q != t.Start {
			w.state(q)
		}
	}
	return w.Flush()
}

// looksNumbered reports whether a side needs an <eps> to show that its labels
// are symbols.
func (w *writer) looksNumbered() bool {
	var inputs []string
	outputs := w.t.Out.Spell(w.t.Initial)
	for _, s := range w.t.States {
		for _, arc := range s.Arcs {
			inputs, outputs = append(inputs, w.t.In.Name(arc.In)), append(outputs, w.t.Out.Spell(arc.Out)...)
		}
		if s.Final {
			outputs = append(outputs, w.t.Out.Spell(s.FinalOutput)...)
		}
	}
	return looksNumbered(inputs) || !w.acceptor && looksNumbered(outputs)
}

func (w *writer) newState() automata.State {
	w.states++
	return w.states - 1
}

func (w *writer) state(q automata.State) {
	s := w.t.States[q]
	for _, arc := range s.Arcs {
		w.chain(q, label(w.t.In.Name(arc.In)), arc.Out, arc.To)
	}
	switch {
	case s.Final && len(s.FinalOutput) > 0 && !w.acceptor:
		end := w.newState()
		w.chain(q, epsilon, s.FinalOutput, end)
		fmt.Fprintf(w, "%d\n", end)
	case s.Final:
		fmt.Fprintf(w, "%d\n", q)
	case len(s.Arcs) == 0:
		fmt.Fprintf(w, "%d\tInfinity\n", q)
	}
}

func (w *writer) chain(from automata.State, in string, out automata.Word, to automata.State) {
	switch {
	case w.acceptor:
		fmt.Fprintf(w, "%d\t%d\t%s\n", from, to, in)
	case len(out) == 0:
		fmt.Fprintf(w, "%d\t%d\t%s\t%s\n", from, to, in, epsilon)
	default:
		for i, l := range out {
			next := to
			if i+1 < len(out) {
				next = w.newState()
			}
			fmt.Fprintf(w, "%d\t%d\t%s\t%s\n", from, next, in, label(w.t.Out.Name(l)))
			from, in = next, epsilon
		}
	}
}
