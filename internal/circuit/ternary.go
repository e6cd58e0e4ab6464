package circuit

// This file simulates a circuit in three values, which covers all its states at once.

import "slices"

// A Ternary value is ordered so that AND is the minimum.
type Ternary uint8

// The three values.
const (
	Low Ternary = iota
	Unknown
	High
)

// Values has one for each node.
type Values []Ternary

// Of returns the value of a wire.
func (v Values) Of(l Lit) Ternary {
	if l.Inverted() {
		return High - v[l.Node()]
	}
	return v[l.Node()]
}

// Hold plays one round in which only one input is known. The latches have the given
// values, or are unknown if that is nil. It also returns their next values.
func (c *Circuit) Hold(input int, level Ternary, latches []Ternary) (values Values, next []Ternary) {
	values = slices.Repeat(Values{Unknown}, c.FirstGate()+c.Gates())
	values[0], values[1+input] = Low, level
	copy(values[c.FirstLatch():], latches)
	for i, g := range c.Ands {
		values[c.FirstGate()+i] = min(values.Of(g[0]), values.Of(g[1]))
	}
	for _, l := range c.Next {
		next = append(next, values.Of(l))
	}
	return values, next
}
