package canvas

import (
	"cmp"
	"fmt"
	"strings"
)

// This file writes a drawing as DOT, for Graphviz to paint as a PNG.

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
		item.xdot(w, place.inside(g))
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
