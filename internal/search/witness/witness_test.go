package witness

import (
	"testing"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check/certificate"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/text"
)

// certified returns the file of a witness, once that has passed the check.
func certified(t *testing.T, w Witness, subject certificate.Subject) []byte {
	t.Helper()
	c, err := w.Certificate(t.Context(), subject)
	if err != nil {
		t.Fatal(err)
	}
	file := c.Encode()
	if c, err = certificate.Decode(text.File{Text: string(file)}); err == nil {
		err = c.Check(subject)
	}
	if err != nil || c.LowerBound != w.Size {
		t.Fatalf("%v, for a witness of %d:\n%s", err, w.Size, file)
	}
	return file
}

func TestEveryCliqueOfAControllerIsCertified(t *testing.T) {
	large := 0
	for seed := range 600 {
		w := signaltest.New(seed, seed%3, 1+seed%2)
		strategy, assumption := w.Mealy(9), w.Assumption(3)
		witness := OfSignals(cover.FindClique(w.Space, arena.UpperBound(w.Space, strategy, assumption)))
		if certified(t, witness, certificate.Signals{Space: w.Space, Strategy: strategy, Assumption: assumption}); witness.Size > 2 {
			large++
		}
	}
	if large < 100 {
		t.Errorf("only %d witnesses have three situations", large)
	}
}

func TestTransducersWithNoDontCaresGetAWholeWitness(t *testing.T) {
	space := lettertest.Space("a", "b")
	everything := automata.Universal(space.In, space.Out)
	for seed := range 300 {
		m := lettertest.Random(lettertest.Rand(seed), space, 6).Trim()
		least, smallest, err := m.Canonical(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		subject := certificate.Letters{Space: space, Strategy: m, Bound: everything}
		witness := Find(subject, m, least, least.Size())
		if certified(t, witness, subject); smallest && witness.Size != least.Size() {
			t.Fatalf("seed %d: %d situations for %d states", seed, witness.Size, least.Size())
		}
		dfa := m.Domain().Minimize().Transducer
		subject.Strategy = dfa
		certified(t, OfMinimalDFA(subject, dfa), subject)
	}
}

func TestTransducersUnderABound(t *testing.T) {
	space, large := lettertest.Space("a", "b"), 0
	for seed := range 300 {
		r := lettertest.Rand(seed)
		m, bound := lettertest.Random(r, space, 5), lettertest.Random(r, space, 3).Domain()
		target, err := m.Restrict(t.Context(), bound, fault.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		subject := certificate.Letters{Space: space, Strategy: m, Bound: bound}
		witness := Find(subject, target, m, m.Size())
		if certified(t, witness, subject); witness.Size > 1 {
			large++
		}
	}
	if large < 30 {
		t.Errorf("only %d witnesses have two situations", large)
	}
}

// A counter is the worst case for the length of words.
func TestCertificateOf500StatesIsSmall(t *testing.T) {
	const n = 500
	w := signaltest.New(1, 1, 1)
	counter := &automata.Mealy{Signals: w.Signals()}
	for q := range n {
		counter.Edges = append(counter.Edges, []automata.Edge{{In: bdd.True, Label: w.Outs[(q+1)/n], To: automata.State((q + 1) % n)}})
	}
	witness := OfSignals(cover.FindClique(w.Space, counter))
	if file := certified(t, witness, certificate.Signals{Space: w.Space, Strategy: counter, Assumption: automata.Anything()}); witness.Size != n || len(file) > 30_000 {
		t.Errorf("%d situations in %d bytes", witness.Size, len(file))
	}
}
