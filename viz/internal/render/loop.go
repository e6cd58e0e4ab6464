package render

import (
	"fmt"
	"math"

	"github.com/stratmin/stratmin/internal/canvas"
)

// This file draws the moves from a state to itself. Graphviz only keeps room for them.

const (
	loopRadius = 14.0
	loopReach  = 24.0 // how far a loop sticks out
)

// loop bends an arrow into a circle on one side of n, with its label just beyond.
func (n node) loop(a *arrow, angle float64) {
	circle := canvas.Arc(n.off(angle, loopReach-loopRadius), canvas.XY(loopRadius, loopRadius), angle-math.Pi, angle+math.Pi)
	a.path = withoutHead(circle.Reversed().Shorten(n.holds).Reversed().Shorten(n.holds))
	// At a slant, the label touches the loop with its corner.
	way, radii := canvas.Polar(angle).Times(3), a.labelBox().radii
	a.labelAt = n.off(angle, loopReach+1).Plus(canvas.XY(min(max(way.X, -1), 1)*radii.X, min(max(way.Y, -1), 1)*radii.Y))
}

// loopRoom returns an edge whose empty label keeps room for a loop and its label.
func loopRoom(a arrow, direction string) string {
	const given = 10 // by Graphviz, to any loop
	size := canvas.XY(1, 1)
	if a.label != nil {
		size = boxSize(a.label)
	}
	size = size.Plus(canvas.Polar(-loopSide(direction)).Times(loopReach - given))
	return fmt.Sprintf(`%d -> %[1]d [label=<<table border="0" cellpadding="0" cellspacing="0"><tr><td width="%.0f" height="%.0f"></td></tr></table>>]`+"\n",
		a.to, size.X, size.Y)
}

// loopSide returns the angle at which Graphviz keeps that room.
func loopSide(direction string) float64 {
	if direction == "LR" {
		return -math.Pi / 2
	}
	return 0
}

// turnLoops turns each loop to the side of its state where the least is in its way.
// Graphviz leads the state's other arrows straight through the room that it has kept.
func (v *view) turnLoops(kept float64) {
	const sides = 16
	for i, a := range v.arrows {
		if a.from != a.to {
			continue
		}
		obstacles, least := v.obstacles(i), math.Inf(1)
		for k := range sides {
			turn := (k + 1) / 2 * (1 - k%2*2) // 0, -1, 1, -2, 2, ...
			angle := kept + 2*math.Pi*float64(turn)/sides
			v.nodes[a.to].loop(&a, angle)
			cost := overlaps(obstacles, node{at: v.nodes[a.to].off(angle, loopReach-loopRadius+3), radii: canvas.XY(loopRadius, loopRadius)})
			if a.label != nil {
				cost += overlaps(obstacles, a.labelBox())
			}
			if turn%4 != 0 { // a label is best read straight beside its loop
				cost++
			}
			if cost < least {
				v.arrows[i], least = a, cost
			}
		}
	}
}

func (a arrow) labelBox() node { return node{at: a.labelAt, radii: boxSize(a.label).Times(0.5)} }

// An obstacle is a box that a loop should keep clear of, and the cost if it does not.
type obstacle struct {
	node
	cost float64
}

func (v *view) obstacles(loop int) (all []obstacle) {
	const ruinous, step = 100, 4.0
	for i, n := range v.nodes {
		if i != v.arrows[loop].to {
			all = append(all, obstacle{n, ruinous})
		}
	}
	for i, a := range v.arrows {
		if i == loop {
			continue
		}
		if a.label != nil {
			all = append(all, obstacle{a.labelBox(), ruinous})
		}
		for _, p := range a.path.Points(step) {
			all = append(all, obstacle{node{at: p}, 1})
		}
	}
	return all
}

// overlaps takes all shapes for their bounding boxes.
func overlaps(obstacles []obstacle, n node) (cost float64) {
	for _, o := range obstacles {
		if math.Abs(o.at.X-n.at.X) < o.radii.X+n.radii.X+1 && math.Abs(o.at.Y-n.at.Y) < o.radii.Y+n.radii.Y+1 {
			cost += o.cost
		}
	}
	return cost
}
