package problem_test

import (
	"bytes"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/machine"
	"github.com/stratmin/stratmin/internal/problem"
	"github.com/stratmin/stratmin/internal/solver/sat"
	"github.com/stratmin/stratmin/internal/text"
)

func fileOf(t *testing.T, m machine.Machine, format machine.Format) text.File {
	t.Helper()
	e, err := m.Encode(t.Context(), format, nil)
	if err != nil {
		t.Fatal(err)
	}
	return lettertest.File(string(e.Data))
}

// Each learner's result, and the circuit made from it, must agree with a random
// strategy under a random assumption. No lower bound may pass the true minimum.
func TestLearnersAgainstBruteForce(t *testing.T) {
	engine := sat.Builtin()
	defer engine.Close()
	for seed := range 120 {
		w := signaltest.New(seed, 1, 1)
		given, assumption := w.Mealy(3), w.Assumption(3)
		agrees := func(m *automata.Mealy) bool { return w.Agrees(m, given, assumption) }
		least := w.Smallest(3, agrees)
		var assumed bytes.Buffer
		if err := hoa.Write(&assumed, w.Space, assumption, nil); err != nil {
			t.Fatal(err)
		}
		p, err := problem.Prepare(t.Context(), w.Space, problem.Files{
			Strategy: fileOf(t, machine.Mealy{Space: w.Space, Mealy: given}, machine.HOA), AssumeFiles: []text.File{lettertest.File(assumed.String())},
		})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, learner := range problem.Learners() {
			w.Watch(t.Context())
			search := &problem.Search{Learner: learner, SAT: engine}
			if err := p.Minimize(t.Context(), search); err != nil {
				t.Fatalf("seed %d, %s: %v", seed, learner.Name, err)
			}
			best, atLeast := search.Best()
			exact := learner.Name == "graybox" || learner.Name == "frugal"
			if atLeast > least || exact && (best.Size() != least || atLeast != least) {
				t.Fatalf("seed %d, %s: %d states and the bound %d, but the minimum is %d", seed, learner.Name, best.Size(), atLeast, least)
			}
			result := machine.Completed(best)
			for _, f := range []text.File{fileOf(t, result, machine.HOA), fileOf(t, p.Loosened(result, false), machine.AAG)} {
				if m, err := machine.ReadMealy(w.Space, f); err != nil || !agrees(m) {
					t.Fatalf("seed %d, %s: this result is wrong (%v):\n%s", seed, learner.Name, err, f.Text)
				}
			}
		}
	}
}
