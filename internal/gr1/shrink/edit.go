package shrink

// This file makes one edit, which ends with a controller that wins or changes nothing.

import "slices"

// An edit leads as many answers as it can away from some pairs.
type edit struct {
	banned  func(pair) bool
	host    state // where an answer should lead, if it can; or nowhere
	depth   int   // of the chain of new pairs that one answer may bring in
	careful bool  // it gives no answer that may close a cycle

	before map[address]answer // of the cells that it has changed
	tabu   map[address][]answer
	stop   int64 // the work at which it brings in no more pairs
}

func (s *search) apply(e edit) {
	e.before, e.tabu, e.stop = map[address]answer{}, map[address][]answer{}, s.work+20*int64(len(s.plays.arcs)+1000)
	s.edit, s.guide = e, &s.plays
	if s.banned(s.plays.pairs[0]) {
		s.moveStart()
	}
	for _, a := range s.entries() {
		s.settle(a, s.depth)
	}
	if len(s.undo) > 0 && s.repair() {
		s.commit()
	}
	s.rollBack(0)
}

func (s *search) moveStart() {
	for _, host := range s.states {
		if before := s.start; s.admit(pair{host, 0}, s.depth) {
			s.start, s.undo = host, append(s.undo, func() { s.start = before })
			return
		}
		s.rollBack(0)
	}
}

// entries lists the cells that lead into the banned pairs, in a random order.
func (s *search) entries() (cells []address) {
	gone, listed := make([]bool, len(s.plays.pairs)), map[address]bool{}
	for v, p := range s.plays.pairs {
		gone[v] = s.banned(p)
	}
	for v, p := range s.plays.pairs {
		for _, a := range s.plays.from(int32(v)) {
			if at := (address{p.state, a.input}); gone[a.to] && !gone[v] && !listed[at] {
				listed[at], cells = true, append(cells, at)
			}
		}
	}
	const setUp = 200 // so that a tiny game runs out of patience too
	s.work += int64(len(s.plays.arcs)/4 + setUp)
	shuffle(s.random, cells)
	return cells
}

// repair changes answers until the controller wins, and reports whether it does.
func (s *search) repair() bool {
	const mostWalks = 12
	s.host = nowhere
	for walks := range mostWalks {
		if s.walk(&s.trial); s.trial.traps == nil {
			return true
		}
		changed := map[address]bool{}
		for _, trap := range s.trial.traps {
			if !s.escape(trap, changed, walks == 0) {
				return false
			}
		}
	}
	return false
}

// escape changes every answer that the edit has given in a trap: to a new one if it
// may retry, and else back. If there is none, it changes some other. Changed holds
// the cells that have had their turn since the trap was found.
func (s *search) escape(trap []address, changed map[address]bool, retry bool) bool {
	shuffle(s.random, trap)
	for _, a := range trap {
		if before, edited := s.before[a]; edited && !changed[a] && s.cell(a).answer != before {
			s.tabu[a] = append(s.tabu[a], s.cell(a).answer)
			changed[a] = retry && s.settle(a, s.depth) || s.takeBack(a) || !retry && s.settle(a, s.depth)
		}
	}
	return slices.ContainsFunc(trap, func(a address) bool { return changed[a] }) || slices.ContainsFunc(trap, func(a address) bool {
		s.tabu[a] = append(s.tabu[a], s.cell(a).answer)
		changed[a] = s.settle(a, s.depth)
		return changed[a]
	})
}

// takeBack gives a cell its answer from before the edit, though that leads to a banned pair.
func (s *search) takeBack(a address) bool {
	banned, before := s.banned, s.before[a]
	defer func() { s.banned = banned }()
	s.banned = func(pair) bool { return false }
	return before.round != noRound && s.suits(a, before.round) && s.try(a, before, 1)
}

// commit keeps the edit whose plays are in trial, and forgets the pairs that it does not reach.
func (s *search) commit() {
	s.plays, s.trial, s.undo = s.trial, s.plays, s.undo[:0]
	for _, row := range s.cells {
		for i := range row {
			row[i].users = row[i].users[:0]
		}
	}
	for p := range s.holders {
		s.holders[p] = s.holders[p][:0]
	}
	s.states, s.held = s.states[:0], make([]int, len(s.cells))
	for _, p := range s.plays.pairs {
		if s.held[p.state]++; s.held[p.state] == 1 {
			s.states = append(s.states, p.state)
		}
		holders := s.holdersOf(p.at)
		s.holders[p.at] = append(holders, p.state)
		turns := s.turnsAt(p.at)
		for i := range turns {
			c := &s.cells[p.state][turns[i].input]
			c.users = append(c.users, user{p.at, &turns[i]})
		}
	}
	slices.SortStableFunc(s.states, func(p, q state) int { return s.held[q] - s.held[p] })
	s.work += int64(len(s.plays.arcs))
}
