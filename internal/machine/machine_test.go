package machine_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/machine"
	"github.com/stratmin/stratmin/internal/text"
)

var letterFormats = []machine.Format{machine.DOT, machine.JSON, machine.FST}

// written returns m as a file, whose content must give its format away.
func written(t *testing.T, m machine.Machine, format machine.Format) text.File {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	cancel() // any circuit will do
	e, err := m.Encode(ctx, format, []string{`G(a -> "b */")`})
	if err != nil {
		t.Fatalf("%s: %v", format, err)
	}
	f := lettertest.File(string(e.Data))
	if detected, err := machine.Detect(f); detected != format {
		t.Fatalf("%s is taken for %q (%v):\n%s", format, detected, err, f.Text)
	}
	return f
}

func TestStrategiesRoundTrip(t *testing.T) {
	for seed := range 200 {
		w := signaltest.New(seed, 1+seed%2, 1+seed/2%2)
		m := w.Mealy(4)
		for _, format := range append([]machine.Format{machine.HOA, machine.KISS2, machine.AAG, machine.AIG}, letterFormats...) {
			back, err := machine.ReadMealy(w.Space, written(t, machine.Mealy{Space: w.Space, Mealy: m}, format))
			if err != nil || !w.Agrees(back, m, automata.Anything()) {
				t.Fatalf("seed %d: it does not survive %s (%v)", seed, format, err)
			}
		}
	}
}

func TestAFullSpaceStillWrites(t *testing.T) {
	w := signaltest.New(1, 2, 2)
	m := w.Mealy(4)
	want := written(t, machine.Mealy{Space: w.Space, Mealy: m}, machine.HOA)
	for range 100 {
		w.Label()
	}
	w.Limits.Nodes = w.Size()
	w.Ration(0)
	if got := written(t, machine.Mealy{Space: w.Space, Mealy: m}, machine.HOA); got != want {
		t.Errorf("got\n%s\nwant\n%s", got.Text, want.Text)
	}
	written(t, machine.Mealy{Space: w.Space, Mealy: m}, machine.AAG)
}

func TestGamesRoundTrip(t *testing.T) {
	for seed := range 200 {
		w := signaltest.New(seed, 1, 1)
		game := w.Game(3)
		read, _, err := machine.Read(w.Space, written(t, machine.Automaton{Space: w.Space, Automaton: game}, machine.HOA), machine.Symbols{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		back, isGame := read.(machine.Automaton)
		for m := range w.Controllers(1) {
			if isGame && w.Wins(m, back.Automaton, automata.Anything()) != w.Wins(m, game, automata.Anything()) {
				t.Fatalf("seed %d: the game has changed", seed)
			}
		}
	}
}

func TestTransducersAndDFAsRoundTrip(t *testing.T) {
	for seed := range 200 {
		space := lettertest.Space("a", "b")
		want := lettertest.Random(lettertest.Rand(seed), space, 4)
		for _, format := range letterFormats {
			back, err := machine.ReadTransducer(lettertest.Space(), written(t, machine.Transducer{Space: space, Transducer: want}, format), machine.Symbols{})
			if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, format, err)
			}
			lettertest.MustAgree(t, back, want, 5)

			domain := want.Domain().Minimize()
			dfa, err := machine.ReadDFA(lettertest.Space(), written(t, machine.DFA{Space: space, DFA: domain}, format))
			if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, format, err)
			}
			lettertest.MustAgree(t, dfa.Minimize().Transducer, domain.Transducer, 5)
		}
	}
}

func TestSuffixes(t *testing.T) {
	for _, name := range machine.Writable() {
		format := machine.Format(name)
		if got, err := machine.OfPath("a.b/C" + strings.ToUpper(format.Suffix())); got != format {
			t.Errorf("the suffix of %s names %q (%v)", format, got, err)
		}
	}
	for _, path := range []string{"result", "result.txt", "result.1.txt", "a.hoa/result"} {
		if got, err := machine.OfPath(path); got != "" || err != nil {
			t.Errorf("%s names %q (%v)", path, got, err)
		}
	}
}

func TestDetectNamesTheCause(t *testing.T) {
	for content, want := range map[string]string{
		"\n": "the file is empty", "\n\n<html>": "f:3: unknown format",
	} {
		_, err := machine.Detect(lettertest.File(content))
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}
