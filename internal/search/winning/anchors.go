package winning

// This file proves lower bounds with no solver. A set of positions is unavoidable
// if every winning controller reaches one of them. Unavoidable sets whose members
// are incompatible from set to set each need a state of their own. They are called
// anchors, as they also fix the solver's numbering of states.

import (
	"cmp"
	"slices"
	"sort"

	"github.com/stratmin/stratmin/internal/arena/parity"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/graph/clique"
)

func (r *incompatibility) allIncompatible(s, t []position) bool {
	for _, p := range s {
		for _, q := range t {
			if !r.incompatible(p, q) {
				return false
			}
		}
	}
	return true
}

// findAnchors stops early if it has enough.
func (r *incompatibility) findAnchors(t *table, work, enough int) [][]position {
	anchors := r.anchorsAmong(forcedSets(t))
	if len(anchors) >= enough {
		return anchors
	}
	a := newAvoidance(t, r, 4*work)
	anchors = a.extend(anchors)
	if len(anchors) < enough {
		if others := a.extend(nil); len(others) > len(anchors) {
			return others
		}
	}
	return anchors
}

// anchorsAmong returns a large clique of the given unavoidable sets.
func (r *incompatibility) anchorsAmong(sets [][]position) [][]position {
	const candidates = 512
	sets = slices.SortedStableFunc(slices.Values(sets), func(s, t []position) int { return cmp.Compare(len(s), len(t)) })
	sets = sets[:min(len(sets), candidates)]
	var anchors [][]position
	for _, i := range clique.Find(len(sets), func(i, j int) bool { return r.allIncompatible(sets[i], sets[j]) }) {
		anchors = append(anchors, sets[i])
	}
	return anchors
}

// forcedSets returns, for short words that the opponent can always play, the
// positions that winning controllers can be in afterwards. Each set is unavoidable.
func forcedSets(t *table) [][]position {
	const most, widest = 2048, 64
	sets, seen := [][]position{{t.Start}}, map[automata.StateSet]bool{automata.StateSet("").With(t.Start): true}
	for i, work := 0, 0; i < len(sets) && len(sets) < most && work < mostWork/8; i++ {
		for letter := range t.letters {
			var next automata.StateSet
			for _, at := range sets[i] {
				options := t.options(at, letter)
				if work += 1 + len(options); len(options) == 0 || next.Size() > widest {
					next = ""
					break
				}
				for _, o := range options {
					next = next.With(o.to)
				}
			}
			if next != "" && !seen[next] {
				seen[next], sets = true, append(sets, slices.Collect(next.All()))
			}
		}
	}
	return sets
}

// An avoidance tells whether the controller can win and stay out of a set. It sees
// more than forcedSets does, as the opponent reacts to the outputs and may wait
// for a goal.
type avoidance struct {
	*incompatibility
	*table
	game   *gameBuilder
	budget int // vertices and edges that it may still solve
}

const firstPosition = lost + 1

func newAvoidance(t *table, r *incompatibility, budget int) *avoidance {
	g := newGameBuilder()
	for range t.Positions {
		g.addPosition()
	}
	for at := position(0); at < r.window && g.size < budget/16; at++ {
		for letter := range t.letters {
			var arcs []arc
			for _, o := range t.options(at, letter) {
				arcs = append(arcs, arc{firstPosition + int32(o.to), o.priority})
			}
			if arcs != nil {
				g.addPick(firstPosition+int32(at), arcs)
			}
		}
	}
	return &avoidance{incompatibility: r, table: t, game: g, budget: budget}
}

// unavoidable is never wrong when it returns true. It returns false once its budget is
// spent.
func (a *avoidance) unavoidable(set []position) bool {
	if a.budget -= a.game.size; a.budget < 0 {
		return false
	}
	vertices := slices.Clone(a.game.vertices)
	for _, at := range set {
		vertices[firstPosition+at] = vertices[lost]
	}
	return parity.Solve(vertices, a.space.Poll).Winner[firstPosition+a.Start] == parity.Odd
}

// extend adds anchors greedily, for as long as the positions that are incompatible
// with all of them are unavoidable.
func (a *avoidance) extend(anchors [][]position) [][]position {
	for anchors = slices.Clip(anchors); ; {
		var rest []position
		taken := slices.Concat(anchors...)
		for at := range a.window {
			if a.allIncompatible([]position{at}, taken) && len(a.edges[at]) > 0 {
				rest = append(rest, at)
			}
		}
		if rest == nil || !a.unavoidable(rest) {
			return anchors
		}
		anchors = append(anchors, a.narrow(rest))
	}
}

// narrow returns a small unavoidable part of an unavoidable set.
func (a *avoidance) narrow(set []position) []position {
	compatible := map[position]int{}
	for _, p := range set {
		for _, q := range set {
			if !a.incompatible(p, q) {
				compatible[p]++
			}
		}
	}
	// Positions that are compatible with many would rule out many later anchors.
	slices.SortStableFunc(set, func(p, q position) int { return cmp.Compare(compatible[p], compatible[q]) })
	// The last member of the shortest prefix that is enough cannot be spared.
	var needed []position
	for len(set) > 0 {
		isEnough := func(last int) bool { return a.unavoidable(slices.Concat(needed, set[:last+1])) }
		low, high := 0, 0
		for high < len(set)-1 && !isEnough(high) {
			low, high = high+1, min(2*high+1, len(set)-1)
		}
		last := low + sort.Search(high-low, func(i int) bool { return isEnough(low + i) })
		if needed, set = append(needed, set[last]), set[:last]; last > 0 && a.unavoidable(needed) {
			break
		}
	}
	return needed
}
