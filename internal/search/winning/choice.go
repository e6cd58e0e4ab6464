package winning

// This file minimizes a strategy that offers a choice of successors. Keeping to
// its plays is a safety game, so the search of this package is exact for it. But
// package cover is far faster on large strategies, and most choices matter little.
// So cover first gives both bounds: from one choice, and from all choices at once.

import (
	"context"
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
	best, err := keepingOutputs(ctx, space, arena.UpperBound(space, strategy.FirstChoice(), assumption), env, 2)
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
	ctx, cancel := withPart(ctx, 2)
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
		s.best = p.machine(c, p.knowledge(c))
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
	bySize := [][]automata.State{1: {m.Start}}
	budget, wide := 8*mostWork, 0
	for size := 1; size < len(bySize); size++ {
		if len(bySize[size]) == 0 || size > 1 && (budget < 0 || wide > len(b.Positions)+256) {
			continue
		}
		q, before := bySize[size][0], space.Steps()
		bySize[size] = bySize[size][1:]
		playable, allowed := bdd.True, bdd.False
		for at := range sets.Keys[q].All() {
			playable, allowed = space.And(playable, b.Positions[at].Inputs), space.Or(allowed, b.legal[at])
		}
		var split automata.Splitter
		for at := range sets.Keys[q].All() {
			for _, e := range b.edges[at] {
				split.Add(space, space.And(playable, e.In), e.To)
			}
		}
		for _, block := range split.Blocks {
			to := sets.Of(block.To)
			if int(to) == m.Size() {
				for len(bySize) <= block.To.Size() {
					bySize = append(bySize, nil)
				}
				m.Edges, bySize[block.To.Size()] = append(m.Edges, nil), append(bySize[block.To.Size()], to)
			}
			m.Edges[q] = append(m.Edges[q], automata.Edge{In: block.Label, Label: space.And(block.Label, allowed), To: to})
		}
		if size > 1 {
			budget, wide = budget-(space.Steps()-before), wide+1
		}
		size = 0
	}
	return m.Trim()
}
