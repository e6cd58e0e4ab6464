package winning

// This file tells the solver that a controller must win. For each odd priority,
// every pair of a position and a state gets a rank. It never falls on a move of
// lower priority and rises on one of that priority, so no cycle peaks there. Only
// the parts of the sample where such a cycle could lie need ranks.

import (
	"iter"
	"math/bits"

	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

type ranks struct {
	*board
	formula *sat.Formula
	levels  []*level
	demands map[cover.Step]sat.Lit
}

// A level is the ranking for one odd priority.
type level struct {
	priority  int32
	component []int32 // by position
	width     []int   // by component: the bits of a rank, or 0 if none is needed
	numbers   map[pairing][]sat.Lit
	orders    map[ordering]sat.Lit
}

type pairing struct {
	at    position
	state int
}

type ordering struct {
	low, high pairing
	strictly  bool
}

func newRanks(b *board, sampled []bool, f *sat.Formula, size int) *ranks {
	g := graph{first: []int32{0}}
	for at, p := range b.Positions {
		for _, m := range p.Moves {
			if sampled[at] && sampled[m.To] {
				g.arcs = append(g.arcs, arc{int32(m.To), m.Priority})
			}
		}
		g.closeVertex()
	}
	r := &ranks{board: b, formula: f, demands: map[cover.Step]sat.Lit{}}
	for _, priority := range b.odd {
		l := &level{priority, g.components(priority), make([]int, g.size()), map[pairing][]sat.Lit{}, map[ordering]sat.Lit{}}
		// A rank rises at most once for each pair that such a move leaves.
		rises := make([]int, g.size())
		for v := range g.size() {
			for _, a := range g.from(v) {
				if c := l.component[v]; a.priority == priority && c == l.component[a.to] {
					rises[c] += size
					l.width[c] = bits.Len(uint(rises[c]))
					break
				}
			}
		}
		r.levels = append(r.levels, l)
	}
	return r
}

// orderings yields what a step demands of each level.
func (r *ranks) orderings(step cover.Step) iter.Seq2[*level, ordering] {
	return func(yield func(*level, ordering) bool) {
		m := r.Positions[step.Config].Moves[step.Edge]
		for _, l := range r.levels {
			c := l.component[step.Config]
			if m.Priority <= l.priority && c == l.component[m.To] && l.width[c] > 0 &&
				!yield(l, ordering{pairing{step.Config, step.From}, pairing{m.To, step.To}, m.Priority == l.priority}) {
				return
			}
		}
	}
}

// Demand implements cover.Progress.
func (r *ranks) Demand(step cover.Step) sat.Lit {
	all, ok := r.demands[step]
	if ok {
		return all
	}
	all = sat.True
	for l, o := range r.orderings(step) {
		switch one := r.order(l, o); {
		case all == sat.True || one == sat.False:
			all = one
		case one != sat.True && all != sat.False:
			both := r.formula.Var()
			r.formula.Add(both.Not(), all)
			r.formula.Add(both.Not(), one)
			all = both
		}
	}
	r.demands[step] = all
	return all
}

// order returns a literal that implies o, comparing from the lowest bit up.
func (r *ranks) order(l *level, o ordering) sat.Lit {
	holds, ok := l.orders[o]
	if ok {
		return holds
	}
	if holds = sat.True; o.strictly {
		holds = sat.False
	}
	if o.low == o.high {
		return holds
	}
	low, high := r.number(l, o.low), r.number(l, o.high)
	for i := range low {
		below := holds
		holds = r.formula.Var()
		r.formula.Add(holds.Not(), low[i].Not(), high[i])
		r.formula.Add(holds.Not(), low[i].Not(), below)
		r.formula.Add(holds.Not(), high[i], below)
	}
	l.orders[o] = holds
	return holds
}

func (r *ranks) number(l *level, p pairing) []sat.Lit {
	if l.numbers[p] == nil {
		l.numbers[p] = r.formula.Vars(l.width[l.component[p.at]])
	}
	return l.numbers[p]
}

// Holds implements cover.Progress.
func (r *ranks) Holds(step cover.Step) bool {
	for l, o := range r.orderings(step) {
		if low, high := r.value(l.numbers[o.low]), r.value(l.numbers[o.high]); low > high || low == high && o.strictly {
			return false
		}
	}
	return true
}

func (r *ranks) value(number []sat.Lit) (value int) {
	for i, bit := range number {
		if r.formula.Value(bit) {
			value |= 1 << i
		}
	}
	return value
}
