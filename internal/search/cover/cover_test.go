package cover

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

func builtin(t testing.TB) *sat.Engine {
	engine := sat.Builtin()
	t.Cleanup(engine.Close)
	return engine
}

// minimal runs the learner, and checks every machine and bound that it offers.
func minimal(t testing.TB, engine *sat.Engine, teacher *Teacher, given *automata.Mealy) *automata.Mealy {
	t.Helper()
	var mu sync.Mutex
	var result *automata.Mealy
	target, proven := teacher.target, 0
	err := Learn(t.Context(), teacher, Env{
		SAT: engine, Given: given,
		Offer: func(space *automata.Space, m *automata.Mealy, final bool) error {
			if m = space.Complete(m); final {
				result = m
			}
			return check.Agrees(space, m, target, automata.Anything())
		},
		AtLeast: func(states int) {
			mu.Lock()
			defer mu.Unlock()
			proven = max(proven, states)
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	if proven != result.Size() {
		t.Fatalf("the result has %d states, and the lower bound is %d", result.Size(), proven)
	}
	return result
}

func TestSizeIsThatOfBruteForce(t *testing.T) {
	const most = 3
	engine, sizes := builtin(t), map[int]int{}
	for seed := range 300 {
		w := signaltest.New(seed, 1, 1)
		m, assumption := w.Mealy(5), w.Assumption(3)
		result := minimal(t, engine, NewTeacher(w.Space, arena.UpperBound(w.Space, m, assumption)), []*automata.Mealy{m, nil}[seed%2])
		if !w.Agrees(result, m, assumption) {
			t.Fatalf("seed %d: the result does not agree with the strategy", seed)
		}
		want := w.Smallest(most, func(c *automata.Mealy) bool { return w.Agrees(c, m, assumption) })
		if got := min(result.Size(), most+1); got != want {
			t.Fatalf("seed %d: %d states, where brute force finds %d", seed, result.Size(), want)
		}
		sizes[want]++
	}
	if len(sizes) < most || engine.Calls() == 0 {
		t.Errorf("the cases are too easy: sizes %v, %d solver calls", sizes, engine.Calls())
	}
}

// fitsPlainly decides whether a machine of some size refines m, by a formula with
// every input and output listed, and with no anchor and no symmetry broken.
func fitsPlainly(t *testing.T, engine *sat.Engine, w *signaltest.World, m *automata.Mealy, size int) bool {
	f := engine.NewFormula()
	holds := make([][]sat.Lit, m.Size())
	for c := range holds {
		holds[c] = f.Vars(size)
	}
	f.Add(holds[m.Start][0])
	for q := range size {
		for _, in := range w.Ins {
			next, outs := f.Vars(size), f.Vars(len(w.Outs))
			f.Add(next...)
			f.Add(outs...)
			for c := range holds {
				e, ok := w.Answer(m, automata.State(c), in)
				for o := 0; ok && o < len(outs); o++ {
					if !w.Meet(e.Label, w.And(in, w.Outs[o])) {
						f.Add(holds[c][q].Not(), outs[o].Not())
					}
				}
				for to := 0; ok && e.To != automata.Free && to < size; to++ {
					f.Add(holds[c][q].Not(), next[to].Not(), holds[e.To][to])
				}
			}
		}
	}
	fits, err := f.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return fits
}

// Too large for brute force, these cases reach lazy inputs and unanchored states.
func TestNoSmallerMachineFitsAPlainFormula(t *testing.T) {
	engine := builtin(t)
	for seed := range 120 {
		w := signaltest.New(seed, 1+seed%3, 2)
		m := w.Mealy(9).Trim()
		if size := minimal(t, engine, NewTeacher(w.Space, m), nil).Size(); size > 1 && fitsPlainly(t, engine, w, m, size-1) {
			t.Fatalf("seed %d: %d states are not minimal", seed, size)
		}
	}
}

// With no anchors, the order of naming alone decides which machines the solver sees.
func TestFitterMissesNoMachine(t *testing.T) {
	engine := builtin(t)
	for seed := range 60 {
		w := signaltest.New(seed, 2, 2)
		m := w.Mealy(6).Trim()
		f := NewFitter(w.Space, Spec{
			Signals: m.Signals, Start: m.Start,
			Edges:        func(c automata.State) []automata.Edge { return m.Edges[c] },
			Inputs:       func(c automata.State) bdd.Node { return w.Answered(m.Edges[c]) },
			Incompatible: func(_, _ automata.State) bool { return false },
		}, engine)
		for c := range m.Size() {
			f.Sample(automata.State(c))
		}
		for size := 1; size <= 4; size++ {
			fitted, err := f.Fit(t.Context(), size)
			if err != nil || (fitted != nil) != fitsPlainly(t, engine, w, m, size) {
				t.Fatalf("seed %d, size %d: fitted %v, error %v", seed, size, fitted != nil, err)
			}
		}
	}
}

func TestOutputSetsThatMeetOnlyInPairs(t *testing.T) {
	w := signaltest.New(1, 1, 2)
	m := &automata.Mealy{Signals: w.Signals()}
	for q := range 3 {
		m.Edges = append(m.Edges, []automata.Edge{{In: bdd.True, Label: w.Or(w.Outs[q], w.Outs[(q+1)%3]), To: automata.State((q + 1) % 3)}})
	}
	// One state would need an output in all three sets, and two would meet all three.
	if got := minimal(t, builtin(t), NewTeacher(w.Space, m), nil).Size(); got != 3 {
		t.Errorf("%d states, want 3", got)
	}
}

// planted returns a random machine of n states, restricted to a random bound of k.
func planted(w *signaltest.World, n, k int) *automata.Mealy {
	random := rand.New(rand.NewPCG(uint64(n), uint64(k)))
	m, bound := &automata.Mealy{Signals: w.Signals(), Edges: make([][]automata.Edge, n)}, automata.NewSafety("")
	for q := range n {
		for _, in := range w.Ins {
			label := w.And(in, w.Outs[random.IntN(len(w.Outs))])
			m.Edges[q] = w.Join(m.Edges[q], automata.Edge{In: in, Label: label, To: automata.State(random.IntN(n))})
		}
	}
	for range k {
		var transitions []automata.Transition
		for _, i := range random.Perm(len(w.Ins))[:2] {
			transitions = append(transitions, automata.Transition{Label: w.Ins[i], To: automata.State(random.IntN(k))})
		}
		bound.Transitions = append(bound.Transitions, transitions)
	}
	return arena.UpperBound(w.Space, m, bound)
}

func TestLargeTargetIsOnlySampled(t *testing.T) {
	w := signaltest.New(1, 2, 2)
	target := planted(w, 8, 12000)
	teacher := NewTeacher(w.Space, target)
	if got := minimal(t, builtin(t), teacher, nil).Size(); got > 8 {
		t.Errorf("%d states, where 8 were planted", got)
	}
	if asked := teacher.Queries().Membership; 2*asked > target.Size() {
		t.Errorf("asked about %d of %d configurations", asked, target.Size())
	}
}

func TestQuotientAndFoldRefine(t *testing.T) {
	for seed := range 300 {
		w := signaltest.New(seed, 2, 1)
		m := w.Mealy(7).Trim()
		quotient := w.Quotient(m)
		folded := w.Complete(fold(w.Space, m, nil))
		if !w.Agrees(quotient, m, automata.Anything()) || !w.Agrees(m, quotient, automata.Anything()) {
			t.Fatalf("seed %d: the quotient behaves otherwise", seed)
		}
		if !w.Agrees(folded, m, automata.Anything()) || folded.Size() > m.Size() {
			t.Fatalf("seed %d: the fold is no smaller refinement", seed)
		}
	}
}

func TestRigidTargetNeedsNoSolver(t *testing.T) {
	w, engine := signaltest.New(1, 1, 1), builtin(t)
	const period = 50
	m := &automata.Mealy{Signals: w.Signals()}
	for q := range 3 * period {
		m.Edges = append(m.Edges, []automata.Edge{{In: bdd.True, Label: w.Outs[min(q%period, 1)], To: automata.State((q + 1) % (3 * period))}})
	}
	if got := minimal(t, engine, NewTeacher(w.Space, m), nil).Size(); got != period || engine.Calls() > 0 {
		t.Errorf("%d states in %d solver calls, want %d in none", got, engine.Calls(), period)
	}
}

func TestFallbackOutlivesOnlyALimit(t *testing.T) {
	space, bug := signaltest.New(1, 1, 1).Space, errors.New("a fault")
	fallback := func(context.Context, *automata.Space) error { return bug }
	got := []error{
		WithFallback(t.Context(), space, func(ctx context.Context, _ *automata.Space) error { <-ctx.Done(); return ctx.Err() }, func() error { return nil }),
		WithFallback(t.Context(), space, fallback, func() error { return fault.Limitf("too large") }),
	}
	if want := []error{nil, bug}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func BenchmarkLearnPlanted(b *testing.B) {
	w, engine := signaltest.New(1, 2, 2), builtin(b)
	target := planted(w, 16, 3000)
	for b.Loop() {
		minimal(b, engine, NewTeacher(w.Space, target), nil)
	}
}

func BenchmarkQuotient(b *testing.B) {
	w := signaltest.New(1, 2, 2)
	target := planted(w, 16, 3000)
	for b.Loop() {
		w.Quotient(target)
	}
}

// The search is held up at its first lower bound, as if time were running out there.
func TestQuotientIsOfferedWhileTheBoundsAreSought(t *testing.T) {
	w := signaltest.New(1, 2, 2)
	target := planted(w, 8, 3000)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	offered := 0
	err := Learn(ctx, NewTeacher(w.Space, target), Env{SAT: builtin(t), AtLeast: func(int) { <-ctx.Done() },
		Offer: func(_ *automata.Space, m *automata.Mealy, _ bool) error {
			offered = m.Size()
			cancel()
			return nil
		}})
	if want := w.Quotient(target).Size(); !errors.Is(err, context.Canceled) || offered != want || want <= mediumTarget {
		t.Errorf("offered %d states, where the quotient has %d: %v", offered, want, err)
	}
}
