package moore

// This file is about the wires of a circuit. One that behaves as a Moore machine may
// still have a path from an input to an output, which closes a combinational loop
// with the logic around it.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/circuit"
)

// Cut returns c with no path from inputs to outputs: its outputs are what they were
// with all inputs low. The latches change as before.
func Cut(c *circuit.Circuit) *circuit.Circuit {
	return rebuilt(rebuilt(c, true), false) // the second pass drops the gates that a constant has left unread
}

func rebuilt(c *circuit.Circuit, cut bool) *circuit.Circuit {
	b := &builder{old: c, gates: map[circuit.And]circuit.Lit{}}
	b.Inputs, b.Next, b.Outputs = c.Inputs, slices.Clone(c.Next), slices.Clone(c.Outputs)
	forOutput, forLatch := b.copier(cut), b.copier(false)
	for i, o := range c.Outputs {
		b.Outputs[i].Lit = forOutput(o.Lit)
	}
	for i, next := range c.Next {
		b.Next[i] = forLatch(next)
	}
	return &b.Circuit
}

type builder struct {
	circuit.Circuit
	old   *circuit.Circuit
	gates map[circuit.And]circuit.Lit
}

// copier returns a function that copies the logic of a wire.
func (b *builder) copier(inputsLow bool) func(circuit.Lit) circuit.Lit {
	copies := map[int]circuit.Lit{}
	var copyOf func(circuit.Lit) circuit.Lit
	copyOf = func(l circuit.Lit) circuit.Lit {
		node := l.Node()
		switch {
		case inputsLow && node < b.old.FirstLatch():
			return l & 1
		case node < b.old.FirstGate():
			return l
		}
		if _, known := copies[node]; !known {
			gate := b.old.Ands[node-b.old.FirstGate()]
			copies[node] = b.and(copyOf(gate[0]), copyOf(gate[1]))
		}
		return copies[node] ^ l&1
	}
	return copyOf
}

func (b *builder) and(x, y circuit.Lit) circuit.Lit {
	gate := circuit.And{max(x, y), min(x, y)}
	switch {
	case gate[1] == circuit.False || x == y.Not():
		return circuit.False
	case gate[1] == circuit.True || x == y:
		return gate[0]
	}
	if _, known := b.gates[gate]; !known {
		b.gates[gate], b.Ands = circuit.Wire(b.FirstGate()+b.Gates()), append(b.Ands, gate)
	}
	return b.gates[gate]
}
