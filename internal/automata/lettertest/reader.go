package lettertest

// This file holds what the tests of all file formats ask of a reader.

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/text"
)

// File returns a file named "f".
func File(content string) text.File { return text.File{Name: "f", Text: content} }

// Limited returns an empty space with the given limits.
func Limited(limits fault.Limits) *automata.Space {
	return automata.NewSpace(context.Background(), limits)
}

// MustFail fails the test unless err is of the given kind and its message holds want.
func MustFail(tb testing.TB, err, kind error, want string) {
	tb.Helper()
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), want) {
		tb.Errorf("got the error %q, want %q with %q", err, kind, want)
	}
}

// Refused reports whether a reader refused a File. It fails the test unless the
// error blames the input or a limit, and names the file.
func Refused(tb testing.TB, err error) bool {
	tb.Helper()
	if err != nil && (!errors.Is(err, fault.ErrInput) && !errors.Is(err, fault.ErrLimit) || !strings.HasPrefix(err.Error(), "f:")) {
		tb.Fatalf("unfit error: %v", err)
	}
	return err != nil
}

// A Format is the reader and the writer of one file format.
type Format struct {
	Detect func(string) bool
	Read   func(*automata.Space, text.File) (*automata.Transducer, letterfile.Header, error)
	Write  func(io.Writer, *automata.Transducer, letterfile.Header) error
}

// MustRead reads a file into an empty space.
func (f Format) MustRead(tb testing.TB, content string) (t *automata.Transducer, h letterfile.Header) {
	tb.Helper()
	t, h, err := f.Read(Limited(fault.Limits{}), File(content))
	if err != nil {
		tb.Fatalf("%v\n%.2000s", err, content)
	}
	return t, h
}

// Text returns the file for t.
func (f Format) Text(tb testing.TB, t *automata.Transducer, h letterfile.Header) string {
	tb.Helper()
	var b strings.Builder
	if err := f.Write(&b, t, h); err != nil {
		tb.Fatal(err)
	}
	return b.String()
}

// RoundTrip fails the test unless t, written and read again, is the same function
// or language, and no larger.
func (f Format) RoundTrip(tb testing.TB, t *automata.Transducer, h letterfile.Header) {
	tb.Helper()
	file, space := f.Text(tb, t, h), Limited(fault.Limits{})
	space.In, space.Out = t.In, t.Out
	back, backHeader, err := f.Read(space, File(file))
	if err != nil || !f.Detect(file) {
		tb.Fatalf("detected: %v, error: %v\n%s", f.Detect(file), err, file)
	}
	isDFA, backIsDFA := h.Kind == letterfile.DFA, backHeader.Kind == letterfile.DFA
	if back.Size() > t.Size() || backIsDFA != isDFA && back.Trim().Size() > 1 {
		tb.Fatalf("%d states came back as %d, DFA: %v\n%s", t.Size(), back.Size(), backIsDFA, file)
	}
	if isDFA {
		t = t.Domain().Minimize().Transducer
	}
	if w, found, err := automata.Differ(context.Background(), t, back, automata.Universal(t.In, t.Out)); found || err != nil {
		tb.Fatalf("the file differs on %s (error: %v)\n%s", t.In.Show(w), err, file)
	}
}

// RandomRoundTrips tries random machines whose names are awkward in some format.
func (f Format) RandomRoundTrips(t *testing.T) {
	names := []string{
		"a", "0", "1", "q1", "s0", "SYN/ACK", "a / b", "a, b", "a | b", "f(x/y)", "(", "])", " x", "x ", "two words", "tab\t", "new\nline",
		`"`, `\`, `\n`, `\N`, "<eps>", "<b>", "&amp;", "%20", "100%", "#", ";", "ε", "é", "日本", "\u00a0", "node", "__start0", "-1", "1a",
		"@0@", "@_SPACE_@", "@P.A.B@", "1;", "a/x, b/y", "a->b", "label", "{a", "b}",
	}
	r := Rand(1)
	pick := func() string { return names[r.IntN(len(names))] }
	for range 3000 {
		space := Limited(fault.Limits{})
		space.In.Word([]string{pick(), pick()})
		space.Out.Word([]string{pick(), pick()})
		m, isMealy := Random(r, space, 4), r.IntN(2) == 0
		for q := range m.States {
			s := &m.States[q]
			if r.IntN(3) == 0 {
				s.Name = pick()
			}
			if isMealy {
				s.Final, s.FinalOutput = true, nil
				for i := range s.Arcs {
					s.Arcs[i].Out = automata.Word{automata.Letter(r.IntN(space.Out.Size()))}
				}
			}
		}
		f.RoundTrip(t, m, letterfile.Header{})
		f.RoundTrip(t, m, letterfile.Header{Kind: letterfile.DFA})
	}
}

// Fuzz demands that each file is refused clearly, or else survives a round trip.
func (f Format) Fuzz(fuzzer *testing.F, seeds ...string) {
	for _, seed := range seeds {
		fuzzer.Add([]byte(seed))
	}
	limits := fault.Limits{FileSize: 1 << 20, States: 1000, Nesting: 50}
	fuzzer.Fuzz(func(t *testing.T, data []byte) {
		file, err := text.Decode("f", data, limits)
		if err != nil || strings.HasPrefix(strings.TrimSpace(file.Text), "aig ") {
			return // only text reaches these readers
		}
		f.Detect(file.Text)
		if m, h, err := f.Read(Limited(limits), file); !Refused(t, err) {
			f.RoundTrip(t, m, letterfile.Header{Kind: h.Kind})
		}
	})
}

// BenchmarkRead reads a Mealy machine of 50,000 states and four inputs.
func (f Format) BenchmarkRead(b *testing.B) {
	r, space := Rand(1), Space("a", "b", "c", "d")
	m := &automata.Transducer{In: space.In, Out: space.Out, States: make([]automata.TransducerState, 50_000)}
	for q := range m.States {
		m.States[q].Final = true
		for a := range automata.Letter(space.In.Size()) {
			m.SetArc(automata.State(q), automata.Arc{In: a, To: automata.State(r.IntN(m.Size())), Out: automata.Word{a % 2}})
		}
	}
	file := f.Text(b, m, letterfile.Header{})
	b.SetBytes(int64(len(file)))
	b.ReportAllocs()
	for b.Loop() {
		f.MustRead(b, file)
	}
}
