package explicit

// This file parses the text that Slugs took over from JTLV:
//
//	State 0 with rank 0 -> <request:0, grant:0>
//		With successors : 0, 1
//
// A permissive strategy of Slugs has the values, and then each successor, on a
// line of their own.

import (
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

const slugsBanner = "SLUGS: "

// DetectText reports whether content is the text of Slugs or JTLV. Both may print
// their log around the nodes.
func DetectText(content string) bool {
	before, _, ranked := strings.Cut(content, " with rank ")
	return strings.HasPrefix(content, slugsBanner) ||
		ranked && strings.HasPrefix(strings.TrimSpace(before[strings.LastIndexByte(before, '\n')+1:]), "State")
}

// What a textParser waits for.
const (
	theFirstNode = iota // all else is the tool's log
	aNode
	successorList
	values     // of a permissive strategy
	successors // the same
	nothing    // JTLV has drawn its closing line
)

type textParser struct {
	graph
	wants int
}

// ReadText reads a file of which DetectText holds.
func ReadText(space *automata.Space, f text.File, options Options) (*Strategy, error) {
	p := &textParser{graph: graph{file: f, ranked: true}}
	for number, line := range f.Lines() {
		if space.Poll(); strings.TrimSpace(line) == "" {
			continue
		}
		if err := p.line(f.At(number), strings.TrimSpace(strings.ReplaceAll(line, "\u00a0", " "))); err != nil {
			return nil, err
		}
	}
	if p.wants == successorList || p.wants == values {
		last := p.nodes[len(p.nodes)-1]
		return nil, f.At(last.line).Errorf("the file ends before the successors of node %s; is it cut short?", last.id)
	}
	if p.wants == aNode || p.wants == successors {
		p.noteOpenEnd()
	}
	return p.strategy(space, options)
}

// noteOpenEnd points out the one sign that a last list of successors is cut short.
func (g *graph) noteOpenEnd() {
	if last := g.nodes[len(g.nodes)-1]; g.file.AtOffset(len(g.file.Text)).Line == last.listedAt {
		g.notes = append(g.notes, "the last line has no end; if the file is cut short there, successors are missing")
	}
}

func (p *textParser) line(at fault.Pos, line string) error {
	var n *node
	if len(p.nodes) > 0 {
		n = &p.nodes[len(p.nodes)-1]
	}
	isNode, isList := strings.HasPrefix(line, "State "), strings.HasPrefix(line, "With ")
	switch {
	case p.wants == successorList:
		p.wants, n.listedAt = aNode, at.Line
		return n.parseSuccessors(at, line)
	case p.wants == values:
		p.wants = successors
		return p.parseValues(at, n, line)
	case isNode && p.wants == nothing:
		return at.Errorf("a second strategy starts here; give one at a time")
	case isNode:
		return p.parseNode(at, line)
	case p.wants == successors && isNumber(line):
		n.successors, n.listedAt = append(n.successors, line), at.Line
	case p.wants == theFirstNode && strings.Contains(line, "is unrealizable"):
		return at.Errorf("the synthesis tool found the specification unrealizable, so there is no strategy")
	case p.wants == aNode && strings.HasPrefix(line, "-----"):
		p.wants = nothing
	case isList || p.wants != theFirstNode && p.wants != nothing && !isSlugsLog(line):
		return at.Errorf(`expected a node, as in "State 0 with rank 0 -> <…>", found %.40q`, line)
	}
	return nil
}

func isSlugsLog(line string) bool {
	return strings.HasPrefix(line, slugsBanner) || strings.HasPrefix(line, "RESULT: ")
}

func isNumber(s string) bool { return s != "" && text.AllDigits(s) }

func (p *textParser) parseNode(at fault.Pos, line string) error {
	head, list, hasValues := strings.Cut(line, "->")
	words := strings.Fields(head)
	switch {
	case len(words) >= 5 && strings.HasPrefix(words[4], "("):
		return at.Errorf("this is a counterstrategy, in which the environment wins; there is no controller in it")
	case len(words) != 5 || !isNumber(words[1]) || words[2] != "with" || words[3] != "rank" || !isNumber(words[4]):
		return at.Errorf(`expected a node, as in "State 0 with rank 0 -> <…>", found %.40q`, line)
	}
	p.nodes = append(p.nodes, node{id: words[1], line: at.Line, first: words[4] == "0"})
	if !hasValues {
		p.wants = values
		return nil
	}
	p.wants = successorList
	list, opened := strings.CutPrefix(strings.TrimSpace(list), "<")
	list, closed := strings.CutSuffix(list, ">")
	if !opened || !closed {
		return at.Errorf(`the values of node %s must stand between "<" and a ">" that ends the line; is the file cut short?`, words[1])
	}
	return p.parseValues(at, &p.nodes[len(p.nodes)-1], list)
}

// parseValues takes "x=3" too, as Slugs' decoder writes integers so.
func (p *textParser) parseValues(at fault.Pos, n *node, list string) error {
	n.values = make([]int, 0, len(p.columns))
	for pair := range strings.SplitSeq(list, ",") {
		cut := max(strings.LastIndexByte(pair, ':'), strings.LastIndexByte(pair, '='))
		name := strings.TrimSpace(pair[:max(cut, 0)])
		value, err := strconv.Atoi(strings.TrimSpace(pair[cut+1:]))
		switch i := len(n.values); {
		case name == "" || err != nil:
			return at.Errorf(`expected a variable and a number, as in "door:1", found %.40q`, strings.TrimSpace(pair))
		case len(p.nodes) == 1:
			p.columns = append(p.columns, column{name: name})
		case i < len(p.columns) && p.columns[i].name != name:
			return at.Errorf("node %s has %.40s where the first node has %s", n.id, name, p.columns[i].name)
		}
		n.values = append(n.values, value)
	}
	return nil
}

func (n *node) parseSuccessors(at fault.Pos, line string) error {
	head, list, _ := strings.Cut(line, ":")
	switch strings.Join(strings.Fields(head), " ") {
	case "With no successors.":
		return nil
	case "With successors":
		if n.successors = strings.Fields(strings.ReplaceAll(list, ",", " ")); head != line && !strings.HasSuffix(list, ",") {
			return nil
		}
		return at.Errorf("the successors of node %s break off; is the file cut short?", n.id)
	}
	return at.Errorf(`expected "With successors :" after node %s, found %.40q`, n.id, line)
}
