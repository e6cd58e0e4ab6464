package winning

// This file is the search from above. It takes one state at a time out of a
// winning controller, and keeps the change if the controller still wins.

import (
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/strategy"
)

type shrinker struct {
	*player
	apart  func(a, b position) bool
	random *rand.Rand
	until  int // the effort at which it stops

	current controller
	holds   [][]position // by state; nil for one that no play reaches
	size    int
}

// shrink returns a winning controller that is no larger than m, which wins. It
// stops at floor states, or when no state can go.
func (s *shrinker) shrink(m *strategy.Mealy, floor int) *strategy.Mealy {
	if !s.try(newController(s.space, m)) {
		return m // it wins only with outputs that leave the winning region
	}
	for _, remove := range []func(strategy.State) bool{s.merge, s.scatter} {
		for before := s.size + 1; floor < s.size && s.size < before; {
			before = s.size
			for _, q := range s.states() {
				if s.holds[q] != nil && s.size > floor && !s.tired() {
					remove(q)
				}
			}
			s.try(newController(s.space, s.result())) // fewer edges make plays faster
		}
	}
	return s.result()
}

func (s *shrinker) tired() bool { return s.effort() > s.until }

func (s *shrinker) result() *strategy.Mealy { return s.machine(s.current, s.holds) }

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
func (s *shrinker) states() []strategy.State {
	var states []strategy.State
	for _, q := range s.random.Perm(len(s.holds)) {
		if s.holds[q] != nil {
			states = append(states, strategy.State(q))
		}
	}
	return states
}

// hosts lists the other states that might also hold the given positions.
func (s *shrinker) hosts(q strategy.State, guests []position) []strategy.State {
	return slices.DeleteFunc(s.states(), func(host strategy.State) bool {
		s.walks += len(guests)
		return host == q || slices.ContainsFunc(s.holds[host], func(a position) bool {
			return slices.ContainsFunc(guests, func(b position) bool { return s.apart(a, b) })
		})
	})
}

// merge lets one other state stand in for q.
func (s *shrinker) merge(q strategy.State) bool {
	return slices.ContainsFunc(s.hosts(q, s.holds[q]), func(host strategy.State) bool {
		if s.tired() {
			return false
		}
		c := s.current.clone()
		s.blend(c, host, q)
		if c.start == q {
			c.start = host
		}
		for from, targets := range c.targets {
			for i, to := range targets {
				if to == q {
					c.retarget(strategy.State(from), i, host)
				}
			}
		}
		return s.try(c)
	})
}

func (c controller) retarget(q strategy.State, edge int, to strategy.State) {
	c.targets[q] = slices.Clone(c.targets[q])
	c.targets[q][edge] = to
}

// blend gives the host the guest's edges on the inputs that only the guest sees,
// and on those where none of its own outputs suits the guest's positions.
func (s *shrinker) blend(c controller, host, guest strategy.State) {
	legal, own := bdd.True, bdd.False
	for _, at := range s.holds[guest] {
		legal = s.space.And(legal, s.legal[at])
	}
	for _, e := range c.rows[host].edges {
		own = s.space.Or(own, s.space.InputsOfBoth(e.Label, legal))
	}
	lent := s.space.Diff(s.inputsAt(s.holds[guest]), s.space.And(own, s.inputsAt(s.holds[host])))
	if lent == bdd.False {
		return
	}
	var edges []strategy.Edge
	for q, inputs := range []bdd.Node{lent.Not(), lent} {
		from := []strategy.State{host, guest}[q]
		for i, e := range c.rows[from].edges {
			if in := s.space.And(e.In, inputs); in != bdd.False {
				edges = s.space.Join(edges, strategy.Edge{In: in, Label: s.space.And(in, e.Label), To: c.targets[from][i]})
			}
		}
	}
	c.rows[host], c.targets[host] = newRow(edges), targetsOf(edges)
}

// scatter finds another target for each edge into q, one edge at a time. If it
// fails halfway, it has still moved to a different winning controller.
func (s *shrinker) scatter(q strategy.State) bool {
	if q == s.current.start {
		return false
	}
	for _, from := range s.states() {
		for i, to := range s.current.targets[from] {
			if to == q && from != q && s.holds[q] != nil && !s.divert(from, i) {
				return false
			}
		}
	}
	return true
}

func (s *shrinker) divert(from strategy.State, edge int) bool {
	var guests []position
	for _, at := range s.holds[from] {
		for _, h := range s.meet(s.current.rows[from], at).hops {
			if int(h.edge) == edge && !slices.Contains(guests, h.to) {
				guests = append(guests, h.to)
			}
		}
	}
	return guests == nil || slices.ContainsFunc(s.hosts(s.current.targets[from][edge], guests), func(host strategy.State) bool {
		c := s.current.clone()
		c.retarget(from, edge, host)
		return !s.tired() && s.try(c)
	})
}
