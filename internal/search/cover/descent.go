package cover

// This file searches from above on the second core, so that a small machine is at hand
// if time runs out.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// offerQuotient returns the least that a run should achieve: no unreachable states,
// and no two that behave alike.
func (l *learner) offerQuotient() func(context.Context, *automata.Space) error {
	best, env := l.best, l.env
	return func(_ context.Context, space *automata.Space) error {
		return env.Offer(space, space.Quotient(best), false)
	}
}

// descent returns the search from above, which keeps a good machine at hand in
// case time runs out. Its queries are not the learner's, and are not counted.
func (l *learner) descent() func(context.Context, *automata.Space) error {
	target, best, clique, matrix, env := l.teacher.target, l.best, l.clique, l.pairs.matrix, l.env
	return func(ctx context.Context, space *automata.Space) error {
		offer := func(m *automata.Mealy) error {
			if m.Size() > best.Size() { // the first best may not have been offered yet
				return nil
			}
			best = m
			return env.Offer(space, m, false)
		}
		for _, m := range slices.Compact([]*automata.Mealy{best, target}) {
			m = space.Quotient(m)
			if err := offer(m); err != nil {
				return err
			}
			if err := offer(fold(space, m, nil)); err != nil {
				return err
			}
		}
		above := &learner{teacher: NewTeacher(space, target), env: env, clique: clique}
		above.pairs = newPairs(above.teacher)
		above.pairs.matrix = matrix
		// Long steps come first: most of the way down is easy.
		for floor := len(clique); floor+1 < best.Size(); {
			size := best.Size() - 1 - (best.Size()-floor)/8
			m, err := above.learnWithin(ctx, env.SAT, size)
			switch {
			case err != nil:
				return err
			case m == nil:
				floor = size
				env.AtLeast(size + 1)
			default:
				if err := offer(m); err != nil {
					return err
				}
			}
		}
		return nil
	}
}
