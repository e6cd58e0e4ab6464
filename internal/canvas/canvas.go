// Package canvas holds a drawing as groups of curves and text, and writes it as
// SVG, as TikZ, or as DOT for Graphviz to paint. Units are points, and y grows
// downwards.
package canvas

// The colours that all drawings share.
const (
	Ink   = "#1f2933"
	Muted = "#5f6b7a"
	Faint = "#98a1ad"
	Rule  = "#dde1e7"
	Wash  = "#f6f7f9"
	Paper = "#ffffff"
)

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
	tikz(w *tikzWriter, place transform)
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
