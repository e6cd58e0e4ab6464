package stratmin_test

import (
	"context"
	"os/exec"
	"testing"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/handle/publish"
	"github.com/stratmin/stratmin/learn"
)

// The program's output is y after five letters, and only then.
func TestAZeroBlackBoxIsTestedThoroughly(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the program is a shell script")
	}
	const script = `while read -r request word; do set -- $word; [ $# = 5 ] && echo output y || echo output; done`
	box := stratmin.BlackBox{Command: []string{"sh", "-c", script}, Inputs: []string{"a"}}
	result, err := stratmin.Learn(t.Context(), box, stratmin.Problem{}, stratmin.Options{Learner: "vilar"})
	if err != nil || result.States() != 7 {
		t.Fatalf("got %+v, %v", result, err)
	}
}

// A canceller ends its context at a learner's first step.
type canceller context.CancelFunc

func (c canceller) Write(line []byte) (int, error) { c(); return len(line), nil }

func TestAnInterruptedLearnerLeavesEqualStatesMerged(t *testing.T) {
	r, space, merged := lettertest.Rand(1), lettertest.Space("a", "b"), 0
	for range 20 {
		twins := lettertest.Variant(r, lettertest.Random(r, space, 8))
		canonical, _, _ := twins.Canonical(t.Context())
		for _, learner := range learn.Learners() {
			ctx, cancel := context.WithCancel(t.Context())
			options := stratmin.Options{Learner: learner, Solver: "builtin", Trace: canceller(cancel)}
			result, err := stratmin.Minimize(ctx, stratmin.Problem{Machine: publish.Transducer(twins)}, options)
			if cancel(); err != nil || result.States() > canonical.Size() {
				t.Fatalf("%s: got %+v, %v, where %d states need no search", learner, result, err, canonical.Size())
			}
			if result.Report.Stopped != "" && result.States() < twins.Trim().Size() {
				merged++
			}
		}
	}
	if merged == 0 {
		t.Error("no learner was interrupted on a machine with equal states")
	}
}

// On one target, the exact learners find the same size, and no other beats it.
func TestMeasureGivesOneTargetAndNoFalseBound(t *testing.T) {
	fixed := 0
	for seed := range 60 {
		w := signaltest.New(seed, 1, 1)
		given, assumption := w.Mealy(3), w.Assumption(3)
		least := w.Smallest(3, func(m *automata.Mealy) bool { return w.Agrees(m, given, assumption) })
		p := stratmin.Problem{Strategy: hoaOf(t, w, given), AssumeFiles: []stratmin.File{hoaOf(t, w, assumption)}}
		var first stratmin.Report
		for i, learner := range learn.Learners() {
			r, err := stratmin.Measure(t.Context(), p, stratmin.Options{Learner: learner, Solver: "builtin"})
			if i == 0 {
				first = r
			}
			if err != nil || r.LowerBound > least || r.Target != first.Target || r.StatesAfter < first.StatesAfter || i == 1 && r.StatesAfter != first.StatesAfter {
				t.Fatalf("seed %d: got %+v, %v, beside %+v; the minimum is %d", seed, r, err, first, least)
			}
		}
		if first.Target != "" {
			fixed++
		}
	}
	if fixed == 0 {
		t.Error("no strategy left an output open")
	}
}
