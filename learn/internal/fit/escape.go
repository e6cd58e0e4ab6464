package fit

// This file asks the solver for a transducer that leaves the relation. It must have a
// path from the start, of any length, to an obligation that no known step meets. Each
// configuration on the path needs a step into it. A cycle that the start does not reach
// satisfies that too, so such cycles are ruled out as they turn up.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/graph/scc"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

type escape struct {
	Encoding
	on   []sat.Lit // by config: the path visits it
	into [][]link  // by config
}

// A link is a step into a config, with the variable that puts it on the path.
type link struct {
	from  int
	part  Part
	move  Move
	taken sat.Lit
}

// demandEscape leaves its work undone if ctx ends.
func demandEscape(ctx context.Context, e Encoding, configs int, obligations []obligation) *escape {
	x := &escape{Encoding: e, into: make([][]link, configs)}
	for range configs {
		x.on = append(x.on, e.Var())
	}
	var exits []sat.Lit
	for _, d := range obligations {
		if ctx.Err() != nil {
			return x
		}
		leaves, here := e.Var(), sat.True
		if d.from != outside {
			here = x.on[d.from]
		}
		exits = append(exits, leaves)
		e.Add(leaves.Not(), here)
		for _, s := range d.steps {
			leads, writes := e.Leads(d.part, s.To), sat.True
			if s.Pinned {
				writes = e.Writes(d.part, s.Out)
			}
			if e.Add(leaves.Not(), leads.Not(), writes.Not()); s.to != outside && s.to != d.from {
				taken := e.Var()
				e.Add(taken.Not(), here)
				e.Add(taken.Not(), leads)
				e.Add(taken.Not(), writes)
				x.into[s.to] = append(x.into[s.to], link{d.from, d.part, s.Move, taken})
			}
		}
	}
	x.addLong(exits)
	for i := range configs {
		x.support([]int{i})
	}
	return x
}

// support lets the path visit a sorted set of configs only if it enters the set.
func (x *escape) support(configs []int) {
	visits := x.Var()
	ways := []sat.Lit{visits.Not()}
	for _, i := range configs {
		x.Add(x.on[i].Not(), visits)
		for _, l := range x.into[i] {
			if _, within := slices.BinarySearch(configs, l.from); !within {
				ways = append(ways, l.taken)
			}
		}
	}
	x.addLong(ways)
}

// addLong adds a clause in pieces, as one takes time quadratic in its length.
func (x *escape) addLong(clause []sat.Lit) {
	const piece = 256
	for len(clause) > piece {
		rest := x.Var()
		x.Add(append(clause[:piece:piece], rest)...)
		clause = append(clause[piece:], rest.Not())
	}
	x.Add(clause...)
}

// strayCycles returns the strongly connected sets among the configs that c does not
// reach, each sorted. A part that is not pinned may write anything.
func (x *escape) strayCycles(c *Candidate, reached map[int]bool) (sets [][]int) {
	first, sources := []int32{0}, []int32{} // the reversed graph has the same components
	for i, links := range x.into {
		for _, l := range links {
			own := c.Moves[l.part]
			if !reached[i] && l.from != outside && (l.move.matches(own) || !own.Pinned && own.To == l.move.To) {
				sources = append(sources, int32(l.from))
			}
		}
		first = append(first, int32(len(sources)))
	}
	scc.Components(first, func(arc int32) int32 { return sources[arc] }, func(members, _ []int32) {
		if len(members) == 1 { // no link is a loop
			return
		}
		var configs []int
		for _, i := range members {
			configs = append(configs, int(i))
		}
		slices.Sort(configs)
		sets = append(sets, configs)
	})
	slices.SortFunc(sets, slices.Compare)
	return sets
}
