package shrink

// This file edits a controller so that it stays safe. Each state holds positions,
// and has an answer to every input that one of them allows. The answer is safe in
// all of those, and leads to a state that holds the next position.

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// A cell is what one state does on one input.
type cell struct {
	answer
	users []user // none if no play needs the cell
}

type answer struct {
	round round
	to    state
}

// A user is a position of the cell's state that allows its input.
type user struct {
	at   position
	turn *turn
}

type address struct {
	state state
	input input
}

// A pair is a state with a position that it holds.
type pair struct {
	state state
	at    position
}

// A table is a controller that is being edited.
type table struct {
	*board
	random  *rand.Rand
	start   state
	cells   [][]cell  // by state and input
	holders [][]state // by position
	states  []state   // those in use, the fullest first

	edit
	guide *plays // the last that were walked
	undo  []func()
	work  int64 // done so far; unlike time, it is the same in every run
}

func (t *table) cell(a address) *cell {
	row := &t.cells[a.state]
	if missing := int(a.input) + 1 - len(*row); missing > 0 {
		*row = append(*row, make([]cell, missing)...)
	}
	return &(*row)[a.input]
}

func (t *table) holdersOf(p position) []state {
	for len(t.holders) <= int(p) {
		t.holders = append(t.holders, nil)
	}
	return t.holders[p]
}

func (t *table) holds(p pair) bool { return slices.Contains(t.holdersOf(p.at), p.state) }

func (t *table) rollBack(mark int) {
	for _, step := range slices.Backward(t.undo[mark:]) {
		step()
	}
	t.undo = t.undo[:mark]
}

func (t *table) change(a address, c cell) {
	before := *t.cell(a)
	*t.cell(a), t.undo = c, append(t.undo, func() { *t.cell(a) = before })
}

// admit makes a state hold a position. Depth bounds the chain of further positions
// that this may bring in. If it fails, the caller rolls back.
func (t *table) admit(p pair, depth int) bool {
	switch {
	case t.banned(p):
		return false
	case t.holds(p):
		return true
	case depth == 0 || t.work > t.stop || t.clashes(p):
		return false
	}
	before := t.holders[p.at]
	t.holders[p.at], t.undo = append(before, p.state), append(t.undo, func() { t.holders[p.at] = before })
	turns := t.turnsAt(p.at)
	for i := range turns {
		a, u := address{p.state, turns[i].input}, user{p.at, &turns[i]}
		c := *t.cell(a)
		t.change(a, cell{c.answer, append(c.users, u)})
		if len(c.users) > 0 && t.allows(u.at, u.turn, c.round) && t.admit(pair{c.to, t.play(u.at, u.turn, c.round).to}, 0) {
			continue
		}
		if !t.settle(a, depth-1) {
			return false
		}
	}
	return true
}

// clashes reports whether some input has no answer that suits both a position and
// those that the state holds.
func (t *table) clashes(p pair) bool {
	turns := t.turnsAt(p.at)
	for i := range turns {
		a := address{p.state, turns[i].input}
		if t.work++; len(t.cell(a).users) > 0 && t.allows(p.at, &turns[i], t.cell(a).round) {
			continue
		}
		if !slices.ContainsFunc(turns[i].moves, func(m move) bool { return m.to != nowhere && t.suits(a, m.round) }) {
			return true
		}
	}
	return false
}

// suits reports whether a round is safe for all the users of a cell.
func (t *table) suits(a address, r round) bool {
	for _, u := range t.cell(a).users {
		if t.work++; !t.allows(u.at, u.turn, r) {
			return false
		}
	}
	return true
}

// settle gives a cell an answer that is not tabu. It prefers one that leads to a
// position that is already held, as that asks nothing more of any state.
func (t *table) settle(a address, depth int) bool {
	var rounds []round
	for _, m := range t.cell(a).users[0].turn.moves {
		if m.to != nowhere && t.suits(a, m.round) {
			rounds = append(rounds, m.round)
		}
	}
	shuffle(t.random, rounds)
	if i := slices.Index(rounds, t.cell(a).round); i > 0 {
		rounds[0], rounds[i] = rounds[i], rounds[0]
	}
	if t.host != nowhere && len(rounds) > 0 && t.try(a, answer{rounds[0], t.host}, depth) {
		return true
	}
	for _, c := range t.candidates(a, rounds) {
		if (c.risk == 0 || !t.careful) && t.try(a, c.answer, 0) {
			return true
		}
	}
	return depth > 0 && slices.ContainsFunc(rounds, func(r round) bool { return t.tryAnywhere(a, r, depth) })
}

type candidate struct {
	answer
	risk int32 // of closing a cycle that misses a goal; 0 if it cannot
}

// candidates lists the answers that lead to a pair that is held, the least risky first.
func (t *table) candidates(a address, rounds []round) (all []candidate) {
	some := t.cell(a).users[0]
	for _, r := range rounds {
		to := t.play(some.at, some.turn, r).to
		if len(t.holdersOf(to)) == 0 {
			continue
		}
		ceilings := t.ceilings(a, r)
		for _, holder := range t.holders[to] {
			c, v := candidate{answer: answer{r, holder}}, int(t.guide.find(pair{holder, to}))
			for i, ceiling := range ceilings {
				if v == 0 { // too new to have a height
					c.risk++
				} else {
					c.risk += max(0, t.guide.heights[v*len(t.goals)+i]-ceiling+1)
				}
			}
			all = append(all, c)
		}
	}
	t.work += int64(4 * len(all))
	shuffle(t.random, all)
	slices.SortStableFunc(all, func(c, d candidate) int { return cmp.Compare(c.risk, d.risk) })
	return all
}

// ceilings returns, for each goal, the least height of a user of the cell in which a
// round does not meet that goal.
func (t *table) ceilings(a address, r round) []int32 {
	ceilings := slices.Repeat([]int32{math.MaxInt32}, len(t.goals))
	for _, u := range t.cell(a).users {
		v, met := int(t.guide.find(pair{a.state, u.at})), t.play(u.at, u.turn, r).marks
		for i, goal := range t.goals {
			if v != 0 && met&goal == 0 {
				ceilings[i] = min(ceilings[i], t.guide.heights[v*len(t.goals)+i])
			}
		}
		t.work += int64(1 + len(t.goals))
	}
	return ceilings
}

// tryAnywhere prefers the full states, so that those half drained stay so.
func (t *table) tryAnywhere(a address, r round, depth int) bool {
	for i := 0; i < len(t.states) && t.work <= t.stop; i++ {
		if t.try(a, answer{r, t.states[i]}, depth) {
			return true
		}
	}
	return false
}

// try gives a cell an answer that suits it, or else changes nothing.
func (t *table) try(a address, given answer, depth int) bool {
	t.work += 2
	if t.Space.Poll(); slices.Contains(t.tabu[a], given) {
		return false
	}
	mark, before := len(t.undo), *t.cell(a)
	t.change(a, cell{given, before.users})
	for _, u := range before.users {
		if t.work++; !t.admit(pair{given.to, t.play(u.at, u.turn, given.round).to}, depth) {
			t.rollBack(mark)
			return false
		}
		if t.cell(a).answer != given { // it has been settled anew, for all its users
			break
		}
	}
	if _, ok := t.before[a]; !ok {
		t.before[a] = before.answer
	}
	return true
}

func shuffle[T any](random *rand.Rand, list []T) {
	random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}
