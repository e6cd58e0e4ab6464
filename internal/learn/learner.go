package learn

import (
	"context"
	"io"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

// A Learner returns a transducer that has passed the teacher's equivalence
// query. When ctx ends first, it returns ctx's error within a second.
type Learner func(ctx context.Context, teacher *Teacher, env Env) (*automata.Transducer, error)

// Env is what a learner may use besides its teacher.
type Env struct {
	SAT *sat.Engine
	// Trace, unless nil, receives each step in the paper's terms.
	Trace io.Writer
	// AtLeast, unless nil, hears of each size below which the learner has proven
	// that no transducer agrees with the target on the bound.
	AtLeast func(states int)
}
