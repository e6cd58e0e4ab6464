package stratmin_test

import (
	"testing"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/format"
)

func hoaOf(t *testing.T, w *signaltest.World, m automata.Machine) stratmin.File {
	t.Helper()
	e, err := (&format.Document{Space: w.Space, Machine: m}).Encode(t.Context(), format.HOA)
	if err != nil {
		t.Fatal(err)
	}
	return stratmin.File{Data: e.File.Bytes()}
}

// written returns a result as a file of the given format holds it.
func written(t *testing.T, w *signaltest.World, result *stratmin.Result, formatName string) *automata.Mealy {
	t.Helper()
	e, err := result.Encode(t.Context(), formatName)
	if err != nil {
		t.Fatal(err)
	}
	d, err := format.FileSource{File: format.File{Data: e.Data}}.ReadInto(format.Reader{Space: w.Space})
	if err != nil {
		t.Fatal(err)
	}
	m, err := d.Mealy()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Each learner's result, and the circuit made from it, must agree with a random
// strategy under a random assumption. No lower bound may pass the true minimum.
func TestLearnersAgainstBruteForce(t *testing.T) {
	for seed := range 120 {
		w := signaltest.New(seed, 1, 1)
		given, assumption := w.Mealy(3), w.Assumption(3)
		agrees := func(m *automata.Mealy) bool { return w.Agrees(m, given, assumption) }
		least := w.Smallest(3, agrees)
		p := stratmin.Problem{Strategy: hoaOf(t, w, given), AssumeFiles: []stratmin.File{hoaOf(t, w, assumption)}}
		for _, learner := range []string{"graybox", "frugal", "vilar", "ostia", "ostia-d"} {
			result, err := stratmin.Minimize(t.Context(), p, stratmin.Options{Learner: learner, Solver: "builtin"})
			if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, learner, err)
			}
			r, exact := result.Report, learner == "graybox" || learner == "frugal"
			if r.LowerBound > least || exact && (r.StatesAfter != least || !r.Minimal) {
				t.Fatalf("seed %d: %+v, but the minimum is %d", seed, r, least)
			}
			if !agrees(written(t, w, result, "hoa")) || !agrees(written(t, w, result, "aag")) {
				t.Fatalf("seed %d, %s: the result is wrong", seed, learner)
			}
		}
	}
}
