package hoa

import (
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

func mustRead(t *testing.T, space *automata.Space, source string) *automata.Automaton {
	t.Helper()
	a, err := Read(space, lettertest.File(source))
	if err != nil || !Detect(source) {
		t.Fatalf("detected: %v, error: %v\n%.2000s", Detect(source), err, source)
	}
	return a
}

func written(tb testing.TB, space *automata.Space, a *automata.Automaton, assumptions ...string) string {
	tb.Helper()
	var b strings.Builder
	if err := Write(&b, space, a, assumptions); err != nil {
		tb.Fatal(err)
	}
	return b.String()
}

func mustRoundTrip(t *testing.T, space *automata.Space, a *automata.Automaton) {
	t.Helper()
	file := written(t, space, a, "G \"a\\\" /* --END--")
	back := mustRead(t, space, file)
	same := back.Start == a.Start && back.Size() == a.Size() && slices.Equal(back.Signals, a.Signals)
	for q := 0; same && q < a.Size(); q++ {
		same = a.Name(automata.State(q)) == back.Name(automata.State(q)) &&
			slices.EqualFunc(a.Transitions[q], back.Transitions[q], func(x, y automata.Transition) bool {
				return x.Label == y.Label && x.To == y.To && slices.Equal(a.Colors[x.Color], back.Colors[y.Color])
			})
	}
	for i := range a.Colors {
		for _, seen := range [][][]int{a.Colors[i:], a.Colors[i : i+1]} {
			same = same && a.Acceptance.Accepts(seen) == back.Acceptance.Accepts(seen)
		}
	}
	if !same {
		t.Fatalf("this came back as another automaton:\n%.2000s", file)
	}
}

func TestRandomRoundTrips(t *testing.T) {
	names := []string{"", "idle", `"`, `\`, "/*", "--ABORT--", "é\n]"}
	for seed := range 1000 {
		w := signaltest.New(seed, seed%3, seed/3%3)
		a := w.Game(5)
		a.Acceptance = w.Condition(3)
		for range a.Size() {
			a.Names = append(a.Names, names[w.Rand.IntN(len(names))])
		}
		mustRoundTrip(t, w.Space, a)
	}
}

const plain = `HOA: v1
States: 2
Start: 0
AP: 2 "r" "g"
Acceptance: 2 Fin(0) & Inf(1)
properties: trans-labels explicit-labels deterministic
controllable-AP: 1
--BODY--
State: 0
[!0] 0 {1}
[0] 1 {1}
State: 1
[1] 0 {0 1}
--END--
`

func TestEveryFormOfTheSyntax(t *testing.T) {
	const head = `HOA: v1 Start: 0 AP: 2 "r" "g" controllable-AP: 1 Acceptance: 2 Fin(0)&Inf(1) `
	const first, second = "State: 0 [!0] 0 {1} [0] 1 {1} ", "State: 1 [1] 0 {0 1} "
	for name, source := range map[string]string{
		"as written":       plain,
		"one line":         strings.ReplaceAll(plain, "\n", " "),
		"a token a line":   strings.ReplaceAll(plain, " ", "\n\t"),
		"comments":         strings.NewReplacer(" ", "/* a /* ] */ \" */", "[", "[/*]*/").Replace(plain),
		"states unordered": head + "--BODY--" + second + first + "--END--",
		"implicit labels":  head + "--BODY-- State: 0 {1} 0 1 0 1 " + second + "--END--",
		"state labels":     head + "--BODY--" + first + "State: [1] 1 {1} 0 {0} --END--",
		"repeated edges":   head + "--BODY--" + first + "State: 1 [0&1] 0 {1 0 0} [f] 1 {} [!0&1] 0 {0 1} --END--",
		"precedence":       head + "--BODY--" + first + "State: 1 [!0&1 | !!0&!(f|!1)&t] 0 {0 1} --END--",
		"aliases first":    "HOA: v1 Alias: @g 1 Alias: @0-g_ @g&t" + head[7:] + "--BODY--" + first + "State: 1 [@0-g_] 0 {0 1} --END--",
		"other items":      head + `name: "x" tool: "y" "1" acc-name: Rabin 1 properties: a properties: b t: f 3 "z" --BODY--` + first + second + "--END--",
		"aborted":          head + "--BODY-- State: 0 [ --ABORT-- " + plain,
		"split": head + "spot-state-player: 0 1 1 0 1 --BODY-- State: 0 {1} [!0] 1 [0] 2 State: 1 [t] 0 State: 2 [t] 3 " +
			"State: 3 [t] 4 {0} State: 4 [1] 0 {1} --END--",
	} {
		space := lettertest.Limited(fault.Limits{})
		if got := written(t, space, mustRead(t, space, source)); got != plain {
			t.Errorf("%s:\n%s", name, got)
		}
	}
}

func TestConditionPrecedence(t *testing.T) {
	a := mustRead(t, lettertest.Limited(fault.Limits{}), "HOA: v1 Start: 0 Acceptance: 2 Inf(0) | Fin(!1) & f --BODY-- State: 0 --END--")
	type c = automata.Condition
	want := &c{Op: automata.Any, Args: []*c{{Op: automata.Inf}, {Args: []*c{{Op: automata.Fin, Mark: 1, Lacking: true}, {Op: automata.Any}}}}}
	if !reflect.DeepEqual(a.Acceptance, want) {
		t.Error(spellCondition(a.Acceptance))
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][3]string{
		{"v1", "v2", "f:1: expected the version v1"},
		{"States: 2", "States: 3", `f:2: "States:" declares 3, but the body lists 2`},
		{"States: 2", "States: 1", "f:11: there is no state 1"},
		{"States: 2", "States: 99999999999", "f:2: a number is larger"},
		{"States: 2", "Staets: 2", `f:2: unknown header item "Staets:"; did you mean "States:"?`},
		{"States: 2", "AP: 0", `f:4: "AP:" was already given on line 2`},
		{"States: 2", "Alias: @a @b", "f:2: the alias @b is not defined"},
		{"States: 2", "Alias: @a 0 Alias: @a 1", "f:2: the alias @a is defined twice"},
		{"States: 2", "spot-state-player: 0 0", "f:10: one player moves twice"},
		{"Start: 0", "", `f:8: the header has no "Start:"`},
		{"Start: 0", "Start: 0 Start: 1", "f:3: a second initial state"},
		{`"g"`, `"r"`, `f:4: the proposition "r" is declared twice`},
		{`"g"`, ``, `f:4: "AP:" announces 2`},
		{`"g"`, `"g`, "f:4: a string is never closed"},
		{`"g"`, `“g”`, "f:4: unexpected character '“'"},
		{"Inf(1)", "Inf(2)", "f:5: there is no acceptance set 2"},
		{"-AP: 1", "-AP: 2", `f:7: "controllable-AP:" lists 2`},
		{"[0] 1", "[2] 1", "f:11: there is no proposition 2"},
		{"[0] 1", "[0] 1&0", "f:11: a conjunction of states"},
		{"[0] 1", "1", "f:11: either state 0 has a label"},
		{"[1] 0", "0", "f:12: 1 edges have no labels"},
		{"State: 1", "State: 0", "f:12: state 0 is listed twice"},
		{"State: 1", "/* State: 1", "f:12: a comment is never closed"},
		{"--END--\n", "", "found the end of the file"},
		{"--END--", "--END-- HOA: v1", "f:14: a second automaton starts here"},
		{plain, strings.Repeat("HOA: v1 Start: 0 Acceptance: 0 t spot-state-player: 0 --BODY-- State: 0 --END--\n", 2), "ltlsynt --decompose=no"},
		{"--END--", "--ABORT--", "f:14: the tool that wrote this file gave up"},
	} {
		_, err := Read(lettertest.Limited(fault.Limits{}), lettertest.File(strings.Replace(plain, c[0], c[1], 1)))
		lettertest.MustFail(t, err, fault.ErrInput, c[2])
	}
}

func TestAnAssumptionMayStartInSeveralStates(t *testing.T) {
	space := lettertest.Limited(fault.Limits{})
	mustRead(t, space, plain)
	const head, body = `HOA: v1 AP: 1 "r" Acceptance: 0 t `, `--BODY-- State: 0 "high" [0] 0 State: 1 [!0] 1 `
	a, err := ReadOverKnownSignals(space, lettertest.File(head+"Start: 0 Start: 1 "+body+"--END--"))
	if err != nil {
		t.Fatal(err)
	}
	want := mustRead(t, space, head+"Start: 2 "+body+"State: 2 [0] 0 [!0] 1 --END--")
	if got := written(t, space, a); got != written(t, space, want) {
		t.Error(got)
	}
}

func TestSignalsAreMatchedByName(t *testing.T) {
	space := lettertest.Limited(fault.Limits{})
	mustRead(t, space, plain)
	swapped := strings.Replace(plain, `"r" "g"`, `"g" "r"`, 1)
	if a := mustRead(t, space, strings.Replace(swapped, "-AP: 1", "-AP: 0", 1)); space.Formula(a.Transitions[1][0].Label, 0) != "r" {
		t.Error("matched by position")
	}
	_, err := Read(space, lettertest.File(swapped))
	lettertest.MustFail(t, err, fault.ErrInput, `"g" is an input here, but an output in f`)
	_, err = ReadOverKnownSignals(space, lettertest.File(strings.Replace(plain, `"r"`, `"req"`, 1)))
	lettertest.MustFail(t, err, fault.ErrInput, `f:4: unknown signal "req"`)
}

func TestWriteListsEverySignalOfALabel(t *testing.T) {
	space := lettertest.Limited(fault.Limits{})
	a := mustRead(t, space, plain)
	a.Signals = a.Signals[:1]
	if got := written(t, space, a); got != plain {
		t.Error(got)
	}
}

func TestParityOfManySignalsStaysShort(t *testing.T) {
	space, a := lettertest.Limited(fault.Limits{}), automata.Anything()
	for k := range 40 {
		v, err := space.Declare(fault.Pos{}, strings.Repeat("x", k+1), automata.Input)
		space.Must(err)
		a.Signals, a.Transitions[0][0].Label = append(a.Signals, v), space.Xor(a.Transitions[0][0].Label, space.Literal(v, true))
	}
	if mustRoundTrip(t, space, a); len(written(t, space, a)) > 5000 {
		t.Error("the file is long")
	}
}

func TestLargeClaimsAllocateNothing(t *testing.T) {
	for _, claim := range []string{
		"States: 1000000000 Start: 0", "States: 1999999 Start: 0", "Start: 1999999", "Start: 1000000000", "Start: 0 AP: 1000000000",
		"Start: 0 Alias: @a " + strings.Repeat("(", 1e6),
	} {
		f := lettertest.File("HOA: v1 " + claim + " Acceptance: 1000000000 t --BODY-- State: 0 --END--")
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(lettertest.Limited(fault.Limits{}), f)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; !lettertest.Refused(t, err) || used > 1<<18 {
			t.Errorf("%.40s: %d bytes, %v", claim, used, err)
		}
	}
}

func TestSynthesizedFiles(t *testing.T) {
	for _, f := range lettertest.Data(t, "syntcomp/lilydemo*hoa") {
		space := lettertest.Limited(fault.Limits{})
		mustRoundTrip(t, space, mustRead(t, space, f.Text))
	}
}

func FuzzRead(f *testing.F) {
	f.Add(plain)
	f.Add(`HOA: v1 Alias: @a 0|!0 AP: 1 "a\"" Start: 1 Acceptance: 1 (Fin(!0)|t) --BODY-- State: [@a] 0 "n" {0} 1 /**/ State: 1 0 1 --END--`)
	f.Add(`HOA: --ABORT-- HOA: v1 Start: 0 Acceptance: 0 f spot-state-player: 0 1 --BODY-- State: 0 1 State: 1 0 --END--`)
	limits := fault.Limits{Nesting: 50, Signals: 12}.OrDefault()
	f.Fuzz(func(t *testing.T, source string) {
		file, err := text.Decode("f", []byte(source), limits)
		if err != nil {
			return
		}
		space := lettertest.Limited(limits)
		if a, err := Read(space, file); !lettertest.Refused(t, err) {
			space.Limits.Nesting *= 3 // writing adds brackets
			mustRoundTrip(t, space, a)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	w := signaltest.New(1, 2, 2)
	file := written(b, w.Space, w.Game(20_000))
	b.SetBytes(int64(len(file)))
	for b.Loop() {
		if _, err := Read(w.Space, lettertest.File(file)); err != nil {
			b.Fatal(err)
		}
	}
}
