// Package cycle finds the cycles of a graph that meet an acceptance condition.
// Any condition will do. Parity, Rabin and Streett conditions take polynomial
// time; others can take time exponential in their number of Fin atoms.
package cycle

import (
	"iter"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// An Edge joins two vertices. ID is the caller's.
type Edge struct {
	From, To automata.State
	Color    int32
	ID       int32
}

// A Graph is a list of edges over the vertices 0 to Size-1.
type Graph struct {
	Size   int
	Edges  []Edge
	Colors [][]int // the marks of each color
}

// Of returns the graph of an automaton.
func Of(a *automata.Automaton) Graph {
	g := Graph{Size: a.Size(), Colors: a.Colors}
	for q, transitions := range a.Transitions {
		for _, t := range transitions {
			g.Edges = append(g.Edges, Edge{automata.State(q), t.To, t.Color, t.Line})
		}
	}
	return g
}

// Meeting yields strongly connected sets of edges such that a run through all
// the edges of one meets c: one set inside each component of g that has any.
// It calls poll often.
func (g Graph) Meeting(c *automata.Condition, poll func()) iter.Seq[[]Edge] {
	return func(yield func([]Edge) bool) {
		s := search{colors: g.Colors, local: make([]int32, g.Size), poll: poll}
		for _, part := range s.components(g.Edges) {
			if found := s.within(part, c); found != nil && !yield(found) {
				return
			}
		}
	}
}

// Reaching returns, for each vertex, whether it reaches one of the seeds or a
// cycle that meets c.
func (g Graph) Reaching(c *automata.Condition, seeds []automata.State, poll func()) []bool {
	for part := range g.Meeting(c, poll) {
		seeds = append(seeds, part[0].From)
	}
	before := make([][]automata.State, g.Size)
	for _, e := range g.Edges {
		before[e.To] = append(before[e.To], e.From)
	}
	reaches := make([]bool, g.Size)
	for ; len(seeds) > 0; seeds = seeds[1:] {
		if q := seeds[0]; !reaches[q] {
			reaches[q], seeds = true, append(seeds, before[q]...)
		}
	}
	return reaches
}

type search struct {
	colors [][]int
	local  []int32 // scratch for components; all zero between calls
	poll   func()
}

// within searches one strongly connected part. If the whole part does not meet
// c, a cycle that does must avoid the marks of some Fin atom.
func (s *search) within(part []Edge, c *automata.Condition) []Edge {
	var seen [][]int
	for _, e := range oneOfEachColor(part) {
		seen = append(seen, s.colors[e.Color])
	}
	if c.Accepts(seen) {
		return part
	}
	c = rewrite(c, func(atom *automata.Condition) *automata.Condition {
		if slices.ContainsFunc(seen, atom.Counts) {
			return atom
		}
		return constant(atom.Op == automata.Fin)
	})
	if c.Op == automata.Any {
		for _, arg := range c.Args {
			if found := s.within(part, arg); found != nil {
				return found
			}
		}
		return nil
	}
	fin := firstFin(c)
	if fin == nil {
		return nil
	}
	rest := slices.DeleteFunc(slices.Clone(part), func(e Edge) bool { return fin.Counts(s.colors[e.Color]) })
	for _, smaller := range s.components(rest) {
		if found := s.within(smaller, c); found != nil {
			return found
		}
	}
	return s.within(part, rewrite(c, func(atom *automata.Condition) *automata.Condition {
		if atom.Op == automata.Fin && atom.Mark == fin.Mark && atom.Lacking == fin.Lacking {
			return constant(false)
		}
		return atom
	}))
}

func oneOfEachColor(part []Edge) []Edge {
	var edges []Edge
	seen := map[int32]bool{}
	for _, e := range part {
		if !seen[e.Color] {
			seen[e.Color], edges = true, append(edges, e)
		}
	}
	return edges
}

func constant(value bool) *automata.Condition {
	if value {
		return &automata.Condition{Op: automata.All}
	}
	return &automata.Condition{Op: automata.Any}
}

// rewrite replaces the atoms of c, and folds the constants that result.
func rewrite(c *automata.Condition, replace func(atom *automata.Condition) *automata.Condition) *automata.Condition {
	if c.Atom() {
		return replace(c)
	}
	result := &automata.Condition{Op: c.Op}
	for _, arg := range c.Args {
		switch arg = rewrite(arg, replace); {
		case arg.Op == c.Op:
			result.Args = append(result.Args, arg.Args...)
		case !arg.Atom() && len(arg.Args) == 0:
			return arg
		default:
			result.Args = append(result.Args, arg)
		}
	}
	if len(result.Args) == 1 {
		return result.Args[0]
	}
	return result
}

// firstFin prefers a shallow atom: one that c demands outright needs no second case.
func firstFin(c *automata.Condition) *automata.Condition {
	for queue := []*automata.Condition{c}; len(queue) > 0; queue = append(queue[1:], queue[0].Args...) {
		if queue[0].Op == automata.Fin {
			return queue[0]
		}
	}
	return nil
}

// Tour returns a closed walk inside part, a strongly connected set of edges,
// that sees every color of part.
func Tour(part []Edge) []Edge {
	out := map[automata.State][]Edge{}
	for _, e := range part {
		out[e.From] = append(out[e.From], e)
	}
	stops := oneOfEachColor(part)
	var tour []Edge
	for i, e := range stops {
		tour = append(append(tour, e), shortestPath(out, e.To, stops[(i+1)%len(stops)].From)...)
	}
	return tour
}

func shortestPath(out map[automata.State][]Edge, from, to automata.State) []Edge {
	via := map[automata.State]Edge{from: {}}
	for queue := []automata.State{from}; len(queue) > 0; queue = queue[1:] {
		for _, e := range out[queue[0]] {
			if _, seen := via[e.To]; !seen {
				via[e.To], queue = e, append(queue, e.To)
			}
		}
	}
	var path []Edge
	for ; to != from; to = via[to].From {
		path = append(path, via[to])
	}
	slices.Reverse(path)
	return path
}
