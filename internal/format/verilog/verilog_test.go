package verilog_test

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/circuittest"
	"github.com/stratmin/stratmin/internal/format/aiger"
	"github.com/stratmin/stratmin/internal/format/verilog"
)

type writer func(io.Writer, *circuit.Circuit, []string) error

func writeVerilog(w io.Writer, c *circuit.Circuit, comments []string) error {
	_, err := verilog.Write(w, nil, c, comments, verilog.Options{})
	return err
}

func written(t *testing.T, write writer, c *circuit.Circuit, comments ...string) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b, c, comments); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestText(t *testing.T) {
	c := &circuit.Circuit{
		Inputs: []string{"r"}, Next: []circuit.Lit{6}, Ands: []circuit.And{{2, 5}},
		Outputs: []circuit.Output{{Name: "the grant", Lit: 6}, {Name: "reg", Lit: circuit.True}},
	}
	const want = `// - assumes G !r
module controller (
  input  wire clk,
  input  wire r,
  output wire the_grant, // "the grant"
  output wire \reg ` + `
);
  reg state0 = 1'b0;

  wire n0 = r & ~state0;

  assign the_grant = n0;
  assign \reg  = 1'b1;

  always @(posedge clk) begin
    state0 <= n0;
  end
endmodule
`
	if got := written(t, writeVerilog, c, "assumes G !r"); got != want {
		t.Errorf("got\n%s", got)
	}
}

// Yosys compares the AIGER of one circuit with the Verilog of another, by
// induction. Half the pairs differ by an inverter, which simulation may or may
// not find to matter.
func TestYosysFindsAIGERAndVerilogEquivalent(t *testing.T) {
	bench, r := circuittest.NewBench(t, "yosys"), rand.New(rand.NewPCG(1, 1))
	var script strings.Builder
	var want []bool
	for len(want) < 40 {
		c := circuittest.Random(r, 12)
		if len(c.Outputs) == 0 || c.Latches() == 0 {
			continue
		}
		other := *c
		if len(want)%2 == 1 {
			other.Next = append([]circuit.Lit{c.Next[0].Not()}, c.Next[1:]...)
		}
		n, write := len(want), []writer{aiger.Write, aiger.WriteBinary}[len(want)/2%2]
		bench.Put(fmt.Sprint(n, ".aiger"), written(t, write, c, "a comment"))
		bench.Put(fmt.Sprint(n, ".v"), written(t, writeVerilog, &other, "a comment"))
		fmt.Fprintf(&script, `design -reset
			read_aiger -module_name gold -clk_name clk %d.aiger
			read_verilog -noautowire %[1]d.v
			proc
			miter -equiv -flatten gold controller both
			sat -tempinduct -prove trigger 0 both
			`, n)
		want = append(want, circuittest.Equivalent(c, &other))
	}
	bench.Put("script.ys", script.String())
	var got []bool
	for line := range strings.Lines(bench.Run("yosys", "script.ys")) {
		if proven := strings.Contains(line, "SUCCESS!"); proven || strings.Contains(line, "FAIL!") {
			got = append(got, proven)
		}
	}
	if !slices.Equal(got, want) || !slices.Contains(want, false) {
		t.Errorf("equivalent by Yosys:\n%v\nby simulation:\n%v", got, want)
	}
}

func TestNamesStayText(t *testing.T) {
	ports := map[string]string{ // by signal
		"clk": "clk", "n0": "n0", "state0": "state0", "module": "module", "logic": "logic", "bool": "bool", "wreal": "wreal", "wone": "wone", "1st": "1st",
		"bus[3]": "bus[3]", "a.b": "a.b", "(*": "(*", "x);endmodule": "x);endmodule", "a_b": "a_b", "a b": "a_b_",
		"é": "_", "`define": "_define", "/*c": "_*c", "d*/": "d*_", `e\`: "e_", "f\nendmodule": "f_endmodule",
		"synopsys translate_off": "synopsys_translate_off", `"q`: "_q",
	}
	c := &circuit.Circuit{Inputs: slices.Sorted(maps.Keys(ports)), Next: []circuit.Lit{2}}
	all := circuit.Wire(c.FirstLatch())
	for i := range c.Inputs {
		c.Ands = append(c.Ands, circuit.And{all, circuit.Wire(1 + i)})
		all = circuit.Wire(c.FirstGate() + i)
	}
	c.Outputs = []circuit.Output{{Name: "output", Lit: all}}

	bench := circuittest.NewBench(t, "yosys", "iverilog")
	bench.Put("c.v", written(t, writeVerilog, c, "synopsys translate_off", "*/ x /*", "a\nmodule b;\rc", "`include \"x\"", `end\`))
	bench.Run("iverilog", "-o", "c.out", "c.v")
	bench.Run("iverilog", "-g2012", "-o", "c.out", "c.v")
	bench.Run("yosys", "-p", "read_verilog -sv -noautowire c.v; proc; check -assert; write_json c.json")
	var design struct {
		Modules map[string]struct{ Ports map[string]struct{} }
	}
	if err := json.Unmarshal([]byte(bench.Get("c.json")), &design); err != nil {
		t.Fatal(err)
	}
	var got []string
	for port := range design.Modules["controller"].Ports {
		got = append(got, strings.TrimPrefix(port, `\`))
	}
	want := append(slices.Collect(maps.Values(ports)), "clk_", "output")
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Errorf("got the ports\n%q, want\n%q", got, want)
	}
}
