package dot

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/letterfile"
)

var format = lettertest.Format{Detect: Detect, Read: Read, Write: Write}

func graphOf(body string) string { return "digraph {\n__start0 -> p\n" + body + "\n}" }

var dialects = []struct{ name, file, word, want string }{
	{"tight", graphOf(`p -> q [label="a/x"]; q -> p [label="b/ y"]`), "a b", "x y"},
	{"no output", graphOf(`p -> p [label="a/"]`), "a a", "ε"},
	{"spaced", graphOf(`p -> p [label="SYN / SYN/ACK"] p -> p [label="A/B / C"]`), "SYN A/B", "SYN/ACK C"},
	{"known input", graphOf(`p -> q [label="SYN/none"] q -> q [label="SYN/SYN/ACK"]`), "SYN SYN", "none SYN/ACK"},
	{"brackets", graphOf(`p -> p [label="f(1/2,V)/g[a/b]"]`), "f(1/2,V)", "g[a/b]"},
	{"lines", graphOf(`p -> p [label="a/x\nb/y\l"]`), "b a", "y x"},
	{"HTML", graphOf(`p -> p [label=<a | b&amp;c<br />Alert / Closed>]`), "b&c", `"Alert / Closed"`},
	{"table", graphOf(`p -> p [label=<<table><tr><td>a</td><td>/</td><td>x</td></tr><TR><TD>b</TD><TD>y</TD></TR></table>>]`), "a b", "x y"},
	{"Moore record", graphOf(`p [label="{ p | x }"] q [label="q|y"] p -> q [label=a] q -> p [label=a]`), "a a", "x y x"},
	{"Moore slash", graphOf(`p [label="p / x"] p -> p [label=a]`), "a", "x x"},
	{"DFA", graphOf(`q [shape=doublecircle] p -> q [label="a, b"] q -> q [label="f(1,2)"]`), "b f(1,2)", "ε"},
	{"DFA rejects", graphOf(`q [peripheries=2] p -> q [label=a] q -> p [label=a]`), "a a", "⊥ (undefined)"},
	{"defaults", graphOf(`subgraph s { node [shape=doublecircle] q } edge [label=a] p -> r -> q`), "a a", "ε"},
	{"defaults end", graphOf(`{ node [shape=doublecircle] q } edge [label=a] p -> r -> q`), "a", "⊥ (undefined)"},
	{"point marks the start", `digraph { i [shape=point] 1 -> 0 [label="a/y"] i -> 0; 0 -> 1 [label="a/x"] }`, "a a", "x y"},
	{"syntax", "# 1\n/* c */ STRICT DiGraph \"a b\" { rankdir=LR // c\n __start0 -> -1.5; -1.5:n:e -> \"-1.5\" [color=red; label=\"a\" + \"/\\\"\\\nx\"][k=v] }", "a", `"x`},
	{"pairs", graphOf(`p -> q [label="a/x, b/y"] q -> p [label="a/y"] q -> q [label="b/x"]`), "b a a", "y y x"},
	{"only pairs", graphOf(`p -> p [label="a / x; b / y"]`), "b a", "y x"},
	{"pairs with blanks", graphOf(`p -> q [label="a/x b/y"] q -> q [label="b/x"]`), "b b", "y x"},
	{"comma in an output", graphOf(`p -> p [label="a/x, y"]`), "a", `"x, y"`},
	{"Mealy list", graphOf(`p -> q [label="a,b/x"] q -> p [label="a/y"]`), "b a", "x y"},
	{"Mealy tuples", graphOf(`p -> p [label="0,1/x"] p -> p [label="1,0/y"]`), "1,0", "y"},
	{"Mealy name with a comma", graphOf(`p -> p [label="a,b/x"] p -> p [label="a/y"]`), "a,b a", "x y"},
	{"DFA tuples", graphOf(`p [shape=doubleoctagon] p -> p [label="0,0"] p -> p [label="0,1"]`), "0,1", "ε"},
	{"edge drawn twice", graphOf(`p -> p [label="a/x"] p -> p [label="a/x"]`), "a", "x"},
	{"Moore list", graphOf(`p [label="p|x"] q [label="q|y"] p -> q [label="a, b"] q -> p [label=a]`), "b a", "x y x"},
	{"Moore stated", graphOf(`machine=moore p [label=N] q [label=A] p -> q [label=d]`), "d", "N A"},
	{"Moore by shared labels", graphOf(`p [label=N] q [label=A] r [label=N] p -> q -> r [label=d]`), "d d", "N A N"},
	{"Moore slash in a name", graphOf(`p [label="p/q|x", shape=record]`), "", "x"},
	{"AutomataLib's transducer", graphOf(`p [label="0 / end"] q [label="1 / ε"] p -> q [label="k / u v"] q -> p [label="k / ε"]`), "k k", "u v end"},
	{"TuLiP with names", `digraph { phantominit0 [shape=none label=""] phantominit0 -> 0; 0 -> 0 [label="/to:dock\nat:home\n"] }`, "at:home", "to:dock"},
	{"exact", graphOf(`machine=transducer; p [shape=doublecircle output=z] p -> p [input="a%20b" output="x y"]`), "a%20b", "x y z"},
}

