package aiger_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/circuittest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/aiger"
	"github.com/stratmin/stratmin/internal/text"
)

type writer func(io.Writer, *circuit.Circuit, []string) error

func read(tb testing.TB, content string) (*circuit.Circuit, error) {
	space := automata.NewSpace(tb.Context(), fault.Limits{})
	f, err := text.Decode("f", []byte(content), space.Limits)
	if err != nil {
		return nil, err
	}
	file, err := aiger.ReadFile(space, f)
	return file.Circuit, err
}

func mustRead(tb testing.TB, content string) *circuit.Circuit {
	tb.Helper()
	c, err := read(tb, content)
	if err != nil {
		tb.Fatalf("%v\n%.1000q", err, content)
	}
	return c
}

func written(tb testing.TB, write writer, c *circuit.Circuit, comments ...string) string {
	tb.Helper()
	var b strings.Builder
	if err := write(&b, c, comments); err != nil {
		tb.Fatal(err)
	}
	return b.String()
}

// roundTrip demands that both forms give c back, but for the order of operands.
func roundTrip(tb testing.TB, c *circuit.Circuit, comments ...string) {
	tb.Helper()
	for _, write := range []writer{aiger.Write, aiger.WriteBinary} {
		file := written(tb, write, c, comments...)
		back := mustRead(tb, file)
		sameGate := func(a, b circuit.And) bool { return a == b || a == circuit.And{b[1], b[0]} }
		if !aiger.Detect(file) || !slices.Equal(back.Inputs, c.Inputs) || !slices.Equal(back.Outputs, c.Outputs) ||
			!slices.Equal(back.Next, c.Next) || !slices.EqualFunc(back.Ands, c.Ands, sameGate) {
			tb.Fatalf("%v came back as %v", c, back)
		}
	}
}

// The grant follows a request, but never in two rounds running.
const pulse = "aag 3 1 1 1 1\n2\n4 6\n6\n6 5 2\ni0 r\no0 g\n"

func TestBytes(t *testing.T) {
	c := &circuit.Circuit{
		Inputs: []string{"r"}, Next: []circuit.Lit{6}, Ands: []circuit.And{{2, 5}}, Outputs: []circuit.Output{{Name: "g", Lit: 6}},
	}
	if got := written(t, aiger.Write, c); got != pulse {
		t.Errorf("ASCII: %q", got)
	}
	if got := written(t, aiger.WriteBinary, c, "one", "two"); got != "aig 3 1 1 1 1\n6\n6\n\x01\x03i0 r\no0 g\nc\none\ntwo\n" {
		t.Errorf("binary: %q", got)
	}
}

func TestDifferencesTakeSevenBitsAByte(t *testing.T) {
	c := &circuit.Circuit{Ands: slices.Repeat([]circuit.And{{}}, 8200)}
	for difference, want := range map[circuit.Lit]string{10: "\n", 13: "\r", 127: "\x7f", 128: "\x80\x01", 300: "\xac\x02", 16385: "\x81\x80\x01"} {
		operand := circuit.Wire(c.Gates()) - difference
		c.Ands[c.Gates()-1] = circuit.And{operand, operand}
		if file := written(t, aiger.WriteBinary, c); !strings.HasSuffix(file, want+"\x00") {
			t.Errorf("%d ends the file with %q", difference, file[len(file)-4:])
		}
		roundTrip(t, c)
	}
}

func TestRandomRoundTrips(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	names := []string{"two words", "é", "日本", "c", "o0 x", "a\tb", `"`, "bus[3]", "i1"}
	for range 500 {
		c := circuittest.Random(r, 200)
		for i, pick := range r.Perm(len(names))[:len(c.Inputs)] {
			c.Inputs[i] = names[pick]
		}
		roundTrip(t, c, "i0 not a name", "caf\xe9\x00\r", "")
	}
}

func TestOtherSpellings(t *testing.T) {
	for name, file := range map[string]string{
		"gates in any order":   "aag 9 1 1 1 3\n18\n4 6\n6\n6 10 10\n10 12 1\n12 5 18\no0 g\ni0 r\n",
		"reset to 0":           "aag 3 1 1 1 1\n2\n4 6 0\n6\n6 5 2\ni0 r\nl0 busy\no0 g\n",
		"reset to 1":           "aag 3 1 1 1 1\n2\n4 7 1\n6\n6 4 2\ni0 r\no0 g\n",
		"binary, reset to 1":   "aig 3 1 1 1 1\n7 1\n6\n\x02\x02i0 r\no0 g\n",
		"header of 1.9":        strings.Replace(pulse, "\n", " 0 0 0 0\n", 1),
		"comments":             pulse + "c\ni0 s\n7 7 7\n",
		"ABC's extensions":     "aig 3 1 1 1 1\n6\n6\n\x01\x03i0 r\no0 g\ncn\x00\x00\x00\x02a\x00\n",
		"ABC's outputs":        "aig 3 1 1 0 1 1 0\n7 1\n6\n\x02\x02i0 r\nb0 g\nc\nThis file was written by ABC on Monday\n",
		"verdict":              "REALIZABLE\n" + pulse,
		"CRLF and blank lines": strings.ReplaceAll(pulse, "\n", " \r\n\r\n"),
		"tabs, no line end":    strings.TrimSpace(strings.ReplaceAll(pulse, " ", "\t")),
		"unused variables":     strings.Replace(pulse, "3", "2000000000", 1),
	} {
		if !circuittest.Equivalent(mustRead(t, file), mustRead(t, pulse)) {
			t.Errorf("%s: read as another circuit", name)
		}
	}
}

