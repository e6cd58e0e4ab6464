package winning

// This file plays a controller against every opponent. The searches do so for
// thousands of controllers that differ only in their targets, so all work on
// labels is remembered, and a play is a walk over plain numbers.

import (
	"math"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A controller is a complete Mealy machine, with its targets kept apart.
type controller struct {
	start   automata.State
	rows    []*row             // by state
	targets [][]automata.State // by state and edge; shared, so never changed
}

// A row holds the labels of one state's edges.
type row struct {
	edges  []automata.Edge // without their targets
	table  bdd.Table
	rounds bdd.Node // all that it allows
	at     map[position]meeting
}

// A meeting is what a row does in a position.
type meeting struct {
	narrowed *row  // the row without the outputs that are illegal there; nil if too few are left
	hops     []hop // if that is the row itself
}

// A hop is an edge of a row together with a move that it makes.
type hop struct {
	edge, priority int32
	to             position
}

func newRow(space *automata.Space, edges []automata.Edge) *row {
	r := &row{edges: edges, table: tableOf(space, edges), at: map[position]meeting{}}
	for _, e := range edges {
		r.rounds = space.Or(r.rounds, e.Label)
	}
	return r
}

func newController(space *automata.Space, m *automata.Mealy) controller {
	c := controller{start: m.Start}
	for _, edges := range space.Complete(m).Edges {
		c.rows, c.targets = append(c.rows, newRow(space, edges)), append(c.targets, targetsOf(edges))
	}
	return c
}

func targetsOf(edges []automata.Edge) []automata.State {
	targets := make([]automata.State, len(edges))
	for i, e := range edges {
		targets[i] = e.To
	}
	return targets
}

func (c controller) clone() controller {
	return controller{c.start, slices.Clone(c.rows), slices.Clone(c.targets)}
}

func (c controller) retarget(q automata.State, edge int, to automata.State) {
	c.targets[q] = slices.Clone(c.targets[q])
	c.targets[q][edge] = to
}

func (c controller) setEdges(space *automata.Space, q automata.State, edges []automata.Edge) {
	c.rows[q], c.targets[q] = newRow(space, edges), targetsOf(edges)
}

// A player plays controllers on a board. It serves one goroutine.
type player struct {
	*board
	space        *automata.Space
	arcsFollowed int

	// The product of the last play, breadth first.
	visits  []visit
	product graph
	number  map[visit]int32
	dense   []int32 // in place of number, where it fits: one more than the visit
}

type visit struct {
	state automata.State
	at    position
}

// effort is the work done so far. Unlike time, it is the same in every run.
func (p *player) effort() int { return p.arcsFollowed + 4*p.space.Steps() }

// wins reports whether c wins every play. On the way it takes from c the outputs
// that are illegal somewhere, which can only help.
func (p *player) wins(c controller) bool {
	return p.play(c, c.start, []position{p.Start}, math.MaxInt, math.MaxInt32)
}

// mayWin looks for a loss near the given positions of a state. Most changes to a
// controller lose, and on a short cycle through what has changed.
func (p *player) mayWin(c controller, q automata.State, positions []position) bool {
	return p.play(c, q, positions, 2*len(positions)+16, slices.Max(append([]int32{0}, p.odd...)))
}

// play reports whether it finds no loss in the first visits, on moves up to a priority.
func (p *player) play(c controller, q automata.State, from []position, visits int, priority int32) bool {
	p.forget(len(c.rows))
	for _, at := range from {
		p.reach(visit{q, at})
	}
	for i := 0; i < len(p.visits); i++ { //nolint:intrange // the loop adds visits
		if i < visits && !p.expand(c, p.visits[i], priority) {
			return false
		}
		p.product.closeVertex()
	}
	p.arcsFollowed += len(p.product.arcs) * len(p.odd)
	return !slices.ContainsFunc(p.odd, p.product.recurs)
}

func (p *player) expand(c controller, here visit, priority int32) bool {
	p.space.Poll()
	m := p.meet(c.rows[here.state], here.at)
	if m.narrowed == nil {
		return false
	}
	if c.rows[here.state] != m.narrowed {
		c.rows[here.state], m = m.narrowed, p.meet(m.narrowed, here.at)
	}
	for _, h := range m.hops {
		if h.priority <= priority {
			p.product.arcs = append(p.product.arcs, arc{p.reach(visit{c.targets[here.state][h.edge], h.to}), h.priority})
		}
	}
	p.arcsFollowed += len(m.hops) + 8
	return true
}

func (p *player) forget(states int) {
	const largestTable = 1 << 24
	if p.number == nil {
		for _, v := range p.visits {
			*p.slot(v) = 0
		}
	}
	p.visits, p.product, p.number = p.visits[:0], graph{append(p.product.first[:0], 0), p.product.arcs[:0]}, nil
	if pairs := states * len(p.Positions); pairs > largestTable {
		p.number = map[visit]int32{}
	} else if pairs > len(p.dense) {
		p.dense = make([]int32, pairs)
	}
}

func (p *player) slot(v visit) *int32 { return &p.dense[int(v.state)*len(p.Positions)+int(v.at)] }

func (p *player) reach(v visit) int32 {
	if p.number != nil {
		if p.number[v] == 0 {
			p.visits = append(p.visits, v)
			p.number[v] = int32(len(p.visits))
		}
		return p.number[v] - 1
	}
	slot := p.slot(v)
	if *slot == 0 {
		p.visits = append(p.visits, v)
		*slot = int32(len(p.visits))
	}
	return *slot - 1
}

func (p *player) meet(r *row, at position) meeting {
	m, ok := r.at[at]
	if ok {
		return m
	}
	if m.narrowed = p.narrow(r, p.legal[at]); m.narrowed == r {
		moves := p.Positions[at].Moves
		p.space.Overlaps(r.table, p.tables[at], func(edge, move int) {
			m.hops = append(m.hops, hop{int32(edge), moves[move].Priority, moves[move].To})
		})
	}
	r.at[at] = m
	return m
}

func (p *player) narrow(r *row, legal bdd.Node) *row {
	switch {
	case p.space.Implies(r.rounds, legal):
		return r
	case p.space.InputsOfBoth(r.rounds, legal) != bdd.True:
		return nil
	}
	edges := slices.Clone(r.edges)
	for i, e := range edges {
		edges[i].Label = p.space.And(e.Label, legal)
	}
	return newRow(p.space, edges)
}

// machine returns the states and edges of c that some play uses, given the
// positions that each state holds.
func (p *player) machine(c controller, holds [][]position) *automata.Mealy {
	m := &automata.Mealy{Signals: p.signals, Start: c.start, Edges: make([][]automata.Edge, len(c.rows))}
	for q, positions := range holds {
		needed := p.inputsAt(positions)
		for i, e := range c.rows[q].edges {
			if e.To = c.targets[q][i]; p.space.Meet(e.In, needed) {
				m.Edges[q] = p.space.Join(m.Edges[q], e)
			}
		}
	}
	return m.Trim()
}

// positionsByState returns the positions in which each state was in the last play.
func (p *player) positionsByState(c controller) [][]position {
	positions := make([][]position, len(c.rows))
	for _, v := range p.visits {
		positions[v.state] = append(positions[v.state], v.at)
	}
	return positions
}

func (p *player) inputsAt(positions []position) bdd.Node {
	inputs := bdd.False
	for _, at := range positions {
		inputs = p.space.Or(inputs, p.Positions[at].Inputs)
	}
	return inputs
}
