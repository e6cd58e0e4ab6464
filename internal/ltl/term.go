package ltl

// This file rewrites a formula into the few operators that are translated.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A term is a formula of Signal, Not, And, Or, a plain Next, WeakUntil and
// Release. Terms share their operands, as Iff uses each twice.
type term struct {
	op          Op
	left, right *term
	rounds      bdd.Node // in which a Signal holds; constants count as signals
}

func rewrite(space *automata.Space, f *Formula) *term {
	switch f.Op {
	case False:
		return atom(bdd.False)
	case True:
		return atom(bdd.True)
	case Signal:
		return atom(space.Literal(f.Var, true))
	case Not:
		return not(rewrite(space, f.Left))
	case Next, Always:
		return throughout(rewrite(space, f.Left), f.From, f.To)
	case Eventually:
		return not(throughout(not(rewrite(space, f.Left)), f.From, f.To))
	}
	l, r := rewrite(space, f.Left), rewrite(space, f.Right)
	switch f.Op {
	case Xor:
		return not(iff(l, r))
	case Implies:
		return binary(Or, not(l), r)
	case Iff:
		return iff(l, r)
	case Until:
		return not(binary(Release, not(l), not(r)))
	case StrongRelease:
		return not(binary(WeakUntil, not(l), not(r)))
	}
	return binary(f.Op, l, r)
}

func atom(rounds bdd.Node) *term     { return &term{op: Signal, rounds: rounds} }
func not(f *term) *term              { return &term{op: Not, left: f} }
func next(f *term) *term             { return &term{op: Next, left: f} }
func binary(op Op, f, g *term) *term { return &term{op: op, left: f, right: g} }
func iff(f, g *term) *term           { return binary(Or, binary(And, f, g), not(binary(Or, f, g))) }

// throughout says that f holds in every round between two offsets.
func throughout(f *term, from, to int) *term {
	g := f
	if to == Unbounded {
		g = binary(WeakUntil, f, atom(bdd.False))
	}
	for range to - from {
		g = binary(And, f, next(g))
	}
	for range from {
		g = next(g)
	}
	return g
}
