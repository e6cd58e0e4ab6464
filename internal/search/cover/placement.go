package cover

// This file keeps a cover under construction: which states hold which
// configurations, and where the transitions lead. The configurations of a state
// are always compatible. A transition whose target does not hold all the
// successors that it should is open, and a cover with none is closed: a machine.

import (
	"iter"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/graph/bitset"
)

type placement struct {
	*table
	// State q holds seeds[q] for good. The seeds are a clique, so every machine
	// can be numbered that way.
	seeds  []automata.State
	states []state
	homes  [][]home  // by configuration
	into   [][]*cell // by configuration: the cells that lead to it
	open   []*transition
}

type state struct {
	holds       bitset.Set
	transitions []transition // by letter, and one more for the start
}

type transition struct {
	from, to automata.State // to is Free while the transition is open or not needed
	queued   bool           // it is in the list of open ones
	cells    []*cell        // of the configurations that from holds
}

// A home is a state that holds some configuration.
type home struct {
	state automata.State
	uses  int32 // the cells that rely on it
}

func newPlacement(t *table, seeds []automata.State) *placement {
	p := &placement{table: t, seeds: seeds, homes: make([][]home, len(t.rows)), into: make([][]*cell, len(t.rows))}
	for _, row := range t.rows {
		for i, x := range row {
			if x.to != automata.Free {
				p.into[x.to] = append(p.into[x.to], &row[i])
			}
		}
	}
	for _, c := range seeds {
		p.place(c, p.addState())
	}
	// The start needs a state too. It is the first seed's successor on an extra letter.
	start := &cell{from: seeds[0], to: t.target.Start, letter: int32(len(t.letters))}
	p.into[start.to], p.start().cells = append(p.into[start.to], start), []*cell{start}
	p.reopen(p.start())
	return p
}

func (p *placement) start() *transition { return &p.states[0].transitions[len(p.letters)] }

func (p *placement) addState() automata.State {
	q := automata.State(len(p.states))
	p.states = append(p.states, state{bitset.New(len(p.rows)), slices.Repeat([]transition{{from: q, to: automata.Free}}, len(p.letters)+1)})
	return q
}

func (p *placement) removeLastState() {
	q := automata.State(len(p.states) - 1)
	for c := range p.states[q].holds.All() {
		p.evict(automata.State(c), q)
	}
	p.states = p.states[:q]
}

func (p *placement) holds(q, c automata.State) bool { return p.states[q].holds.Has(int(c)) }
func (p *placement) isSeed(q, c automata.State) bool {
	return int(q) < len(p.seeds) && p.seeds[q] == c
}

// suits reports whether q can be the target of a transition with this cell.
func (p *placement) suits(q automata.State, x *cell) bool {
	return x.to == automata.Free || q != automata.Free && p.holds(q, x.to)
}

// use counts a cell in or out of those that rely on q.
func (p *placement) use(q automata.State, x *cell, change int32) {
	if q != automata.Free && x.to != automata.Free {
		homes := p.homes[x.to]
		homes[slices.IndexFunc(homes, func(h home) bool { return h.state == q })].uses += change
	}
}

// close gives an open transition a target, unless one of its cells objects.
func (p *placement) close(t *transition, to automata.State) bool {
	if slices.ContainsFunc(t.cells, func(x *cell) bool { return !p.suits(to, x) }) {
		return false
	}
	for _, x := range t.cells {
		if p.use(to, x, 1); x.to != automata.Free {
			t.to = to
		}
	}
	return true
}

func (p *placement) reopen(t *transition) {
	for _, x := range t.cells {
		p.use(t.to, x, -1)
	}
	if t.to = automata.Free; !t.queued {
		t.queued, p.open = true, append(p.open, t)
	}
}

// place puts c into q, which must hold none of its rivals.
func (p *placement) place(c, q automata.State) {
	p.states[q].holds.Add(int(c))
	p.homes[c] = append(p.homes[c], home{state: q})
	for i := range p.rows[c] {
		x := &p.rows[c][i]
		t := &p.states[q].transitions[x.letter]
		if !p.suits(t.to, x) {
			p.reopen(t)
		}
		p.use(t.to, x, 1)
		t.cells = append(t.cells, x)
	}
}

// evict takes c out of q, and opens the transitions that brought it there.
func (p *placement) evict(c, q automata.State) {
	for _, x := range p.into[c] {
		for _, h := range p.homes[x.from] {
			if t := &p.states[h.state].transitions[x.letter]; t.to == q {
				p.reopen(t)
			}
		}
	}
	for i := range p.rows[c] {
		x := &p.rows[c][i]
		t := &p.states[q].transitions[x.letter]
		p.use(t.to, x, -1)
		t.cells = slices.DeleteFunc(t.cells, func(y *cell) bool { return y == x })
		if !slices.ContainsFunc(t.cells, func(y *cell) bool { return y.to != automata.Free }) {
			t.to = automata.Free
		}
	}
	p.states[q].holds.Remove(int(c))
	p.homes[c] = slices.DeleteFunc(p.homes[c], func(h home) bool { return h.state == q })
}

// outputRivals yields configurations that must leave q before c can join, although
// each is compatible with c: three sets of outputs can meet in pairs and share nothing.
func (p *placement) outputRivals(c, q automata.State) iter.Seq[automata.State] {
	return func(yield func(automata.State) bool) {
		for i := 0; i < len(p.rows[c]) && p.hasChoice; i++ {
			x := p.rows[c][i]
			for _, y := range p.states[q].transitions[x.letter].cells {
				if both := p.space.And(x.out, y.out); both != bdd.False {
					x.out = both
				} else if !p.incompatible[c].Has(int(y.from)) && !yield(y.from) {
					return
				}
			}
		}
	}
}

// snapshot returns a function that builds the machine of a closed cover. Most are
// never built, as a smaller one soon follows.
func (p *placement) snapshot() (build func() *automata.Mealy) {
	var cells []cell
	for _, s := range p.states {
		for letter, t := range s.transitions[:len(p.letters)] {
			if len(t.cells) == 0 {
				continue
			}
			out := bdd.True
			for _, x := range t.cells {
				out = p.space.And(out, x.out)
			}
			cells = append(cells, cell{t.from, t.to, int32(letter), out})
		}
	}
	size, start := len(p.states), p.start().to
	return func() *automata.Mealy {
		m := &automata.Mealy{Signals: p.target.Signals, Start: start, Edges: make([][]automata.Edge, size)}
		for _, x := range cells {
			in := p.letters[x.letter]
			m.Edges[x.from] = p.space.Join(m.Edges[x.from], automata.Edge{In: in, Label: p.space.And(in, x.out), To: x.to})
		}
		return m.Trim()
	}
}
