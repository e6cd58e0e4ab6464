package fit

// This file is what the oracles ask of a solver.

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/solver/sat"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// An Encoder stands for a solver. It returns an encoding of all transducers of a shape.
type Encoder func(Shape) Encoding

// An Encoding is a set of transducers, given by constraints.
type Encoding interface {
	// Require keeps those that treat a word as p says. Prefixes are numbered in
	// the order of these calls, and the first is ε. If ctx ends, the encoding is
	// of no more use.
	Require(ctx context.Context, p Prefix)
	// Leads, Writes and Begins return variables that say what a part does. The last
	// may also hold of an output that does not begin with a.
	Leads(p Part, to automata.State) sat.Lit
	Writes(p Part, w automata.Word) sat.Lit
	Begins(p Part, a automata.Letter) sat.Lit
	// Var returns a variable with no meaning yet.
	Var() sat.Lit
	// Add keeps those that can satisfy a clause.
	Add(clause ...sat.Lit)
	// Solve returns one that is left, or nil.
	Solve(ctx context.Context) (*Model, error)
}

// A Shape numbers the parts of the transducers of one size.
type Shape struct {
	States, Letters int
	// Named is how many states the prefixes tell apart. The others can be
	// renumbered freely.
	Named int
}

// A Part is the way into a transducer, one of its transitions, or the way out
// of one of its states.
type Part int

// Entry leads to the start state and writes the initial output.
const Entry Part = 0

// Nowhere is where an absent part leads. An Exit that is present leads to Done.
const (
	Nowhere automata.State = automata.Stuck
	Done    automata.State = 0
)

// Arc returns the transition from q on a.
func (s Shape) Arc(q automata.State, a automata.Letter) Part {
	return Part(1 + int(q)*(s.Letters+1) + int(a))
}

// Exit returns the part that makes q final and writes its final output.
func (s Shape) Exit(q automata.State) Part { return s.Arc(q, automata.Letter(s.Letters)) }

// Parts returns the number of parts.
func (s Shape) Parts() int { return 1 + s.States*(s.Letters+1) }

// Targets returns to how many states a part can lead.
func (s Shape) Targets(p Part) int {
	if p != Entry && int(p)%(s.Letters+1) == 0 {
		return 1
	}
	return s.States
}

// A Prefix is a word u of the paper's P_T, with what the sample says about it.
type Prefix struct {
	Parent int // the number of u without its last letter; -1 for ε
	Letter automata.Letter
	States []automata.State // that u may reach
	Live   bool             // some word with an output begins with u, so u does reach one
	LCP    automata.Word    // of those outputs; f(u) is a prefix of it
	Length Span             // of f(u)
	Asked  bool             // u has an Answer, and is not #
	Answer query.Answer
}

// A Move is where a part leads and, if Pinned, what it writes.
type Move struct {
	To     automata.State
	Pinned bool
	Out    automata.Word
}

// A Model is a solver's answer: in the paper's terms, a merging map on the
// required prefixes, with an open completion.
type Model struct {
	To      []automata.State // by part
	Written []int            // the length of f(u), by live prefix
}
