package circuit

// This file finds the states that a circuit reaches. In each, the latches are
// constant and the inputs symbolic. A state costs only the gates that its latches
// do not switch off, so a table of n states is read in about n log n steps.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// ToMealy returns the machine of c, which came from the named file, and
// declares its signals. A state is a reachable valuation of the latches.
func ToMealy(space *automata.Space, c *Circuit, file string) (*automata.Mealy, error) {
	x := explorer{
		Space: space, c: c, at: fault.Pos{File: file},
		values: make([]bdd.Node, c.FirstGate()+c.Gates()), numbers: map[string]automata.State{},
		knownIn: make([]int, c.Gates()),
	}
	signals, err := declare(space, c, x.at)
	if err != nil {
		return nil, err
	}
	for i := range c.Inputs {
		x.values[1+i] = space.Literal(signals[i], true)
	}
	m := &automata.Mealy{Signals: signals}
	x.number(make([]byte, (c.Latches()+7)/8))
	for m.Size() < len(x.states) {
		latches := x.states[m.Size()]
		x.enter(latches)
		x.label, x.edges = x.answers(signals[len(c.Inputs):]), nil
		if err := x.split(bdd.True, make([]byte, len(latches)), 0); err != nil {
			return nil, err
		}
		m.Edges = append(m.Edges, x.edges)
	}
	return m, nil
}

type explorer struct {
	*automata.Space
	c       *Circuit
	at      fault.Pos
	states  []string // the latches of each, eight to a byte
	numbers map[string]automata.State
	stored  int // counts the edges, and a state once for every 64 latches

	// Of the current state.
	visit   int        // counts from 1
	values  []bdd.Node // by node
	knownIn []int      // by gate: the visit for which its value holds
	label   bdd.Node
	edges   []automata.Edge
}

func (x *explorer) number(latches []byte) automata.State {
	q, ok := x.numbers[string(latches)]
	if !ok {
		q = automata.State(len(x.states))
		x.states = append(x.states, string(latches))
		x.numbers[x.states[q]] = q
		x.stored += len(latches) / 8
	}
	return q
}

func (x *explorer) enter(latches string) {
	x.visit++
	for i := range x.c.Next {
		x.values[x.c.FirstLatch()+i] = bdd.Node(latches[i/8] >> (i % 8) & 1)
	}
}

// value evaluates the earlier operand of a gate first, as it may be a latch that
// makes the other needless.
func (x *explorer) value(l Lit) bdd.Node {
	if gate := l.Node() - x.c.FirstGate(); gate >= 0 && x.knownIn[gate] != x.visit {
		x.Poll()
		operands := x.c.Ands[gate]
		f := x.value(min(operands[0], operands[1]))
		if f != bdd.False {
			f = x.And(f, x.value(max(operands[0], operands[1])))
		}
		x.values[l.Node()], x.knownIn[gate] = f, x.visit
	}
	return x.values[l.Node()] ^ bdd.Node(l&1)
}

// answers returns the relation between the inputs and the outputs.
func (x *explorer) answers(outputs []bdd.Var) bdd.Node {
	label := bdd.True
	for i, o := range slices.Backward(x.c.Outputs) {
		label = x.And(label, x.Xor(x.Literal(outputs[i], false), x.value(o.Lit)))
	}
	return label
}

// split adds an edge for each successor on the given inputs, which all agree
// on the latches before the given one.
func (x *explorer) split(in bdd.Node, next []byte, latch int) error {
	for ; latch < x.c.Latches(); latch++ {
		x.Poll()
		high, bit := x.And(in, x.value(x.c.Next[latch])), byte(1)<<(latch%8)
		next[latch/8] &^= bit
		if high == bdd.False {
			continue
		}
		if high != in {
			if err := x.split(x.Diff(in, high), next, latch+1); err != nil {
				return err
			}
		}
		in = high
		next[latch/8] |= bit
	}
	x.edges = append(x.edges, automata.Edge{In: in, Label: x.And(in, x.label), To: x.number(next)})
	// Twenty latches that copy inputs stay under the limit on states, but have
	// 2⁴⁰ edges. An edge takes as much memory as a node, so it shares that limit.
	if x.stored++; x.stored > x.Limits.Nodes {
		return fault.Limitf("%s: the circuit's machine is too large: more than %d edges; --max-nodes raises the limit",
			x.at.File, x.Limits.Nodes)
	}
	return x.Limits.CheckStates(x.at, len(x.states))
}