func TestDialects(t *testing.T) {
	for _, c := range dialects {
		t.Run(c.name, func(t *testing.T) {
			m, h := format.MustRead(t, c.file)
			if got := lettertest.Image(m, c.word); got != c.want || !Detect(c.file) {
				t.Errorf("got %s, want %s", got, c.want)
			}
			format.RoundTrip(t, m, h)
		})
	}
}

func TestRoundTrips(t *testing.T) { format.RandomRoundTrips(t) }

func TestWritesWhatOtherToolsRead(t *testing.T) {
	const file = `digraph g {
p [label="p", shape="circle"];
p -> p [label="a/x"];
__start0 [label="", shape=none];
__start0 -> p [label=""];
}
`
	if m, _ := format.MustRead(t, file); format.Text(t, m, letterfile.Header{}) != file {
		t.Errorf("got\n%s", format.Text(t, m, letterfile.Header{}))
	}
}

type key struct{ state, input string }

// The models have one edge a line, so a regular expression is a second reader.
func stepsOf(file string) (next, outputs map[key]string) {
	edges := regexp.MustCompile(`(?m)^\s*(\w+) -> (\w+)\s*\[label=(?:"([^/"]*)/([^"]*)"|<(.*)<br />(.*)>|"(\w+)")`)
	next, outputs = map[key]string{}, map[key]string{}
	for _, e := range edges.FindAllStringSubmatch(file, -1) {
		out := e[4] + e[6]
		if e[7] != "" {
			out = regexp.MustCompile(`\{ ` + e[2] + ` \| (\w+) \}`).FindStringSubmatch(file)[1]
		}
		for in := range strings.SplitSeq(e[3]+e[5]+e[7], " | ") {
			s := key{e[1], strings.TrimSpace(in)}
			next[s], outputs[s] = e[2], strings.TrimSpace(out)
		}
	}
	return next, outputs
}

func TestProtocolModels(t *testing.T) {
	start := regexp.MustCompile(`__start0 -> (\w+)`)
	for _, f := range lettertest.Data(t, "protocols/*.dot") {
		m, h := format.MustRead(t, f.Text)
		format.RoundTrip(t, m, h)
		next, outputs := stepsOf(f.Text)
		ids := make([]string, m.Size())
		ids[m.Start] = start.FindStringSubmatch(f.Text)[1]
		for queue := []int{int(m.Start)}; len(queue) > 0; queue = queue[1:] {
			state := m.States[queue[0]]
			if len(state.Arcs) != m.In.Size() || !state.Final {
				t.Fatalf("%s: the state %s is not complete", f.Name, state.Name)
			}
			for _, arc := range state.Arcs {
				s := key{ids[queue[0]], m.In.Name(arc.In)}
				if ids[arc.To] == "" {
					ids[arc.To], queue = next[s], append(queue, int(arc.To))
				}
				if len(arc.Out) != 1 || m.Out.Name(arc.Out[0]) != outputs[s] || ids[arc.To] != next[s] {
					t.Fatalf("%s: %v gives %s and leads to %s", f.Name, s, m.Out.Show(arc.Out), ids[arc.To])
				}
				delete(next, s)
			}
		}
		for s := range next {
			if s.state != "__start0" {
				t.Errorf("%s: %v is missing", f.Name, s)
			}
		}
	}
}

