package winning

// This file goes on from above while the search from below runs, in case time runs
// out. Its findings depend on timing, so none of them is final.

import (
	"context"
	"time"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

type descent struct {
	*search
	shrinker *shrinker
	best     *automata.Mealy
	// The effort spent on the best controller, and on fresh starts.
	onBest, onFresh int
}

// Beyond this many states with no anchor, the solver finds nothing in a turn.
const mostUnanchored = 16

// descend takes turns between shrinking in new random orders and asking the solver
// for one state less, and gives each more time as it goes.
func (s *search) descend(ctx context.Context, space *automata.Space) error {
	d := &descent{search: s, shrinker: s.newShrinker(space, 1), best: s.best}
	solver := s.newSynthesizer(space)
	for turn := time.Second; ; turn += turn / 2 {
		if d.shrinkFor(turn); d.best.Size() == s.floor {
			return nil
		}
		if d.best.Size()-len(s.anchors) > mostUnanchored {
			continue
		}
		asking, cancel := context.WithTimeout(ctx, turn)
		m, err := solver.within(asking, d.best.Size()-1)
		switch cancel(); {
		case m != nil:
			d.keep(m)
			turn -= turn / 3
		case err == nil:
			s.env.AtLeast(d.best.Size())
			return nil
		case ctx.Err() != nil || !fault.OutOfResources(err):
			return err
		}
	}
}

// shrinkFor goes on past its turn for as long as it finds smaller controllers. A
// third of its effort goes to fresh starts.
func (d *descent) shrinkFor(turn time.Duration) {
	for end := time.Now().Add(turn); time.Now().Before(end) && d.best.Size() > d.floor; {
		origin, spent := d.best, &d.onBest
		if d.onFresh < d.onBest/2 {
			origin, spent = d.origins[d.shrinker.random.IntN(len(d.origins))], &d.onFresh
		}
		before := d.shrinker.effort()
		d.shrinker.until = before + mostEffort
		m := d.shrinker.shrink(origin, d.floor)
		if *spent += d.shrinker.effort() - before; m.Size() < d.best.Size() {
			end = time.Now().Add(2 * turn)
		}
		d.keep(m)
	}
}

// keep takes a controller of equal size too, as that may shrink where the last did not.
func (d *descent) keep(m *automata.Mealy) {
	if space := d.shrinker.space; m.Size() <= d.best.Size() {
		d.best = m
		space.Must(d.env.Offer(space, m, false))
	}
}
