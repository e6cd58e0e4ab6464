// Package gr1 holds GR(1) specifications, as Slugs means them.
//
// A position of such a game is the last round played, so n signals make 2^n of
// them. A Spec is therefore kept as formulas, and never as a list of positions.
// Package synth solves it, package shrink looks for a small controller, and
// check.Realizes judges what they find.
package gr1

import (
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
)

// A Spec is a GR(1) specification. The opponent keeps EnvInit in the first round,
// and EnvTrans in each later one; if it cannot, the play ends and is won. The
// controller must keep SysInit and SysTrans likewise. It must also meet each of
// SysLiveness infinitely often, if the opponent so meets each of EnvLiveness.
type Spec struct {
	File    string
	Signals []bdd.Var

	EnvInit, SysInit         []Rule // over this round
	EnvTrans, SysTrans       []Rule // over the last round and this one
	EnvLiveness, SysLiveness []Rule // the same

	gates   []gate
	numbers map[gate]Formula
}

// A Rule is one line of a specification.
type Rule struct {
	Formula Formula
	Line    int
}

// A Formula is twice the number of a gate of its Spec, plus one if negated. Gates
// are not decision diagrams, as those would need a good order of the signals.
type Formula int32

// The constant formulas.
const (
	False Formula = 0
	True  Formula = 1
)

// Not returns the negation of f.
func (f Formula) Not() Formula { return f ^ 1 }

type gate struct {
	op          op
	left, right Formula // earlier gates
	signal      bdd.Var
}

type op uint8

const (
	constant op = iota
	last
	now
	and
	xor
)

// NewSpec returns a specification with no signals and no rules.
func NewSpec(file string) *Spec {
	return &Spec{File: file, gates: []gate{{op: constant}}, numbers: map[gate]Formula{}}
}

func (s *Spec) add(g gate) Formula {
	f, ok := s.numbers[g]
	if !ok {
		f = Formula(2 * len(s.gates))
		s.numbers[g], s.gates = f, append(s.gates, g)
	}
	return f
}

// Last returns the value that a signal had in the last round.
func (s *Spec) Last(signal bdd.Var) Formula { return s.add(gate{op: last, signal: signal}) }

// Now returns the value of a signal in this round.
func (s *Spec) Now(signal bdd.Var) Formula { return s.add(gate{op: now, signal: signal}) }

// And returns f ∧ g.
func (s *Spec) And(f, g Formula) Formula {
	switch min(f, g) {
	case False:
		return False
	case True:
		return max(f, g)
	}
	return s.add(gate{op: and, left: f, right: g})
}

// Or returns f ∨ g.
func (s *Spec) Or(f, g Formula) Formula { return s.And(f.Not(), g.Not()).Not() }

// Xor returns f ≠ g.
func (s *Spec) Xor(f, g Formula) Formula {
	if min(f, g) <= True {
		return f ^ g
	}
	return s.add(gate{op: xor, left: f, right: g})
}

// Remembered returns, in order, the signals whose last value some rule speaks of.
// They are all that a position has to hold.
func (s *Spec) Remembered() (signals []bdd.Var) {
	for _, g := range s.gates {
		if g.op == last {
			signals = append(signals, g.signal)
		}
	}
	slices.Sort(signals)
	return signals
}

// Mentions returns the signals that f speaks of, each once, from left to right.
func (s *Spec) Mentions(f Formula) (signals []bdd.Var) {
	seen := map[Formula]bool{False: true}
	for stack := []Formula{f}; len(stack) > 0; {
		f, stack = stack[len(stack)-1]&^1, stack[:len(stack)-1]
		if seen[f] {
			continue
		}
		seen[f] = true
		if g := s.gates[f/2]; g.op == and || g.op == xor {
			stack = append(stack, g.right, g.left)
		} else if !slices.Contains(signals, g.signal) {
			signals = append(signals, g.signal)
		}
	}
	return signals
}

// A Meaning gives each formula of a Spec a decision diagram.
type Meaning struct {
	manager *bdd.Manager
	gates   []bdd.Node
}

// Interpret returns what the formulas mean if the last and the present value of
// each signal stand for the given functions.
func (s *Spec) Interpret(m *bdd.Manager, lastOf, nowOf func(bdd.Var) bdd.Node) Meaning {
	meaning := Meaning{m, make([]bdd.Node, len(s.gates))}
	for i, g := range s.gates {
		switch g.op {
		case last:
			meaning.gates[i] = lastOf(g.signal)
		case now:
			meaning.gates[i] = nowOf(g.signal)
		case and:
			meaning.gates[i] = m.And(meaning.Of(g.left), meaning.Of(g.right))
		case xor:
			meaning.gates[i] = m.Xor(meaning.Of(g.left), meaning.Of(g.right))
		}
	}
	return meaning
}

// After returns what the formulas ask of the round after the given one, which is a
// conjunction of literals. Signals that it leaves out were low.
func (s *Spec) After(m *bdd.Manager, round bdd.Node) Meaning {
	return s.Interpret(m, func(v bdd.Var) bdd.Node {
		for f := round; !f.Constant(); {
			top, low, high := m.Branch(f)
			if top == v && low == bdd.False {
				return bdd.True
			}
			f = max(low, high) // the other is False
		}
		return bdd.False
	}, func(v bdd.Var) bdd.Node { return m.Literal(v, true) })
}

// Of returns the meaning of f.
func (m Meaning) Of(f Formula) bdd.Node {
	if f%2 == 1 {
		return m.gates[f/2].Not()
	}
	return m.gates[f/2]
}

// All returns the meaning of the conjunction of some rules.
func (m Meaning) All(rules []Rule) bdd.Node {
	switch len(rules) {
	case 0:
		return bdd.True
	case 1:
		return m.Of(rules[0].Formula)
	}
	return m.manager.And(m.All(rules[:len(rules)/2]), m.All(rules[len(rules)/2:]))
}

// Each returns the meaning of each rule.
func (m Meaning) Each(rules []Rule) []bdd.Node {
	meanings := make([]bdd.Node, len(rules))
	for i, r := range rules {
		meanings[i] = m.Of(r.Formula)
	}
	return meanings
}
