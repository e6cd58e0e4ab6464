// Package shrink takes states out of a controller that wins a GR(1) game. It sees
// only the positions near the controller's plays, so the game may be of any size,
// and it proves no bound.
//
// To empty a state, it gives the answers that lead there another output or another
// target, which keeps the controller safe (table.go). Where that closes a cycle that
// loses (plays.go), it changes the answers on the cycle again, or takes them back
// (edit.go). A state that is left half empty is the easier to empty later.
package shrink

import (
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/gr1/synth"
)

// Shrink returns a controller that wins g, and is no larger than m, which does too.
// Offer hears of it, and of some on the way; after an error, the last of those is
// returned. The search ends when it has long found nothing, by a count of its steps.
func Shrink(g *synth.Game, m *automata.Mealy, offer func(*automata.Mealy) error) (best *automata.Mealy, err error) {
	defer bdd.Catch(&err)
	best = m
	s := newSearch(g, m)
	keep := func() {
		if len(s.states) < best.Size() {
			smaller := s.mealy(m.Signals)
			g.Space.Must(offer(smaller))
			best = smaller
		}
	}
	for size, improved, offered := len(s.states), s.work, int64(0); size > 1 && s.work-improved < s.patience(); {
		if s.random.IntN(5) < 2 {
			s.thin()
		} else {
			s.drain()
		}
		if len(s.states) < size {
			size, improved = len(s.states), s.work
		}
		const checkCost = 2000 // for each arc, so that checking offers takes a small share of the time
		if s.work-offered > checkCost*int64(len(s.plays.arcs)) {
			keep()
			offered = s.work
		}
	}
	keep()
	return best, nil
}

// A search holds a controller that wins.
type search struct {
	table
	plays, trial plays // of the controller, and of an edit to it
	held         []int // by state: the number of its positions
}

func newSearch(g *synth.Game, m *automata.Mealy) *search {
	s := &search{table: table{board: newBoard(g), random: rand.New(rand.NewPCG(1, 1)), start: m.Start, cells: make([][]cell, m.Size())}}
	space, complete := s.Space, s.Space.Complete(m)
	pairs := automata.NewNumbering(space, "the plays of the strategy", pair{m.Start, 0})
	for _, here := range pairs.All() {
		turns, edges := s.turnsAt(here.at), complete.Edges[here.state]
		for i, t := range turns {
			c, in := s.cell(address{here.state, t.input}), s.inputs.Keys[t.input]
			if c.round == noRound {
				e := edges[slices.IndexFunc(edges, func(e automata.Edge) bool { return space.Meet(e.In, in) })]
				c.answer = answer{s.rounds.Of(space.Point(space.And(e.Label, in), space.Signals())), e.To}
			}
			pairs.Of(pair{c.to, s.play(here.at, &turns[i], c.round).to})
		}
	}
	s.walk(&s.trial)
	s.commit()
	return s
}

// patience returns how much work may go into removing one more state: about half a
// minute at most.
func (s *search) patience() int64 {
	return min(2000*int64(len(s.states))*int64(len(s.plays.arcs)+100), 1_500_000_000)
}

// drain leads plays away from one state, for as long as that leaves it fewer positions.
func (s *search) drain() {
	victim := s.states[s.random.IntN(len(s.states))]
	if other := s.states[s.random.IntN(len(s.states))]; s.held[other] < s.held[victim] {
		victim = other
	}
	for before := s.held[victim] + 1; 0 < s.held[victim] && s.held[victim] < before; {
		before = s.held[victim]
		e := edit{banned: func(p pair) bool { return p.state == victim }, host: nowhere, depth: 2}
		if s.random.IntN(4) == 0 {
			e.host = s.likelyHost(victim)
		}
		s.apply(e)
	}
}

// likelyHost returns a state that shares a position with q, or nowhere.
func (s *search) likelyHost(q state) state {
	var hosts []state
	for _, p := range s.plays.pairs {
		if p.state == q {
			hosts = append(hosts, s.holders[p.at]...)
		}
	}
	if hosts = slices.DeleteFunc(hosts, func(host state) bool { return host == q }); len(hosts) == 0 {
		return nowhere
	}
	return hosts[s.random.IntN(len(hosts))]
}

// thin leads plays away from some pairs that few enter. The fewer positions a state
// holds, the more answers suit it, and the faster every walk is.
func (s *search) thin() {
	entries, gone := make([]int, len(s.plays.pairs)), make([]bool, len(s.plays.pairs))
	for _, a := range s.plays.arcs {
		entries[a.to]++
	}
	for v := 1; v < len(gone); v++ {
		gone[v] = s.random.IntN(5) < 3 && entries[v] <= entries[s.random.IntN(len(gone))]
	}
	s.apply(edit{banned: func(p pair) bool { return gone[s.plays.find(p)] }, host: nowhere, careful: true})
}

// mealy returns the controller. It leaves unanswered the inputs that it never meets.
func (s *search) mealy(signals []bdd.Var) *automata.Mealy {
	m := &automata.Mealy{Signals: signals, Start: s.start, Edges: make([][]automata.Edge, len(s.cells))}
	for q, row := range s.cells {
		for in, c := range row {
			if len(c.users) > 0 {
				m.Edges[q] = s.Space.Join(m.Edges[q], automata.Edge{In: s.inputs.Keys[in], Label: s.rounds.Keys[c.round], To: c.to})
			}
		}
	}
	return m.Trim()
}
