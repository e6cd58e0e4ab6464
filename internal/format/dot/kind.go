package dot

// This file tells what kind of machine a graph shows.

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/text"
)

type kind string

// The kinds. All but the last are values of the graph attribute "machine".
const (
	mealy         kind = "mealy"
	moore         kind = "moore"
	dfa           kind = "dfa"
	transducer    kind = "transducer"
	subsequential kind = "subsequential" // AutomataLib's: all states are final, and outputs are words
)

func (n *node) accepts() bool {
	return strings.HasPrefix(n.text(shape), "double") || n.text(peripheries) == "2"
}

func (n *node) isRecord() bool { return strings.HasSuffix(n.text(shape), "record") }

// shownOutput reads a label "name | output", "{ name | output }" or "name / output".
// For any other it returns the whole label.
func (n *node) shownOutput() (string, bool) {
	if cells := rows(n.attributes[label]); len(cells) == 1 && len(cells[0]) == 2 {
		return cells[0][1], true
	}
	l := oneLine(n.attributes[label])
	if strings.HasPrefix(l, "{") && strings.HasSuffix(l, "}") {
		l = l[1 : len(l)-1]
	}
	i := strings.IndexAny(l, "|/")
	if bar := strings.IndexByte(l, '|'); bar >= 0 && n.isRecord() {
		i = bar
	}
	return strings.TrimSpace(l[i+1:]), i >= 0
}

func (n *node) showsOutput() bool {
	_, ok := n.shownOutput()
	return ok
}

func (e edge) showsOutput() bool {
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

// allEdgesMatch reports whether the graph has edges, and pattern matches all their labels.
func (r *reader) allEdgesMatch(pattern *regexp.Regexp) bool {
	return len(r.edges) > 0 && !slices.ContainsFunc(r.edges, func(e edge) bool { return !pattern.MatchString(e.text(label)) })
}

var (
	spacedSlash    = text.Pattern(`\S / \S`)
	probability    = text.Pattern(`(^|:)(0\.\d+|1\.0|\d(\.\d+)?e-\d+)$`)
	stackOperation = text.Pattern(` / (push\(|pop\(|\('.*', '.*'\)$)`)
	omegaCondition = text.Pattern(`Büchi\]|\b(Inf|Fin)\(|\[(all|none|parity )`)
)

// findKind tells the kind of machine by its looks, unless the file states it.
func (r *reader) findKind() (kind, error) {
	at := r.file.At(0)
	if stated := r.attributes[machine]; stated != nil {
		if !slices.Contains([]kind{mealy, moore, dfa, transducer}, kind(stated.text)) {
			return "", r.file.At(stated.line).Errorf("the machine is %.40q, not mealy, moore, dfa or transducer", stated.text)
		}
		return kind(stated.text), nil
	}
	accepting, writingNodes, writingEdges := count(r.nodes, (*node).accepts), count(r.nodes, (*node).showsOutput), count(r.edges, edge.showsOutput)
	allNodesWrite, allEdgesWrite := writingNodes == len(r.nodes), writingEdges > 0 && writingEdges == len(r.edges)
	ambiguous := func(cause string, one, other kind) (kind, error) {
		return "", at.Errorf("%s: say what the graph is, with machine=%q or machine=%q in it", cause, one, other)
	}
	switch {
	case r.start.from.id == spotMarker && !allEdgesWrite && omegaCondition().MatchString(r.text(label)):
		return "", at.Errorf("this is Spot's drawing of a game or an automaton over infinite words; give it in HOA, without --dot")
	case writingEdges == 0 && accepting == 0 && !allNodesWrite && r.allEdgesMatch(probability()):
		return "", at.Errorf("the edges have probabilities, as in a Markov chain or decision process; a deterministic machine is needed")
	case accepting > 0 && slices.ContainsFunc(r.edges, func(e edge) bool { return stackOperation().MatchString(e.text(label)) }):
		return "", at.Errorf("the edges use a stack, as in a visibly pushdown automaton; a finite machine is needed")
	case allNodesWrite && allEdgesWrite && accepting == 0 && r.allEdgesMatch(spacedSlash()) &&
		count(r.nodes, func(n *node) bool { return spacedSlash().MatchString(n.text(label)) }) == len(r.nodes):
		return subsequential, nil
	case allNodesWrite && allEdgesWrite:
		return ambiguous("both the states and the edges seem to have outputs", mealy, moore)
	case allNodesWrite && accepting > 0 && !slices.ContainsFunc(r.nodes, (*node).isRecord):
		return ambiguous("the states seem to have outputs, but some are double circles", dfa, moore)
	case allNodesWrite, writingEdges == 0 && accepting == 0 && (writingNodes > 0 || r.statesShareLabel()):
		return moore, nil
	case allEdgesWrite && 0 < accepting && accepting < len(r.nodes):
		return ambiguous("the edges have outputs, but only some states are double circles", mealy, transducer)
	case accepting > 0 && !allEdgesWrite:
		return dfa, nil
	case writingEdges == 0 && len(r.edges) > 0:
		return "", r.file.At(r.edges[0].line).Errorf(`no edge has a label "input/output", and no state has shape=doublecircle as in a DFA; ` +
			`if the labels of the states are outputs, add machine="moore"`)
	}
	return mealy, nil
}

// statesShareLabel reports whether the labels of the states cannot be their names.
func (r *reader) statesShareLabel() bool {
	labels := map[string]bool{}
	for _, n := range r.nodes {
		if n.text(label) == "" || n.text(label) == `\N` {
			return false
		}
		labels[n.text(label)] = true
	}
	return len(labels) < len(r.nodes)
}
