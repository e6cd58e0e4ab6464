package render

// This file lays out a few states as a textbook would: at the corners of a
// polygon, with bent arrows between them and loops pointing outwards. It needs
// short labels, and time quadratic in the number of arrows.

import (
	"math"
	"slices"

	"github.com/stratmin/stratmin/internal/canvas"
)

const mostCorners = 7

func polygon(v *view) *view {
	room := 0.0
	for i := range v.nodes {
		v.nodes[i].radii = v.nodes[i].radii.Plus(canvas.XY(3, 3))
		room = max(room, v.nodes[i].radii.X)
	}
	n := float64(len(v.nodes))
	radius := (95 + 2*room + 6*n) / 2 / math.Sin(math.Pi/max(n, 2))
	outwards := func(i int) float64 { return math.Pi + 2*math.Pi*float64(i)/n + math.Pi/n*math.Mod(n, 2)*0.5 }
	for i := range v.nodes {
		way := canvas.Polar(outwards(i))
		v.nodes[i].at = canvas.XY(1.3*way.X, 0.9*way.Y).Times(radius)
	}
	for i := range v.arrows {
		a := &v.arrows[i]
		to := v.nodes[a.to]
		switch a.from {
		case outside:
			angle := outwards(a.to) - 1.4
			a.path = canvas.Polyline(to.off(angle, 30), to.off(angle, headLength))
			a.labelAt = to.off(angle, 30+boxSize(a.label).Length()/2)
		case a.to:
			to.loop(a, outwards(a.to))
		default:
			a.path = withoutHead(v.chord(*a).Reversed().Shorten(v.nodes[a.from].holds).Reversed().Shorten(to.holds))
		}
	}
	for i, a := range v.arrows {
		if a.from != outside && a.from != a.to {
			v.slideLabel(i)
		}
	}
	v.crop()
	return v
}

// chord is straight, unless it has to pass an arrow that comes the other way.
func (v *view) chord(a arrow) canvas.Path {
	from, to := v.nodes[a.from].at, v.nodes[a.to].at
	third, bend := to.Minus(from).Times(1.0/3), 0.0
	if slices.ContainsFunc(v.arrows, func(b arrow) bool { return b.from == a.to && b.to == a.from }) {
		bend = 26 / third.Length()
	}
	aside := canvas.XY(third.Y, -third.X).Times(bend)
	return canvas.Path{from, from.Plus(third).Plus(aside), to.Minus(third).Plus(aside), to}
}

// slideLabel moves a label along its arrow, away from the other arrows and from
// the labels before it, but no further from the middle than it must.
func (v *view) slideLabel(i int) {
	const enough = 8.0
	a, best := &v.arrows[i], math.Inf(-1)
	size := boxSize(a.label)
	for step := range 21 {
		t := 0.5 + 0.03*float64((step+1)/2*(1-step%2*2))
		at, clearance := a.path.At(t), enough
		avoid := func(p, extent canvas.Point) {
			clearance = min(clearance, max(math.Abs(p.X-at.X)-(size.X+extent.X)/2, math.Abs(p.Y-at.Y)-(size.Y+extent.Y)/2))
		}
		for k, other := range v.arrows {
			for u := 0.0; k != i && u <= 1; u += 1.0 / 32 {
				avoid(other.path.At(u), canvas.Point{})
			}
			if (k < i || other.from == other.to) && other.label != nil {
				avoid(other.labelAt, boxSize(other.label).Plus(canvas.XY(enough, enough)))
			}
		}
		if clearance > best {
			best, a.labelAt = clearance, at
		}
	}
}
