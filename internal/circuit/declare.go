package circuit

// This file orders the signals of a circuit so that its decision diagrams stay
// small. It walks the gates once for each output and latch.

import (
	"cmp"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// declare returns the variables of the inputs of c, then those of its outputs.
// Among new signals, inputs that meet in a small function are neighbours, and
// an output follows the last input that it reads.
func declare(space *automata.Space, c *Circuit, at fault.Pos) ([]bdd.Var, error) {
	reads := inputsRead(space, c)
	place := placeInputs(len(c.Inputs), reads)
	for _, inputs := range reads[:len(c.Outputs)] {
		last := 0
		for _, i := range inputs {
			last = max(last, place[i])
		}
		place = append(place, last)
	}
	order := make([]int, len(place))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(place[a], place[b]) })

	vars := make([]bdd.Var, len(order))
	for _, i := range order {
		var err error
		if i < len(c.Inputs) {
			vars[i], err = space.Declare(at, c.Inputs[i], automata.Input)
		} else {
			vars[i], err = space.Declare(at, c.Outputs[i-len(c.Inputs)].Name, automata.Output)
		}
		if err != nil {
			return nil, err
		}
	}
	return vars, nil
}

// placeInputs gives each input a distinct positive rank.
func placeInputs(n int, reads [][]int) []int {
	groups := slices.DeleteFunc(slices.Clone(reads), func(inputs []int) bool { return len(inputs) < 2 })
	slices.SortStableFunc(groups, func(a, b []int) int { return cmp.Compare(len(a), len(b)) })
	place, placed := make([]int, n), 0
	add := func(i int) {
		if place[i] == 0 {
			placed++
			place[i] = placed
		}
	}
	for _, inputs := range groups {
		for _, i := range inputs {
			add(i)
		}
	}
	for i := range n {
		add(i)
	}
	return place
}

// inputsRead lists, depth first, the inputs that each output reads within a
// round, and then those of the latches.
func inputsRead(space *automata.Space, c *Circuit) [][]int {
	const enoughLatches = 1000 // to order the inputs; a list for each of millions would fill the memory
	var roots []Lit
	for _, o := range c.Outputs {
		roots = append(roots, o.Lit)
	}
	roots = append(roots, c.Next[:min(c.Latches(), enoughLatches)]...)
	reads, seenBy := make([][]int, len(roots)), make([]int, c.FirstGate()+c.Gates())
	for r, root := range roots {
		for stack := []Lit{root}; len(stack) > 0; {
			space.Poll()
			node := stack[len(stack)-1].Node()
			stack = stack[:len(stack)-1]
			switch {
			case seenBy[node] == r+1:
			case node >= c.FirstGate():
				g := c.Ands[node-c.FirstGate()]
				stack = append(stack, g[1], g[0])
			case node > 0 && node < c.FirstLatch():
				reads[r] = append(reads[r], node-1)
			}
			seenBy[node] = r + 1
		}
	}
	return reads
}
