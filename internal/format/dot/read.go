// Package dot reads and writes machines in Graphviz's DOT, in linear time: Mealy
// machines, Moore machines and DFAs as LearnLib, AALpy and the Automata Wiki
// write them, and general transducers with a few attributes more.
package dot

import (
	"cmp"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/text"
)

// Detect reports whether a file starts like a DOT graph.
func Detect(content string) bool {
	first := newScanner(text.File{Text: content}).next
	return first.is("digraph") || first.is("strict") || first.is("graph")
}

// The values of the graph attribute "machine".
const (
	mealy      = "mealy"
	moore      = "moore"
	dfa        = "dfa"
	transducer = "transducer"
)

// Read reads a machine over the letters of space. In a Mealy or Moore machine
// every state is final. A Moore machine writes the output of each state that it
// enters, and that of its start state first, as the initial output.
func Read(space *automata.Space, f text.File) (t *automata.Transducer, isDFA bool, err error) {
	g, err := parse(space, f)
	if err != nil {
		return nil, false, err
	}
	r := reader{graph: g, space: space, file: f, built: space.NewBuilder()}
	for _, step := range []func() error{r.findStart, r.findKind, r.addStates, r.addArcs} {
		if err := step(); err != nil {
			return nil, false, err
		}
	}
	return r.built.Finish(), r.kind == dfa, nil
}

