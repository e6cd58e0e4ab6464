package kiss

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

func mustRead(t *testing.T, space *automata.Space, source string) *automata.Mealy {
	t.Helper()
	m, err := Read(space, lettertest.File(source))
	if err != nil || !Detect(source) {
		t.Fatalf("detected: %v, error: %v\n%.2000s", Detect(source), err, source)
	}
	return m
}

func written(t *testing.T, space *automata.Space, m *automata.Mealy, comments ...string) (file string, narrowed bool) {
	t.Helper()
	var b strings.Builder
	narrowed, err := Write(&b, space, m, comments)
	if err != nil {
		t.Fatal(err)
	}
	return b.String(), narrowed
}

func TestRandomRoundTrips(t *testing.T) {
	names := []string{"idle", "s1", "s01", "0", "-", "é", "two words", "*", "ANY", `a\`, ".e", "#", ""}
	for seed := range 2000 {
		w := signaltest.New(seed, seed%3, seed/3%3)
		m := w.Mealy(4)
		for range m.Size() {
			m.Names = append(m.Names, names[w.Rand.IntN(len(names))])
		}
		file, narrowed := written(t, w.Space, m, "two\nlines")
		back := mustRead(t, w.Space, file)
		if back.Size() > m.Size() || !w.Agrees(back, m, automata.Anything()) ||
			!narrowed && len(m.Edges[m.Start]) > 0 && !w.Agrees(m, back, automata.Anything()) {
			t.Fatalf("seed %d came back as another machine:\n%s", seed, file)
		}
	}
}

// matches reports whether the bits of k, lowest first, fit a pattern.
func matches(pattern string, k int) bool {
	for i, c := range pattern {
		if c != '-' && int(c-'0') != k>>i&1 {
			return false
		}
	}
	return true
}

// demanded returns what all the rows that apply say together.
func demanded(w *signaltest.World, rows [][4]string, state string, input int) (outputs bdd.Node, next string, applies bool) {
	outputs, next = bdd.True, "*"
	for _, row := range rows {
		if !matches(row[0], input) || row[1] != state && row[1] != "*" {
			continue
		}
		for o, out := range w.Outs {
			if !matches(row[3], o) || row[2] != next && row[2] != "*" && next != "*" {
				outputs = w.Diff(outputs, out)
			}
		}
		if applies = true; row[2] != "*" {
			next = row[2]
		}
	}
	return outputs, next, applies
}

func TestOverlappingRowsAllHold(t *testing.T) {
	for seed := range 3000 {
		w := signaltest.New(seed, 2, 2)
		pick := func(of string) string { return string(of[w.Rand.IntN(len(of))]) }
		source := fmt.Sprintf(".i 2\n.o 2\n.ilb %s\n.ob %s\n", strings.Join(w.Names(w.Inputs()), " "), strings.Join(w.Names(w.Outputs()), " "))
		rows := [][4]string{{"00", "a", "b", "--"}}
		for range w.Rand.IntN(6) {
			rows = append(rows, [4]string{pick("01-") + pick("01-"), pick("aab*"), pick("abb*"), pick("01--") + pick("01--")})
		}
		for _, row := range rows {
			source += strings.Join(row[:], " ") + "\n"
		}
		m, err := Read(w.Space, lettertest.File(source))
		conflict := false
		for k := range 2 * len(w.Ins) {
			q, in := automata.State(k%2), w.Ins[k/2]
			outputs, next, applies := demanded(w, rows, "ab"[q:q+1], k/2)
			if conflict = conflict || outputs == bdd.False; err != nil {
				continue
			}
			if e, ok := w.Answer(m, q, in); ok != applies || w.At(e.Label, in) != outputs || next != "*ab"[e.To+1:e.To+2] {
				t.Fatalf("state %d on input %d of\n%s", q, k/2, source)
			}
		}
		if conflict != (err != nil) {
			t.Fatalf("got %v for\n%s", err, source)
		}
	}
}

// The names come first, for MeMin.
const plain = ".ilb req stop\n.ob grant\n" + unnamed

const unnamed = `.i 2
.o 1
.p 3
.s 2
.r idle
1- idle busy 0
-0 busy busy 1
-1 busy * -
`

func TestEveryFormOfTheSyntax(t *testing.T) {
	for name, source := range map[string]string{
		"as written": plain,
		"blanks":     "\n" + strings.NewReplacer(" ", " \t", "\n", "  \n\n").Replace(plain),
		"comments":   "# top\n" + strings.ReplaceAll(plain, "\n", "# .e\n"),
		"no counts":  strings.Replace(plain, ".p 3\n.s 2\n.r idle\n", "", 1) + ".e",
		"names last": ".i 2\n.o 1\n" + strings.Replace(plain, ".i 2\n.o 1\n", "", 1),
		"ANY":        strings.NewReplacer("*", "ANY", ".r idle", ".r ANY").Replace(plain),
		"dash":       strings.Replace(plain, "*", "-", 1),
		"as SIS writes": ".model m\n.inputs req \\\nstop\n.outputs grant\n.clock c\n.default_input_arrival 0.00 0.00\n.latch    n q re c 0\n" +
			".start_kiss\n" + unnamed + ".end_kiss\n.latch_order q\n.code idle 0\n.code busy 1\n" +
			".names req \\\nq n\n1- 1\n.names one\n1\n.gate buf a=q O=grant\n.exdc \n.inputs req stop q\n.outputs n\n.names q n\n1 1\n.end\n",
		"a list in parts": ".model m\n.inputs req\n.inputs stop\n.outputs grant\n" + unnamed,
		"inside BLIF":     ".model m\n.inputs req stop\n.outputs grant\n.start_kiss\n" + plain + ".end_kiss\n.code idle 0\n.end\n",
	} {
		space := lettertest.Limited(fault.Limits{})
		if got, _ := written(t, space, mustRead(t, space, source)); got != plain {
			t.Errorf("%s:\n%s", name, got)
		}
	}
}

func TestWildcardRowsHoldInEveryState(t *testing.T) {
	const table = ".i 2\n.o 1\n.r a\n1- * a 0\n00 a a 0\n01 a b 0\n0- b b 1\n"
	space := lettertest.Limited(fault.Limits{})
	want, _ := written(t, space, mustRead(t, space, table))
	for _, wildcard := range []string{"ANY", "-"} {
		if got, _ := written(t, space, mustRead(t, space, strings.Replace(table, "*", wildcard, 1))); got != want {
			t.Errorf("with %s:\n%s", wildcard, got)
		}
	}
}

func TestStateNamesThatLookAlike(t *testing.T) {
	names, r := stateNames{}, lettertest.Rand(1)
	var want []string
	for range 3000 {
		name := fmt.Sprint([]string{"s", "s0", "", "t"}[r.IntN(4)], r.IntN(300))
		if !slices.Contains(want, name) {
			want = append(want, name)
		}
		if got := names.number(name); want[got] != name {
			t.Fatalf("%s is taken for %s", name, want[got])
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][3]string{
		{".i 2\n", "", "f:7: .i, the number of inputs, must come before"},
		{".i 2", ".i two", "f:3: .i must be followed by one number"},
		{".o 1", ".i 2", "f:4: .i is given twice"},
		{"req stop", "req", "f:1: 1 names for 2 inputs"},
		{"req stop", "req req", `f:1: two inputs are named "req"`},
		{".ob grant", ".ob req", `f:2: "req" is an output here, but an input`},
		{".ob grant", ".ilb stop req", "f:2: the inputs already have other names"},
		{".p 3", ".p 4", "f:5: .p announces 4 rows, but there are 3"},
		{".s 2", ".s 1", `f:8: .s announces 1 states, and "busy" is one more`},
		{".s 2", ".states 2", `f:6: unknown directive ".states"`},
		{".s 2", ".type fr", "f:6: .type belongs to a PLA"},
		{"idle busy 0", "0", "this looks like a PLA"},
		{".ilb req stop\n.ob grant\n.i 2\n.o 1", ".i 0\n.o 0", "MeMin writes that"},
		{"busy * -", "- - -", `f:10: "-" is any state to NOVA`},
		{".s 2", ".subckt adder", "f:6: this BLIF model is built from others"},
		{".s 2", ".model a\n.model b\n.start_kiss", "f:8: only the table of a file's first model"},
		{plain, ".model m\n.inputs a\n.outputs y\n.names a y\n1 1\n.attr src\n.end", "f:4: this BLIF file has gates, but no state table; ABC"},
		{".r idle", ".r idel", `f:7: the reset state "idel" is in no row; did you mean "idle"?`},
		{"1- idle", "1x idle", `f:8: the inputs "1x" are not 2 of`},
		{"busy 0", "busy", "f:8: a row must have"},
		{"-1 busy * -", "-- busy idle -", "f:10: the strategy is nondeterministic"},
		{"-1 busy * -", "-- busy * 0", `gives state "busy" other outputs`},
		{"-1 busy * -", ".outputs x", "f:10: .outputs must come before the rows"},
		{"-1 busy", ".e\n-1 busy", "f:11: a row after the end"},
	} {
		_, err := Read(lettertest.Limited(fault.Limits{}), lettertest.File(strings.Replace(plain, c[0], c[1], 1)))
		lettertest.MustFail(t, err, fault.ErrInput, c[2])
	}
}

func TestWriteListsEverySignalOfALabel(t *testing.T) {
	space := lettertest.Limited(fault.Limits{})
	m := mustRead(t, space, plain)
	m.Signals = m.Signals[:1]
	if got, _ := written(t, space, m); got != plain {
		t.Error(got)
	}
}

func TestLargeClaimsAllocateNothing(t *testing.T) {
	for _, claim := range []string{".s 1000000000", ".p 1000000000", ".i 1000000000"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(lettertest.Limited(fault.Limits{}), lettertest.File(claim+"\n.i 1\n.o 1\n0 a a 0\n"))
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; !lettertest.Refused(t, err) || used > 1<<18 {
			t.Errorf("%s: %d bytes, %v", claim, used, err)
		}
	}
}

// mustSurviveWriting compares the edges of the states that have rows, by name.
func mustSurviveWriting(t *testing.T, space *automata.Space, m *automata.Mealy) {
	t.Helper()
	var b strings.Builder
	narrowed, err := Write(&b, space, m, nil)
	if err != nil {
		lettertest.MustFail(t, err, fault.ErrInput, "cannot hold the signal name")
		return
	}
	back, names := mustRead(t, space, b.String()), stateNamesOf(m)
	edges := func(m *automata.Mealy, names []string) map[[2]string]bdd.Node {
		all := map[[2]string]bdd.Node{}
		for q, edges := range m.Edges {
			for _, e := range edges {
				if e.To != automata.Free {
					all[[2]string{names[q], names[e.To]}] = e.Label
				}
			}
		}
		return all
	}
	if narrowed || back.Names[back.Start] != names[m.Start] || fmt.Sprint(edges(m, names)) != fmt.Sprint(edges(back, back.Names)) {
		t.Fatalf("this came back as another machine:\n%.2000s", b.String())
	}
}

func TestLGSynth(t *testing.T) {
	for _, f := range lettertest.Data(t, "lgsynth91/*.kiss2") {
		space := lettertest.Limited(fault.Limits{})
		mustSurviveWriting(t, space, mustRead(t, space, f.Text))
	}
}

func FuzzRead(f *testing.F) {
	f.Add(plain)
	f.Add(".i 0\n.o 2\n.r s2\n* s1 1-\ns1 * -0 # both\n.e")
	limits := fault.Limits{Signals: 12}.OrDefault()
	f.Fuzz(func(t *testing.T, source string) {
		file, err := text.Decode("f", []byte(source), limits)
		if err != nil {
			return
		}
		space := lettertest.Limited(limits)
		if m, err := Read(space, file); !lettertest.Refused(t, err) {
			mustSurviveWriting(t, space, m)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	const states = 50_000
	var source strings.Builder
	source.WriteString(".i 2\n.o 2\n")
	for row := range 2 * states {
		fmt.Fprintf(&source, "%02b s%d s%d %02b\n", row%4, row/2, row*7919%states, row%3)
	}
	b.SetBytes(int64(source.Len()))
	for b.Loop() {
		if _, err := Read(automata.NewSpace(b.Context(), fault.Limits{}), lettertest.File(source.String())); err != nil {
			b.Fatal(err)
		}
	}
}

// The first release wrote this table, for states named ANY, -, busy and lone.
const fromFirstRelease = ".i 1\n.o 1\n.p 5\n.s 4\n.r ANY\n1 ANY - 1\n0 ANY ANY 0\n1 - busy 0\n0 - - 1\n- busy ANY 1\n"

func TestStatesNamedLikeWildcards(t *testing.T) {
	for name, file := range map[string]string{
		"with a state in no row": fromFirstRelease,
		"without":                strings.Replace(fromFirstRelease, ".s 4", ".s 3", 1) + ".e\n",
	} {
		w := signaltest.New(0, 1, 1)
		want := mustRead(t, w.Space, strings.NewReplacer("ANY", "a", " - ", " b ").Replace(strings.Replace(file, "- -", "b b", 1)))
		got := mustRead(t, w.Space, file)
		if !slices.Equal(got.Names, []string{"ANY", "-", "busy"}) || got.Start != want.Start || !slices.EqualFunc(got.Edges, want.Edges, slices.Equal) {
			t.Errorf("%s: read as another machine, with the states %q", name, got.Names)
		}
		if again, _ := written(t, w.Space, got); strings.Contains(again, "ANY") || strings.Contains(again, " - ") {
			t.Errorf("%s: written with a name that other tools take for a wildcard:\n%s", name, again)
		}
	}
	// In another tool's table, a count that is merely too high changes no meaning.
	if m := mustRead(t, signaltest.New(0, 1, 1).Space, ".i 1\n.o 1\n.s 9\n1 ANY a 1\n0 a b 0\n.e\n"); m.Size() != 2 {
		t.Errorf("the states are %q, and ANY should be a wildcard", m.Names)
	}
}
