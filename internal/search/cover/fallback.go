package cover

import (
	"context"
	"errors"
	"time"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// WithFallback runs main. If that takes more than a moment, fallback starts on the
// second core, in a fork of space. It ends with main, unless main outgrows a limit:
// then it gets the time that is left.
func WithFallback(ctx context.Context, space *automata.Space, fallback func(context.Context, *automata.Space) error, main func() error) error {
	const headStart = 100 * time.Millisecond
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	fork, done := space.Fork(ctx), make(chan error, 1)
	go func() {
		select {
		case <-ctx.Done():
			done <- nil
		case <-time.After(headStart):
			done <- caught(func() error { return fallback(ctx, fork) })
		}
	}()
	err := caught(main)
	if !errors.Is(err, fault.ErrLimit) {
		cancel()
	}
	if other := <-done; other != nil && !fault.OutOfResources(other) {
		return other
	}
	return err
}

func caught(work func() error) (err error) {
	defer bdd.Catch(&err)
	return work()
}
