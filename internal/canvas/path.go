package canvas

import (
	"math"
	"slices"
)

// This file has the geometry: points, curves and outlines.

// A Point is a place, a direction or a size.
type Point struct{ X, Y float64 }

// XY returns a Point.
func XY(x, y float64) Point { return Point{x, y} }

// Plus returns p + q.
func (p Point) Plus(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Minus returns p - q.
func (p Point) Minus(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times returns p scaled by k.
func (p Point) Times(k float64) Point { return Point{k * p.X, k * p.Y} }

// Length returns the distance of p from the origin.
func (p Point) Length() float64 { return math.Hypot(p.X, p.Y) }

// Polar returns the unit vector at an angle, clockwise from the right.
func Polar(angle float64) Point { return Point{math.Cos(angle), math.Sin(angle)} }

// A Path is a start and then three points for each cubic Bézier segment.
type Path []Point

// Polyline returns the path that runs straight through the points.
func Polyline(points ...Point) Path {
	var p Path
	for _, to := range points {
		p = p.lineTo(to)
	}
	return p
}

func (p Path) lineTo(to Point) Path {
	if len(p) == 0 {
		return Path{to}
	}
	return append(p, p[len(p)-1], to, to)
}

func (p Path) startsStraight() bool { return p[0] == p[1] && p[2] == p[3] }

// arc goes on clockwise along an ellipse, in segments of at most a quarter turn.
func (p Path) arc(centre, radii Point, from, to float64) Path {
	on := func(v Point) Point { return Point{centre.X + v.X*radii.X, centre.Y + v.Y*radii.Y} }
	segments := math.Ceil((to-from)/(math.Pi/2) - 1e-9)
	step := (to - from) / segments
	reach := 4.0 / 3 * math.Tan(step/4)
	p = p.lineTo(on(Polar(from)))
	for i := range int(segments) {
		a, b := Polar(from+float64(i)*step), Polar(from+float64(i+1)*step)
		p = append(p, on(a.Plus(Point{-a.Y, a.X}.Times(reach))), on(b.Plus(Point{b.Y, -b.X}.Times(reach))), on(b))
	}
	return p
}

// At returns the point of p at t, which runs from 0 to 1.
func (p Path) At(t float64) Point {
	part := p.upTo(t)
	return part[len(part)-1]
}

// Points returns points along p, from its start to its end, about a step apart.
func (p Path) Points(step float64) []Point {
	points := []Point{p[0]}
	for ; len(p) > 3; p = p[3:] {
		n := math.Ceil((p[1].Minus(p[0]).Length() + p[2].Minus(p[1]).Length() + p[3].Minus(p[2]).Length()) / step)
		for i := range int(n) {
			points = append(points, p[:4].At(float64(i+1)/n))
		}
	}
	return points
}

// upTo divides a segment by de Casteljau's method.
func (p Path) upTo(t float64) Path {
	segments := len(p) / 3
	i := min(int(t*float64(segments)), segments-1)
	t = t*float64(segments) - float64(i)
	mix := func(a, b Point) Point { return a.Plus(b.Minus(a).Times(t)) }
	a, b, c := mix(p[3*i], p[3*i+1]), mix(p[3*i+1], p[3*i+2]), mix(p[3*i+2], p[3*i+3])
	return append(slices.Clone(p[:3*i+1]), a, mix(a, b), mix(mix(a, b), mix(b, c)))
}

// Shorten returns p without the stretch at its end that is inside something.
func (p Path) Shorten(inside func(Point) bool) Path {
	const step = 1.0 / 32
	t := 1.0
	for t > step && inside(p.At(t)) {
		t -= step
	}
	for half := step / 2; half > 1e-4; half /= 2 {
		if t+half < 1 && !inside(p.At(t+half)) {
			t += half
		}
	}
	return p.upTo(t)
}

// Reversed returns p from its end to its start.
func (p Path) Reversed() Path {
	back := slices.Clone(p)
	slices.Reverse(back)
	return back
}

// Arc returns a stretch of an ellipse, clockwise between two angles.
func Arc(centre, radii Point, from, to float64) Path { return Path{}.arc(centre, radii, from, to) }

// Ellipse returns the outline of an ellipse.
func Ellipse(centre, radii Point) Path { return Arc(centre, radii, 0, 2*math.Pi) }

// Wedge returns the i-th of n equal slices of an ellipse.
func Wedge(centre, radii Point, i, n int) Path {
	from, turn := math.Pi/2+2*math.Pi*float64(i)/float64(n), 2*math.Pi/float64(n)
	return Path{centre}.arc(centre, radii, from, from+turn).lineTo(centre)
}

// Box returns the outline of a rectangle with rounded corners.
func Box(corner, size Point, radius float64) Path {
	r := min(radius, size.X/2, size.Y/2)
	if r == 0 {
		return Polyline(corner, corner.Plus(Point{size.X, 0}), corner.Plus(size), corner.Plus(Point{0, size.Y}), corner)
	}
	var p Path
	for i, centre := range []Point{{size.X - r, size.Y - r}, {r, size.Y - r}, {r, r}, {size.X - r, r}} {
		p = p.arc(corner.Plus(centre), Point{r, r}, float64(i)*math.Pi/2, float64(i+1)*math.Pi/2)
	}
	return p.lineTo(p[0])
}
