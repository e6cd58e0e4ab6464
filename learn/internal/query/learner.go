package query

import (
	"context"
	"fmt"
	"io"

	"github.com/stratmin/stratmin/internal/automata"
)

// A Learner returns a transducer that has passed the teacher's equivalence
// query. When ctx ends first, it returns ctx's error within a second.
type Learner func(ctx context.Context, teacher *Teacher, env Env) (*automata.Transducer, error)

// Env is where a learner reports its progress. Either field may be nil.
type Env struct {
	// Trace receives each step in the paper's terms.
	Trace io.Writer
	// AtLeast hears of each size below which the learner has proven that no
	// transducer agrees with the target on the bound.
	AtLeast func(states int)
}

// Tracef writes a line of the trace.
func (e Env) Tracef(format string, args ...any) {
	if e.Trace != nil {
		fmt.Fprintf(e.Trace, format+"\n", args...)
	}
}
