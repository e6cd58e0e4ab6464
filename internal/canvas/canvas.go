// Package canvas holds a drawing as groups of curves and text, and writes it as
// SVG, or as DOT for Graphviz to paint. Units are points, and y grows downwards.
package canvas

import (
	"math"
	"slices"
)

// The colours that all drawings share.
const (
	Ink   = "#1f2933"
	Muted = "#5f6b7a"
	Faint = "#98a1ad"
	Rule  = "#dde1e7"
	Wash  = "#f6f7f9"
	Paper = "#ffffff"
)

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

// Ellipse returns the outline of an ellipse.
func Ellipse(centre, radii Point) Path { return Path{}.arc(centre, radii, 0, 2*math.Pi) }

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

// A Style says how to paint a path. An empty colour paints nothing.
type Style struct {
	Fill, Stroke string
	Width        float64
	Dashed       bool
}

// A Group is part of a drawing. Later items cover earlier ones.
type Group struct {
	At    Point   // where its origin lies in its parent
	Scale float64 // 0 stands for 1
	Class string  // for style sheets
	Key   string  // for scripts
	Tip   string  // shown on hovering
	items []item
}

// An item is a shape, a text or a group.
type item interface {
	svg(w *writer)
	xdot(w *writer, place transform)
}

type shape struct {
	path Path
	Style
}

type text struct {
	at Point
	s  string
	Font
}

// Draw adds a path.
func (g *Group) Draw(p Path, s Style) { g.items = append(g.items, shape{p, s}) }

// Write adds one line of text, whose middle lies at the height of at.
func (g *Group) Write(at Point, s string, f Font) {
	if s != "" {
		g.items = append(g.items, text{Point{at.X, at.Y + 0.35*f.Size}, Printable(s), f})
	}
}

// Add adds a group, and returns it.
func (g *Group) Add(child *Group) *Group {
	g.items = append(g.items, child)
	return child
}

// Empty reports whether nothing was added to g.
func (g *Group) Empty() bool { return len(g.items) == 0 }

// A Canvas is a whole drawing.
type Canvas struct {
	Group
	Size Point
}
