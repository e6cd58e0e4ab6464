package moore

// This file shows why there is no Moore machine.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// Possible returns an error that shows a play, unless m, which is trim, can be refined
// to a Moore machine.
func Possible(space *automata.Space, m *automata.Mealy) error {
	stuck := slices.IndexFunc(m.Edges, func(edges []automata.Edge) bool { return Outputs(space, edges) == bdd.False })
	if stuck < 0 {
		return nil
	}
	play := Play{Inputs: space.Answered(m.Edges[stuck])}
	for _, e := range pathTo(automata.State(stuck), func(q automata.State) []automata.Edge { return m.Edges[q] }, func(e automata.Edge) automata.State { return e.To }) {
		play.Rounds = append(play.Rounds, e.Label)
	}
	for _, e := range m.Edges[stuck] {
		play.Allowed = space.Or(play.Allowed, e.Label)
	}
	return fault.Checkf("no Moore machine keeps the strategy's outputs, as they depend on the inputs at the end of this play:%s", play.Show(space))
}

// pathTo returns a shortest path to a state of a machine that is numbered breadth first.
func pathTo[E any](goal automata.State, edges func(automata.State) []E, target func(E) automata.State) (path []E) {
	parent, via := make([]automata.State, goal+1), make([]E, goal+1)
	for q := goal - 1; q >= 0; q-- {
		for _, e := range edges(q) {
			if to := target(e); q < to && to <= goal {
				parent[to], via[to] = q, e
			}
		}
	}
	for q := goal; q > 0; q = parent[q] {
		path = append(path, via[q])
	}
	slices.Reverse(path)
	return path
}

// A Play is one that a Moore machine loses. Its last Loop rounds repeat for ever. If
// that is none, it ends in a round where no output is Allowed for all the Inputs.
type Play struct {
	Rounds          []bdd.Node
	Loop            int
	Inputs, Allowed bdd.Node
}

// Show spells the play, with a line break before each line.
func (p Play) Show(space *automata.Space) string {
	var b strings.Builder
	for i, round := range p.Rounds {
		if i == len(p.Rounds)-p.Loop {
			b.WriteString("\n  then, for ever:")
		}
		fmt.Fprintf(&b, "\n  round %d: %s", i+1, space.Round(round))
	}
	if p.Loop > 0 {
		return b.String()
	}
	// Each further input rules out some of the outputs that the earlier ones have left.
	const most = 8
	fmt.Fprintf(&b, "\n  round %d: no output suits all of these inputs:", len(p.Rounds)+1)
	for i, left := 0, bdd.True; left != bdd.False; i++ {
		if i == most {
			b.WriteString("\n    and more")
			break
		}
		in := space.Point(space.And(p.Inputs, space.InputsOfBoth(left, p.Allowed.Not())), space.Inputs())
		outputs := space.At(p.Allowed, in)
		left = space.And(left, outputs)
		fmt.Fprintf(&b, "\n    %s needs %s", space.Formula(in, 0), space.Formula(outputs, 0))
	}
	return b.String()
}
