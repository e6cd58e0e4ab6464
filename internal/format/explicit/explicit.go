// Package explicit reads the explicit strategies of GR(1) tools: the text of Slugs
// and JTLV (text.go), the JSON of Slugs and gr1c (json.go), and gr1c's aut (gr1c.go).
//
// All are graphs whose nodes hold one round each. As a Mealy machine, such a graph
// has a state for each node, entered by that round, and one for before the first.
package explicit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/gr1"
	"github.com/stratmin/stratmin/internal/text"
)

// Options tell what most of these files leave out.
type Options struct {
	Inputs, Outputs []string  // names of variables; nil if not given
	Spec            *gr1.Spec // or nil
}

// A Strategy is a file as read.
type Strategy struct {
	*automata.Mealy
	Lines []int    // by state; 0 for the start
	Notes []string // about what the file left open
}

// A graph is a file as parsed.
type graph struct {
	file    text.File
	columns []column
	nodes   []node
	marked  bool // the file says which nodes are first
	ranked  bool // Slugs' or JTLV's, where a first node has rank 0
	notes   []string
}

// A column is a variable, with what the file says of it.
type column struct {
	name    string
	role    automata.Role
	integer *automata.Interval
}

type node struct {
	id         string
	line       int
	values     []int // by column
	first      bool  // marked so, or of rank 0
	successors []string
	listedAt   int // the line of the successors

	next  []int // the successors, by their places in the file
	round bdd.Node
}

func (g *graph) strategy(space *automata.Space, options Options) (*Strategy, error) {
	if err := g.link(space.Limits); err != nil {
		return nil, err
	}
	signals, err := g.interpret(space, options)
	if err != nil {
		return nil, err
	}
	first, err := g.firstNodes(space, options.Spec)
	if err != nil {
		return nil, err
	}
	const start = -1
	a, lines := automata.NewSafety(g.file.Name), []int(nil)
	states := automata.NewNumbering(space, g.file.Name, start)
	for _, i := range states.All() {
		n := node{id: "start", next: first}
		if i != start {
			n = g.nodes[i]
		}
		transitions := make([]automata.Transition, len(n.next))
		for k, j := range n.next {
			transitions[k] = automata.Transition{Label: g.nodes[j].round, To: states.Of(j)}
		}
		a.Transitions, a.Names, lines = append(a.Transitions, transitions), append(a.Names, n.id), append(lines, n.line)
	}
	a.Signals = signals
	return &Strategy{space.MealyOf(a), lines, g.notes}, nil
}

// link finds the successors.
func (g *graph) link(limits fault.Limits) error {
	if len(g.nodes) == 0 {
		return g.file.At(0).Errorf("the strategy has no node")
	}
	if err := limits.CheckStates(g.file.At(0), len(g.nodes)); err != nil {
		return err
	}
	places := make(map[string]int, len(g.nodes))
	for i, n := range g.nodes {
		if earlier, ok := places[n.id]; ok {
			return g.file.At(n.line).Errorf("node %s is defined twice; first on line %d", n.id, g.nodes[earlier].line)
		}
		if places[n.id] = i; len(n.values) != len(g.columns) {
			return g.file.At(n.line).Errorf("node %s has %d values, for %d variables", n.id, len(n.values), len(g.columns))
		}
	}
	for i := range g.nodes {
		n := &g.nodes[i]
		n.next = make([]int, len(n.successors))
		for k, id := range n.successors {
			var ok bool
			if n.next[k], ok = places[id]; !ok {
				return g.file.At(n.listedAt).Errorf("node %s has the successor %.40s, which does not exist; is the file cut short?", n.id, id)
			}
		}
	}
	return nil
}

// interpret declares the variables, and gives each node its round.
func (g *graph) interpret(space *automata.Space, options Options) (signals []bdd.Var, _ error) {
	variables, err := g.declare(space, options)
	if err != nil {
		return nil, err
	}
	for _, v := range variables {
		signals = append(signals, v.Bits...)
	}
	for i := range g.nodes {
		n, round := &g.nodes[i], make(bdd.Cube, 0, len(signals))
		for k, v := range variables {
			if err := v.CheckValue(g.file.At(n.line), n.values[k]); err != nil {
				return nil, err
			}
			round = append(round, v.Cube(n.values[k])...)
		}
		space.Poll()
		n.round = space.Cube(round)
	}
	return signals, cmp.Or(g.checkFit(space, signals, options.Spec), g.checkBits(space, signals))
}

// checkBits checks the ranges of the integers that the file gives bit by bit. With
// --simpleRecovery, Slugs answers inputs out of range too, and then in many nodes.
func (g *graph) checkBits(space *automata.Space, signals []bdd.Var) error {
	for _, v := range space.Variables(signals) {
		inRange := space.Among(v, v.Range)
		if inRange == bdd.True {
			continue
		}
		outside := g.where(func(i int) bool { return !space.Meet(g.nodes[i].round, inRange) })
		if outside == nil {
			continue
		}
		n := g.nodes[outside[0]]
		if len(outside) == 1 || space.IsOutput(v.Bits[0]) {
			return v.CheckValue(g.file.At(n.line), v.Value(space.Pick(n.round)))
		}
		g.notes = append(g.notes, fmt.Sprintf("the input %s is outside its range %s in %d nodes, the first on line %d, as if Slugs ran with --simpleRecovery",
			v.Name, v.Range, len(outside), n.line))
	}
	return nil
}

func (g *graph) checkFit(space *automata.Space, signals []bdd.Var, spec *gr1.Spec) error {
	if spec == nil {
		return nil
	}
	for _, v := range space.Variables(spec.Signals) {
		if slices.ContainsFunc(v.Bits, func(bit bdd.Var) bool { return !slices.Contains(signals, bit) }) {
			return g.head().Errorf("the strategy does not fit %s: it lacks the variable %s", spec.File, v.Name)
		}
	}
	return nil
}

// head returns the place to blame for the variables.
func (g *graph) head() fault.Pos { return g.file.At(g.nodes[0].line) }

// wholeName returns the name of the integer, if name is that of a bit.
func wholeName(name string) string {
	whole, _, _ := strings.Cut(name, "@")
	return whole
}
