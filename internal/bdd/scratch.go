package bdd

// This file serves searches that try many functions and keep few.

import "context"

// Scratch returns an empty manager with the limits of m, for work whose nodes
// should not outlive it.
func (m *Manager) Scratch(ctx context.Context) *Manager { return New(ctx, m.limits) }

// Context returns the context that m watches.
func (m *Manager) Context() context.Context { return m.ctx }

// Steps returns the work done so far. Unlike time, it is the same in every run.
func (m *Manager) Steps() int { return int(m.steps) }

// Mux returns the function that is high where v holds and low elsewhere. It
// takes one step if v comes before their variables.
func (m *Manager) Mux(v Var, low, high Node) Node {
	if v < m.top(low) && v < m.top(high) {
		return m.make(v, low, high)
	}
	x := m.Literal(v, true)
	return m.Or(m.And(x, high), m.Diff(low, x))
}

// Ration lowers the node limit, so that at most n more can be made.
func (m *Manager) Ration(n int) { m.limits.Nodes = min(m.limits.Nodes, len(m.nodes)+n) }
