package verilog_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/circuittest"
	"github.com/stratmin/stratmin/internal/circuit/gates"
	"github.com/stratmin/stratmin/internal/format/verilog"
)

// A round is what a test bench applies before it raises the clock.
type round struct {
	in    bdd.Node
	reset bool
}

// testBench drives a module with random rounds, and prints its outputs in each.
func testBench(w *signaltest.World, o verilog.Options) (source string, rounds []round) {
	inputs, outputs := strings.Join(w.Names(w.Inputs()), ", "), strings.Join(w.Names(w.Outputs()), ", ")
	wiring := regexp.MustCompile(`\w+`).ReplaceAllString("clk, "+inputs+", "+outputs, ".$0($0)")
	if strings.HasSuffix(o.Reset, "-low") {
		wiring += ", .rst_n(!rst)"
	} else if o.Reset != "" {
		wiring += ", .rst(rst)"
	}
	source = fmt.Sprintf("module test_%s; reg clk = 0, rst = 0, %s; wire %s; %[1]s dut(%[4]s); initial begin\n", o.Module, inputs, outputs, wiring)
	bit := map[bool]int{true: 1}
	for range 40 {
		r := round{w.Ins[w.Rand.IntN(len(w.Ins))], o.Reset != "" && w.Rand.IntN(6) == 0}
		for _, v := range w.Inputs() {
			source += fmt.Sprintf("%s = %d; ", w.Name(v), bit[w.Meet(r.in, w.Literal(v, true))])
		}
		source += fmt.Sprintf("rst = %d; #1 $display(\"%s %%b\", {%s}); clk = 1; #1 clk = 0;\n", bit[r.reset], o.Module, outputs)
		rounds = append(rounds, r)
	}
	return source + "end endmodule\n", rounds
}

func TestIcarusSimulatesTheMachine(t *testing.T) {
	bench, kinds := circuittest.NewBench(t, "iverilog", "vvp"), append(verilog.Resets(), "")
	var design strings.Builder
	var checks []func(printed string)
	for seed := range 60 {
		w := signaltest.New(seed, 1+seed%2, 1+seed/2%2)
		m, o := w.Complete(w.Mealy(6)), verilog.Options{Module: fmt.Sprint("m", seed), Ports: verilog.Ports{Reset: kinds[seed%len(kinds)]}}
		if _, err := verilog.Write(&design, w.Space, gates.FromMealy(w.Fork(t.Context()), m), nil, o); err != nil {
			t.Fatal(err)
		}
		source, rounds := testBench(w, o)
		design.WriteString(source)
		checks = append(checks, func(printed string) {
			mustFollow(t, w, m, o, rounds, regexp.MustCompile(o.Module+` ([01]+)\n`).FindAllStringSubmatch(printed, -1))
		})
	}
	bench.Put("all.v", design.String())
	bench.Run("iverilog", "-g2001", "-o", "all", "all.v")
	printed := bench.Run("vvp", "all")
	for _, check := range checks {
		check(printed)
	}
}

func mustFollow(t *testing.T, w *signaltest.World, m *automata.Mealy, o verilog.Options, rounds []round, lines [][]string) {
	t.Helper()
	if len(lines) != len(rounds) {
		t.Fatalf("%v: %d of %d rounds have outputs", o, len(lines), len(rounds))
	}
	q := m.Start
	for i, r := range rounds {
		if r.reset && strings.HasPrefix(o.Reset, "async") {
			q = m.Start
		}
		seen := r.in
		for k, v := range w.Outputs() {
			seen = w.And(seen, w.Literal(v, lines[i][1][k] == '1'))
		}
		e, _ := w.Answer(m, q, r.in)
		if !w.Meet(e.Label, seen) {
			t.Fatalf("%v: in round %d, state %d does not allow %s", o, i, q, w.Round(seen))
		}
		if q = e.To; r.reset {
			q = m.Start
		}
	}
}

