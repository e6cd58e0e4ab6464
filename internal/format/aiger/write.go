package aiger

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
)

// Write writes c as ASCII AIGER, with its signal names and the comments.
func Write(w io.Writer, c *circuit.Circuit, comments []string) error {
	return write(w, c, comments, true)
}

// WriteBinary is Write for binary AIGER.
func WriteBinary(w io.Writer, c *circuit.Circuit, comments []string) error {
	return write(w, c, comments, false)
}

func write(w io.Writer, c *circuit.Circuit, comments []string, ascii bool) error {
	if err := checkNames(c); err != nil {
		return err
	}
	b, format := bufio.NewWriter(w), "aig"
	if ascii {
		format = "aag"
	}
	fmt.Fprintln(b, format, c.FirstGate()+c.Gates()-1, len(c.Inputs), c.Latches(), len(c.Outputs), c.Gates())
	if ascii {
		for i := range c.Inputs {
			fmt.Fprintln(b, circuit.Wire(1+i))
		}
	}
	for i, next := range c.Next {
		if ascii {
			fmt.Fprint(b, circuit.Wire(c.FirstLatch()+i), " ")
		}
		fmt.Fprintln(b, next)
	}
	for _, o := range c.Outputs {
		fmt.Fprintln(b, o.Lit)
	}
	for i, g := range c.Ands {
		gate, high, low := circuit.Wire(c.FirstGate()+i), max(g[0], g[1]), min(g[0], g[1])
		if ascii {
			fmt.Fprintln(b, gate, high, low)
		} else {
			fmt.Fprintf(b, "%s", binary.AppendUvarint(binary.AppendUvarint(nil, uint64(gate-high)), uint64(high-low)))
		}
	}
	for i, name := range c.Inputs {
		fmt.Fprintf(b, "i%d %s\n", i, name)
	}
	for i, o := range c.Outputs {
		fmt.Fprintf(b, "o%d %s\n", i, o.Name)
	}
	if controllableInput(c) >= 0 {
		comments = append(slices.Clip(comments), notAGame)
	}
	if len(comments) > 0 {
		// A stray byte would make the whole file, names included, read as another encoding.
		all := strings.ToValidUTF8(strings.Join(comments, "\n"), "?")
		fmt.Fprintf(b, "c\n%s\n", strings.ReplaceAll(all, "\x00", " "))
	}
	return b.Flush()
}

// checkNames refuses a name that would read back as another: AIGER has no quotes.
func checkNames(c *circuit.Circuit) error {
	names := slices.Clone(c.Inputs)
	for _, o := range c.Outputs {
		names = append(names, o.Name)
	}
	for _, name := range names {
		if !isName(name) {
			return fault.Inputf("AIGER cannot hold the signal name %q: a name is one line, with no space at either end", name)
		}
	}
	return nil
}

func isName(s string) bool {
	return s != "" && s == strings.TrimSpace(s) && !strings.ContainsAny(s, "\n\r\x00")
}
