package witness

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check/certificate"
	"github.com/stratmin/stratmin/internal/search/cover"
)

// OfSignals returns the witness of a clique of a controller.
func OfSignals(c cover.Clique) Witness {
	return Witness{len(c.Members), func(ctx context.Context) (*certificate.Certificate, func(a, b int) []certificate.Word) {
		c.Space.Watch(ctx)
		signals := c.Space.Inputs()
		spell := func(sets []bdd.Node) (w certificate.Word) {
			for _, set := range sets {
				picked, bits := c.Space.Pick(set), slices.Repeat([]byte{'0'}, len(signals))
				for i, v := range signals {
					if slices.Contains(picked, bdd.Literal{Var: v, Value: true}) {
						bits[i] = '1'
					}
				}
				w = append(w, string(bits))
			}
			return w
		}
		situations := &certificate.Certificate{Signals: append([]string{}, c.Space.Names(signals)...)}
		for _, path := range pathsTo(c) {
			situations.Situations = append(situations.Situations, spell(path))
		}
		return situations, func(a, b int) []certificate.Word {
			return []certificate.Word{spell(separate(c.Space, c.Target, c.Members[a], c.Members[b]))}
		}
	}}
}

// pathsTo returns a shortest path to each member, as a set of inputs for each round.
func pathsTo(c cover.Clique) (paths [][]bdd.Node) {
	t, places := newTree[bdd.Node](c.Target.Start), map[automata.State]int{}
	for _, member := range c.Members {
		places[member] = -1
	}
	for i, missing := 0, len(c.Members); missing > 0; i++ {
		c.Space.Poll()
		q := t.nodes[i].key
		if places[q] < 0 {
			places[q], missing = i, missing-1
		}
		for _, e := range c.Target.Edges[q] {
			if e.To != automata.Free {
				t.reach(e.To, i, e.In, 1)
			}
		}
	}
	for _, member := range c.Members {
		paths = append(paths, t.path(places[member]))
	}
	return paths
}

// separate returns a shortest path that both states answer, and on whose last round
// they allow no common output.
func separate(space *automata.Space, m *automata.Mealy, a, b automata.State) []bdd.Node {
	t := newTree[bdd.Node]([2]automata.State{a, b})
	for i := 0; i < len(t.nodes); i++ { //nolint:intrange // the loop adds nodes
		space.Poll()
		pair := t.nodes[i].key
		for _, e := range m.Edges[pair[0]] {
			for _, f := range m.Edges[pair[1]] {
				if !space.Meet(e.In, f.In) {
					continue
				}
				both := space.And(e.In, f.In)
				if clash := space.Diff(both, space.InputsOfBoth(e.Label, f.Label)); clash != bdd.False {
					return append(t.path(i), clash)
				}
				if e.To != f.To && e.To != automata.Free && f.To != automata.Free {
					t.reach([2]automata.State{e.To, f.To}, i, both, 1)
				}
			}
		}
	}
	return nil
}
