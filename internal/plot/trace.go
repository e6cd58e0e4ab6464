package plot

// This file draws the series of a panel so that none hides another. No point is
// moved: where a line or a mark lies under another, it is drawn wider, and shows
// on both sides.

import (
	"math"
	"slices"

	"github.com/stratmin/stratmin/internal/canvas"
)

const (
	lineRadius = 0.9 // half the width of a line
	markRadius = 3.2
	rim        = 1.6 // how far a covered line or mark sticks out
)

// A trace is a series as it lies on the page.
type trace struct {
	name   string
	style  int // its place in the legend
	points []canvas.Point

	segments, marks []blot
}

// A blot is the points within a radius of a straight stretch, which is a single
// point for a mark.
type blot struct {
	from, to canvas.Point
	radius   float64
}

// depth returns how far inside b a point lies. It is negative outside.
func (b blot) depth(p canvas.Point) float64 {
	way, offset := b.to.Minus(b.from), p.Minus(b.from)
	along := (offset.X*way.X + offset.Y*way.Y) / max(way.X*way.X+way.Y*way.Y, 1e-9)
	return b.radius - offset.Minus(way.Times(min(max(along, 0), 1))).Length()
}

// widened returns b, wide enough to stick out from under the covers for most of its
// length. So lines that merely cross stay thin.
func (b blot) widened(covers []blot) blot {
	const samples = 9
	depths := slices.Repeat([]float64{math.Inf(-1)}, samples)
	for i := range depths {
		at := b.from.Plus(b.to.Minus(b.from).Times((float64(i) + 0.5) / samples))
		for _, cover := range covers {
			depths[i] = max(depths[i], cover.depth(at))
		}
	}
	slices.Sort(depths)
	for b.radius < depths[samples/2]+rim-0.01 {
		b.radius += rim
	}
	return b
}

// measure sets the widths of traces, of which each lies over those before it.
func measure(traces []trace) {
	var lines, all []blot
	for i := range slices.Backward(traces) {
		t := &traces[i]
		for k := 1; k < len(t.points); k++ {
			t.segments = append(t.segments, blot{t.points[k-1], t.points[k], lineRadius}.widened(lines))
		}
		for k := len(t.points) - 1; k >= 0; k -= 1 + len(t.points)/20 {
			t.marks = append(t.marks, blot{t.points[k], t.points[k], markRadius}.widened(all))
		}
		lines, all = append(lines, t.segments...), slices.Concat(all, t.segments, t.marks)
	}
}

func (t trace) isCovered() bool {
	return slices.ContainsFunc(t.segments, func(s blot) bool { return s.radius > lineRadius })
}

// draw joins the segments of one width, so that their corners are round.
func (t trace) draw(g *canvas.Group) {
	var run []canvas.Point
	for k, s := range t.segments {
		if run = append(run, s.from); k+1 == len(t.segments) || t.segments[k+1].radius != s.radius {
			g.Draw(canvas.Polyline(append(run, s.to)...), stroke(t.style, s.radius))
			run = nil
		}
	}
	for _, m := range t.marks {
		mark(g, m.from, t.style, m.radius)
	}
}

func stroke(style int, radius float64) canvas.Style {
	return canvas.Style{Stroke: color(style), Width: 2 * radius, Dashed: style >= len(palette)}
}

// mark gives each series a shape too, for print without colour.
func mark(g *canvas.Group, at canvas.Point, style int, radius float64) {
	outline := canvas.Ellipse(at, canvas.XY(radius, radius))
	if sides := [...]int{0, 4, 3, 5}[style%4]; sides > 0 {
		var corners []canvas.Point
		for k := range sides + 1 {
			corners = append(corners, at.Plus(canvas.Polar(math.Pi*(2*float64(k)/float64(sides)-0.5)).Times(1.35*radius)))
		}
		outline = canvas.Polyline(corners...)
	}
	g.Draw(outline, canvas.Style{Fill: color(style)})
}
