package main

import (
	"math"
	"strings"
	"testing"

	"github.com/stratmin/stratmin"
)

func TestPlantedMinimum(t *testing.T) {
	for _, c := range []struct {
		flags   string
		minimum int
	}{{"--minimum 1 --states 50", 1}, {"--minimum 5 --states 300 --seed 7", 5}, {"--states 3000", 16}} {
		kiss, err := call(t, strings.Fields("plant "+c.flags)...)
		if err != nil {
			t.Fatal(err)
		}
		result, err := stratmin.Minimize(t.Context(), stratmin.Problem{Strategy: stratmin.File{Data: []byte(kiss)}}, stratmin.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if r := result.Report; r.StatesAfter != c.minimum || !r.Minimal {
			t.Errorf("%s: %+v", c.flags, r)
		}
	}
}

func TestPlantedShape(t *testing.T) {
	kiss := func(seed string) string {
		out, err := call(t, "plant", "--states", "20000", "--seed", seed)
		if err != nil {
			t.Fatal(err)
		}
		return out
	}
	first := kiss("1")
	if first != kiss("1") || first == kiss("2") {
		t.Error("the seed does not decide the machine")
	}
	states, err := declaredStates(write(t, t.TempDir(), "m", first))
	if err != nil || math.Abs(float64(states)/20000-1) > 0.02 {
		t.Errorf("%d states, %v", states, err)
	}
	// Half of four inputs, and one more in every sixteenth state.
	if density := float64(strings.Count(first, "\n")) / float64(states); math.Abs(density-2.0625) > 0.1 {
		t.Errorf("%.2f transitions a state", density)
	}
}

func TestBehaviours(t *testing.T) {
	ring := make([]row, 6)
	for s := range ring {
		ring[s][0].next = int32(s+1) % 6
	}
	ring[0][0].output, ring[3][0].output = 1, 1
	if got := behaviours(ring); got != 3 {
		t.Errorf("a ring with period 3 has %d behaviours", got)
	}
}
