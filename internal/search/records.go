package search

// The search for a circuit finds records faster than they can be checked. So this file
// checks the latest now and then, while the search goes on.

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/gates"
	"github.com/stratmin/stratmin/internal/fault"
)

// A finder returns its smallest circuit, or nil, and tells of others on the way.
type finder func(ctx context.Context, found func(*circuit.Circuit)) (*circuit.Circuit, error)

// A checker returns a circuit as a result, if it is right.
type checker func(context.Context, *circuit.Circuit) (Best, error)

// keepChecked runs find, and keeps the smallest of its circuits that pass the check.
func (s *Search) keepChecked(ctx context.Context, find finder, check checker) error {
	var mu sync.Mutex
	var record, final, tried *circuit.Circuit
	var findErr error
	searching, stop := context.WithCancel(ctx)
	defer stop()
	var finding sync.WaitGroup
	finding.Go(func() {
		defer stop()
		final, findErr = find(searching, func(c *circuit.Circuit) {
			mu.Lock()
			defer mu.Unlock()
			record = gates.Smallest(record, c)
		})
		findErr = cmp.Or(findErr, ctx.Err())
	})
	const leastPause = 200 * time.Millisecond
	var wrong error
	for pause := leastPause; wrong == nil && sleep(searching, pause); {
		mu.Lock()
		latest, began := record, time.Now()
		mu.Unlock()
		if latest != tried {
			if err := s.keepIfRight(searching, latest, check); !fault.OutOfResources(err) {
				wrong = err
			}
			tried, pause = latest, max(leastPause, 8*time.Since(began))
		}
	}
	stop()
	if finding.Wait(); wrong != nil {
		return wrong
	}
	// The last record is worth a little more time than was given.
	overtime, cancel := fault.Overtime(ctx, 800*time.Millisecond)
	defer cancel()
	err := s.keepIfRight(overtime, gates.Smallest(final, record), check)
	if err != nil && !fault.OutOfResources(err) {
		return err
	}
	if err != nil && ctx.Err() == nil {
		err = fault.Limitf("a smaller circuit was found, but could not be checked: %v", err)
	} else if err != nil {
		err = ctx.Err()
	}
	return cmp.Or(findErr, err)
}

// sleep reports whether the time has passed before ctx ends.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}

// keepIfRight lets a circuit replace one of its own size, so that a result does not
// depend on which records were checked.
func (s *Search) keepIfRight(ctx context.Context, c *circuit.Circuit, check checker) error {
	if best, _ := s.Best(); c == nil || c == best.Circuit || best.Circuit != nil && c.Size() > best.Circuit.Size() {
		return nil
	}
	result, err := check(ctx, c)
	if err == nil {
		s.keep(result)
	} else if !fault.OutOfResources(err) {
		return fmt.Errorf("internal error: a circuit of %d latches and %d gates fails its check: %s", c.Latches(), c.Gates(), err.Error())
	}
	return err
}
