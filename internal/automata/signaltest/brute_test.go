package signaltest

import (
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
)

// Up to the naming of states, there are 1, 12 and 216 connected transition tables
// on two letters. Each entry has one of two outputs.
func TestControllersComeOnceEach(t *testing.T) {
	for i, want := range []int{1 << 2, 12 << 4, 216 << 6} {
		got := 0
		for range New(0, 1, 1).Controllers(i + 1) {
			got++
		}
		if got != want {
			t.Errorf("%d controllers of %d states, want %d", got, i+1, want)
		}
	}
}

func TestDelayNeedsTwoStatesUnlessTheInputIsFixed(t *testing.T) {
	w := New(0, 1, 1)
	delay := w.fromTable([]automata.Edge{
		{In: w.Ins[0], Label: w.Rounds[0]}, {In: w.Ins[1], Label: w.Rounds[2], To: 1},
		{In: w.Ins[0], Label: w.Rounds[1]}, {In: w.Ins[1], Label: w.Rounds[3], To: 1},
	})
	low := automata.Anything()
	low.Transitions[0][0].Label = w.Ins[0]
	for i, a := range []*automata.Automaton{low, automata.Anything()} {
		if got := w.Smallest(3, func(m *automata.Mealy) bool { return w.Agrees(m, delay, a) }); got != i+1 {
			t.Errorf("got %d states, want %d", got, i+1)
		}
	}
}
