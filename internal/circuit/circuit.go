// Package circuit holds sequential circuits of AND gates, inverters and latches,
// and lists their states. It shares no logic with package gates, which searches for
// circuits, so that it can check them.
package circuit

// A Lit is a wire, possibly inverted, numbered as in AIGER: twice a node's
// number, plus one if inverted. Node 0 is the constant false; then come the
// inputs, the latches and the gates.
type Lit uint32

// The constant wires.
const (
	False Lit = 0
	True  Lit = 1
)

// Wire returns the plain output of a node.
func Wire(node int) Lit { return Lit(2 * node) }

// Node returns the number of the node that drives l.
func (l Lit) Node() int { return int(l >> 1) }

// Inverted reports whether l is the negation of its node.
func (l Lit) Inverted() bool { return l&1 == 1 }

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// An And is a gate. It reads only nodes with smaller numbers than its own.
type And [2]Lit

// An Output is a named wire.
type Output struct {
	Name string
	Lit  Lit
}

// A Circuit is an and-inverter graph whose latches all start at 0. Its inputs
// and outputs have distinct names.
type Circuit struct {
	Inputs  []string
	Next    []Lit // by latch: its value in the next round
	Ands    []And
	Outputs []Output
}

// Latches returns the number of latches.
func (c *Circuit) Latches() int { return len(c.Next) }

// Gates returns the number of AND gates.
func (c *Circuit) Gates() int { return len(c.Ands) }

// FirstLatch returns the node number of latch 0.
func (c *Circuit) FirstLatch() int { return 1 + len(c.Inputs) }

// FirstGate returns the node number of gate 0.
func (c *Circuit) FirstGate() int { return c.FirstLatch() + c.Latches() }

// Size returns the number of latches and gates.
func (c *Circuit) Size() int { return c.Latches() + c.Gates() }
