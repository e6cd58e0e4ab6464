package render

// This file lays out a machine with too many moves for layers: its states stand
// on a ring, sorted by colour, and its moves are chords. That takes linear time.

import (
	"math"
	"slices"

	"github.com/stratmin/stratmin/internal/canvas"
)

func ring(s side) *view {
	states := s.machine().States
	v := newView(s, min(len(states), mostRingStates), nil)
	v.ring, v.omitted = true, unlabelled(v)
	order, room := make([]int, len(v.nodes)), 0.0
	for i := range v.nodes {
		n := &v.nodes[i]
		n.name, n.radii.X = nameFont().Clip(n.name, 56), min(n.radii.X, 36)
		order[i], room = i, max(room, n.radii.X)
	}
	key := func(i int) []int {
		if i == v.shown || states[i].Faded {
			return []int{math.MaxInt}
		}
		return states[i].ReplacedBy
	}
	slices.SortStableFunc(order, func(a, b int) int { return slices.Compare(key(a), key(b)) })
	radius := max(200, float64(len(order))*(2*room+7)/(2*math.Pi))
	centre := canvas.XY(1, 1).Times(radius + room + 32)
	v.size = centre.Times(2)
	angles, first := make([]float64, len(order)), slices.Index(order, 0)
	for place, i := range order {
		angles[i] = 2*math.Pi*float64(place-first)/float64(len(order)) - math.Pi/2
		v.nodes[i].at = centre.Plus(canvas.Polar(angles[i]).Times(radius))
	}
	// off returns a point at a distance from the rim of a node, in a direction
	// that is measured from straight out of the ring.
	off := func(i int, turn, distance float64) canvas.Point {
		n, way := v.nodes[i], canvas.Polar(angles[i]+turn)
		return n.at.Plus(way.Times(distance + 1/math.Hypot(way.X/n.radii.X, way.Y/n.radii.Y)))
	}
	for i := range v.arrows {
		switch a := &v.arrows[i]; a.from {
		case outside:
			a.path = canvas.Polyline(off(0, -1, 36), off(0, -1, headLength))
			a.labelAt = off(0, -1, 36).Minus(canvas.XY(labelSize(a.label).X/2+4, 0))
		case a.to:
			a.path = canvas.Path{off(a.to, -0.4, 0), off(a.to, -0.4, 24), off(a.to, 0.4, 24), off(a.to, 0.4, headLength)}
		default:
			// Moves leave a node on one side and arrive on the other.
			reach := v.nodes[a.from].at.Minus(v.nodes[a.to].at).Length()*0.3 + 14
			const leave, arrive = math.Pi - 0.25, math.Pi + 0.25
			a.path = canvas.Path{off(a.from, leave, 0), off(a.from, leave, reach), off(a.to, arrive, reach), off(a.to, arrive, headLength)}
		}
	}
	return v
}
