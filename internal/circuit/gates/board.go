package gates

// This file holds the arena in the two forms in which circuits play on it: as
// decision diagrams for the proof, and as plain arrays for the quick product.

import (
	"cmp"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// An outcome is what a round leads to. Outcomes are numbered.
type outcome struct {
	to       automata.State
	priority int32
}

// illegal is the number of the outcome of a round that is no move.
const illegal = 0

// A board never changes, so all searchers share it.
type board struct {
	diagrams        *bdd.Manager // only to be forked
	start           automata.State
	inputs, outputs []bdd.Var
	signals         bdd.Set
	outcomes        []outcome
	odd             []int32 // the odd priorities
	oneCodeEach     bool    // a circuit also loses if it meets one position in two states

	// By position.
	possible []bdd.Node // the inputs that the opponent may pick
	tables   []bdd.Node // each possible round, together with the variable of its outcome
	roots    []int32    // the table again, in branches

	firstOutcome bdd.Var // the variable of outcome 0, after those of the signals
	branches     []branch
}

// A branch tests a signal: an input, or after those an output. It leads to a
// branch, or to the outcome ^n if n is negative.
type branch struct{ signal, low, high int32 }

func newBoard(space *automata.Space, a *automata.Arena, signals []bdd.Var) *board {
	m := space.Scratch(space.Context())
	b := &board{diagrams: m, start: a.Start, outcomes: []outcome{{}}, firstOutcome: bdd.Var(len(space.Signals()))}
	b.inputs, b.outputs = space.ByRole(signals)
	b.signals = m.Set(space.Signals())
	imported, numbers := m.Importer(space.Manager), map[outcome]int{}
	for _, p := range a.Positions {
		possible, legal, table := imported(p.Inputs), bdd.False, bdd.False
		for _, move := range p.Moves {
			o := outcome{move.To, move.Priority}
			if numbers[o] == illegal {
				numbers[o], b.outcomes = len(b.outcomes), append(b.outcomes, o)
			}
			if o.priority%2 == 1 && !slices.Contains(b.odd, o.priority) {
				b.odd = append(b.odd, o.priority)
			}
			label := imported(move.Label)
			legal, table = m.Or(legal, label), m.Or(table, m.And(label, m.Literal(b.variable(numbers[o]), true)))
		}
		table = m.Or(table, m.And(m.Diff(possible, legal), m.Literal(b.variable(illegal), true)))
		b.possible, b.tables = append(b.possible, possible), append(b.tables, table)
	}
	b.flatten()
	return b
}

// fork returns diagrams for one searcher, with room for a few large proofs.
func (b *board) fork() *bdd.Manager {
	m := b.diagrams.Fork(b.diagrams.Context())
	m.Ration(b.diagrams.Size() + 4*million)
	return m
}

// over reports whether the opponent has no input left, which wins the play.
func (b *board) over(at automata.State) bool { return b.possible[at] == bdd.False }

func (b *board) variable(outcome int) bdd.Var { return b.firstOutcome + bdd.Var(outcome) }

func (b *board) flatten() {
	place := map[bdd.Var]int32{}
	for i, v := range slices.Concat(b.inputs, b.outputs) {
		place[v] = int32(i)
	}
	known := map[bdd.Node]int32{bdd.False: ^illegal}
	var flat func(bdd.Node) int32
	flat = func(f bdd.Node) int32 {
		n, ok := known[f]
		if ok {
			return n
		}
		b.diagrams.Poll()
		// No round is tried that the opponent may not start, so False can be skipped.
		switch v, low, high := b.diagrams.Branch(f); {
		case v >= b.firstOutcome:
			n = ^int32(v - b.firstOutcome)
		case low == bdd.False || high == bdd.False:
			n = flat(cmp.Or(low, high))
		default:
			signal, listed := place[v]
			if !listed {
				panic("gates: the arena reads a signal that the circuit lacks")
			}
			b.branches = append(b.branches, branch{signal, flat(low), flat(high)})
			n = int32(len(b.branches) - 1)
		}
		known[f] = n
		return n
	}
	for _, table := range b.tables {
		b.roots = append(b.roots, flat(table))
	}
}
