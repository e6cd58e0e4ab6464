// Package winning finds the smallest controller that wins a game, whatever its
// outputs. It works from both ends. From above, it takes states out of winning
// controllers (shrink.go), so a result is always at hand. From below, positions
// that are apart give a first bound (apart.go), and bounded synthesis tries each
// size from there (synthesize.go, ranks.go).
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

type search struct {
	*board
	*apartness
	env     cover.Env
	anchors [][]position
	origins []*automata.Mealy // winning controllers to shrink
}

// Learn finds a controller with the fewest states that wins a solved game. Known
// is a winning strategy, restricted to its upper bound; the result is no larger
// than the smallest that keeps its outputs.
func Learn(ctx context.Context, space *automata.Space, solution *arena.Solution, known *automata.Mealy, env cover.Env) (queries cover.Queries, err error) {
	defer bdd.Catch(&err)
	best, err := keepingOutputs(ctx, space, known, env)
	if err != nil {
		return queries, err
	}
	if best.Size() == 1 {
		return queries, env.Offer(space, best, true)
	}
	s := &search{board: newBoard(space, solution.Region(space), known.Signals), env: env}
	s.apartness = newApartness(space, s.board)
	s.anchors = s.findAnchors(space, s.board)
	s.origins = []*automata.Mealy{best, solution.Strategy(space, known.Signals)}
	floor := max(1, len(s.anchors))
	env.AtLeast(floor)

	above := s.newShrinker(space, 0)
	above.until = above.effort() + effort
	for _, origin := range s.origins {
		if best.Size() > floor {
			best = smaller(best, above.shrink(origin, floor))
		}
		if err := env.Offer(space, best, false); err != nil {
			return queries, err
		}
	}
	if best.Size() == floor {
		return queries, env.Offer(space, best, true)
	}

	below := s.newSynthesizer(space)
	err = cover.WithFallback(ctx, space, s.descent(best, floor), func() error { return s.ascend(ctx, below, floor, best) })
	return below.queries, err
}

// effort bounds one try from above, to a few seconds.
const effort = 250_000_000

func smaller(a, b *automata.Mealy) *automata.Mealy {
	if b.Size() < a.Size() {
		return b
	}
	return a
}

// keepingOutputs returns the smallest refinement of known that a quarter of the
// time left can find.
func keepingOutputs(ctx context.Context, space *automata.Space, known *automata.Mealy, env cover.Env) (*automata.Mealy, error) {
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/4)
		defer cancel()
	}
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

func (s *search) newShrinker(space *automata.Space, seed uint64) *shrinker {
	return &shrinker{player: &player{board: s.board, space: space}, env: s.env, apart: s.apart, random: rand.New(rand.NewPCG(seed, 0))}
}

// ascend tries each size from the lower bound up, so its first machine is minimal.
func (s *search) ascend(ctx context.Context, below *synthesizer, floor int, best *automata.Mealy) error {
	for size := floor; size < best.Size(); size++ {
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

// descent returns the search that goes on from above, in case time runs out. It
// takes turns between shrinking in new random orders and asking the solver for
// one state less, and gives each more time as it goes.
func (s *search) descent(best *automata.Mealy, floor int) func(context.Context, *automata.Space) error {
	return func(ctx context.Context, space *automata.Space) error {
		above, solver := s.newShrinker(space, 1), s.newSynthesizer(space)
		keep := func(m *automata.Mealy) error {
			if m.Size() > best.Size() {
				return nil
			}
			best = m
			return s.env.Offer(space, m, false)
		}
		for turn := time.Second; best.Size() > floor; turn += turn / 2 {
			for i, end := 0, time.Now().Add(turn); time.Now().Before(end) && best.Size() > floor; i++ {
				above.until = above.effort() + effort
				origins := append([]*automata.Mealy{best}, s.origins...)
				if err := keep(above.shrink(origins[i%len(origins)], floor)); err != nil {
					return err
				}
			}
			asking, cancel := context.WithTimeout(ctx, turn)
			m, err := solver.within(asking, max(floor, best.Size()-1))
			switch cancel(); {
			case m != nil:
				if err := keep(m); err != nil {
					return err
				}
				turn -= turn / 3
			case err == nil:
				s.env.AtLeast(best.Size())
				return nil
			case ctx.Err() != nil || !fault.OutOfResources(err):
				return err
			}
		}
		return nil
	}
}
