package automata

// This file has the tools for building products and subset constructions.

import (
	"iter"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// A Numbering gives numbers to the states of a machine that is being explored,
// such as a product, whose states are known by keys.
type Numbering[K comparable] struct {
	Keys    []K // by state
	space   *Space
	what    string
	numbers map[K]State
}

// NewNumbering starts with start as state 0. What names the machine in the
// message about the limit on states.
func NewNumbering[K comparable](space *Space, what string, start K) *Numbering[K] {
	return &Numbering[K]{Keys: []K{start}, space: space, what: what, numbers: map[K]State{start: 0}}
}

// Of returns the number of a state, which it adds if new. Like an operation on
// decision diagrams, it unwinds at the limit.
func (n *Numbering[K]) Of(key K) State {
	n.space.Poll()
	q, ok := n.numbers[key]
	if !ok {
		q, n.Keys = State(len(n.Keys)), append(n.Keys, key)
		n.numbers[key] = q
		n.space.Must(n.space.Limits.CheckStates(fault.Pos{File: n.what}, len(n.Keys)))
	}
	return q
}

// All yields the states in order, including those added meanwhile.
func (n *Numbering[K]) All() iter.Seq2[State, K] {
	return func(yield func(State, K) bool) {
		for q := 0; q < len(n.Keys); q++ { //nolint:intrange // the caller adds states
			if !yield(State(q), n.Keys[q]) {
				return
			}
		}
	}
}

// A StateSet is a set of states that can be a key.
type StateSet string

// With returns s with q in it.
func (s StateSet) With(q State) StateSet {
	element := StateSet([]byte{byte(q >> 24), byte(q >> 16), byte(q >> 8), byte(q)})
	i := 0
	for i < len(s) && s[i:i+4] < element {
		i += 4
	}
	if i < len(s) && s[i:i+4] == element {
		return s
	}
	return s[:i] + element + s[i:]
}

// Size returns the number of states in s.
func (s StateSet) Size() int { return len(s) / 4 }

// All yields the states of s in order.
func (s StateSet) All() iter.Seq[State] {
	return func(yield func(State) bool) {
		for i := 0; i < len(s); i += 4 {
			if !yield(State(s[i])<<24 | State(s[i+1])<<16 | State(s[i+2])<<8 | State(s[i+3])) {
				return
			}
		}
	}
}

// A Splitter sorts rounds by the set of states that they can lead to, as the
// subset construction needs.
type Splitter struct {
	Blocks  []Block // disjoint, and none False
	covered bdd.Node
}

// A Block holds the rounds that lead to exactly the states of To.
type Block struct {
	Label bdd.Node
	To    StateSet
}

// Add notes that the rounds of label can lead to q.
func (p *Splitter) Add(space *Space, label bdd.Node, q State) {
	if space.Meet(p.covered, label) {
		for i, b := range p.Blocks {
			switch both := space.And(b.Label, label); {
			case both == bdd.False || b.To.With(q) == b.To:
			case both == b.Label:
				p.Blocks[i].To = b.To.With(q)
			default:
				p.Blocks[i].Label = space.Diff(b.Label, label)
				p.Blocks = append(p.Blocks, Block{both, b.To.With(q)})
			}
		}
		space.Must(space.Limits.CheckStates(fault.Pos{File: "the classes of inputs"}, len(p.Blocks)))
	}
	if fresh := space.Diff(label, p.covered); fresh != bdd.False {
		p.Blocks, p.covered = append(p.Blocks, Block{fresh, StateSet("").With(q)}), space.Or(p.covered, fresh)
	}
}
