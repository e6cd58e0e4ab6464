package check_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/circuittest"
	"github.com/stratmin/stratmin/internal/fault"
)

func TestEquivalentAgainstSimulation(t *testing.T) {
	r, verdicts := rand.New(rand.NewPCG(1, 1)), map[bool]int{}
	for range 3000 {
		c := circuittest.Random(r, 12)
		changed := *c
		changed.Ands, changed.Next = slices.Clone(c.Ands), slices.Clone(c.Next)
		if i := r.IntN(c.Size() + 1); i < c.Gates() {
			changed.Ands[i][0] = circuit.Lit(r.IntN(2 * (c.FirstGate() + i)))
		} else if i < c.Size() {
			changed.Next[i-c.Gates()] = circuit.Lit(r.IntN(2 * (c.FirstGate() + c.Gates())))
		}
		want := circuittest.Equivalent(&changed, c)
		if err := check.Equivalent(t.Context(), fault.Limits{}, &changed, c); (err == nil) != want || !want && !errors.Is(err, fault.ErrCheck) {
			t.Fatalf("%v and %v: %v", c, changed, err)
		}
		verdicts[want]++
	}
	if min(verdicts[true], verdicts[false]) < 100 {
		t.Errorf("the verdicts are %v", verdicts)
	}
}

func TestAFaultInAWideCounterNeverPasses(t *testing.T) {
	c := circuittest.Counter(40)
	if err := check.Equivalent(t.Context(), fault.Limits{}, circuittest.Counter(40), c); err != nil {
		t.Error(err)
	}
	for bit, want := range map[int]error{2: fault.ErrCheck, 39: fault.ErrLimit} {
		stuck := circuittest.Counter(40)
		stuck.Next[bit] = circuit.False
		lettertest.MustFail(t, check.Equivalent(t.Context(), fault.Limits{}, stuck, c), want, "")
	}
}
