package ltl

import "github.com/stratmin/stratmin/internal/bdd"

// An Op is the operator at the root of a formula.
type Op uint8

// The operators, by their number of operands.
const (
	False Op = iota
	True
	Signal

	Not
	Next       // X, or X[From]
	Eventually // F, or F[From:To]
	Always     // G, or G[From:To]

	And
	Or
	Xor
	Implies
	Iff
	Until         // U
	WeakUntil     // W
	Release       // R
	StrongRelease // M
)

// Unbounded is the To of an F or G that has no last round.
const Unbounded = -1

// A Formula is a syntax tree, with the operators as they were written.
type Formula struct {
	Op          Op
	Left, Right *Formula // a unary operator has only Left
	Var         bdd.Var  // of a Signal

	// The rounds that Next, Eventually and Always speak of, both included, where
	// 0 is the present one. A plain X has 1 and 1, a plain F or G 0 and Unbounded.
	From, To int
}
