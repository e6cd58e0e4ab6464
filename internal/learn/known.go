package learn

import (
	"context"

	"github.com/stratmin/stratmin/internal/strategy"
)

// Known returns the target whose function is t. Its equivalence query is exact.
func Known(t *strategy.Transducer) Target { return known{t} }

type known struct{ t *strategy.Transducer }

func (k known) Apply(_ context.Context, w strategy.Word) (Answer, error) {
	output, defined := k.t.Apply(w)
	return Answer{defined, output}, nil
}

func (k known) Differ(ctx context.Context, h *strategy.Transducer, bound strategy.DFA) (strategy.Word, bool, error) {
	return strategy.Differ(ctx, k.t, h, bound)
}
