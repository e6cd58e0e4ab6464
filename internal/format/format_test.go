package format_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
)

var letterFormats = []format.Format{format.DOT, format.JSON, format.FST}

// throughFile writes m, and reads the file into a space. Its content must give its
// format away.
func throughFile(t *testing.T, from *automata.Space, m automata.Machine, f format.Format, into *automata.Space) *format.Document {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	cancel() // any circuit will do
	e, err := (&format.Document{Space: from, Machine: m, Assumptions: []string{`G(a -> "b */")`}}).Encode(ctx, f)
	if err != nil {
		t.Fatalf("%s: %v", f, err)
	}
	d, err := format.FileSource{File: format.File{Data: e.File.Bytes()}}.ReadInto(format.Reader{Space: into})
	if err != nil || d.Format != f {
		t.Fatalf("%s is read as %+v (%v):\n%s", f, d, err, &e.File)
	}
	return d
}

func TestStrategiesRoundTrip(t *testing.T) {
	for seed := range 200 {
		w := signaltest.New(seed, 1+seed%2, 1+seed/2%2)
		m := w.Mealy(4)
		for _, f := range append([]format.Format{format.HOA, format.KISS2, format.AAG, format.AIG}, letterFormats...) {
			back, err := throughFile(t, w.Space, m, f, w.Space).Mealy()
			if err != nil || !w.Agrees(back, m, automata.Anything()) {
				t.Fatalf("seed %d: it does not survive %s (%v)", seed, f, err)
			}
		}
	}
}

func TestAFullSpaceStillWrites(t *testing.T) {
	w := signaltest.New(1, 2, 2)
	m := w.Mealy(4)
	for range 100 {
		w.Label()
	}
	w.Limits.Nodes = w.Size()
	w.Ration(0)
	d, err := (&format.Document{Space: w.Space, Machine: m}).Detached()
	if err != nil {
		t.Fatal(err)
	}
	if back, err := throughFile(t, d.Space, d.Machine, format.AAG, d.Space).Mealy(); err != nil || back.Size() > m.Size() {
		t.Errorf("the circuit reads back as %v, %v", back, err)
	}
}

func TestGamesRoundTrip(t *testing.T) {
	for seed := range 200 {
		w := signaltest.New(seed, 1, 1)
		game := w.Game(3)
		back, err := throughFile(t, w.Space, game, format.HOA, w.Space).Automaton()
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for m := range w.Controllers(1) {
			if w.Wins(m, back, automata.Anything()) != w.Wins(m, game, automata.Anything()) {
				t.Fatalf("seed %d: the game has changed", seed)
			}
		}
	}
}

func TestTransducersAndDFAsRoundTrip(t *testing.T) {
	for seed := range 200 {
		space := lettertest.Space("a", "b")
		want := lettertest.Random(lettertest.Rand(seed), space, 4)
		for _, f := range letterFormats {
			back, err := throughFile(t, space, want, f, lettertest.Space()).Transducer()
			if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, f, err)
			}
			lettertest.MustAgree(t, back, want, 5)

			domain := want.Domain().Minimize()
			dfa, err := throughFile(t, space, domain, f, lettertest.Space()).DFA()
			if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, f, err)
			}
			lettertest.MustAgree(t, dfa.Minimize().Transducer, domain.Transducer, 5)
		}
	}
}

func TestSuffixes(t *testing.T) {
	for _, name := range format.Writable() {
		f := format.Format(name)
		if got, err := format.OfPath("a.b/C" + strings.ToUpper(f.Suffix())); got != f {
			t.Errorf("the suffix of %s names %q (%v)", f, got, err)
		}
	}
	for _, path := range []string{"result", "result.txt", "result.1.txt", "a.hoa/result"} {
		if got, err := format.OfPath(path); got != "" || err != nil {
			t.Errorf("%s names %q (%v)", path, got, err)
		}
	}
}

func TestDetectNamesTheCause(t *testing.T) {
	for content, want := range map[string]string{
		"\n": "the file is empty", "\n\n<html>": "f:3: unknown format",
	} {
		_, err := format.Detect(lettertest.File(content))
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}
