package cover

// This file merges states greedily, in red-blue order: each state that a settled
// one leads to joins the first settled state that can take it, together with the
// successors that this forces together. It tries about states × result merges.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// fold returns a refinement of m, often much smaller. Incompatible, unless nil, spares
// it merges that must fail.
func fold(space *automata.Space, m *automata.Mealy, incompatible func(a, b automata.State) bool) *automata.Mealy {
	f := &folder{space: space, classes: make([]class, m.Size())}
	for q, edges := range m.Edges {
		f.classes[q] = class{leader: automata.State(q), edges: edges, allowed: allowedRounds(space, edges)}
	}
	var settled []automata.State
	for queue := []automata.State{m.Start}; len(queue) > 0; queue = queue[1:] {
		q := f.find(queue[0])
		if q == automata.Free || f.classes[q].settled {
			continue
		}
		takes := func(host automata.State) bool {
			return (incompatible == nil || !incompatible(host, q)) && f.try(host, q)
		}
		if f.log = f.log[:0]; !slices.ContainsFunc(settled, takes) {
			f.change(q).settled, settled = true, append(settled, q)
		}
		for _, c := range f.log {
			if now := f.classes[c.state]; now.settled {
				for _, e := range now.edges {
					queue = append(queue, e.To)
				}
			}
		}
	}
	folded := &automata.Mealy{Signals: m.Signals, Start: m.Start, Edges: make([][]automata.Edge, m.Size())}
	for _, q := range settled {
		for _, e := range f.classes[q].edges {
			folded.Edges[q] = space.Join(folded.Edges[q], automata.Edge{In: e.In, Label: space.And(e.In, f.classes[q].allowed), To: f.find(e.To)})
		}
	}
	return folded.Trim()
}

// A class is a set of merged states, described at its leader.
type class struct {
	leader  automata.State
	settled bool
	edges   []automata.Edge // only In and To count
	allowed bdd.Node
}

type folder struct {
	space   *automata.Space
	classes []class
	log     []change
}

type change struct {
	state  automata.State
	before class
}

func (f *folder) find(q automata.State) automata.State {
	for q != automata.Free && f.classes[q].leader != q {
		q = f.classes[q].leader
	}
	return q
}

func (f *folder) change(q automata.State) *class {
	f.log = append(f.log, change{q, f.classes[q]})
	return &f.classes[q]
}

// try merges two states, or else changes nothing.
func (f *folder) try(host, guest automata.State) bool {
	for forced := []pair{{host, guest}}; len(forced) > 0; forced = forced[1:] {
		f.space.Poll()
		a, b := f.find(forced[0][0]), f.find(forced[0][1])
		if a == b {
			continue
		}
		if f.classes[b].settled || !f.classes[a].settled && b < a {
			a, b = b, a
		}
		if f.classes[b].settled || f.space.InputsOfBoth(f.classes[a].allowed, f.classes[b].allowed) != bdd.True {
			for _, c := range slices.Backward(f.log) {
				f.classes[c.state] = c.before
			}
			f.log = f.log[:0]
			return false
		}
		forced = f.absorb(a, b, forced)
	}
	return true
}

// absorb merges b into a, and adds to forced the successors that must follow.
func (f *folder) absorb(a, b automata.State, forced []pair) []pair {
	s := f.space
	f.change(b).leader = a
	host, guest := f.change(a), f.classes[b]
	edges := slices.Clone(host.edges)
	for _, e := range guest.edges {
		for i, old := range host.edges {
			switch {
			case !s.Meet(old.In, e.In):
			case old.To == automata.Free:
				edges[i].In = s.Diff(edges[i].In, e.In)
			default:
				if e.In = s.Diff(e.In, old.In); e.To != automata.Free {
					forced = append(forced, pair{old.To, e.To})
				}
			}
		}
		edges = append(edges, e)
	}
	host.edges = slices.DeleteFunc(edges, func(e automata.Edge) bool { return e.In == bdd.False })
	host.allowed = s.And(host.allowed, guest.allowed)
	return forced
}
