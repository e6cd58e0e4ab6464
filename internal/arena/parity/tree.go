package parity

// This file turns any acceptance condition into a parity condition, with the
// automaton of its Zielonka tree (Casares, Colcombet and Fijalkow).

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

// A Tree reads the colors of a play and gives each a priority, so that the play
// meets the condition if the greatest priority that recurs is even. Its leaves
// are its memory: a parity condition has one, and generalized Büchi one a goal.
//
// A node is a set of colors. Its children are the largest subsets on which the
// condition has the other value.
type Tree struct{ leaves []*node }

// A Leaf is a state of a Tree. A play may start in any.
type Leaf int32

type node struct {
	colors   []int32 // sorted
	priority int32
	parent   *node
	first    Leaf // below this node
	next     Leaf // the first below its next sibling, in a circle
}

// NewTree returns the tree of a condition on the given sets of marks.
func NewTree(space *automata.Space, colors [][]int, c *automata.Condition) *Tree {
	b := &treeBuilder{space: space, marks: colors, conditions: [2]*automata.Condition{c, c.Not()}}
	root := &node{}
	for color := range colors {
		root.colors = append(root.colors, int32(color))
	}
	if !b.meets(root.colors, c) {
		root.priority = 1
	}
	b.grow(root)
	// Priorities have fallen from the root down. Lift the lowest to 0 or 1.
	lowest := slices.MinFunc(b.nodes, func(m, n *node) int { return int(m.priority - n.priority) }).priority
	for _, n := range b.nodes {
		n.priority -= lowest &^ 1
	}
	return &b.Tree
}

// Step returns the leaf after a color, and the priority of that step.
func (t *Tree) Step(from Leaf, color int32) (Leaf, int32) {
	to := from
	for n := t.leaves[from]; ; to, n = n.next, n.parent {
		if _, found := slices.BinarySearch(n.colors, color); found {
			return to, n.priority
		}
	}
}

type treeBuilder struct {
	Tree
	space      *automata.Space
	marks      [][]int                // by color
	conditions [2]*automata.Condition // what Even wants, and what Odd wants
	nodes      []*node
}

func (b *treeBuilder) grow(n *node) {
	n.first, b.nodes = Leaf(len(b.leaves)), append(b.nodes, n)
	b.space.Must(b.space.Limits.CheckStates(fault.Pos{File: "the acceptance condition, as a parity automaton"}, len(b.nodes)))
	var child *node
	for _, colors := range b.largestSubsets(n.colors, b.conditions[1-n.priority&1]) {
		child = &node{colors: colors, priority: n.priority - 1, parent: n}
		b.grow(child)
		child.next = Leaf(len(b.leaves))
	}
	if child == nil {
		b.leaves = append(b.leaves, n)
	} else {
		child.next = n.first
	}
}

func (b *treeBuilder) meets(colors []int32, c *automata.Condition) bool {
	seen := make([][]int, len(colors))
	for i, color := range colors {
		seen[i] = b.marks[color]
	}
	return c.Accepts(seen)
}

// largestSubsets returns the maximal sets of these colors that meet c. None is empty.
func (b *treeBuilder) largestSubsets(colors []int32, c *automata.Condition) [][]int32 {
	b.space.Poll()
	var sets [][]int32
	switch {
	case len(colors) == 0:
	case b.meets(colors, c):
		sets = [][]int32{colors}
	case c.Op == automata.Fin:
		sets = b.largestSubsets(filter(colors, func(color int32) bool { return !c.Counts(b.marks[color]) }), c)
	case c.Op == automata.Any:
		for _, arg := range c.Args {
			sets = addMaximal(sets, b.largestSubsets(colors, arg))
		}
	case c.Op == automata.All:
		unmet := c.Args[slices.IndexFunc(c.Args, func(arg *automata.Condition) bool { return !b.meets(colors, arg) })]
		for _, smaller := range b.largestSubsets(colors, unmet) {
			sets = addMaximal(sets, b.largestSubsets(smaller, c))
		}
	}
	return sets
}

// addMaximal adds more to sets, and keeps only those that lie inside no other.
func addMaximal(sets, more [][]int32) [][]int32 {
	for _, s := range more {
		if !slices.ContainsFunc(sets, func(old []int32) bool { return isSubset(s, old) }) {
			sets = append(slices.DeleteFunc(sets, func(old []int32) bool { return isSubset(old, s) }), s)
		}
	}
	return sets
}

func isSubset(part, whole []int32) bool {
	return !slices.ContainsFunc(part, func(color int32) bool {
		_, found := slices.BinarySearch(whole, color)
		return !found
	})
}
