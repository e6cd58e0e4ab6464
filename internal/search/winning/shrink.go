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
	env          cover.Env
	incompatible func(a, b position) bool
	anchors      [][]position
	random       *rand.Rand
	until        int // the effort at which it stops

	current controller
	holds   [][]position // by state; nil for one that no play reaches
	size    int
}

// shrink returns a winning controller that is no larger than m, which wins. It
// stops at floor states, or when no state can go.
func (s *shrinker) shrink(m *automata.Mealy, floor int) *automata.Mealy {
	if s.outOfEffort() || !s.try(newController(s.space, m)) {
		return m
	}
	offered := s.size
	for _, remove := range []func(automata.State){s.merge, s.bypassByTargets, s.bypassByOutputs} {
		for before := s.size + 1; floor < s.size && s.size < before && !s.outOfEffort(); {
			before = s.size
			for _, q := range s.states() {
				if s.holds[q] != nil && s.size > floor && !s.outOfEffort() && s.isWorthTrying(q) {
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

func (s *shrinker) outOfEffort() bool { return s.effort() > s.until }

func (s *shrinker) result() *automata.Mealy { return s.machine(s.current, s.holds) }

// try makes c the current controller if it wins.
func (s *shrinker) try(c controller) bool {
	if !s.wins(c) {
		return false
	}
	s.current, s.holds, s.size = c, s.positionsByState(c), 0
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
			s.arcsFollowed += len(guests)
			for _, b := range guests {
				if a == b {
					shared[host]++
				} else if s.incompatible(a, b) {
					return true
				}
			}
		}
		return host == q
	})
	slices.SortStableFunc(hosts, func(a, b automata.State) int { return cmp.Compare(shared[b], shared[a]) })
	return hosts
}

// isWorthTrying mostly skips the states that cannot go. A few tries on them stay, as
// they rearrange the controller so that others can.
func (s *shrinker) isWorthTrying(q automata.State) bool {
	return !s.isNeeded(q) || s.random.IntN(8) == 0
}

// isNeeded reports whether q holds an anchor that no other state could take over.
func (s *shrinker) isNeeded(q automata.State) bool {
	isHeld := func(at position) bool { return slices.Contains(s.holds[q], at) }
	hasHost := func(at position) bool { return len(s.hosts(q, []position{at})) > 0 }
	return slices.ContainsFunc(s.anchors, func(anchor []position) bool {
		return slices.ContainsFunc(anchor, isHeld) && !slices.ContainsFunc(anchor, hasHost)
	})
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
		if s.outOfEffort() || s.mayWin(c, host, s.holds[q]) && s.try(c) {
			return
		}
	}
}

// blend gives the host the guest's edges on the inputs that only the guest sees,
// and on those where none of its own outputs suits the guest's positions.
func (s *shrinker) blend(c controller, host, guest automata.State) {
	own := s.space.InputsOfBoth(c.rows[host].rounds, s.legalAt(s.holds[guest]))
	lent := s.space.Diff(s.inputsAt(s.holds[guest]), s.space.And(own, s.inputsAt(s.holds[host])))
	if lent != bdd.False {
		c.setEdges(s.space, host, s.edgesOn(c, guest, lent, s.edgesOn(c, host, lent.Not(), nil)))
	}
}

// bypassByTargets gives the edges into q other targets. If it fails halfway, it has
// still moved to a different winning controller.
func (s *shrinker) bypassByTargets(q automata.State) {
	s.bypass(q, func(from automata.State) bool { return s.changeTargets(from, q) })
}

// bypassByOutputs also changes their outputs, which costs more.
func (s *shrinker) bypassByOutputs(q automata.State) {
	s.bypass(q, func(from automata.State) bool { return s.changeTargets(from, q) || s.changeOutputs(from, q) })
}

// bypass detaches from q the states that lead to it, and stops at the first for which
// that fails.
func (s *shrinker) bypass(q automata.State, detach func(from automata.State) bool) {
	for _, from := range s.states() {
		if q == s.current.start || from != q && slices.Contains(s.current.targets[from], q) && !detach(from) {
			return
		}
	}
}

// changeTargets reports whether no play goes from the state to q any more.
func (s *shrinker) changeTargets(from, q automata.State) bool {
	for i, to := range s.current.targets[from] {
		if to == q && s.space.Meet(s.current.rows[from].edges[i].In, s.inputsAt(s.holds[from])) && !s.redirect(s.current, from, i, q) {
			return false
		}
	}
	return true
}

// redirect tries the targets other than q for an edge of c.
func (s *shrinker) redirect(c controller, from automata.State, edge int, q automata.State) bool {
	var guests []position
	for _, at := range s.holds[from] {
		for _, h := range s.meet(c.rows[from], at).hops {
			if int(h.edge) == edge && !slices.Contains(guests, h.to) {
				guests = append(guests, h.to)
			}
		}
	}
	return guests != nil && slices.ContainsFunc(s.hosts(q, guests), func(host automata.State) bool {
		c := c.clone()
		c.retarget(from, edge, host)
		return !s.outOfEffort() && s.mayWin(c, host, guests) && s.try(c)
	})
}

// changeOutputs tries other moves on the inputs that lead a state to q, and
// reports whether no such input is left.
func (s *shrinker) changeOutputs(from, q automata.State) bool {
	positions := s.holds[from]
	legal, open := s.legalAt(positions), s.inputsBetween(from, q)
	for _, at := range positions {
		for _, i := range s.random.Perm(len(s.edges[at])) {
			if open == bdd.False || s.outOfEffort() {
				return open == bdd.False
			}
			if !s.space.Meet(open, s.edges[at][i].In) || len(s.hosts(q, []position{s.edges[at][i].To})) == 0 {
				continue
			}
			label := s.space.And(s.space.And(open, legal), s.edges[at][i].Label)
			if label == bdd.False {
				continue
			}
			c := s.current.clone()
			changed := automata.Edge{In: s.space.InputsOf(label), Label: label, To: q}
			edges := append(s.edgesOn(c, from, changed.In.Not(), nil), changed)
			if c.setEdges(s.space, from, edges); s.redirect(c, from, len(edges)-1, q) {
				open = s.inputsBetween(from, q)
			}
		}
	}
	return open == bdd.False
}

// inputsBetween returns the inputs on which some play goes from one state to another.
func (s *shrinker) inputsBetween(from, to automata.State) bdd.Node {
	inputs := bdd.False
	for i, e := range s.current.rows[from].edges {
		if s.current.targets[from][i] == to {
			inputs = s.space.Or(inputs, e.In)
		}
	}
	return s.space.And(inputs, s.inputsAt(s.holds[from]))
}

// legalAt returns the rounds that are legal in all the given positions.
func (s *shrinker) legalAt(positions []position) bdd.Node {
	legal := bdd.True
	for _, at := range positions {
		legal = s.space.And(legal, s.legal[at])
	}
	return legal
}

// edgesOn adds to edges those of a state of c, cut down to some inputs.
func (s *shrinker) edgesOn(c controller, q automata.State, inputs bdd.Node, edges []automata.Edge) []automata.Edge {
	for i, e := range c.rows[q].edges {
		if in := s.space.And(e.In, inputs); in != bdd.False {
			edges = s.space.Join(edges, automata.Edge{In: in, Label: s.space.And(in, e.Label), To: c.targets[q][i]})
		}
	}
	return edges
}
