package explicit

// This file finds the nodes in which a play may start. Only gr1c marks them.

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/gr1"
	"github.com/stratmin/stratmin/internal/text/phrase"
)

func (g *graph) firstNodes(space *automata.Space, spec *gr1.Spec) ([]int, error) {
	first := g.where(func(i int) bool { return g.nodes[i].first })
	switch {
	case g.marked && first == nil:
		return nil, g.head().Errorf("no node is marked as initial")
	case g.marked:
	case spec != nil:
		if first = g.allowedFirst(space, spec); first == nil {
			return nil, g.head().Errorf("the strategy does not fit %s: no node satisfies ENV_INIT and SYS_INIT", spec.File)
		}
	default:
		return g.guessFirst(space), nil
	}
	if len(g.onePerInput(space, first)) < len(first) {
		g.notes = append(g.notes, "some input has several first nodes, and the result picks one; "+
			"Slugs' robotics semantics, where the world picks the first outputs, is not supported")
	}
	return first, nil
}

// where lists the places of the nodes of which something holds.
func (g *graph) where(holds func(i int) bool) (places []int) {
	for i := range g.nodes {
		if holds(i) {
			places = append(places, i)
		}
	}
	return places
}

// allowedFirst returns the nodes of rank 0 that satisfy the initial conditions. JTLV
// may start in a node of another rank, so those serve the inputs that are left.
func (g *graph) allowedFirst(space *automata.Space, spec *gr1.Spec) []int {
	meaning := spec.After(space.Manager, bdd.True)
	open := space.And(meaning.All(spec.EnvInit), meaning.All(spec.SysInit))
	first := g.where(func(i int) bool { return g.nodes[i].first && space.Meet(g.nodes[i].round, open) })
	for _, i := range first {
		open = space.Diff(open, space.InputsOf(g.nodes[i].round))
	}
	return append(first, g.where(func(i int) bool { return space.Meet(g.nodes[i].round, open) })...)
}

// guessFirst errs on the side of too many first inputs, which can only cost states.
// Slugs lists its first nodes before all others, in the order of their values, but
// does not say where they end. In any file, a node that none leads to is a first one.
func (g *graph) guessFirst(space *automata.Space) []int {
	leading := 0
	for g.ranked && leading < len(g.nodes) &&
		(leading == 0 || g.nodes[leading].first && slices.Compare(g.nodes[leading-1].values, g.nodes[leading].values) < 0) {
		leading++
	}
	entered := make([]bool, len(g.nodes))
	for i, n := range g.nodes {
		for _, j := range n.next {
			entered[j] = entered[j] || i != j
		}
	}
	first := g.onePerInput(space, g.where(func(i int) bool { return i < leading || !entered[i] }))
	if first == nil {
		first = []int{0}
	}
	g.notes = append(g.notes, "the file marks no first node, so plays start in "+g.spell(first)+"; with the specification as --game, its initial conditions decide")
	return first
}

func (g *graph) onePerInput(space *automata.Space, nodes []int) (kept []int) {
	taken := map[bdd.Node]bool{}
	for _, i := range nodes {
		if in := space.InputsOf(g.nodes[i].round); !taken[in] {
			taken[in], kept = true, append(kept, i)
		}
	}
	return kept
}

func (g *graph) spell(nodes []int) string {
	const most = 8
	var ids []string
	for _, i := range nodes[:min(len(nodes), most)] {
		ids = append(ids, g.nodes[i].id)
	}
	switch {
	case len(nodes) == 1:
		return "node " + ids[0]
	case len(nodes) > most:
		ids = append(ids, fmt.Sprintf("one of %d more", len(nodes)-most))
	}
	return "node " + phrase.List(ids, "or") + ", by the first input"
}
