// Package circuittest makes and simulates small circuits, for tests.
package circuittest

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/circuit"
)

// Random returns a circuit with up to three inputs, latches and outputs, and
// fewer gates than the given number.
func Random(r *rand.Rand, gates int) *circuit.Circuit {
	c := &circuit.Circuit{Next: make([]circuit.Lit, r.IntN(4))}
	for i := range r.IntN(4) {
		c.Inputs = append(c.Inputs, "r"+strconv.Itoa(i))
	}
	wire := func() circuit.Lit { return circuit.Lit(r.IntN(2 * (c.FirstGate() + c.Gates()))) }
	for range r.IntN(gates) {
		c.Ands = append(c.Ands, circuit.And{wire(), wire()})
	}
	for i := range c.Next {
		c.Next[i] = wire()
	}
	for i := range r.IntN(4) {
		c.Outputs = append(c.Outputs, circuit.Output{Name: "g" + strconv.Itoa(i), Lit: wire()})
	}
	return c
}

// Step simulates one round. Bit i of each number is latch, input or output i.
func Step(c *circuit.Circuit, latches, inputs int) (next, outputs int) {
	values := make([]int, 1, c.FirstGate()+c.Gates())
	value := func(l circuit.Lit) int { return values[l.Node()] ^ int(l&1) }
	for i := range c.Inputs {
		values = append(values, inputs>>i&1)
	}
	for i := range c.Next {
		values = append(values, latches>>i&1)
	}
	for _, g := range c.Ands {
		values = append(values, value(g[0])&value(g[1]))
	}
	for i, l := range c.Next {
		next |= value(l) << i
	}
	for i, o := range c.Outputs {
		outputs |= value(o.Lit) << i
	}
	return next, outputs
}

// Signals returns the names of the inputs, then those of the outputs.
func Signals(c *circuit.Circuit) []string {
	names := slices.Clone(c.Inputs)
	for _, o := range c.Outputs {
		names = append(names, o.Name)
	}
	return names
}

// Equivalent reports whether a and b have the same signals, and answer every
// word alike. It tries every input in every pair of states that they reach.
func Equivalent(a, b *circuit.Circuit) bool {
	if len(a.Inputs) != len(b.Inputs) || !slices.Equal(Signals(a), Signals(b)) {
		return false
	}
	pairs := [][2]int{{}}
	for i := 0; i < len(pairs); i++ {
		for inputs := range 1 << len(a.Inputs) {
			nextA, outA := Step(a, pairs[i][0], inputs)
			nextB, outB := Step(b, pairs[i][1], inputs)
			if outA != outB {
				return false
			}
			if next := [2]int{nextA, nextB}; !slices.Contains(pairs, next) {
				pairs = append(pairs, next)
			}
		}
	}
	return true
}

// Counter returns a counter that steps while "r" is high, and whose outputs are its
// bits. It spends four gates on a bit, where three would do.
func Counter(bits int) *circuit.Circuit {
	b, carry := circuit.NewBuilder([]string{"r"}, bits), circuit.Wire(1)
	for i := range bits {
		bit := circuit.Wire(b.FirstLatch() + i)
		b.Outputs = append(b.Outputs, circuit.Output{Name: "g" + strconv.Itoa(i), Lit: bit})
		b.Next[i], carry = b.Mux(carry, bit, bit.Not()), b.And(carry, bit)
	}
	return b.Cone()
}
