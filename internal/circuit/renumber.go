package circuit

// This file renumbers circuits.

import "slices"

// Reads returns the wires that a node reads: none for the constant or an input,
// the next value for a latch, and the operands for a gate.
func (c *Circuit) Reads(node int) []Lit {
	switch {
	case node < c.FirstLatch():
		return nil
	case node < c.FirstGate():
		return c.Next[node-c.FirstLatch():][:1]
	}
	return c.Ands[node-c.FirstGate()][:]
}

// Cone returns c without the latches and gates that no output depends on.
func (c *Circuit) Cone() *Circuit {
	needed, stack := make([]bool, c.FirstGate()+c.Gates()), []Lit(nil)
	for _, o := range c.Outputs {
		stack = append(stack, o.Lit)
	}
	for len(stack) > 0 {
		node := stack[len(stack)-1].Node()
		if stack = stack[:len(stack)-1]; !needed[node] {
			needed[node], stack = true, append(stack, c.Reads(node)...)
		}
	}
	number, count := make([]int, len(needed)), 0
	for node := range needed {
		if number[node] = count; needed[node] || node < c.FirstLatch() {
			count++
		}
	}
	moved := func(l Lit) Lit { return Wire(number[l.Node()]) | l&1 }
	cone := &Circuit{Inputs: c.Inputs}
	for i, l := range c.Next {
		if needed[c.FirstLatch()+i] {
			cone.Next = append(cone.Next, moved(l))
		}
	}
	for i, and := range c.Ands {
		if needed[c.FirstGate()+i] {
			cone.Ands = append(cone.Ands, And{moved(and[0]), moved(and[1])})
		}
	}
	for _, o := range c.Outputs {
		cone.Outputs = append(cone.Outputs, Output{o.Name, moved(o.Lit)})
	}
	return cone
}

// WithSignals returns c with the given signals, among which are all its own. An
// output that it lacks is low.
func (c *Circuit) WithSignals(inputs, outputs []string) *Circuit {
	moved := func(l Lit) Lit {
		switch node := l.Node(); {
		case node == 0:
			return l
		case node < c.FirstLatch():
			return Wire(1+slices.Index(inputs, c.Inputs[node-1])) | l&1
		}
		return l + Wire(len(inputs)-len(c.Inputs))
	}
	wider := &Circuit{Inputs: inputs, Outputs: make([]Output, len(outputs))}
	for _, l := range c.Next {
		wider.Next = append(wider.Next, moved(l))
	}
	for _, and := range c.Ands {
		wider.Ands = append(wider.Ands, And{moved(and[0]), moved(and[1])})
	}
	for i, name := range outputs {
		wider.Outputs[i].Name = name
	}
	for _, o := range c.Outputs {
		wider.Outputs[slices.Index(outputs, o.Name)].Lit = moved(o.Lit)
	}
	return wider
}

// Same reports whether c and d have the same signals, latches and gates, in the
// same order.
func (c *Circuit) Same(d *Circuit) bool {
	return slices.Equal(c.Inputs, d.Inputs) && slices.Equal(c.Outputs, d.Outputs) && slices.Equal(c.Next, d.Next) &&
		slices.EqualFunc(c.Ands, d.Ands, func(a, b And) bool { return a == b || a == And{b[1], b[0]} })
}
