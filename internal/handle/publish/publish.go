// Package publish hands a machine from a run to its caller.
package publish

import (
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/strategy"
)

// Machine returns a copy of the machine in d, as a value of package strategy.
// Origin is the problem that it solves, or nil. It may unwind as package bdd describes.
func Machine(d *format.Document, origin handle.Origin) (strategy.Machine, error) {
	d, err := d.Detached()
	if err != nil {
		return nil, err
	}
	m := handle.Wrap[strategy.Machine](d, &strategy.Controller{}, &strategy.Automaton{}, &strategy.Transducer{}, &strategy.DFA{})
	handle.Open(m).Origin = origin
	return m, nil
}
