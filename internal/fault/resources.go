package fault

import (
	"context"
	"errors"
)

// OutOfResources reports whether err says only that time or room ran out. A
// search that ends so has found nothing wrong, and its best result stands.
func OutOfResources(err error) bool {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, part := range joined.Unwrap() {
			if !OutOfResources(part) {
				return false
			}
		}
		return true
	}
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, ErrLimit)
}
