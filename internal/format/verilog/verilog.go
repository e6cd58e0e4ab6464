// Package verilog writes a circuit as one synthesizable Verilog-2001 module, a
// line for each gate.
package verilog

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/stratmin/stratmin/internal/circuit"
)

// Write writes c as the module "controller", below the comments. Its ports are
// a clock, the inputs and the outputs. A round ends on the clock's rising edge.
func Write(w io.Writer, c *circuit.Circuit, comments []string) error {
	m := module{Writer: bufio.NewWriter(w), c: c, names: scope{}, wires: []string{"1'b0"}}
	for _, comment := range comments {
		for line := range strings.FieldsFuncSeq(comment, unicode.IsControl) {
			// The dash keeps a line from being a directive, such as "synthesis translate_off".
			fmt.Fprintf(m, "// - %s\n", inComment(line))
		}
	}
	clock, outputs := m.ports()
	m.declarations()
	for i, o := range c.Outputs {
		fmt.Fprintf(m, "  assign %s = %s;\n", outputs[i], m.wire(o.Lit))
	}
	if c.Latches() > 0 {
		fmt.Fprintf(m, "\n  always @(posedge %s) begin\n", clock)
		for i, next := range c.Next {
			fmt.Fprintf(m, "    %s <= %s;\n", m.wires[c.FirstLatch()+i], m.wire(next))
		}
		fmt.Fprintln(m, "  end")
	}
	fmt.Fprintln(m, "endmodule")
	return m.Flush()
}

type module struct {
	*bufio.Writer
	c     *circuit.Circuit
	names scope
	wires []string // by node
}

func (m *module) wire(l circuit.Lit) string {
	switch {
	case l == circuit.True:
		return "1'b1"
	case l.Inverted():
		return "~" + m.wires[l.Node()]
	}
	return m.wires[l.Node()]
}

func (m *module) ports() (clock string, outputs []string) {
	signals, inputs := append([]string{}, m.c.Inputs...), len(m.c.Inputs)
	for _, o := range m.c.Outputs {
		signals = append(signals, o.Name)
	}
	ports := m.names.signals(signals)
	clock = m.names.fresh("clk")
	fmt.Fprintf(m, "module controller (\n  input  wire %s", clock)
	note := ""
	for i, port := range ports {
		direction := "input "
		if i >= inputs {
			direction = "output"
		}
		fmt.Fprintf(m, ",%s\n  %s wire %s", note, direction, port)
		if note = ""; !spellable(signals[i]) {
			note = " // " + inComment(strconv.Quote(signals[i]))
		}
	}
	fmt.Fprintf(m, "%s\n);\n", note)
	m.wires = append(m.wires, ports[:inputs]...)
	return clock, ports[inputs:]
}

func (m *module) declarations() {
	add := func(prefix string, i int) string {
		m.wires = append(m.wires, m.names.fresh(prefix+strconv.Itoa(i)))
		return m.wires[len(m.wires)-1]
	}
	for i := range m.c.Next {
		fmt.Fprintf(m, "  reg %s = 1'b0;\n", add("state", i))
	}
	if m.c.Latches() > 0 {
		fmt.Fprintln(m)
	}
	for i, g := range m.c.Ands {
		fmt.Fprintf(m, "  wire %s = %s & %s;\n", add("n", i), m.wire(g[0]), m.wire(g[1]))
	}
	if m.c.Gates() > 0 {
		fmt.Fprintln(m)
	}
}

// inComment makes a line safe after "//". Some preprocessors turn that into a
// block comment, and some join a line that ends in a backslash to the next.
func inComment(line string) string {
	line = strings.ReplaceAll(strings.TrimRight(line, " "), "*/", "* /")
	if strings.HasSuffix(line, `\`) {
		line += "."
	}
	return line
}
