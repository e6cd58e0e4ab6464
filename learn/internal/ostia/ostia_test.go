package ostia

import (
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/learn/internal/query"
)

func TestMergingKeepsTheSample(t *testing.T) {
	r, space := lettertest.Rand(1), lettertest.Space("a", "b")
	words := lettertest.Words(space.In, 6)
	for range 1500 {
		target, sparseness := lettertest.Random(r, space, 5), 1+r.IntN(8)
		var sample []example
		for _, w := range words {
			if output, ok := target.Apply(w); ok && r.IntN(sparseness) == 0 {
				sample = append(sample, example{w, output})
			}
		}
		for _, domain := range []automata.DFA{automata.Universal(space.In, space.Out), target.Domain().Minimize()} {
			h, err := infer(t.Context(), sample, domain)
			if err != nil {
				t.Fatal(err)
			}
			if i := slices.IndexFunc(sample, func(x example) bool { return !lettertest.Agree(h, target, x.input) }); i >= 0 {
				t.Fatalf("the example %v is lost: %+v", sample[i], h)
			}
			if i := slices.IndexFunc(words, func(w automata.Word) bool { return h.Domain().Accepts(w) && !domain.Accepts(w) }); i >= 0 {
				t.Fatalf("%v is outside the domain, but has an image: %+v", words[i], h)
			}
		}
	}
}

// identifies demands a result that is right on the target's domain, and no larger.
func identifies(t *testing.T, learner query.Learner, target *automata.Transducer) {
	t.Helper()
	h, err := learner(t.Context(), query.NewTeacher(query.Known(target), target.Domain()), query.Env{})
	if err == nil {
		err = check.Transducers(t.Context(), h, target, target.Domain())
	}
	if err != nil {
		t.Fatalf("%v\n%+v", err, target)
	}
	if h.Size() > target.Size() {
		t.Fatalf("got %d states for %+v", h.Size(), target)
	}
}

func TestIdentifiesTotalFunctions(t *testing.T) {
	r, space := lettertest.Rand(2), lettertest.Space("a", "b")
	for range 500 {
		target := lettertest.Random(r, space, 6)
		for q := range automata.State(target.Size()) {
			target.States[q].Final = true
			for a := range automata.Letter(space.In.Size()) {
				if _, ok := target.Step(q, a); !ok {
					target.SetArc(q, automata.Arc{In: a, To: q})
				}
			}
		}
		identifies(t, Learn, target)
	}
}

func TestIdentifiesPartialFunctionsWithTheirDomain(t *testing.T) {
	r, space := lettertest.Rand(3), lettertest.Space("a", "b")
	for range 500 {
		identifies(t, LearnWithDomain, lettertest.Random(r, space, 6))
	}
}

func read(t *testing.T, file string) *automata.Transducer {
	t.Helper()
	m, _, err := fst.Read(lettertest.Space(), lettertest.File(file), fst.Tables{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestSaysThatItCannotLearnWhereTheTargetIsUndefined(t *testing.T) {
	even := read(t, "0 1 a <eps>\n1 0 a <eps>\n0")
	for _, learner := range []query.Learner{Learn, LearnWithDomain} {
		_, err := learner(t.Context(), query.NewTeacher(query.Known(even), automata.Universal(even.In, even.Out)), query.Env{})
		lettertest.MustFail(t, err, fault.ErrLimit, "cannot converge: its machine maps a, on which the target is undefined")
	}
}

func TestSaysThatItDoesNotConverge(t *testing.T) {
	target := read(t, "0 1 a y\n0 2 b <eps>\n1 2 a x\n1 3 b y\n3 2 <eps> x\n2 1 a <eps>\n2 1 b <eps>\n1 4 <eps> x\n4 5 <eps> y\n0\n5")
	teacher := query.NewTeacher(query.Known(target), target.Domain())
	_, err := run(t.Context(), teacher, query.Env{}, automata.Universal(target.In, target.Out), 100)
	lettertest.MustFail(t, err, fault.ErrLimit, "has not converged after 100 examples")
	identifies(t, LearnWithDomain, target)
}
