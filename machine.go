package stratmin

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/search/witness"
	"github.com/stratmin/stratmin/strategy"
)

// A Machine is what a call returns: a machine of package strategy, which knows
// the problem that it came from. It is safe for concurrent use.
type Machine struct {
	value   strategy.Machine
	report  *Report           // of its search, or nil
	solves  instance.Instance // if it replaces a strategy
	witness witness.Witness   // of its lower bound, if it keeps the outputs
}

// An Encoding is a machine as a file.
type Encoding = strategy.Encoding

// Value returns the machine, to inspect, step, or use in another problem.
func (m *Machine) Value() strategy.Machine { return m.value }

// Controller returns the machine if it is a strategy over signals, and else nil.
func (m *Machine) Controller() *strategy.Controller {
	c, _ := m.value.(*strategy.Controller)
	return c
}

// Transducer returns the machine if it is a strategy over letters, and else nil.
func (m *Machine) Transducer() *strategy.Transducer {
	t, _ := m.value.(*strategy.Transducer)
	return t
}

// isUnlisted reports whether a search has already given up on listing the states.
func (m *Machine) isUnlisted() bool {
	_, isCircuit := m.value.(*strategy.Circuit)
	return isCircuit && m.report != nil
}

// States returns the number of states.
func (m *Machine) States() int { return m.value.Size() }

// Assumptions returns all that the machine relies on.
func (m *Machine) Assumptions() []string { return slices.Clone(handle.Open(m.value).Assumptions) }

// Format returns the format that Encode takes by default: where it can, that of
// the strategy.
func (m *Machine) Format() string { return string(handle.Open(m.value).Format) }

// Encode is [strategy.Encode], in one of the [strategy.Formats] or "" for the default.
func (m *Machine) Encode(ctx context.Context, format string) (*Encoding, error) {
	return strategy.Encode(ctx, m.value, strategy.EncodeOptions{Format: format})
}
