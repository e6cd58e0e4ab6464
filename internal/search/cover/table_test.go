package cover

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/check"
)

func TestTableAnswersAsItsTarget(t *testing.T) {
	for seed := range 100 {
		w := signaltest.New(seed, 1+seed%3, 2)
		m := w.Mealy(6).Trim()
		table := newTable(w.Space, m, mostCells)
		for c, row := range table.rows {
			for _, in := range w.Ins {
				e, answered := w.Answer(m, automata.State(c), in)
				i := slices.IndexFunc(row, func(x cell) bool { return w.Meet(table.letters[x.letter], in) })
				if answered != (i >= 0) || answered && (row[i].to != e.To || row[i].out != w.At(e.Label, in)) {
					t.Fatalf("seed %d: configuration %d answers %s otherwise", seed, c, w.Formula(in, 0))
				}
			}
		}
	}
}

func TestTableKeepsItsBudget(t *testing.T) {
	w := signaltest.New(1, 8, 1)
	m := &automata.Mealy{Signals: w.Signals()}
	for q, v := range w.Inputs() { // each state reads one input, so all 256 differ
		in := w.Literal(v, true)
		m.Edges = append(m.Edges, []automata.Edge{{In: in, Label: w.And(in, w.Outs[0]), To: automata.State((q + 1) % 8)}})
	}
	if newTable(w.Space, m, 500) != nil || len(newTable(w.Space, m, mostCells).letters) != 255 {
		t.Error("want no table within 500 cells, and else 255 letters")
	}
}

func TestMatrixAgreesWithWalks(t *testing.T) {
	for seed := range 200 {
		w := signaltest.New(seed, 2, 1+seed%2)
		m := w.Mealy(12).Trim()
		table, walks := newTable(w.Space, m, mostCells), newPairs(NewTeacher(w.Space, m))
		table.findIncompatible()
		for _, a := range everyState(m) {
			for _, b := range everyState(m) {
				if got := table.incompatible[a].Has(int(b)); got != walks.incompatible(a, b) {
					t.Fatalf("seed %d: the matrix has %v for %d and %d", seed, got, a, b)
				}
			}
		}
	}
}

// These targets have sets of outputs, Free successors and loops.
func TestLocalSearchFindsOnlyRefinements(t *testing.T) {
	shrunk := 0
	for seed := range 400 {
		w := signaltest.New(seed, 1+seed%2, 1+seed%3)
		m := w.Mealy(14).Trim()
		table := newTable(w.Space, m, mostCells)
		table.findIncompatible()
		s := newLocalSearch(table, []automata.State{automata.State(m.Size() - 1)}, m.Size())
		for turn := 0; turn < 10 && s.most > 0; turn++ {
			found := s.shrink(20, 1)
			if found == nil {
				continue
			}
			if !w.Agrees(w.Complete(found), m, automata.Anything()) {
				t.Fatalf("seed %d: the machine is no refinement", seed)
			}
			if found.Size() < m.Size() {
				shrunk++
			}
		}
	}
	if shrunk < 50 {
		t.Errorf("only %d machines were smaller than their targets", shrunk)
	}
}

// remembering hides a random machine of n states in one that also remembers its
// last input, and expects only a few inputs after each, as GR(1) controllers do.
func remembering(w *signaltest.World, n int) *automata.Mealy {
	const expected = 5
	random, k := rand.New(rand.NewPCG(1, 1)), len(w.Ins)
	answers := make([]automata.Edge, n*k)
	for i := range answers {
		in := w.Ins[i%k]
		answers[i] = automata.Edge{In: in, Label: w.And(in, w.Outs[random.IntN(len(w.Outs))]), To: automata.State(random.IntN(n)*k + i%k)}
	}
	m := &automata.Mealy{Signals: w.Signals(), Edges: make([][]automata.Edge, n*k)}
	for c := range m.Edges {
		for step := range expected {
			m.Edges[c] = append(m.Edges[c], answers[c/k*k+(c+step)%k])
		}
	}
	return m.Trim()
}

func TestControllerThatRemembersItsInputNeedsNoSolver(t *testing.T) {
	w, engine := signaltest.New(1, 5, 4), builtin(t)
	target := remembering(w, 20)
	if got := minimal(t, engine, NewTeacher(w.Space, target), nil).Size(); got > 20 || engine.Calls() > 0 {
		t.Errorf("%d states in %d solver calls, want at most 20 in none", got, engine.Calls())
	}
}

func TestBoundsByParts(t *testing.T) {
	w := signaltest.New(1, 4, 3)
	given, assumption := remembering(w, 12), automata.NewSafety("")
	for q := range automata.State(5) {
		assumption.Transitions = append(assumption.Transitions, []automata.Transition{{Label: w.Ins[q].Not(), To: (q + 1) % 5}})
	}
	target := arena.UpperBound(w.Space, given, assumption)
	l := &learner{teacher: NewTeacher(w.Space, target), best: target, env: Env{Given: given, AtLeast: func(int) {}}}
	if l.boundByParts(target.Size() / 2); l.floor != 12 || l.best.Size() != 12 {
		t.Errorf("the bounds are %d and %d, where 12 states were planted", l.floor, l.best.Size())
	}
	walks := newPairs(l.teacher)
	for i, a := range l.clique {
		if slices.ContainsFunc(l.clique[:i], func(b automata.State) bool { return !walks.incompatible(a, b) }) {
			t.Fatalf("%v is no clique of the whole target", l.clique)
		}
	}
}

func TestQuickBracketsTheMinimum(t *testing.T) {
	engine := builtin(t)
	for seed := range 60 {
		w := signaltest.New(seed, 2, 1)
		target := w.Mealy(10).Trim()
		m, lowerBound := Quick(w.Space, target)
		if err := check.Agrees(w.Space, w.Complete(m), target, automata.Anything()); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if least := minimal(t, engine, NewTeacher(w.Space, target), nil).Size(); lowerBound > least || least > m.Size() {
			t.Fatalf("seed %d: the minimum %d is not from %d to %d", seed, least, lowerBound, m.Size())
		}
	}
}

func BenchmarkLearnRemembering(b *testing.B) {
	w, engine := signaltest.New(1, 6, 4), builtin(b)
	target := remembering(w, 40)
	for b.Loop() {
		minimal(b, engine, NewTeacher(w.Space, target), nil)
	}
}
