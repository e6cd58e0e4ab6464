// Package verilog writes a circuit as one synthesizable Verilog-2001 module, a
// line for each gate.
package verilog

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/stratmin/stratmin/internal/automata"

	"github.com/stratmin/stratmin/internal/circuit"
)

// Write writes c below the comments. A round ends on the clock's rising
// edge. The notes say what was decided about the ports.
func Write(w io.Writer, space *automata.Space, c *circuit.Circuit, comments []string, o Options) (notes []string, err error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	m := &module{out: bufio.NewWriter(w), Options: o, c: c, names: scope{}, signals: slices.Clone(c.Inputs)}
	for _, o := range c.Outputs {
		m.signals = append(m.signals, o.Name)
	}
	if err := m.choosePorts(space); err != nil {
		return nil, err
	}
	for _, comment := range comments {
		for line := range strings.FieldsFuncSeq(comment, unicode.IsControl) {
			// The dash keeps a line from being a directive, such as "synthesis translate_off".
			fmt.Fprintf(m.out, "// - %s\n", inComment(line))
		}
	}
	m.writePorts()
	m.writeGates()
	m.writeLatches()
	fmt.Fprintln(m.out, "endmodule")
	return m.notes, m.out.Flush()
}

type module struct {
	out *bufio.Writer
	Options
	c       *circuit.Circuit
	signals []string // the inputs, then the outputs
	notes   []string

	ports        []port
	names        scope
	clock, reset string   // as spelled
	outputs      []string // as spelled
	wires        []string // as spelled, by node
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

func (m *module) writePorts() {
	fmt.Fprintf(m.out, "module %s (", scope{}.fresh(cmp.Or(m.Module, "controller")))
	for i, p := range m.ports {
		direction, width, end := "input ", "", ","
		if p.output {
			direction = "output"
		}
		if p.bus {
			width = fmt.Sprintf("[%d:0] ", len(p.signals)-1)
		}
		if i == len(m.ports)-1 {
			end = ""
		}
		if !spellable(p.name) {
			end += " // " + inComment(strconv.Quote(p.name))
		}
		fmt.Fprintf(m.out, "\n  %s wire %s%s%s", direction, width, p.identifier, end)
	}
	fmt.Fprint(m.out, "\n);\n")
}

func (m *module) writeGates() {
	add := func(prefix string, i int) string {
		m.wires = append(m.wires, m.names.fresh(prefix+strconv.Itoa(i)))
		return m.wires[len(m.wires)-1]
	}
	for i := range m.c.Next {
		fmt.Fprintf(m.out, "  reg %s = 1'b0;\n", add("state", i))
	}
	if m.c.Latches() > 0 {
		fmt.Fprintln(m.out)
	}
	for i, g := range m.c.Ands {
		fmt.Fprintf(m.out, "  wire %s = %s & %s;\n", add("n", i), m.wire(g[0]), m.wire(g[1]))
	}
	if m.c.Gates() > 0 {
		fmt.Fprintln(m.out)
	}
	for i, o := range m.c.Outputs {
		fmt.Fprintf(m.out, "  assign %s = %s;\n", m.outputs[i], m.wire(o.Lit))
	}
}

func (m *module) writeLatches() {
	if m.c.Latches() == 0 {
		return
	}
	assign := func(indent string, values []circuit.Lit) {
		for i, value := range values {
			fmt.Fprintf(m.out, "%s%s <= %s;\n", indent, m.wires[m.c.FirstLatch()+i], m.wire(value))
		}
	}
	events, edge, active := "posedge "+m.clock, "posedge", m.reset
	if m.activeLow() {
		edge, active = "negedge", "!"+m.reset
	}
	if m.asynchronous() {
		events += " or " + edge + " " + m.reset
	}
	fmt.Fprintf(m.out, "\n  always @(%s) begin\n", events)
	if m.Reset == "" {
		assign("    ", m.c.Next)
	} else {
		fmt.Fprintf(m.out, "    if (%s) begin\n", active)
		assign("      ", make([]circuit.Lit, m.c.Latches()))
		fmt.Fprintln(m.out, "    end else begin")
		assign("      ", m.c.Next)
		fmt.Fprintln(m.out, "    end")
	}
	fmt.Fprintln(m.out, "  end")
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
