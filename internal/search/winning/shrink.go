package winning

// This file is the search from above. It takes one state at a time out of a
// winning controller, and keeps the change if the controller still wins.

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/search/cover"
)

type shrinker struct {
	*player
	env    cover.Env
	apart  func(a, b position) bool
	random *rand.Rand
	until  int // the effort at which it stops

	current controller
	holds   [][]position // by state; nil for one that no play reaches
	size    int
}

// shrink returns a winning controller that is no larger than m, which wins. It
// stops at floor states, or when no state can go.
func (s *shrinker) shrink(m *automata.Mealy, floor int) *automata.Mealy {
	if s.tired() || !s.try(newController(s.space, m)) {
		return m
	}
	offered := s.size
	for _, remove := range []func(automata.State){s.merge, s.scatter} {
		for before := s.size + 1; floor < s.size && s.size < before && !s.tired(); {
			before = s.size
			for _, q := range s.states() {
				if s.holds[q] != nil && s.size > floor && !s.tired() {
					remove(q)
				}
				if offered > worthOffering && s.size <= offered/2 {
					offered = s.size
					s.space.Must(s.env.Offer(s.space, s.result(), false))
				}
			}
			s.try(newController(s.space, s.result())) // fewer edges make plays faster
		}
	}
	return s.result()
}

// Above this size, time may run out on the way down.
const worthOffering = 64

func (s *shrinker) tired() bool { return s.effort() > s.until }

func (s *shrinker) result() *automata.Mealy { return s.machine(s.current, s.holds) }

// try makes c the current controller if it wins.
func (s *shrinker) try(c controller) bool {
	if !s.wins(c) {
		return false
	}
	s.current, s.holds, s.size = c, s.knowledge(c), 0
	for _, positions := range s.holds {
		s.size += min(1, len(positions))
	}
	return true
}

// states lists those in use, in a random order.
func (s *shrinker) states() []automata.State {
	var states []automata.State
	for _, q := range s.random.Perm(len(s.holds)) {
		if s.holds[q] != nil {
			states = append(states, automata.State(q))
		}
	}
	return states
}

// hosts lists the other states that might also hold the given positions, those
// first that hold the most of them already.
func (s *shrinker) hosts(q automata.State, guests []position) []automata.State {
	shared := make([]int, len(s.holds))
	hosts := slices.DeleteFunc(s.states(), func(host automata.State) bool {
		for _, a := range s.holds[host] {
			s.walks += len(guests)
			for _, b := range guests {
				if a == b {
					shared[host]++
				} else if s.apart(a, b) {
					return true
				}
			}
		}
		return host == q
	})
	slices.SortStableFunc(hosts, func(a, b automata.State) int { return cmp.Compare(shared[b], shared[a]) })
	return hosts
}

// merge lets one other state stand in for q.
func (s *shrinker) merge(q automata.State) {
	for _, host := range s.hosts(q, s.holds[q]) {
		c := s.current.clone()
		s.blend(c, host, q)
		if c.start == q {
			c.start = host
		}
		for from, targets := range c.targets {
			for i, to := range targets {
				if to == q {
					c.retarget(automata.State(from), i, host)
				}
			}
		}
		if s.tired() || s.mayWin(c, host, s.holds[q]) && s.try(c) {
			return
		}
	}
}

func (c controller) retarget(q automata.State, edge int, to automata.State) {
	c.targets[q] = slices.Clone(c.targets[q])
	c.targets[q][edge] = to
}

// blend gives the host the guest's edges on the inputs that only the guest sees,
// and on those where none of its own outputs suits the guest's positions.
func (s *shrinker) blend(c controller, host, guest automata.State) {
	legal := bdd.True
	for _, at := range s.holds[guest] {
		legal = s.space.And(legal, s.legal[at])
	}
	own := s.space.InputsOfBoth(c.rows[host].rounds, legal)
	lent := s.space.Diff(s.inputsAt(s.holds[guest]), s.space.And(own, s.inputsAt(s.holds[host])))
	if lent == bdd.False {
		return
	}
	var edges []automata.Edge
	for q, inputs := range []bdd.Node{lent.Not(), lent} {
		from := []automata.State{host, guest}[q]
		for i, e := range c.rows[from].edges {
			if in := s.space.And(e.In, inputs); in != bdd.False {
				edges = s.space.Join(edges, automata.Edge{In: in, Label: s.space.And(in, e.Label), To: c.targets[from][i]})
			}
		}
	}
	c.rows[host], c.targets[host] = newRow(s.space, edges), targetsOf(edges)
}

// scatter finds another target for each edge into q, one edge at a time. If it
// fails halfway, it has still moved to a different winning controller.
func (s *shrinker) scatter(q automata.State) {
	if q == s.current.start {
		return
	}
	for _, from := range s.states() {
		for i, to := range s.current.targets[from] {
			if to == q && from != q && s.holds[q] != nil && !s.divert(from, i) {
				return
			}
		}
	}
}

func (s *shrinker) divert(from automata.State, edge int) bool {
	var guests []position
	for _, at := range s.holds[from] {
		for _, h := range s.meet(s.current.rows[from], at).hops {
			if int(h.edge) == edge && !slices.Contains(guests, h.to) {
				guests = append(guests, h.to)
			}
		}
	}
	return guests == nil || slices.ContainsFunc(s.hosts(s.current.targets[from][edge], guests), func(host automata.State) bool {
		c := s.current.clone()
		c.retarget(from, edge, host)
		return !s.tired() && s.mayWin(c, host, guests) && s.try(c)
	})
}
