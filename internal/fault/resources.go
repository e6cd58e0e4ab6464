package fault

import (
	"context"
	"errors"
	"time"
)

// OutOfResources reports whether err says only that time or room ran out. A
// search that ends so has found nothing wrong, and its best result stands.
func OutOfResources(err error) bool {
	var joined interface{ Unwrap() []error }
	if errors.As(err, &joined) {
		for _, part := range joined.Unwrap() {
			if !OutOfResources(part) {
				return false
			}
		}
		return true
	}
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, ErrLimit)
}

// Overtime returns a context that ends some time after ctx does, for the last
// touches to a result.
func Overtime(ctx context.Context, extra time.Duration) (context.Context, context.CancelFunc) {
	overtime, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(extra, cancel) })
	return overtime, func() {
		stop()
		cancel()
	}
}