func TestPorts(t *testing.T) {
	with := func(p verilog.Ports) verilog.Options { return verilog.Options{Ports: p} }
	// The latch takes the second input, unless the first is high. Later inputs are unused.
	for _, c := range []struct {
		inputs  string
		options verilog.Options
		want    string // the ports, the events and the notes; or else the error
	}{
		{"a b", verilog.Options{}, "clk a b y @(posedge clk) []"},
		{"a b sys_clk", verilog.Options{}, "a b sys_clk y @(posedge sys_clk) [the input sys_clk is taken for the clock"},
		{"a clk", verilog.Options{}, "clk_ a clk y @(posedge clk_) [the clock port is clk_"},
		{"a b clk1 clk2", verilog.Options{}, "@(posedge clk) [the module has a new clock, and none of clk1, clk2"},
		{"a b phi", with(verilog.Ports{ClockPort: "phi"}), "a b phi y @(posedge phi) []"},
		{"a b", with(verilog.Ports{ClockPort: "phi"}), "phi a b y @(posedge phi) []"},
		{"a b", with(verilog.Ports{ClockPort: "b"}), `"b" cannot be the clock`},
		{"a b", with(verilog.Ports{Reset: "async-low"}), "clk rst_n a b y @(posedge clk or negedge rst_n)"},
		{"rst b", verilog.Options{}, "[the input rst is ordinary logic"},
		{"rst b", with(verilog.Ports{Reset: "sync"}), "clk rst b y @(posedge clk)"},
		{"rst b", with(verilog.Ports{Reset: "async"}), `"rst" does not act as a reset`},
		{"a rst", with(verilog.Ports{Reset: "sync"}), `"rst" does not act as a reset`},
		{"a rst_n", with(verilog.Ports{Reset: "sync-low"}), "clk a rst_n y @"},
		{"a b", with(verilog.Ports{Reset: "sync", ResetPort: "y"}), `"y" does not act as a reset`},
		{"a b", with(verilog.Ports{Reset: "sync", ResetPort: "p", ClockPort: "p"}), "both the clock and the reset"},
		{"a b", with(verilog.Ports{Reset: "asnyc"}), `did you mean "async"?`},
		{"a b", verilog.Options{Module: "my module"}, "cannot spell"},
		{"d[1] d[0]", verilog.Options{}, `clk \d[1] \d[0] y @`},
		{"d[1] d[0]", verilog.Options{Module: "top"}, "clk [1:0] d y @"},
		{"d[1] d[0] clk e[1] f[0] f", verilog.Options{}, `[1:0] d clk \e[1] \f[0] f y @`},
	} {
		inputs := strings.Fields(c.inputs)
		latch := circuit.Wire(1 + len(inputs))
		given := &circuit.Circuit{Inputs: inputs, Next: []circuit.Lit{latch + 2}, Ands: []circuit.And{{3, 4}}, Outputs: []circuit.Output{{Name: "y", Lit: latch}}}
		var file strings.Builder
		notes, err := verilog.Write(&file, lettertest.Space(), given, nil, c.options)
		var parts []string
		for _, match := range regexp.MustCompile(`put +wire (.*?) ?,?\n|(@\(.*\))`).FindAllStringSubmatch(file.String(), -1) {
			parts = append(parts, match[1]+match[2])
		}
		if got := fmt.Sprintln(strings.Join(parts, " "), notes, err); !strings.Contains(got, c.want) {
			t.Errorf("%s with %v: got %s", c.inputs, c.options, got)
		}
		if slices.Contains(parts, "[1:0] d") && !strings.Contains(file.String(), "= ~d[1] & d[0];") {
			t.Errorf("the bits of the bus are mixed up:\n%s", &file)
		}
	}
}

func TestResetOfTooManyStatesToList(t *testing.T) {
	const length = 64 // of a shift register, which rst clears
	c := &circuit.Circuit{Inputs: []string{"rst", "d"}, Next: make([]circuit.Lit, length)}
	for i := range length {
		c.Ands = append(c.Ands, circuit.And{circuit.Wire(1).Not(), circuit.Wire(2 + i)})
		c.Next[i] = circuit.Wire(c.FirstGate() + i)
	}
	c.Outputs = []circuit.Output{{Name: "y", Lit: c.Next[length-1]}}
	for _, kind := range []string{"sync", "async"} {
		space := lettertest.Space()
		space.Limits.States = 100
		var file strings.Builder
		if _, err := verilog.Write(&file, space, c, nil, verilog.Options{Ports: verilog.Ports{Reset: kind}}); err != nil {
			t.Errorf("%s: %v", kind, err)
		}
	}
}
