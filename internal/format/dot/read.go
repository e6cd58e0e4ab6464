// Package dot reads and writes machines in Graphviz's DOT, in linear time. It knows
// the dialects of the learning tools (LearnLib, AALpy, the Automata Wiki) and of the
// synthesis tools (Spot, Strix, BoSy, TuLiP). A few attributes of its own describe
// general transducers.
package dot

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/text"
)

// Detect reports whether a file starts like a DOT graph.
func Detect(content string) bool {
	first := newScanner(text.File{Text: content}).next
	return first.is("digraph") || first.is("strict") || first.is("graph")
}

// Read reads a machine over the letters of space. In a Mealy or Moore machine every
// state is final.
func Read(space *automata.Space, f text.File) (*automata.Transducer, letterfile.Header, error) {
	g, err := parse(space, f)
	if err != nil {
		return nil, letterfile.Header{}, err
	}
	r := reader{graph: g, space: space, file: f, built: space.NewBuilder()}
	for _, step := range []func() error{r.findStart, r.readHeader, r.readLabels, r.addStates, r.addArcs} {
		if err := step(); err != nil {
			return nil, r.header, err
		}
	}
	return r.built.Finish(), r.header, nil
}

type reader struct {
	graph   // without the start marker and its edge, once they are found
	space   *automata.Space
	file    text.File
	start   edge
	kind    kind
	header  letterfile.Header
	moves   []move
	keepIDs bool // the labels of the states hold more than their names
	built   *automata.Builder
}

// A move is one transition. An edge may stand for several.
type move struct {
	*edge
	in    string
	out   []string
	exact bool // in is one letter, whatever it looks like
}

// marksStart reports whether e comes from a node that only points at the start.
func (e edge) marksStart() bool {
	n := e.from
	hidden := slices.Contains([]string{"none", "point", "plain", "plaintext"}, n.text(shape)) || strings.Contains(n.text(style), "invis")
	return strings.HasPrefix(n.id, "__start") || hidden && !n.entered && e.attributes[input] == nil && rows(e.attributes[label]) == nil
}

func (r *reader) findStart() error {
	markers := map[*node]bool{}
	for _, e := range r.edges {
		if !e.marksStart() {
			continue
		}
		if r.start.to != nil && r.start.to != e.to {
			return r.file.At(e.line).Errorf("both %q and %q are start states: the machine must be deterministic", r.start.to.id, e.to.id)
		}
		r.start, markers[e.from] = e, true
	}
	if r.start.to == nil {
		return r.file.At(0).Errorf("the graph has no start state: mark it with an edge such as __start0 -> s0")
	}
	for _, e := range r.edges {
		if markers[e.to] || markers[e.from] && !e.marksStart() {
			return r.file.At(e.line).Errorf("the node that marks the start is no state, and cannot have this edge")
		}
	}
	r.edges = slices.DeleteFunc(r.edges, edge.marksStart)
	// LearnLib may declare markers that it does not use.
	r.nodes = slices.DeleteFunc(r.nodes, func(n *node) bool { return markers[n] || !n.entered && strings.HasPrefix(n.id, "__start") })
	return nil
}

// word returns the letters that an attribute lists.
func (a *attributes) word(key attribute) []string { return automata.SplitFields(unescape(a.text(key))) }

func (r *reader) readHeader() (err error) {
	if r.attributes[inputSignals] != nil || r.attributes[outputSignals] != nil {
		r.header = letterfile.Header{Labels: letterfile.Conditions, Inputs: r.word(inputSignals), Outputs: r.word(outputSignals)}
	}
	if stated := r.attributes[alphabet]; stated != nil {
		if stated.text != "letters" || r.header.Labels == letterfile.Conditions {
			return r.file.At(stated.line).Errorf(`a graph has either alphabet="letters", or input_signals and output_signals`)
		}
		r.header.Labels = letterfile.Names
	}
	r.header.Semantics = letterfile.Controller
	if stated := r.attributes[semantics]; stated != nil {
		r.header.Semantics, err = letterfile.ParseSemantics(r.file.At(stated.line), stated.text)
	}
	return err
}

