package viz

// This file turns a certificate into the part of the HTML page that shows why two
// states of a result cannot be one.

import (
	"cmp"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check/certificate"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/viz/internal/render"
)

// A page holds something for each pair of situations, so it takes only the first ones.
const mostSituations = 200

// describeWitness takes machines that function pair has accepted.
func describeWitness(space *automata.Space, data []byte, before, after, bound automata.Machine) (*render.Witness, error) {
	decoded, err := format.File{Name: "the certificate", Data: data}.Text(space.Limits)
	if err != nil {
		return nil, err
	}
	c, err := certificate.Decode(decoded)
	if err != nil {
		return nil, err
	}
	w := &witness{space: space, signals: c.Signals, numbers: map[string]int{}}
	w.Size, c.Situations = len(c.Situations), c.Situations[:min(len(c.Situations), mostSituations)]
	if w.table, err = c.Fill(subjectOf(space, before, bound)); err != nil {
		return nil, err
	}
	for _, continuation := range c.Continuations {
		w.Continuations = append(w.Continuations, w.word(continuation))
	}
	for b, word := range c.Situations {
		w.Situations = append(w.Situations, render.Situation{State: w.stateAfter(after, word), Word: w.word(word), Entries: map[int]string{}})
		for a := range b {
			columns := w.table.Conflict(a, b)
			if columns == nil {
				return nil, fault.Checkf("the certificate does not show that its situations %d and %d need different states", a, b)
			}
			w.Situations[b].Conflicts = append(w.Situations[b].Conflicts, columns)
			w.addEntries(a, columns)
			w.addEntries(b, columns)
		}
	}
	_, w.IsDFA = before.(automata.DFA)
	return &w.Witness, nil
}

func subjectOf(space *automata.Space, before, bound automata.Machine) certificate.Subject {
	if m, ok := before.(*automata.Mealy); ok {
		possible, _ := bound.(*automata.Automaton)
		return certificate.Signals{Space: space, Strategy: m, Assumption: cmp.Or(possible, automata.Anything())}
	}
	subject := certificate.Letters{Space: space, Strategy: asTransducer(before)}
	var bounded bool
	if subject.Bound, bounded = bound.(automata.DFA); !bounded {
		subject.Bound = subject.Strategy.Domain()
	}
	return subject
}

func asTransducer(m automata.Machine) *automata.Transducer {
	if dfa, ok := m.(automata.DFA); ok {
		return dfa.Transducer
	}
	return m.(*automata.Transducer)
}

type witness struct {
	render.Witness
	space   *automata.Space
	table   certificate.Table
	signals []string
	numbers map[string]int // of the inputs
}

func (w *witness) addEntries(row int, columns []int) {
	for _, column := range columns {
		if entries := w.Situations[row].Entries; entries[column] == "" {
			entries[column] = w.table.Entry(row, column)
		}
	}
}

func (w *witness) word(inputs certificate.Word) []int {
	numbers := make([]int, len(inputs))
	for i, input := range inputs {
		if _, ok := w.numbers[input]; !ok {
			shown := render.Input{Text: w.table.Spell(input), High: w.high(input)}
			if a, ok := w.space.In.Find(input); ok && w.signals == nil {
				shown = render.Input{Text: letter(input), Letter: int(a)}
			}
			w.numbers[input], w.Inputs = len(w.Inputs), append(w.Inputs, shown)
		}
		numbers[i] = w.numbers[input]
	}
	return numbers
}

func (w *witness) high(input string) (names []string) {
	for i, name := range w.signals {
		if input[i] == '1' {
			names = append(names, name)
		}
	}
	return names
}

// stateAfter returns the name of the state to which a word leads, or "none".
func (w *witness) stateAfter(machine automata.Machine, word certificate.Word) string {
	m, ok := machine.(*automata.Mealy)
	if !ok {
		t := asTransducer(machine)
		if q := t.After(t.Start, w.space.In.Word(word)...); q != automata.Stuck {
			return t.Name(q)
		}
		return "none"
	}
	q := m.Start
	for _, input := range word {
		var round bdd.Cube
		high := w.high(input)
		for _, v := range w.space.Inputs() {
			round = append(round, bdd.Literal{Var: v, Value: slices.Contains(high, w.space.Name(v))})
		}
		point := w.space.Cube(round)
		i := slices.IndexFunc(m.Edges[q], func(e automata.Edge) bool { return e.To != automata.Free && w.space.Meet(e.In, point) })
		if i < 0 {
			return "none"
		}
		q = m.Edges[q][i].To
	}
	return m.Name(q)
}
