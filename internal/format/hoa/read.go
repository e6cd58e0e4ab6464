// Package hoa reads and writes the Hanoi Omega-Automata format, version 1, with
// the "controllable-AP:" of its extension for synthesis.
package hoa

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/text"
)

// Detect reports whether source starts like HOA.
func Detect(source string) bool {
	s := scanner{file: text.File{Text: source}}
	s.advance()
	return s.token == "HOA:"
}

// Read reads one automaton and declares its signals. Whether its labels are
// disjoint is for the caller to check, since that depends on its use.
func Read(space *automata.Space, f text.File) (*automata.Automaton, error) {
	return read(space, f, false)
}

// ReadOverKnownSignals is Read for an assumption. It may not bring in new signals,
// and it may have several initial states.
func ReadOverKnownSignals(space *automata.Space, f text.File) (*automata.Automaton, error) {
	return read(space, f, true)
}

type parser struct {
	scanner
	header
	*automata.Automaton
	space      *automata.Space
	assumption bool

	signals  []bdd.Var
	aliases  map[string]bdd.Node
	labels   map[string]bdd.Node
	colors   map[string]int32
	literals bdd.Cube // a stack of unfinished conjunctions
	listed   []bool   // the states whose "State:" was seen
	used     []int32  // the first line that mentions each state
}

func read(space *automata.Space, f text.File, assumption bool) (*automata.Automaton, error) {
	p := &parser{
		scanner: scanner{file: f, line: 1}, header: header{lines: map[string]int{}},
		Automaton: &automata.Automaton{File: f.Name, Colors: [][]int{nil}},
		space:     space, assumption: assumption,
		aliases: map[string]bdd.Node{"t": bdd.True, "f": bdd.False},
		labels:  map[string]bdd.Node{}, colors: map[string]int32{},
	}
	p.skipAborted()
	p.parseHeader()
	for _, q := range p.starts {
		p.Start = p.mention(q, p.lines["Start:"])
	}
	for p.token == "State:" {
		p.parseState()
	}
	if p.token != "--END--" {
		p.unexpected(`an edge, "State:" or "--END--"`)
	}
	p.checkListed()
	p.expectEnd()
	if p.err == nil && len(p.starts) > 1 {
		p.joinStarts()
	}
	if p.err == nil && p.players != nil {
		p.joinRounds()
	}
	if p.err != nil {
		return nil, p.err
	}
	p.Signals = p.signals
	return p.Automaton, nil
}

func (p *parser) expectEnd() {
	switch p.advance(); {
	case p.kind == end:
	case p.token == "HOA:" && p.players != nil:
		p.fail(p.at().Errorf(`a second game starts here. ltlsynt prints one for each part of a formula; "ltlsynt --decompose=no" prints one for the whole`))
	case p.token == "HOA:" || strings.HasSuffix(p.token, "REALIZABLE"):
		p.fail(p.at().Errorf(`a second automaton starts here, and a file holds one; "autfilt --nth=N" picks one out`))
	default:
		p.unexpected(`nothing after "--END--"`)
	}
}

// joinStarts adds a new initial state, with the edges of all those of the file.
func (p *parser) joinStarts() {
	var edges []automata.Transition
	for _, q := range slices.Compact(slices.Sorted(slices.Values(p.starts))) {
		edges = append(edges, p.Transitions[q]...)
	}
	p.Start, p.Transitions = automata.State(p.Size()), append(p.Transitions, p.space.Merge(edges))
	if p.Names != nil {
		p.Names = append(p.Names, "")
	}
}

// skipAborted moves to the first token after the last --ABORT--, with which a
// tool takes back what it has printed.
func (p *parser) skipAborted() {
	p.advance()
	if !strings.Contains(p.file.Text, "--ABORT--") {
		return
	}
	for ahead := p.scanner; ahead.kind != end && ahead.token != "--END--"; {
		aborted := ahead.token == "--ABORT--"
		at := ahead.at()
		if ahead.advance(); aborted {
			if p.scanner = ahead; p.kind == end {
				p.fail(at.Errorf("the tool that wrote this file gave up, with --ABORT--"))
			}
		}
	}
}

