package gates

// This file holds the graph of all plays of a circuit on the board, and finds a
// play in it that is lost.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// A pair is a state of the circuit together with a position.
type pair struct {
	latches uint64
	at      automata.State
}

// An arc is some rounds that lead from one pair to another.
type arc struct {
	from, to int32
	priority int32
	outcome  int32
	group    int32  // of the rounds; its meaning is up to the explorer
	rounds   uint64 // within the group
}

// Plays number the pairs breadth first. The arcs are in the order of their sources.
type plays struct {
	pairs   []pair
	entries []int32 // by pair: the arc that first led to it
	arcs    []arc
	first   []int32 // by finished pair: its first arc; and then the end of the last
	slots   []int32 // a hash table; one more than a pair's number
	holders []int32 // by position: its pair, if that is still there
	work    int

	// Of the search for cycles.
	marks   []mark
	stack   []int32
	counter int32
	lost    []int32
}

type mark struct{ index, low, component int32 }

func (p *plays) reset(start automata.State) {
	if len(p.slots) == 0 || len(p.slots) > 64*len(p.pairs) {
		p.slots = slices.Grow(p.slots[:0], 64)[:64]
	}
	clear(p.slots)
	p.pairs, p.entries, p.arcs, p.first = p.pairs[:0], p.entries[:0], p.arcs[:0], append(p.first[:0], 0)
	p.number(pair{at: start})
	if int(start) < len(p.holders) {
		p.holders[start] = 0
	}
}

func (p *plays) slot(key pair) *int32 {
	mask := uint64(len(p.slots) - 1)
	for i := (key.latches*0x9e3779b97f4a7c15 + uint64(key.at)) * 0xd6e8feb86659fd93 >> 32; ; i++ {
		if slot := &p.slots[i&mask]; *slot == 0 || p.pairs[*slot-1] == key {
			return slot
		}
	}
}

// find returns the number of a pair, or -1.
func (p *plays) find(key pair) int32 { return *p.slot(key) - 1 }

// number returns the number of a pair. If that is new, the next arc must lead to it.
func (p *plays) number(key pair) int32 {
	slot := p.slot(key)
	if *slot != 0 {
		return *slot - 1
	}
	p.pairs, p.entries = append(p.pairs, key), append(p.entries, int32(len(p.arcs)))
	if *slot = int32(len(p.pairs)); 2*len(p.pairs) > len(p.slots) {
		size := 4 * len(p.slots)
		p.slots = slices.Grow(p.slots[:0], size)[:size]
		clear(p.slots)
		for i, old := range p.pairs {
			*p.slot(old) = int32(i + 1)
		}
	}
	return int32(len(p.pairs) - 1)
}

// finished returns how many pairs have all their arcs.
func (p *plays) finished() int32 { return int32(len(p.first) - 1) }

func (p *plays) finishPair() { p.first = append(p.first, int32(len(p.arcs))) }

// addArc adds an arc from the first unfinished pair, and reports whether it is safe:
// legal, and no loop of odd priority.
func (p *plays) addArc(b *board, a arc, latches uint64) bool {
	o := b.outcomes[a.outcome]
	a.from, a.priority = p.finished(), o.priority
	if b.over(o.to) { // the latches no longer matter
		latches = 0
	}
	known := int32(len(p.pairs))
	if a.outcome != illegal {
		a.to = p.number(pair{latches, o.to})
	}
	p.arcs = append(p.arcs, a)
	if b.oneCodeEach && a.to == known && !p.claim(a.to) {
		return false
	}
	if a.outcome == illegal || a.to == a.from && a.priority%2 == 1 {
		p.loseBy(int32(len(p.arcs) - 1))
		return false
	}
	return true
}

// claim reports whether a new pair is the first at its position. If not, the lost
// play is the ways to both.
func (p *plays) claim(newcomer int32) bool {
	at := p.pairs[newcomer].at
	p.holders = append(p.holders, make([]int32, max(0, int(at)+1-len(p.holders)))...)
	holder := p.holders[at]
	if holder >= newcomer || p.pairs[holder].at != at {
		p.holders[at] = newcomer
		return true
	}
	p.loseBy(p.entries[newcomer])
	for v := holder; v != 0; v = p.arcs[p.entries[v]].from {
		p.lost = append(p.lost, p.entries[v])
	}
	return false
}

// loseBy sets the lost play to the shortest that ends with the given arc.
func (p *plays) loseBy(last int32) {
	p.lost = append(p.lost[:0], last)
	for v := p.arcs[last].from; v != 0; v = p.arcs[p.entries[v]].from {
		p.lost = append(p.lost, p.entries[v])
	}
	slices.Reverse(p.lost)
}

// cyclesWin reports whether the greatest priority is even on every cycle among
// the finished pairs. If not, it sets the lost play.
func (p *plays) cyclesWin(odd []int32) bool {
	n := p.finished()
	arcs := p.arcs[:p.first[n]]
	for _, priority := range odd {
		p.work += 2*len(arcs) + int(n)
		p.marks, p.counter = slices.Grow(p.marks[:0], int(n))[:n], 0
		clear(p.marks)
		for i := range arcs {
			a := &arcs[i]
			if a.priority != priority || a.to >= n {
				continue
			}
			if p.marks[a.to].index == 0 {
				p.connect(a.to, priority)
			}
			if p.marks[a.from].component == p.marks[a.to].component {
				p.loseBy(int32(i))
				p.closeCycle(a.to, a.from, priority)
				return false
			}
		}
	}
	return true
}

// connect is Tarjan's algorithm, on the arcs up to a priority.
func (p *plays) connect(v, priority int32) {
	p.counter++
	here, n := &p.marks[v], p.finished()
	here.index, here.low, p.stack = p.counter, p.counter, append(p.stack, v)
	p.work += 15 + 4*int(p.first[v+1]-p.first[v])
	for i := p.first[v]; i < p.first[v+1]; i++ {
		a := &p.arcs[i]
		if a.priority > priority || a.to >= n {
			continue
		}
		there := &p.marks[a.to]
		if there.index == 0 {
			p.connect(a.to, priority)
		}
		if there.component == 0 {
			here.low = min(here.low, there.low)
		}
	}
	for here.low == here.index && here.component == 0 {
		p.marks[p.stack[len(p.stack)-1]].component = here.index
		p.stack = p.stack[:len(p.stack)-1]
	}
}

// closeCycle adds to the lost play a shortest path within one component.
func (p *plays) closeCycle(from, to, priority int32) {
	const reached = -1 // as an index; low is then the arc that did it
	component := p.marks[from].component
	p.marks[from].index, p.stack = reached, append(p.stack, from)
	for i := 0; p.marks[to].index != reached; i++ {
		for j := p.first[p.stack[i]]; j < p.first[p.stack[i]+1]; j++ {
			p.work += 3
			if a := &p.arcs[j]; a.priority <= priority && a.to < p.finished() {
				if there := &p.marks[a.to]; there.component == component && there.index != reached {
					there.index, there.low, p.stack = reached, j, append(p.stack, a.to)
				}
			}
		}
	}
	start := len(p.lost)
	for v := to; v != from; v = p.arcs[p.marks[v].low].from {
		p.lost = append(p.lost, p.marks[v].low)
	}
	slices.Reverse(p.lost[start:])
	p.stack = p.stack[:0]
}
