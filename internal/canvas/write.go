package canvas

// This file has what the writers of SVG, DOT and TikZ share.

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"strconv"
)

type writer struct{ bytes.Buffer }

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(w, format, args...) }

// short rounds to hundredths, which no screen tells apart.
func short(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100+0, 'f', -1, 64) }

func (p Point) String() string { return short(p.X) + " " + short(p.Y) }

// A transform takes a group's points to those of Graphviz or TikZ, where y grows upwards.
type transform struct {
	origin Point
	scale  float64
}

func (t transform) of(p Point) Point {
	return Point{t.origin.X + t.scale*p.X, t.origin.Y - t.scale*p.Y}
}

// inside returns the transform for the items of g.
func (t transform) inside(g *Group) transform {
	return transform{t.of(g.At), t.scale * cmp.Or(g.Scale, 1)}
}
