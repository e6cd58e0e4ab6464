package winning

// This file finds positions that no state of a winning controller can share. Such a
// state would win from both with the same outputs, so two positions are
// incompatible if the opponent wins the game on pairs, in which the controller
// must meet both parity conditions at once.

import (
	"github.com/stratmin/stratmin/internal/arena/parity"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// An incompatibility is a relation on the positions nearest to the start.
type incompatibility struct {
	window position
	pairs  []bool
}

// incompatible is never wrong when it returns true, but may miss a pair.
func (r *incompatibility) incompatible(p, q position) bool {
	return p < r.window && q < r.window && r.pairs[p*r.window+q]
}

func (r *incompatibility) add(p, q position) {
	r.pairs[p*r.window+q], r.pairs[q*r.window+p] = true, true
}

// newIncompatibility finds the pairs that one round shows: on some input, no output
// is legal in both.
func newIncompatibility(space *automata.Space, b *board) *incompatibility {
	n := position(min(len(b.Positions), 1024))
	r := &incompatibility{n, make([]bool, n*n)}
	until := space.Steps() + 2*mostWork
	for p := range n {
		for q := position(0); q < p && space.Steps() < until; q++ {
			if space.Poll(); space.InputsOfBoth(b.legal[p], b.legal[q]) != bdd.True {
				r.add(p, q)
			}
		}
	}
	return r
}

// solvePairs adds the pairs that longer plays show. An opponent that repeats one
// letter comes first: that game is small, and settles most pairs.
func (r *incompatibility) solvePairs(t *table, budget int) {
	tree := treeOfBoth(t.space, t.top)
	all := make([]int, len(t.letters))
	for letter := range all {
		all[letter] = letter
	}
	for _, letters := range [][]int{all[:1], all[1:min(2, len(all))], all} {
		g := &pairGame{incompatibility: r, table: t, gameBuilder: newGameBuilder(), tree: tree, budget: budget, numbers: map[pair]int32{}}
		g.explore(letters)
		winner := parity.Solve(g.vertices, t.space.Poll).Winner
		for _, p := range g.found {
			if winner[g.numbers[p]] == parity.Odd {
				r.add(p.first, p.second)
			}
		}
	}
}

// treeOfBoth returns the tree for "two parity conditions hold", with priorities up
// to top. The priorities a and b together are the color a·(top+1) + b.
func treeOfBoth(space *automata.Space, top int32) *parity.Tree {
	n := int(top) + 1
	var colors [][]int
	for color := range n * n {
		colors = append(colors, []int{color / n, n + color%n})
	}
	both := &automata.Condition{Op: automata.All}
	for _, offset := range []int{0, n} {
		for odd := 1; odd < n; odd += 2 {
			answered := &automata.Condition{Op: automata.Any, Args: []*automata.Condition{{Op: automata.Fin, Mark: offset + odd}}}
			for even := odd + 1; even < n; even += 2 {
				answered.Args = append(answered.Args, &automata.Condition{Op: automata.Inf, Mark: offset + even})
			}
			both.Args = append(both.Args, answered)
		}
	}
	return parity.NewTree(space, colors, both)
}

// A pair is a position of the game on pairs.
type pair struct {
	first, second position
	leaf          parity.Leaf
}

// A pairGame is explored within a budget. The controller wins the pairs beyond it.
type pairGame struct {
	*incompatibility
	*table
	*gameBuilder
	tree    *parity.Tree
	found   []pair
	numbers map[pair]int32 // the vertices
	work    int            // options compared
	budget  int
}

func (g *pairGame) affordable() bool { return g.size+g.work/32 < g.budget }

func (g *pairGame) vertex(p pair) int32 {
	if g.numbers[p] == 0 {
		g.numbers[p], g.found = g.addPosition(), append(g.found, p)
	}
	return g.numbers[p]
}

func (g *pairGame) explore(letters []int) {
	next := 0
	for p := range g.window {
		for q := position(0); q < p && g.affordable(); q++ {
			if !g.incompatible(p, q) {
				g.vertex(pair{first: p, second: q})
			}
			for ; next < len(g.found) && g.affordable(); next++ {
				g.expand(g.found[next], letters)
			}
		}
	}
}

func (g *pairGame) expand(here pair, letters []int) {
	g.space.Poll()
	var picks [][]pairStep
	for _, letter := range letters {
		switch steps, harmless := g.steps(here, letter); {
		case harmless:
		case steps == nil:
			g.incompatibility.add(here.first, here.second)
			g.vertices[g.numbers[here]].Successors = g.vertices[lost].Successors
			return
		default:
			picks = append(picks, steps)
		}
	}
	for _, steps := range picks {
		arcs := make([]arc, len(steps))
		for i, s := range steps {
			arcs[i] = arc{g.vertex(s.to), s.priority}
		}
		g.addPick(g.numbers[here], arcs)
	}
}

type pairStep struct {
	to       pair
	priority int32
}

// steps returns the answers to a letter that are not known to lose. A letter is
// harmless if an answer leaves the window, or leaves only one position to win, as
// each is won alone.
func (g *pairGame) steps(here pair, letter int) (steps []pairStep, harmless bool) {
	firsts, seconds := g.options(here.first, letter), g.options(here.second, letter)
	g.work += 1 + len(firsts)*len(seconds)
	for _, a := range firsts {
		for _, b := range seconds {
			if g.incompatible(a.to, b.to) || !g.space.Meet(a.outputs, b.outputs) {
				continue
			}
			if a.to == b.to || max(a.to, b.to) >= g.window || len(g.edges[a.to]) == 0 || len(g.edges[b.to]) == 0 {
				return nil, true
			}
			leaf, priority := g.tree.Step(here.leaf, a.priority*(g.top+1)+b.priority)
			steps = append(steps, pairStep{pair{a.to, b.to, leaf}, priority})
		}
	}
	return steps, len(firsts) == 0 || len(seconds) == 0
}
