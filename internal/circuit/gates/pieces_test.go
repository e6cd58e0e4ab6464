package gates

import (
	"math/rand/v2"
	"testing"

	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/circuittest"
	"github.com/stratmin/stratmin/internal/fault"
)

func TestShrinkKeepsTheOutputs(t *testing.T) {
	r, before, after := rand.New(rand.NewPCG(1, 1)), 0, 0
	for range 150 {
		c := circuittest.Random(r, 25).Cone()
		small := Shrink(t.Context(), c, func(step *circuit.Circuit) {
			if !circuittest.Equivalent(step, c) {
				t.Fatalf("%v became %v", c, step)
			}
		})
		before, after = before+c.Size(), after+small.Size()
	}
	if 2*after > before {
		t.Errorf("%d latches and gates are left of %d", after, before)
	}
}

func TestWideCounterShrinks(t *testing.T) {
	c := circuittest.Counter(40)
	small := Shrink(t.Context(), c, func(*circuit.Circuit) {})
	if err := check.Equivalent(t.Context(), fault.Limits{}, small, c); err != nil || small.Latches() != 40 || small.Gates() != 120 {
		t.Errorf("%d latches and %d gates, error %v", small.Latches(), small.Gates(), err)
	}
}
