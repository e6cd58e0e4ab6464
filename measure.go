package stratmin

import (
	"context"

	"github.com/stratmin/stratmin/internal/fault"
)

// Measure runs one learner as the compare command does. Every learner gets the same
// target and asks about words, so the counts of several calls can stand side by side.
// [Minimize] is faster: it reduces the strategy first, and on a controller its default
// learner asks about whole configurations.
func Measure(ctx context.Context, p Problem, options Options) (Report, error) {
	if options.Keep == KeepWinning {
		return Report{}, fault.Inputf("learners can be compared only while they keep the outputs")
	}
	options.learnerOnly = true
	result, err := Minimize(ctx, p, options)
	if err != nil {
		return Report{}, err
	}
	return result.Report, nil
}