func TestAControllerWithTheNamesOfAGameReadsBack(t *testing.T) {
	roundTrip(t, &circuit.Circuit{Inputs: []string{"controllable_g"}, Outputs: []circuit.Output{{Name: "err", Lit: 2}}})
}

// Each design has no initial values, and must be read as its twin that has them.
func TestYosysDesignsStartFromTheirReset(t *testing.T) {
	bench := circuittest.NewBench(t, "yosys")
	for _, c := range []struct{ reset, process, assumed string }{
		{"rst", "always @(posedge clk) if (rst) s <= 5; else s <= s + d;", "rst = 1"},
		{"rst_n", "always @(posedge clk or negedge rst_n) if (!rst_n) s <= 5; else s <= s + d;", "rst_n = 0"},
		{"RESET", "reg q = 0; always @(posedge clk) begin q <= RESET; s <= q ? 5 : s + d; end", "RESET = 1"},
	} {
		synthesized := func(initial, flags string) aiger.File {
			bench.Put("d.v", fmt.Sprintf("module d(input clk, %s, d, output y); reg [2:0] s %s; %s assign y = s == 6; endmodule", c.reset, initial, c.process))
			bench.Run("yosys", "-p", "read_verilog d.v; synth -noabc; async2sync; dffunmap; aigmap; write_aiger -ascii -symbols "+flags+" d.aag")
			file, err := aiger.ReadFile(lettertest.Space(), lettertest.File(bench.Get("d.aag")))
			if err != nil {
				t.Fatal(err)
			}
			return file
		}
		got, want := synthesized("", ""), synthesized("= 5", "")
		if !circuittest.Equivalent(got.Circuit, want.Circuit) || !strings.Contains(fmt.Sprint(got.Assumptions), c.assumed) || want.Assumptions != nil || want.Warnings != nil {
			t.Errorf("%s: got %v, want %v", c.process, got, want)
		}
		if warnings := synthesized("", "-zinit").Warnings; len(warnings) != 1 {
			t.Errorf("with -zinit: %q", warnings)
		}
	}
}