// readLabels finds the kind of machine, the outputs of its states, and its moves.
func (r *reader) readLabels() (err error) {
	switch {
	case r.isTuLiP():
		return r.readTuLiP()
	case r.isBoSy():
		return r.readBoSy()
	}
	if r.kind, err = r.findKind(); err != nil {
		return err
	}
	if r.header.Labels == letterfile.Unstated && r.kind == mealy && (r.isSpot() || r.isStrix()) {
		r.header.Labels, r.header.Choices = letterfile.Conditions, true
	}
	if err := r.readStates(); err != nil {
		return err
	}
	return r.readEdges()
}

func (r *reader) readStates() error {
	r.keepIDs = r.kind == moore || r.kind == subsequential
	bareOutputs := r.kind == moore && !slices.ContainsFunc(r.nodes, (*node).showsOutput)
	for _, n := range r.nodes {
		shown, ok := n.shownOutput()
		switch {
		case n.attributes[output] != nil && (r.kind == moore || r.kind == transducer):
			n.out = n.word(output)
		case r.kind == subsequential:
			n.out = wordOf(shown)
		case r.kind != moore:
		case ok, n.attributes[label] != nil && (bareOutputs || r.attributes[machine] != nil):
			n.out = letterOf(shown) // AALpy takes a label with no "|" for the output
		default:
			return r.file.At(n.line).Errorf(`the state %q of a Moore machine has no label "name | output"`, n.id)
		}
	}
	return nil
}

// letterOf returns the output with one letter, or none if name is empty.
func letterOf(name string) []string {
	if name = strings.TrimSpace(name); name == "" {
		return nil
	}
	return []string{name}
}

// wordOf reads a word as AutomataLib prints it.
func wordOf(shown string) []string {
	if strings.TrimSpace(shown) == "ε" {
		return nil
	}
	return strings.Fields(shown)
}

func (r *reader) addStates() (err error) {
	for _, n := range r.nodes {
		at := r.file.At(n.line)
		if n.state, err = r.built.State(at, n.id); err != nil {
			return err
		}
		var final automata.Word
		if r.kind != moore {
			final = r.space.Out.Word(n.out)
		}
		if r.kind != dfa && r.kind != transducer || n.accepts() {
			if err := r.built.SetFinal(at, n.state, final); err != nil {
				return err
			}
		}
	}
	switch r.built.Start = r.start.to.state; r.kind {
	case dfa:
		r.header.Kind = letterfile.DFA
	case moore:
		r.header.Kind, r.built.Initial = letterfile.Moore, r.space.Out.Word(r.start.to.out)
	default:
		r.built.Initial = r.space.Out.Word(r.start.word(output))
	}
	return nil
}

// A step is what must have at most one move.
type step struct {
	from *node
	in   string
}

const maxChoices = 1000

func (r *reader) addArcs() error {
	copies := map[step]int{}
	for _, m := range r.moves {
		r.space.Poll()
		at := r.file.At(m.line)
		if m.in == "" {
			return at.Errorf("the edge from %q to %q has an empty input", m.from.id, m.to.id)
		}
		if s := (step{m.from, m.in}); r.header.Choices { // blanks make another letter for the same condition
			m.in += strings.Repeat(" ", copies[s])
			if copies[s]++; copies[s] > maxChoices {
				return at.Errorf("state %q has more than %d transitions on %q", m.from.id, maxChoices, s.in)
			}
		}
		if r.kind == moore {
			m.out = m.to.out
		}
		arc := automata.Arc{In: r.space.In.Add(m.in), To: m.to.state, Out: r.space.Out.Word(m.out)}
		// An edge that is merely drawn twice does no harm.
		repeats := func(a automata.Arc) bool { return a.In == arc.In && a.To == arc.To && slices.Equal(a.Out, arc.Out) }
		if err := r.built.AddArc(at, m.from.state, arc); errors.Is(err, fault.ErrLimit) ||
			err != nil && !slices.ContainsFunc(r.built.States[m.from.state].Arcs, repeats) {
			return err
		}
	}
	// Until now the names were those that a message can point to.
	for _, n := range r.nodes {
		if shown := oneLine(n.attributes[label]); !r.keepIDs && shown != `\N` {
			r.built.States[n.state].Name = cmp.Or(shown, n.id)
		}
	}
	return nil
}