func TestGraphvizReadsWhatIsWritten(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	r, space := lettertest.Rand(1), lettertest.Space(`"a" / \`, "<b>, é")
	for i := range 6 {
		m := lettertest.Random(r, space, 4)
		m.States[0].Name = []string{"node", "two words", "p"}[i%3]
		cmd := exec.CommandContext(t.Context(), "dot", "-Tcanon")
		cmd.Stdin = strings.NewReader(format.Text(t, m, letterfile.Header{}))
		rewritten, err := cmd.Output()
		if err != nil {
			t.Fatal(err)
		}
		back, _ := format.MustRead(t, string(rewritten))
		lettertest.MustAgree(t, back, m, 5)
	}
}

func TestBadFiles(t *testing.T) {
	for file, want := range map[string]string{
		"graph { a -- b }":                                                                       `f:1: expected "digraph", found "graph"`,
		`digraph { p -> p [label="a/x"] }`:                                                       "f: the graph has no start state",
		"digraph {\n__start0 -> p\n":                                                             "found the end of the file",
		graphOf("") + "\ndigraph {}":                                                             "f:5: more text follows",
		graphOf("p -- q"):                                                                        `f:3: "--" has no direction`,
		graphOf(`p -> p [label=a/x]`):                                                            `f:3: unexpected "/"; a name with this character needs double quotes`,
		graphOf(`p -> p [label="a/x]`):                                                           "f:3: the quote is never closed",
		graphOf(`p -> p [label=<a<br/>x]`):                                                       "f:3: the HTML label is never closed",
		graphOf(`/* p`):                                                                          "f:3: the comment is never closed",
		graphOf(`__start1 -> q`):                                                                 `f:3: both "p" and "q" are start states`,
		graphOf(`p -> __start0 [label="a/x"]`):                                                   "f:3: the node that marks the start is no state",
		graphOf(`p -> {p q} [label="a/x"]`):                                                      "f:3: the edge has 2 targets",
		graphOf(`p -> p [label="a/b/c"]`):                                                        `f:3: the label "a/b/c" is ambiguous: its input may be "a" or "a/b"`,
		graphOf(`p -> p [label="a / b / c"]`):                                                    `f:3: the label "a / b / c" is ambiguous`,
		graphOf(`p -> p [label=<a<br/>b<br/>c>]`):                                                "is ambiguous: an HTML label is inputs<br/>output",
		graphOf(`p -> p [label="/x"]`):                                                           `f:3: the edge from "p" to "p" has an empty input`,
		graphOf(`p -> p [label=a]`):                                                              `f:3: no edge has a label "input/output"`,
		graphOf("p -> p [label=\"a/x\"]\np -> q"):                                                `f:4: the edge from "p" to "q" has no label`,
		graphOf("p -> p [label=\"a/x\"]\np -> q [label=b]"):                                      `f:4: the label "b" is not "input/output"`,
		graphOf("edge [label=\"a/x\"] p -> p\np -> q"):                                           `f:4: state "p" has a second transition on "a" (the first is on line 3)`,
		graphOf(`p [label="p|x"] p -> q [label=a]`):                                              `f:3: the state "q" of a Moore machine has no label`,
		graphOf(`p [label="p|x"] p -> p [label="a/x"]`):                                          `machine="mealy" or machine="moore"`,
		graphOf(`p -> q [label="a/x"] q [shape=doublecircle]`):                                   `machine="mealy" or machine="transducer"`,
		graphOf(`p -> q [label="a/x, b/y"] q -> q [label="a/x"]`):                                `f:3: the label "a/x, b/y" is ambiguous: it may be one transition or 2`,
		graphOf(`p [label="p0|q0" shape=doublecircle] p -> p [label=a]`):                         `machine="dfa" or machine="moore"`,
		graphOf(`q [shape=doublecircle] p -> q [label="a,b"] p -> p [label=a]`):                  `second transition on "a"`,
		graphOf(`q [shape=doublecircle] p -> q [label="ε"]`):                                     "f:3: this edge reads ε",
		graphOf(`p [label=mud] q [label=mud] p -> q [label="East:1.0"]`):                         "the edges have probabilities",
		graphOf(`q [shape=doublecircle] p -> q [label=a] q -> q [label="c / push(x)"]`):          "the edges use a stack",
		graphOf(`alphabet=signals`):                                                              `f:3: a graph has either alphabet="letters"`,
		`digraph { label="[Büchi]" I [style=invis] I -> 0; 0 [peripheries=2] 0 -> 0 [label=a] }`: "give it in HOA",
		`digraph { phantominit0 [shape=none] phantominit0 -> 0; 0 -> 0 [label="a:0\n/b:0"] 0 -> 0 [label="/b:1"] }`: "without masks",
		graphOf(`machine=nfa`): `f:3: the machine is "nfa"`,
	} {
		_, _, err := Read(lettertest.Space(), lettertest.File(file))
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}

func TestLimits(t *testing.T) {
	long := `[label="a/` + strings.Repeat("x", 500) + `"]`
	for body, want := range map[string]string{
		strings.Repeat("{", 100):                "f:3: more than 10 levels of nesting",
		"q r s t u":                             "f:3: more than 5 states",
		"{" + strings.Repeat("p ", 99) + "}->p": "f:3: more than 1000 bytes",
		"edge " + long + " p -> q -> r -> s":    "f:3: more than 1000 bytes",
		"node " + long + " q r s":               "f:3: more than 1000 bytes",
	} {
		_, _, err := Read(lettertest.Limited(fault.Limits{Nesting: 10, States: 5, FileSize: 1000}), lettertest.File(graphOf(body)))
		lettertest.MustFail(t, err, fault.ErrLimit, want)
	}
}

func FuzzRead(f *testing.F) {
	var seeds []string
	for _, c := range dialects {
		seeds = append(seeds, c.file)
	}
	format.Fuzz(f, seeds...)
}

func BenchmarkRead(b *testing.B) { format.BenchmarkRead(b) }
