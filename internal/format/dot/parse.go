package dot

// This file parses the DOT language into nodes and edges. It is written here
// because an error about a transition needs its line, which gonum's syntax tree
// does not keep, and because go-graphviz compiles Graphviz at every start.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/text"
)

// An attribute is one of those that bear on the machine. All others are dropped.
type attribute int

const (
	label attribute = iota
	shape
	style
	peripheries
	input
	output
	machine
	alphabet
	semantics
	inputSignals
	outputSignals
	attributeCount
)

var attributeNames = []string{"label", "shape", "style", "peripheries", "input", "output", "machine", "alphabet", "semantics", "input_signals", "output_signals"}

// attributes holds nil for each that is not set.
type attributes [attributeCount]*token

func (a *attributes) text(key attribute) string {
	if a[key] == nil {
		return ""
	}
	return a[key].text
}

func (a *attributes) override(b attributes) {
	for key, value := range b {
		if value != nil {
			a[key] = value
		}
	}
}

type node struct {
	attributes
	id      string
	line    int
	entered bool     // by some edge
	out     []string // the final output, or that of a Moore machine
	state   automata.State
}

type edge struct {
	attributes
	from, to *node
	line     int
}

type graph struct {
	attributes
	nodes []*node
	edges []edge
}

// A scope holds the defaults of a graph or subgraph.
type scope struct {
	node, edge attributes
	depth      int
}

type parser struct {
	*scanner
	graph
	space     *automata.Space
	byID      map[string]*node
	mentioned []*node // so far in the current top-level statement
	bytes     int     // that the nodes and edges would take, each spelled out
}

// checkSize applies the limit on a file's size to the graph as it would be spelled out.
// With groups of nodes or default labels, a short file can describe a huge graph.
func (p *parser) checkSize(line, bytes int, a attributes) {
	p.bytes += bytes + len(a.text(label)) + len(a.text(input)) + len(a.text(output))
	p.fail(p.space.Limits.CheckFileSize(p.file.At(line), p.bytes))
}

func parse(space *automata.Space, f text.File) (graph, error) {
	p := parser{scanner: newScanner(f), space: space, byID: map[string]*node{}}
	if p.next.is("strict") {
		p.advance()
	}
	if !p.next.is("digraph") {
		p.unexpected(`"digraph"`)
	}
	if p.advance(); p.next.isID() {
		p.id()
	}
	if p.block(scope{}); p.next.kind != end {
		p.failf(p.next.line, "more text follows the graph")
	}
	return p.graph, p.err
}

func (p *parser) unexpected(want string) {
	found := "the end of the file"
	if p.next.kind != end {
		found = strconv.Quote(p.next.text[:min(40, len(p.next.text))])
	}
	p.failf(p.next.line, "expected %s, found %s", want, found)
}

func (p *parser) take(k tokenKind) bool {
	if p.next.kind != k {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(k tokenKind) {
	if !p.take(k) {
		p.unexpected(strconv.Quote(string(rune(k))))
	}
}

func (p *parser) id() token {
	if !p.next.isID() {
		p.unexpected("a name")
	}
	t := p.advance()
	if t.kind == quoted && p.next.kind == '+' {
		parts := []string{t.text}
		for p.take('+') {
			if p.next.kind != quoted {
				p.unexpected(`a quoted string after "+"`)
			}
			parts = append(parts, p.advance().text)
		}
		t.text = strings.Join(parts, "")
	}
	return t
}

func (p *parser) block(s scope) {
	p.fail(p.space.Limits.CheckNesting(p.file.At(p.next.line), s.depth))
	for p.expect('{'); p.err == nil && !p.take('}'); {
		p.space.Poll()
		if s.depth == 0 {
			p.mentioned = p.mentioned[:0]
		}
		if !p.take(';') {
			p.statement(&s)
		}
	}
}

func (p *parser) statement(s *scope) {
	var own attributes // of the graph
	switch first := p.next; {
	case first.is("node"):
		p.advance()
		s.node.override(p.attributeLists())
	case first.is("edge"):
		p.advance()
		s.edge.override(p.attributeLists())
	case first.is("graph"):
		p.advance()
		own = p.attributeLists()
	case first.is("subgraph"), first.kind == '{':
		p.edgesFrom(p.endpoint(s), s)
	default:
		if name := p.id(); p.next.kind == '=' {
			p.assign(&own, name)
		} else if nodes := p.nodeList(name, s); p.next.kind == arrow {
			p.edgesFrom(nodes, s)
		} else {
			set := p.attributeLists()
			for _, n := range nodes {
				n.override(set)
				p.checkSize(first.line, 0, set)
			}
		}
	}
	if s.depth == 0 {
		p.override(own)
	}
}

func (p *parser) attributeLists() (set attributes) {
	for p.take('[') {
		for p.err == nil && !p.take(']') {
			if p.assign(&set, p.id()); !p.take(',') {
				p.take(';')
			}
		}
	}
	return set
}

func (p *parser) assign(set *attributes, name token) {
	p.expect('=')
	value := p.id()
	if key := slices.Index(attributeNames, name.text); key >= 0 {
		set[key] = &value
	}
}

// nodeList reads nodes with commas between them, the first of which is given.
func (p *parser) nodeList(name token, s *scope) (nodes []*node) {
	for ; ; name = p.id() {
		n := p.byID[name.text]
		if n == nil {
			n = &node{attributes: s.node, id: name.text, line: name.line}
			p.byID[n.id], p.nodes = n, append(p.nodes, n)
			p.fail(p.space.Limits.CheckStates(p.file.At(n.line), len(p.nodes)-1)) // one marks the start
			p.checkSize(n.line, 0, s.node)
		}
		nodes, p.mentioned = append(nodes, n), append(p.mentioned, n)
		for p.take(':') { // a port
			p.id()
		}
		if !p.take(',') {
			return nodes
		}
	}
}

// endpoint reads some nodes or a subgraph. The result may repeat a node.
func (p *parser) endpoint(s *scope) []*node {
	if p.next.is("subgraph") {
		if p.advance(); p.next.isID() {
			p.id()
		}
	} else if p.next.kind != '{' {
		return p.nodeList(p.id(), s)
	}
	first := len(p.mentioned)
	p.block(scope{s.node, s.edge, s.depth + 1})
	return p.mentioned[first:]
}

// edgesFrom reads the rest of a chain such as a -> b -> c [label=x].
func (p *parser) edgesFrom(sources []*node, s *scope) {
	var chain []edge
	for line := p.next.line; p.take(arrow); line = p.next.line {
		targets := p.endpoint(s)
		if len(targets) != 1 {
			p.failf(line, "the edge has %d targets, but a transition has one", len(targets))
			return
		}
		for _, from := range sources {
			chain = append(chain, edge{from: from, to: targets[0], line: line})
			p.checkSize(line, len(`p->q[label=""]`), attributes{})
		}
		sources, targets[0].entered = targets, true
	}
	set := s.edge
	set.override(p.attributeLists())
	for _, e := range chain {
		e.attributes = set
		p.edges = append(p.edges, e)
		p.checkSize(e.line, 0, set)
	}
}
