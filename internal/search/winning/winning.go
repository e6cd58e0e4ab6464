// Package winning finds the smallest controller that wins a game, whatever its
// outputs. A strategy with a choice of successors is such a game too (choice.go).
//
// It works from both ends. From above, it takes states out of winning controllers
// (shrink.go, descent.go), so a result is always at hand. From below, positions that
// no state can share give a first bound (incompatible.go, anchors.go), and bounded
// synthesis tries each size from there (synthesize.go, ranks.go).
package winning

import (
	"context"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/search/cover"
)

// The stages that only help are bounded by counts of work, which unlike time are
// the same in every run.
const (
	mostWork   = 1_500_000   // the size of a game behind the lower bound: about a second
	mostEffort = 250_000_000 // of one try from above: a few seconds
)

type search struct {
	*board
	*incompatibility
	env     cover.Env
	anchors [][]position
	origins []*automata.Mealy // winning controllers to shrink
	best    *automata.Mealy
	floor   int // the proven lower bound
}

// Learn finds a controller with the fewest states that wins a solved game. Known
// is a winning strategy, restricted to its upper bound; the result is no larger
// than the smallest that keeps its outputs.
func Learn(ctx context.Context, space *automata.Space, solution *arena.Solution, known *automata.Mealy, env cover.Env) (queries cover.Queries, err error) {
	defer bdd.Catch(&err)
	best, err := keepingOutputs(ctx, space, known, env, 0.25)
	if err != nil {
		return queries, err
	}
	if best.Size() == 1 {
		return queries, env.Offer(space, best, true)
	}
	s := newSearch(space, solution.Region(space), env, best, solution.Strategy(space, known.Signals))
	return s.run(ctx, space)
}

// Quick is the part of Learn that needs no solver, cut to about a second. It
// returns a small winning controller and a lower bound, the same in every run.
func Quick(space *automata.Space, solution *arena.Solution, known *automata.Mealy) (_ *automata.Mealy, lowerBound int, err error) {
	defer bdd.Catch(&err)
	quiet := cover.Env{AtLeast: func(int) {}, Offer: func(*automata.Space, *automata.Mealy, bool) error { return nil }}
	best, _ := cover.Quick(space, known)
	if best.Size() == 1 {
		return best, 1, nil
	}
	s := newSearch(space, solution.Region(space), quiet, best, solution.Strategy(space, known.Signals))
	s.findBounds(space, mostWork/8, mostEffort/4)
	return s.best, s.floor, nil
}

// newSearch starts from winning controllers, of which the first is the best.
func newSearch(space *automata.Space, region *automata.Arena, env cover.Env, origins ...*automata.Mealy) *search {
	b := newBoard(space, region, origins[0].Signals)
	return &search{board: b, incompatibility: newIncompatibility(space, b), env: env, origins: origins, best: origins[0], floor: 1}
}

func (s *search) run(ctx context.Context, space *automata.Space) (cover.Queries, error) {
	if s.findBounds(space, mostWork, 2*mostEffort); s.best.Size() == s.floor {
		return cover.Queries{}, s.env.Offer(space, s.best, true)
	}
	below := s.newSynthesizer(space)
	err := cover.WithFallback(ctx, space, s.descend, func() error { return s.ascend(ctx, below) })
	return below.queries, err
}

// findBounds brings the two bounds together as far as it can with no solver.
func (s *search) findBounds(space *automata.Space, work, effort int) {
	above := s.newShrinker(space, 0)
	shrink := func(effort int, origins []*automata.Mealy) {
		above.until = above.effort() + effort
		for _, origin := range origins {
			if s.best.Size() > s.floor {
				s.best = smaller(s.best, above.shrink(origin, s.floor))
			}
			space.Must(s.env.Offer(space, s.best, false))
		}
	}
	// A short try from above comes first. It gives an early result, and the smaller
	// that is, the less a lower bound can gain and the less work it deserves.
	shrink(effort/32, s.origins)
	if s.best.Size() == s.floor {
		return
	}
	cutShort := above.outOfEffort()
	work = min(work, 4000*s.best.Size()*s.best.Size())
	t := newTable(space, s.board)
	s.solvePairs(t, work)
	s.anchors = s.findAnchors(t, work, s.best.Size())
	s.floor, above.anchors = max(s.floor, len(s.anchors)), s.anchors
	s.env.AtLeast(s.floor)
	if cutShort {
		shrink(effort, append([]*automata.Mealy{s.best}, s.origins[1:]...))
	}
}

func smaller(a, b *automata.Mealy) *automata.Mealy {
	if b.Size() < a.Size() {
		return b
	}
	return a
}

// keepingOutputs returns the smallest refinement of known that it can find in a
// share of the time left.
func keepingOutputs(ctx context.Context, space *automata.Space, known *automata.Mealy, env cover.Env, share float64) (*automata.Mealy, error) {
	ctx, cancel := withShareOfTime(ctx, share)
	defer cancel()
	var mu sync.Mutex
	fork := space.Fork(ctx)
	best, builtIn, settled := known, fork, false
	err := cover.Learn(ctx, cover.NewTeacher(fork, known), cover.Env{
		SAT:     env.SAT,
		Given:   env.Given,
		AtLeast: func(int) {}, // such a bound holds only if the outputs are kept
		Offer: func(in *automata.Space, m *automata.Mealy, final bool) error {
			mu.Lock()
			defer mu.Unlock()
			if final || !settled && m.Size() < best.Size() {
				best, builtIn, settled = m, in, final
			}
			return env.Offer(in, m, false)
		},
	})
	if err != nil && !fault.OutOfResources(err) {
		return nil, err
	}
	return space.Import(best, builtIn), nil
}

func withShareOfTime(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}

func (s *search) newShrinker(space *automata.Space, seed uint64) *shrinker {
	return &shrinker{player: &player{board: s.board, space: space}, env: s.env, incompatible: s.incompatible, anchors: s.anchors, random: rand.New(rand.NewPCG(seed, 0))}
}

// ascend tries each size from the lower bound up, so its first machine is minimal.
func (s *search) ascend(ctx context.Context, below *synthesizer) error {
	best := s.best
	for size := s.floor; size < best.Size(); size++ {
		m, err := below.within(ctx, size)
		if err != nil {
			return err
		}
		if m != nil {
			best = m
			break
		}
		s.env.AtLeast(size + 1)
	}
	return s.env.Offer(below.space, best, true)
}
