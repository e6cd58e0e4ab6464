package aiger

// This file starts the latches that have no initial value. RTL for an ASIC gives
// none, and relies on a reset input instead.

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/text"
)

var resetName = text.Pattern(`(?i)rst|reset|clr|clear`)

// startFromReset gives each uninitialised latch the value that holding a reset
// input leaves in it. It returns that assumption in words.
func (r *reader) startFromReset(c *circuit.Circuit) (assumption string, err error) {
	latches := r.nodes[r.count.inputs:][:r.count.latches]
	for input, name := range c.Inputs {
		if !resetName().MatchString(name) {
			continue
		}
		for _, level := range []circuit.Ternary{circuit.High, circuit.Low} {
			values := r.hold(c, input, level)
			if slices.ContainsFunc(r.uninitialised, func(i int) bool { return values[i] == circuit.Unknown }) {
				continue
			}
			for _, i := range r.uninitialised {
				latches[i].inverted = values[i] == circuit.High
			}
			return fmt.Sprintf("the uninitialised latches start as after a reset (%s = %d)", name, level/circuit.High), nil
		}
	}
	return "", r.file.At(int(latches[r.uninitialised[0]].line)).Errorf(
		"this latch is uninitialised, and no input named like rst or reset sets all such latches. " +
			`Give the registers initial values, or start them at 0 with "setundef -zero -init" in Yosys or "zero" in ABC`)
}

// hold returns the latches after one input has been held for some rounds, when
// nothing is known of the other inputs or of the start.
func (r *reader) hold(c *circuit.Circuit, input int, level circuit.Ternary) (latches []circuit.Ternary) {
	const rounds = 16 // a reset may pass through a synchronizer first
	for range rounds {
		r.space.Poll()
		_, latches = c.Hold(input, level, latches)
	}
	return latches
}