type reader struct {
	graph   // without the start marker and its edge, once they are found
	space   *automata.Space
	file    text.File
	start   edge
	kind    string
	outputs []automata.Word // of the states of a Moore machine
	slashes splitter
	built   *automata.Builder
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

func (n *node) accepts() bool { return n.text(shape) == "doublecircle" || n.text(peripheries) == "2" }

// mooreOutput reads a label "name | output", "{ name | output }" or "name / output".
func (n *node) mooreOutput() (string, bool) {
	if cells := rows(n.attributes[label]); len(cells) == 1 && len(cells[0]) == 2 {
		return cells[0][1], true
	}
	l := oneLine(n.attributes[label])
	if strings.HasPrefix(l, "{") && strings.HasSuffix(l, "}") {
		l = l[1 : len(l)-1]
	}
	i := strings.IndexAny(l, "|/")
	return strings.TrimSpace(l[i+1:]), i >= 0
}

func (e edge) hasOutput() bool {
	return e.attributes[output] != nil || slices.ContainsFunc(rows(e.attributes[label]), func(cells []string) bool {
		return len(cells) > 1 || len(outside(cells[0], '/')) > 0
	})
}

func count[T any](items []T, counts func(T) bool) (n int) {
	for _, item := range items {
		if counts(item) {
			n++
		}
	}
	return n
}

// findKind tells the kind of machine by its looks, unless the file states it.
func (r *reader) findKind() error {
	if stated := r.attributes[machine]; stated != nil {
		if r.kind = stated.text; !slices.Contains([]string{mealy, moore, dfa, transducer}, r.kind) {
			return r.file.At(stated.line).Errorf("the machine is %.40q, not mealy, moore, dfa or transducer", r.kind)
		}
		return nil
	}
	accepting, writingEdges := count(r.nodes, (*node).accepts), count(r.edges, edge.hasOutput)
	writingNodes := count(r.nodes, func(n *node) bool { _, ok := n.mooreOutput(); return ok })
	allEdgesWrite := writingEdges > 0 && writingEdges == len(r.edges)
	unsure := func(cause, one, other string) error {
		return r.file.At(0).Errorf("%s: say what the graph is, with machine=%q or machine=%q in it", cause, one, other)
	}
	switch {
	case writingNodes == len(r.nodes) && allEdgesWrite:
		return unsure("both the states and the edges seem to have outputs", mealy, moore)
	case writingNodes == len(r.nodes), writingNodes > 0 && writingEdges == 0 && accepting == 0:
		r.kind = moore
	case allEdgesWrite && 0 < accepting && accepting < len(r.nodes):
		return unsure("the edges have outputs, but only some states are double circles", mealy, transducer)
	case accepting > 0 && !allEdgesWrite:
		r.kind = dfa
	case writingEdges == 0 && len(r.edges) > 0:
		return r.file.At(r.edges[0].line).Errorf(`no edge has a label "input/output", and no state has shape=doublecircle as in a DFA`)
	default:
		r.kind = mealy
	}
	return nil
}

// word reads the exact form of an output.
func (r *reader) word(a attributes) automata.Word {
	return r.space.Out.Word(automata.SplitFields(unescape(a.text(output))))
}

// letter returns the output with one letter, or none if name is empty.
func (r *reader) letter(name string) automata.Word {
	if name = strings.TrimSpace(name); name == "" {
		return nil
	}
	return automata.Word{r.space.Out.Add(name)}
}

func (r *reader) addStates() (err error) {
	for _, n := range r.nodes {
		at := r.file.At(n.line)
		if n.state, err = r.built.State(at, n.id); err != nil {
			return err
		}
		var final automata.Word
		switch name, ok := n.mooreOutput(); {
		case r.kind == moore && !ok:
			return at.Errorf(`the state %q of a Moore machine has no label "name | output"`, n.id)
		case r.kind == moore:
			r.outputs = append(r.outputs, r.letter(name))
		case r.kind == transducer:
			final = r.word(n.attributes)
		}
		if r.kind == mealy || r.kind == moore || n.accepts() {
			if err := r.built.SetFinal(at, n.state, final); err != nil {
				return err
			}
		}
	}
	if r.built.Start = r.start.to.state; r.kind == moore {
		r.built.Initial = r.outputs[r.built.Start]
	} else if r.kind != dfa {
		r.built.Initial = r.word(r.start.attributes)
	}
	return nil
}

func (r *reader) addArcs() error {
	var labels []string
	for _, e := range r.edges {
		for _, cells := range rows(e.attributes[label]) {
			if len(cells) == 1 && e.attributes[input] == nil {
				labels = append(labels, cells[0])
			}
		}
	}
	r.slashes = newSplitter(labels)
	for _, e := range r.edges {
		r.space.Poll()
		if err := r.addEdge(e); err != nil {
			return err
		}
	}
	// Until now the names were those that a message can point to.
	for _, n := range r.nodes {
		if shown := oneLine(n.attributes[label]); r.kind != moore && shown != `\N` {
			r.built.States[n.state].Name = cmp.Or(shown, n.id)
		}
	}
	return nil
}

func (r *reader) addEdge(e edge) error {
	if e.attributes[input] != nil {
		return r.add(e, []string{automata.Unescape(unescape(e.text(input)))}, r.word(e.attributes))
	}
	lines := rows(e.attributes[label])
	if lines == nil {
		return r.file.At(e.line).Errorf("the edge from %q to %q has no label", e.from.id, e.to.id)
	}
	for _, cells := range lines {
		inputs, out, err := r.readLabel(e, cells)
		if err != nil {
			return err
		}
		if err := r.add(e, inputs, r.letter(out)); err != nil {
			return err
		}
	}
	return nil
}

// readLabel returns the inputs and the output in one line of a label.
func (r *reader) readLabel(e edge, cells []string) (inputs []string, out string, err error) {
	at, in := r.file.At(e.line), cells[0]
	switch {
	case r.kind == dfa || r.kind == moore:
		for _, cell := range cells {
			inputs = append(inputs, r.alternatives(e, cell)...)
		}
		return inputs, "", nil
	case len(cells) > 2 || len(cells) == 2 && len(outside(in, '/')) > 0 && len(outside(cells[1], '/')) > 0:
		return nil, "", at.Errorf("the label %.80q is ambiguous: an HTML label is inputs<br/>output", e.text(label))
	case len(cells) == 2:
		out = cells[1]
	default:
		slashes := r.slashes.split(in)
		if len(slashes) == 0 {
			return nil, "", at.Errorf(`the label %.80q is not "input/output"`, in)
		}
		if len(slashes) > 1 {
			return nil, "", at.Errorf("the label %.80q is ambiguous: its input may be %.80q or %.80q; "+
				`put blanks around one slash only, or add the attributes input="…" and output="…"`,
				in, strings.TrimSpace(in[:slashes[0]]), strings.TrimSpace(in[:slashes[1]]))
		}
		in, out = strings.TrimSpace(in[:slashes[0]]), in[slashes[0]+1:]
	}
	return r.alternatives(e, in), out, nil
}

// alternatives returns the inputs that share an edge.
func (r *reader) alternatives(e edge, inputs string) []string {
	_, known := r.space.In.Find(inputs)
	switch {
	case e.attributes[label].kind == markup && strings.Contains(inputs, " | "):
		return splitOutside(inputs, '|')
	case r.kind == dfa && !known:
		return splitOutside(inputs, ',')
	}
	return []string{inputs}
}

func (r *reader) add(e edge, inputs []string, out automata.Word) error {
	at := r.file.At(e.line)
	if r.kind == moore {
		out = r.outputs[e.to.state]
	}
	for _, name := range inputs {
		if name == "" {
			return at.Errorf("the edge from %q to %q has an empty input", e.from.id, e.to.id)
		}
		if err := r.built.AddArc(at, e.from.state, automata.Arc{In: r.space.In.Add(name), To: e.to.state, Out: out}); err != nil {
			return err
		}
	}
	return nil
}
