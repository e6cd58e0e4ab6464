package fault

import (
	"context"
	"errors"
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