func TestNames(t *testing.T) {
	got := circuittest.Signals(mustRead(t, "aig 2 2 0 2 0\n2\n4\ni1 caf\xe9 noir\no0 g\n"))
	if want := []string{"i0", "café noir", "g", "o1"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	for _, name := range []string{"", " x", "x\t", "a\nb", "a\rb"} {
		var b strings.Builder
		if err := aiger.Write(&b, &circuit.Circuit{Inputs: []string{name}}, nil); !errors.Is(err, fault.ErrInput) || b.Len() > 0 {
			t.Errorf("%q: wrote %q, error %v", name, &b, err)
		}
	}
}

var badFiles = map[string]string{
	"aag 1 1 0\n":                                 "f:1: expected the five numbers",
	"aag 1 1 0 0 -1\n":                            "f:1: expected the five numbers",
	"aag 99999999999 0 0 0 0\n":                   "f:1: expected the five numbers",
	"HOA: v1\n":                                   `f:1: expected "aag" or "aig"`,
	"aag 4000000000 0 0 0 0\n":                    "f:1: the largest variable",
	"aag 1 1 1 0 0\n":                             "f:1: the header has 1 variables, but 2",
	"aig 2 1 0 0 0\n":                             "f:1: the header has 2 variables, but 1",
	"aag 1 1 0 0 0 1\n2\n2\n":                     "f:1: the file has bad-state properties",
	"aag 1 1 0 0 0 0 0 0 1\n2\n2\n":               "f:1: the file has fairness constraints",
	"aag 1000000000 0 1000000000 0 0\n":           "f:1: the file ends where the header promises a latch",
	"aag 1000000000 0 0 0 1000000000\n":           "f:1: the file ends where the header promises a gate",
	"aag 1 1 0 0 0\n3\n":                          "f:2: cannot define literal 3",
	"aag 1 1 0 0 0\n0\n":                          "f:2: cannot define literal 0",
	"\naag 2 2 0 0 0\n2\n\n2\n":                   "f:5: literal 2 is already defined on line 3",
	"aag 1 1 0 1 0\n2\n4\n":                       "f:3: literal 4 is beyond",
	"aag 2 1 0 1 0\n2\n5\n":                       "f:3: literal 5 is used but never defined",
	"aag 1 0 1 0 0\n2 3 2\n":                      "f:2: this latch is uninitialised",
	"aag 2 2 0 1 0\n2\n4\n4\ni1 controllable_g\n": "f:5: this is a SYNTCOMP safety game",
	"aag 1 0 1 0 0\n2 3 3\n":                      "f:2: latch 2 resets to 3",
	"aag 2 0 0 0 2\n2 4 1\n4 3 1\n":               "f:3: the gates form a cycle",
	"aag 2 1 0 0 1\n2\n4 2\n":                     "f:3: expected a gate",
	"aag 2 1 0 0 0\n2\n4 2 2\n":                   `f:3: expected a symbol or "c" after the 0 gates`,
	"aag 1 1 0 0 0\n2\ni1 x\n":                    "f:3: there is no i1",
	"aag 1 1 0 0 0\n2\ni0\n":                      "f:3: the symbol for i0 has no name",
	"aag 1 1 0 0 0\n2\ni0 x\ni0 y\n":              `f:4: i0 is already named "x"`,
	"aag 1 1 0 1 0\n2\n2\ni0 x\no0 x\n":           `f:5: i0 and o0 are both named "x"`,
	"aig 2 1 0 0 1\n\x02":                         "f: the file ends inside gate 4",
	"aig 2 1 0 0 1\n\x00\x00":                     "f: byte 14: gate 4 reads",
	"aig 2 1 0 0 1\n\x02\x03":                     "f: byte 15: gate 4 reads",
	"aig 2 1 0 0 1\n\xff\xff\xff\xff\xff":         "f: byte 14: gate 4 reads",
	"aig 1 1 0 0 0\ni0 a\rb\n":                    "f:2: the name of i0 has a carriage return",
	"aig 1 1 0 0 0\ni0 \xa0\n":                    "f:2: the symbol for i0 has no name",
	"aig 6 5 0 0 1\r\n\r\n\x00":                   "f:1: the binary file has CRLF line ends",
}

func TestBadFiles(t *testing.T) {
	for file, want := range badFiles {
		if _, err := read(t, file); !errors.Is(err, fault.ErrInput) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", file, err, want)
		}
	}
	if _, err := read(t, "aig 1000000000 1000000000 0 0 0\n"); !errors.Is(err, fault.ErrLimit) {
		t.Errorf("a billion inputs: %v", err)
	}
}

// chain returns a file in which each gate reads the next.
func chain(gates int) string {
	var b strings.Builder
	fmt.Fprintf(&b, "aag %d 1 0 1 %d\n%d\n2\n", gates+1, gates, 2*gates+2)
	for i := 1; i <= gates; i++ {
		fmt.Fprintln(&b, 2*i, 2*i+3, 1)
	}
	return b.String()
}

func TestLongChain(t *testing.T) {
	if !circuittest.Equivalent(mustRead(t, chain(100_001)), mustRead(t, chain(1))) {
		t.Error("an odd number of inverters is not an inverter")
	}
}

// ABC writes each file anew, with its own order of gates.
func TestABCReadsAndWritesTheSame(t *testing.T) {
	bench, r := circuittest.NewBench(t, "berkeley-abc"), rand.New(rand.NewPCG(2, 2))
	var circuits []*circuit.Circuit
	var script strings.Builder
	for len(circuits) < 30 {
		if c := circuittest.Random(r, 100); len(c.Inputs) > 0 && len(c.Outputs) > 0 {
			bench.Put(fmt.Sprint(len(circuits), ".aig"), written(t, aiger.WriteBinary, c, "a comment"))
			fmt.Fprintf(&script, "read_aiger %d.aig; write_aiger -s %[1]d-abc.aig; ", len(circuits))
			circuits = append(circuits, c)
		}
	}
	printed := bench.Run("berkeley-abc", "-c", script.String())
	for i, c := range circuits {
		if back := mustRead(t, bench.Get(fmt.Sprint(i, "-abc.aig"))); !circuittest.Equivalent(back, c) {
			t.Fatalf("%v came back as %v\n%s", c, back, printed)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(pulse + "c\nhello\n")
	f.Add("aig 3 1 1 1 1\n7 1\n6\n\x02\x02i0 r\nl0 s\no0 g\n")
	for file := range badFiles {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		c, err := read(t, file)
		switch {
		case err == nil:
			roundTrip(t, c)
		case !errors.Is(err, fault.ErrInput) && !errors.Is(err, fault.ErrLimit), !strings.HasPrefix(err.Error(), "f:"):
			t.Fatalf("unfit error: %v", err)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	file := chain(100_000)
	b.SetBytes(int64(len(file)))
	for b.Loop() {
		mustRead(b, file)
	}
}
