package winning

// This file minimizes a strategy that offers a choice of successors. Keeping to
// its plays is a safety game, so the search of this package is exact for it. But
// package cover is far faster on large strategies, and most choices matter little.
// So cover first gives both bounds: from one choice, and from all choices at once.

import (
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/search/cover"
)

// Choose finds a machine with the fewest states whose plays under the assumption
// are all plays of the strategy, for some choice of successors.
func Choose(ctx context.Context, space *automata.Space, strategy *automata.Mealy, assumption *automata.Automaton, env cover.Env) (queries cover.Queries, err error) {
	defer bdd.Catch(&err)
	best, err := keepingOutputs(ctx, space, arena.UpperBound(space, strategy.FirstChoice(), assumption), env, 0.5)
	if err != nil {
		return queries, err
	}
	if best.Size() == 1 {
		return queries, env.Offer(space, best, true)
	}
	s := newSearch(space, arena.FromStrategy(space, strategy, assumption), env, best)
	if err := s.solveRelaxation(ctx, space); err != nil {
		return queries, err
	}
	return s.run(ctx, space)
}

// solveRelaxation raises the floor to the minimum of the relaxation, as far as half
// of the time left allows. If the machine of that size wins, it becomes the best.
func (s *search) solveRelaxation(ctx context.Context, space *automata.Space) error {
	target := relaxation(space, s.board)
	ctx, cancel := withShareOfTime(ctx, 0.5)
	defer cancel()
	var mu sync.Mutex
	var least *automata.Mealy
	fork := space.Fork(ctx)
	err := cover.Learn(ctx, cover.NewTeacher(fork, target), cover.Env{
		SAT:    s.env.SAT,
		Given:  s.best,
		Clique: s.env.Clique,
		AtLeast: func(states int) {
			mu.Lock()
			defer mu.Unlock()
			s.floor = max(s.floor, states)
			if s.env.AtLeast(states); states == s.best.Size() {
				cancel()
			}
		},
		Offer: func(in *automata.Space, m *automata.Mealy, final bool) error {
			if final {
				least, fork = m, in
			}
			return nil
		},
	})
	if s.floor == s.best.Size() || fault.OutOfResources(err) {
		return nil
	} else if err != nil {
		return err
	}
	p := &player{board: s.board, space: space}
	if c := newController(space, space.Import(least, fork)); p.wins(c) {
		s.best = p.machine(c, p.positionsByState(c))
	}
	return nil
}

// relaxation returns a machine that every winning controller refines. A state is
// the set of positions that an input word can lead to, and allows the outputs that
// any of them does. Once the choices have met again, the sets are single positions
// and nothing is lost. Small sets come first, and those beyond a budget ask nothing.
func relaxation(space *automata.Space, b *board) *automata.Mealy {
	m := &automata.Mealy{Signals: b.signals, Edges: make([][]automata.Edge, 1)}
	sets := automata.NewNumbering(space, "the choices of the strategy", automata.StateSet("").With(b.Start))
	waiting := map[int][]automata.State{1: {m.Start}} // by the size of the set
	stepsLeft, setsLeft := 8*mostWork, len(b.Positions)+256
	for len(waiting) > 0 {
		size := slices.Min(slices.Collect(maps.Keys(waiting)))
		if size > 1 && (stepsLeft < 0 || setsLeft < 0) {
			break
		}
		q, before := waiting[size][0], space.Steps()
		if waiting[size] = waiting[size][1:]; len(waiting[size]) == 0 {
			delete(waiting, size)
		}
		allowed, blocks := b.successors(space, sets.Keys[q])
		for _, block := range blocks {
			to := sets.Of(block.To)
			if int(to) == m.Size() {
				m.Edges, waiting[block.To.Size()] = append(m.Edges, nil), append(waiting[block.To.Size()], to)
			}
			m.Edges[q] = append(m.Edges[q], automata.Edge{In: block.Label, Label: space.And(block.Label, allowed), To: to})
		}
		if size > 1 {
			stepsLeft, setsLeft = stepsLeft-(space.Steps()-before), setsLeft-1
		}
	}
	return m.Trim()
}

// successors sorts the inputs that the opponent may pick in all positions of a set by
// where they can lead. It also returns the rounds that some of the positions allow.
func (b *board) successors(space *automata.Space, set automata.StateSet) (allowed bdd.Node, blocks []automata.Block) {
	playable := bdd.True
	for at := range set.All() {
		playable, allowed = space.And(playable, b.Positions[at].Inputs), space.Or(allowed, b.legal[at])
	}
	var split automata.Splitter
	for at := range set.All() {
		for _, e := range b.edges[at] {
			split.Add(space, space.And(playable, e.In), e.To)
		}
	}
	return allowed, split.Blocks
}
