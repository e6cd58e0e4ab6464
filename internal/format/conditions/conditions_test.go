package conditions_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/conditions"
	"github.com/stratmin/stratmin/internal/format/dot"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/recode"
)

// graph has a state for each argument, with the given labels on an edge to the next.
func graph(states ...string) string {
	file := "digraph { __start0 -> 0\n"
	for q, labels := range states {
		file += fmt.Sprintf("%d -> %d [label=\"%s\"]\n", q, (q+1)%len(states), strings.ReplaceAll(labels, ";", `\n`))
	}
	return file + "}"
}

// interpret reads a strategy that stands alone. It returns the cases of each state,
// or "names", or what was wrong.
func interpret(file string) string {
	space, at := lettertest.Limited(fault.Limits{}), fault.Pos{File: "f"}
	t, h, err := dot.Read(space, lettertest.File(file))
	if err != nil {
		return err.Error()
	}
	var warning string
	if h.Labels, warning = conditions.Guess(space, at, t, h); h.Labels != letterfile.Conditions {
		if err := conditions.CheckDisjoint(space, at, t, h); err != nil {
			return err.Error()
		}
		return "names" + warning
	}
	m, err := conditions.ToMealy(space, at, t, h)
	if err != nil {
		return err.Error()
	}
	var states []string
	for q := range automata.State(m.Size()) {
		var cases []string
		for _, e := range m.Choices(q) {
			for c := range space.Cases(e.Label) {
				cases = append(cases, space.Formula(c.In, 0)+" / "+space.Formula(c.Out, 0))
			}
		}
		states = append(states, strings.Join(cases, "; "))
	}
	return strings.Join(states, "\n")
}

func TestNamesStayNames(t *testing.T) {
	for _, file := range []string{
		graph("a/x;b/y"), graph("a/x", "b/y"), graph("1/x", "1/y"), graph("0/1;1/0"), graph("00/01;01/-1;10/0"),
		graph("a/true;b/false"), graph("true/x;false/y"), graph("true/x;maybe/y"),
		graph("SYN|ACK/RST;ACK/A & B"), graph("SYN+ACK/x", "ACK/y"), graph("scan/BTLE|BTLE_DATA", "pair/BTLE"),
		graph("coin/!coffee;button/!tea"), graph("coin/!coffee", "button/!tea"), graph("?a/!x;!a/!y"), graph("!a/x;!b/y"),
		graph("r/1;!r/0"), graph("r=0/g=1;r=1/g=0"), graph("r !s/x;!r s/y"), graph("+/1;-/0"),
		strings.Replace(graph("r/g;!r/!g", "1/!g"), "{", "{ alphabet=letters", 1),
		`digraph { I [style=invis] I -> 0; 0 -> 0 [label="0 / a"] 0 -> 0 [label="1 / b"] }`,
	} {
		if got := interpret(file); got != "names" {
			t.Errorf("%s\nis read as %s", file, got)
		}
	}
}