// mention makes room for state q, and returns it unless it is out of range.
func (p *parser) mention(q, line int) automata.State {
	if p.lines["States:"] != 0 && q >= p.states {
		p.fail(p.file.At(line).Errorf(`there is no state %d: "States:" declares %d, numbered from 0`, q, p.states))
	}
	if q > 1000 && q > len(p.file.Text)/len("State:0") { // so that no number takes more memory than the file
		p.fail(p.file.At(line).Errorf("there is no state %d: states are numbered from 0 without gaps, and the file is too short", q))
	}
	if p.fail(p.space.Limits.CheckStates(p.file.At(line), q+1)); p.err != nil {
		q = 0
	}
	for len(p.used) <= q {
		p.used, p.listed, p.Transitions = append(p.used, 0), append(p.listed, false), append(p.Transitions, nil)
	}
	if p.used[q] == 0 {
		p.used[q] = int32(line)
	}
	return automata.State(q)
}

func (p *parser) checkListed() {
	q := slices.Index(p.listed, false)
	switch {
	case q >= 0 && p.used[q] != 0:
		p.fail(p.file.At(int(p.used[q])).Errorf(`state %d is used, but has no "State:" line`, q))
	case q >= 0:
		p.fail(p.at().Errorf(`state %d has no "State:" line`, q))
	case len(p.listed) < p.states:
		p.fail(p.item("States:").Errorf(`"States:" declares %d, but the body lists %d`, p.states, len(p.listed)))
	}
	if p.Names != nil {
		p.Names = append(p.Names, make([]string, p.Size()-len(p.Names))...)
	}
}

func (p *parser) parseState() {
	p.space.Poll()
	line := p.line
	p.advance()
	stateLabel, labelled := bdd.True, p.kind == '['
	if labelled {
		stateLabel = p.label()
	}
	q := p.mention(p.integer("a state's number"), line)
	if p.listed[q] {
		p.fail(p.file.At(line).Errorf("state %d is listed twice", q))
	}
	p.listed[q] = true
	if p.kind == quoted {
		p.Names = append(p.Names, make([]string, max(0, int(q)+1-len(p.Names)))...)
		p.Names[q] = p.unquote()
	}
	stateMarks := p.parseMarks()

	var edges []automata.Transition
	explicit := p.kind == '['
	for p.kind == '[' || p.kind == integer {
		t := automata.Transition{Label: stateLabel, Line: int32(p.line)}
		if (p.kind == '[') != explicit || explicit && labelled {
			p.fail(p.at().Errorf("either state %d has a label, or all its edges do, or none", q))
		} else if explicit {
			t.Label = p.label()
		}
		t.To = p.mention(p.singleState(), int(t.Line))
		t.Color = p.color(append(p.parseMarks(), stateMarks...))
		edges = append(edges, t)
	}
	if !explicit && !labelled && edges != nil {
		p.labelImplicitly(edges, line)
	}
	p.Transitions[q] = p.space.Merge(edges)
}

// labelImplicitly gives edge k the valuation whose bits spell k.
func (p *parser) labelImplicitly(edges []automata.Transition, line int) {
	if n := len(p.signals); n > 30 || len(edges) != 1<<n {
		p.fail(p.file.At(line).Errorf("%d edges have no labels; implicit labels need 2^%d of them", len(edges), n))
		return
	}
	cube := make(bdd.Cube, len(p.signals))
	for k := range edges {
		for bit, v := range p.signals {
			cube[bit] = bdd.Literal{Var: v, Value: k>>bit&1 == 1}
		}
		edges[k].Label = p.space.Cube(cube)
	}
}

func (p *parser) parseMarks() []int {
	var marks []int
	if p.skip('{') {
		for p.kind == integer {
			marks = append(marks, p.mark())
		}
		p.expect('}', `"}"`)
	}
	return marks
}

func (p *parser) color(marks []int) int32 {
	if len(marks) == 0 {
		return 0
	}
	slices.Sort(marks)
	marks = slices.Compact(marks)
	key := fmt.Sprint(marks)
	if p.colors[key] == 0 {
		p.colors[key], p.Colors = int32(len(p.Colors)), append(p.Colors, marks)
	}
	return p.colors[key]
}
