package learn

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
)

// Known returns the target whose function is t. Its equivalence query is exact.
func Known(t *automata.Transducer) Target { return known{t} }

type known struct{ t *automata.Transducer }

func (k known) Apply(_ context.Context, w automata.Word) (Answer, error) {
	output, defined := k.t.Apply(w)
	return Answer{defined, output}, nil
}

func (k known) Differ(ctx context.Context, h *automata.Transducer, bound automata.DFA) (automata.Word, bool, error) {
	return automata.Differ(ctx, k.t, h, bound)
}
