package cover

// This file finds all pairs of incompatible configurations in a table. It works
// on whole rows of a bit matrix, and treats the cells of a column that have one
// successor together.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/graph/bitset"
)

// A group is the cells of a column with one successor and one set of outputs.
type group []cell

func groupsOf(column []cell) (groups []group) {
	start := 0
	for i, x := range column {
		if i+1 == len(column) || column[i+1].to != x.to || column[i+1].out != x.out {
			groups, start = append(groups, column[start:i+1]), i+1
		}
	}
	return groups
}

// sourcesOf fills a set with the configurations of the groups that pass a test.
func sourcesOf(groups []group, test func(cell) bool, sources bitset.Set) {
	clear(sources)
	for _, g := range groups {
		if test(g[0]) {
			for _, x := range g {
				sources.Add(int(x.from))
			}
		}
	}
}

// matrixCost estimates the work of one pass over the matrix, in words of memory.
func (t *table) matrixCost() (cost int) {
	for _, column := range t.columns {
		cost += len(column) * (len(groupsOf(column)) + len(t.rows)/64)
	}
	return cost
}

// findIncompatible fills the matrix.
func (t *table) findIncompatible() {
	n := len(t.rows)
	incompatible, others := bitset.NewMatrix(n, n), bitset.New(n)
	groups := make([][]group, len(t.columns))
	for letter, column := range t.columns {
		groups[letter] = groupsOf(column)
	}
	// spread makes the sources of g incompatible with those of each group that
	// differs from it, and notes whose rows have grown.
	grown := bitset.New(n)
	spread := func(g group, differs func(cell) bool) {
		t.space.Poll()
		sourcesOf(groups[g[0].letter], differs, others)
		for _, x := range g {
			if incompatible[x.from].AddAll(others) {
				grown.Add(int(x.from))
			}
		}
	}
	into := make([][]group, n)
	for _, column := range groups {
		for _, g := range column {
			spread(g, func(x cell) bool { return !t.space.Meet(g[0].out, x.out) })
			if to := g[0].to; to != automata.Free {
				into[to] = append(into[to], g)
			}
		}
	}
	// Configurations are numbered breadth first, and incompatibility spreads
	// backwards, so a pass from the last one carries it far.
	for grown.First() >= 0 {
		for c := n - 1; c >= 0; c-- {
			if !grown.Has(c) {
				continue
			}
			grown.Remove(c)
			for _, g := range into[c] {
				spread(g, func(x cell) bool { return x.to != automata.Free && incompatible[c].Has(int(x.to)) })
			}
		}
	}
	t.incompatible = incompatible
}
