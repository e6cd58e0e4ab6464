package canvas

// This file writes a drawing in its two forms.

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

type writer struct{ bytes.Buffer }

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(w, format, args...) }

// short rounds to hundredths, which no screen tells apart.
func short(x float64) string { return strconv.FormatFloat(math.Round(x*100)/100+0, 'f', -1, 64) }

func (p Point) String() string { return short(p.X) + " " + short(p.Y) }

// SVG returns the drawing as an svg element, which is also a whole file.
func (c *Canvas) SVG() []byte {
	var w writer
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %v"`+
		` font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" stroke-linejoin="round">`+"\n",
		short(c.Size.X), short(c.Size.Y), c.Size)
	c.svg(&w)
	w.printf("</svg>\n")
	return w.Bytes()
}

func (w *writer) attribute(name, value string, wanted bool) {
	if wanted {
		w.printf(` %s="%s"`, name, Escape(value))
	}
}

func (g *Group) svg(w *writer) {
	w.printf("<g")
	w.attribute("class", g.Class, g.Class != "")
	w.attribute("data-key", g.Key, g.Key != "")
	w.attribute("transform", fmt.Sprintf("translate(%v) scale(%.4g)", g.At, cmp.Or(g.Scale, 1)), g.At != Point{} || g.Scale != 0)
	w.printf(">")
	if g.Tip != "" {
		rows := strings.Split(g.Tip, "\n")
		for i, row := range rows {
			rows[i] = Escape(row)
		}
		w.printf("<title>%s</title>", strings.Join(rows, "\n"))
	}
	for _, item := range g.items {
		item.svg(w)
	}
	w.printf("</g>\n")
}

func (s shape) svg(w *writer) {
	w.printf(`<path d="M%v`, s.path[0])
	for p := s.path; len(p) > 3; p = p[3:] {
		if p[0] == p[1] && p[2] == p[3] {
			w.printf("L%v", p[3])
		} else {
			w.printf("C%v %v %v", p[1], p[2], p[3])
		}
	}
	w.printf(`" fill="%s"`, cmp.Or(s.Fill, "none"))
	w.attribute("stroke", s.Stroke, s.Stroke != "")
	w.attribute("stroke-width", short(s.Width), s.Stroke != "")
	w.attribute("stroke-dasharray", "4 3", s.Dashed)
	w.printf("/>")
}

func (t text) svg(w *writer) {
	w.printf(`<text x="%s" y="%s" font-size="%s" fill="%s"`, short(t.at.X), short(t.at.Y), short(t.Size), t.Color)
	w.attribute("text-anchor", [...]string{"start", "middle", "end"}[t.Anchor+1], t.Anchor != Start)
	w.attribute("font-weight", "bold", t.Bold)
	w.printf(">%s</text>", Escape(t.s))
}

// A transform takes a group's points to those of Graphviz, where y grows upwards.
type transform struct {
	origin Point
	scale  float64
}

func (t transform) of(p Point) Point {
	return Point{t.origin.X + t.scale*p.X, t.origin.Y - t.scale*p.Y}
}

// DOT returns a graph that has nothing to lay out and the drawing as its
// background, at zoom pixels to the point. Any Graphviz paints that as a PNG.
func (c *Canvas) DOT(zoom float64) []byte {
	var w writer
	size := c.Size.Times(zoom)
	w.printf("digraph {\npage [shape=box, style=invis, label=\"\", fixedsize=true, pos=\"%.0f,%.0f\", width=%.3f, height=%.3f]\n",
		size.X/2, size.Y/2, size.X/72, size.Y/72)
	// Graphviz paints the text of a background only under the layout "nop".
	w.printf("graph [layout=nop, bb=\"0,0,%.0f,%.0f\", pad=0, dpi=72, _background=\"", size.X, size.Y)
	c.xdot(&w, transform{Point{0, size.Y}, zoom})
	w.printf("\"]\n}\n")
	return w.Bytes()
}

// Backslash stands in for a backslash in DOT, and looks like one. Versions of
// Graphviz count a real one differently, and then drop the rest of the drawing.
const Backslash = "\u2216"

// counted writes an operation that ends with a string.
func (w *writer) counted(operation, s string) {
	s = strings.ReplaceAll(s, `\`, Backslash)
	w.printf("%s %d -%s ", operation, len(s), strings.ReplaceAll(s, `"`, `\"`))
}

func (g *Group) xdot(w *writer, place transform) {
	for _, item := range g.items {
		item.xdot(w, transform{place.of(g.At), place.scale * cmp.Or(g.Scale, 1)})
	}
}

func (s shape) xdot(w *writer, place transform) {
	operation, pen := "B", "solid"
	if s.Dashed {
		pen = "dashed"
	}
	w.counted("S", pen)
	w.counted("S", "setlinewidth("+short(s.Width*place.scale)+")")
	w.counted("c", cmp.Or(s.Stroke, "#ffffff00"))
	if s.Fill != "" {
		operation = "b"
		w.counted("C", s.Fill)
	}
	w.printf("%s %d ", operation, len(s.path))
	for _, p := range s.path {
		w.printf("%v \\\n", place.of(p)) // older versions of Graphviz refuse long lines
	}
}

func (t text) xdot(w *writer, place transform) {
	face := "Helvetica"
	if t.Bold {
		face = "Helvetica-Bold"
	}
	w.counted("S", "solid")
	w.counted("F "+short(t.Size*place.scale), face)
	w.counted("c", t.Color)
	w.counted(fmt.Sprintf("T %v %d %s", place.of(t.at), t.Anchor, short(t.Width(t.s)*place.scale)), t.s)
	w.printf("\\\n")
}