func TestConditions(t *testing.T) {
	const arbiter = "!r / !g; r / g\ntrue / !g"
	const bosy = `digraph { _init [style="invis"]; _init -> s0[label=""]; `
	const strix = `digraph "" { init [shape=point,style=invis]; init -> 0; `
	const tulip = `digraph { phantominit0 [label="\"\"" shape=none] phantominit0 -> 0; `
	for _, c := range []struct{ name, file, want string }{
		{"formulas", graph("!r/!g;r/g", "1/!g"), arbiter},
		{"mathematics", graph("¬r/¬g;r/g", "⊤/¬g"), arbiter},
		{"C", graph("!a || !b / ~g;a && b / g"), "!a | !b / !g; a & b / g"},
		{"no inputs", graph("1/g", "1/!g"), "true / g\ntrue / !g"},
		{"free outputs", graph("true/g", "true/true"), "true / g\ntrue / true"},
		{"patterns", graph("0-/1-;11/00"), "!i0 / o0; i0 & i1 / !o0 & !o1"},
		{"named patterns", strings.Replace(graph("0/-;1/1"), "{", "{ input_signals=r output_signals=g", 1), "!r / true; r / g"},
		{"Spot", `digraph { I [style=invis] I -> 0; 0 -> 0 [label="r / g"] 0 -> 0 [label="!r / h"] }`, "!r / h; r / g"},
		{"Spot's tables", `digraph { I [style=invis] I -> 0; 0 -> 0 [label=<<TABLE><TR><TD>a | b</TD><TD>/</TD><TD>g</TD></TR>` +
			`<TR><TD>!a &amp; !b</TD><TD>/</TD><TD>1</TD></TR></TABLE>>] }`, "!a & !b / true; a | b / g"},
		{"Strix", strix + `0 -> 0 [label="0/-0\l1/01+10\l"] }`, "!i0 / !o1; i0 / !o0 & o1 | o0 & !o1"},
		{"Strix's choice", strix + `0 -> 0 [label="-/0\l"] 0 -> 1 [label="-/1\l"] 1 -> 1 [label="-/-\l"] }`, "true / !o0; true / o0\ntrue / true"},
		{"BoSy", bosy + `s0 -> s0 [label="¬r / "] s0 -> s1 [label="r / g"] s1 -> s0 [label="⊤ / "] }`, arbiter},
		{"BoSy's Moore machine", bosy + "s0 [label=\"s0\ng h\"] s1 [label=\"s1\n\"]" +
			`s0 -> s1 [label="⊤"] s0 -> s0 [label="⊥"] s1 -> s0 [label="(r ∧ ¬s)"] }`, "true / g & h\nr & !s / !g & !h"},
		{"TuLiP", tulip + `0 -> 0 [label="\"/g:False\\nr:0\\n\""] 0 -> 1 [label="\"r:1\\n/g:True\\n\""] }`, "!r / !g; r / g\n"},
		{"TuLiP's integers", tulip + `0 -> 0 [label="x:-1\n/y:2"] 0 -> 0 [label="x:1\n/y:0"] }`, "x = -1 / y = 2; x = 1 / y = 0"},
		{"TuLiP's Moore machine", tulip + `0 [label="0\\n/g:1"] 0 -> 0 [label="\"r:0\\n\""] }`, "!r / g"},
	} {
		if got := interpret(c.file); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

func TestAmbiguityIsReported(t *testing.T) {
	for file, want := range map[string]string{
		graph("0/-;1/1"):                          `the output "-" may be a don't-care or a letter`,
		graph("req/grant;!req/wait"):              `namesf: the inputs look like conditions, but the outputs "grant" and "wait" like names`,
		graph("r/grant;!r/wait", "1/wait"):        `the inputs "r" and "1" are conditions that overlap`,
		graph("r/g;!r/", "true/"):                 `the inputs "r" and "true" are conditions that overlap`,
		graph("0-/go;1-/stop", "-0/go;-1/go"):     `the inputs "0-" and "-0" are conditions that overlap`,
		graph("r/g;!r/!g;s/!g"):                   `in state 0, the input "s" overlaps "r"; the labels are read as conditions`,
		graph("x > 3/g;x <= 3/!g", "true/!g"):     `"x > 3" is no formula`,
		graph("r, !s/g;r, s/g;!r/!g", "r/g;!r/g"): `"r, !s" is no formula`,
		graph("0/0;1/1;-/1"):                      `the input "-" overlaps "0"`,
		`digraph { I [style=invis] I -> 0; 0 -> 0 [label="!r / (label too long)"] }`: "must be a formula",
	} {
		if got := interpret(file); !strings.Contains(got, want) {
			t.Errorf("%s\ngot %s\nwant %s", file, got, want)
		}
	}
}

// The first release listed no signals in the files that it wrote.
func TestSpelledMachinesAreRecognized(t *testing.T) {
	recognized := 0
	for seed := range 600 {
		w := signaltest.New(seed, 2, 2)
		m := w.Complete(w.Mealy(4))
		spelled := recode.Spell(w.Space, m, recode.Classes(w.Space, m, seed%2*4))
		labels, warning := conditions.Guess(w.Space, fault.Pos{}, spelled, letterfile.Header{})
		if labels != letterfile.Conditions && warning == "" {
			t.Fatalf("seed %d: %q and %q are taken for names", seed, spelled.In.Letters(), spelled.Out.Letters())
		}
		if warning != "" {
			continue
		}
		back, err := conditions.ToMealy(w.Space, fault.Pos{}, spelled, letterfile.Header{Labels: labels})
		if recognized++; err != nil || !w.Agrees(back, m, automata.Anything()) || !w.Agrees(m, back, automata.Anything()) {
			t.Fatalf("seed %d: the machine has changed: %v", seed, err)
		}
	}
	if recognized < 590 {
		t.Errorf("only %d machines were read without a warning", recognized)
	}
}

func TestProtocolModelsHaveNames(t *testing.T) {
	for _, f := range lettertest.Data(t, "protocols/*.dot") {
		if got := interpret(f.Text); got != "names" {
			t.Errorf("%s: %.200s", f.Name, got)
		}
	}
}

func FuzzInterpret(f *testing.F) {
	for _, labels := range []string{"!r/!g;r/g", "0-/1-+01;11/00", `¬(a ∧ \"b c\")/⊤`, "x > 3/g;true/!g"} {
		f.Add(graph(labels, "1/1"))
	}
	f.Add(`digraph { phantominit0 [shape=none] phantominit0 -> 0; 0 -> 0 [label="x:-1\n/y:2"] }`)
	f.Add(`digraph { _init [style=invis] _init -> s; s -> s [label="¬r / g h"] }`)
	f.Add(`digraph { input_signals="r s" output_signals=g __start0 -> s; s -> s [label="1-/0"] }`)
	f.Fuzz(func(t *testing.T, file string) {
		if got := interpret(strings.ToValidUTF8(file, "?")); strings.Contains(got, "%!") && !strings.Contains(file, "%") {
			t.Errorf("a broken message: %s", got)
		}
	})
}
