package cover

// This file lists a target as a table, with a letter for each class of inputs
// that its edges tell apart. Real controllers with dozens of signals often have
// only some hundred such classes, and a table is far quicker to search than
// decision diagrams are.

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/graph/bitset"
)

type table struct {
	space        *automata.Space
	target       *automata.Mealy
	letters      []bdd.Node   // disjoint sets of inputs
	rows         [][]cell     // by configuration, sorted by letter
	columns      [][]cell     // by letter, sorted by successor
	hasChoice    bool         // some cell allows several outputs
	incompatible []bitset.Set // by configuration, once findIncompatible has run
}

// A cell is how one configuration answers one letter.
type cell struct {
	from, to automata.State
	letter   int32
	out      bdd.Node // the outputs allowed
}

// newTable returns nil if the table would have more than about most cells.
func newTable(space *automata.Space, target *automata.Mealy, most int) *table {
	a := &alphabet{space: space, budget: most, cases: map[bdd.Node][]automata.Case{}, guards: map[bdd.Node]int32{}, numbers: map[string]int{}}
	if !a.split(nil, a.collectGuards(target)) {
		return nil
	}
	t := &table{space: space, target: target, letters: a.letters, hasChoice: a.hasChoice, rows: make([][]cell, target.Size()), columns: make([][]cell, len(a.letters))}
	for c, edges := range target.Edges {
		for _, e := range edges {
			for _, k := range a.cases[e.Label] {
				for _, letter := range a.inside[a.guards[k.In]] {
					x := cell{automata.State(c), e.To, letter, k.Out}
					t.rows[c], t.columns[letter] = append(t.rows[c], x), append(t.columns[letter], x)
				}
			}
		}
		if most -= len(t.rows[c]); most < 0 {
			return nil
		}
		slices.SortFunc(t.rows[c], func(x, y cell) int { return cmp.Compare(x.letter, y.letter) })
	}
	for _, column := range t.columns {
		slices.SortFunc(column, func(x, y cell) int {
			return cmp.Or(cmp.Compare(x.to, y.to), cmp.Compare(x.out, y.out), cmp.Compare(x.from, y.from))
		})
	}
	return t
}

// A guard is a numbered set of inputs, or what is left of it inside a cube.
type guard struct {
	number int32
	in     bdd.Node
}

// An alphabet cuts the inputs into letters, so that each guard is a set of letters.
type alphabet struct {
	space  *automata.Space
	budget int

	cases     map[bdd.Node][]automata.Case // by label
	guards    map[bdd.Node]int32           // the numbers of their sets of inputs
	hasChoice bool                         // one of them allows several outputs

	letters []bdd.Node
	numbers map[string]int // of a letter, by the guards that hold it
	inside  [][]int32      // by guard: its letters
}

// collectGuards takes the labels apart, as far as the budget lasts.
func (a *alphabet) collectGuards(target *automata.Mealy) (guards []guard) {
	outputs, signals := a.space.Outputs(), len(a.space.Signals())
	for _, edges := range target.Edges {
		for _, e := range edges {
			if a.cases[e.Label] != nil {
				continue
			}
			for c := range a.space.Cases(e.Label) {
				if a.budget -= signals; a.budget < 0 {
					return nil
				}
				if _, ok := a.guards[c.In]; !ok {
					number := int32(len(guards))
					a.guards[c.In], guards, a.inside = number, append(guards, guard{number, c.In}), append(a.inside, nil)
				}
				a.cases[e.Label] = append(a.cases[e.Label], c)
				a.hasChoice = a.hasChoice || c.Out != a.space.Point(c.Out, outputs)
			}
		}
	}
	return guards
}

// split branches on one input after another, until no guard depends on more. It
// reports whether the budget lasted.
func (a *alphabet) split(cube bdd.Cube, guards []guard) bool {
	if a.budget -= len(guards); a.budget < 0 || len(guards) == 0 {
		return a.budget >= 0
	}
	a.space.Poll()
	first := bdd.Var(-1)
	for _, g := range guards {
		if g.in != bdd.True {
			if v, _, _ := a.space.Branch(g.in); first < 0 || v < first {
				first = v
			}
		}
	}
	if first < 0 {
		a.add(cube, guards)
		return true
	}
	var halves [2][]guard
	for _, g := range guards {
		in := [2]bdd.Node{g.in, g.in}
		if g.in != bdd.True {
			if v, low, high := a.space.Branch(g.in); v == first {
				in = [2]bdd.Node{low, high}
			}
		}
		for i := range halves {
			if in[i] != bdd.False {
				halves[i] = append(halves[i], guard{g.number, in[i]})
			}
		}
	}
	return a.split(append(cube, bdd.Literal{Var: first}), halves[0]) && a.split(append(cube, bdd.Literal{Var: first, Value: true}), halves[1])
}

// add puts a cube into the letter that lies in exactly these guards.
func (a *alphabet) add(cube bdd.Cube, guards []guard) {
	var key []byte
	for _, g := range guards {
		key = binary.AppendUvarint(key, uint64(g.number))
	}
	letter, ok := a.numbers[string(key)]
	if !ok {
		letter, a.letters = len(a.letters), append(a.letters, bdd.False)
		a.numbers[string(key)] = letter
		for _, g := range guards {
			a.inside[g.number] = append(a.inside[g.number], int32(letter))
		}
	}
	a.letters[letter] = a.space.Or(a.letters[letter], a.space.Cube(cube))
	a.budget -= len(cube)
}
