// Package render draws state machines from plain values, as DOT, SVG, PNG, HTML or TikZ.
//
// It chooses how much of a machine can be read (view.go), has Graphviz place
// the states and arrows (layout.go), and paints them itself (paint.go, page.go).
// Graphviz runs as another process, since linking it would slow every start. Only
// a bounded part of a machine is laid out, so no picture takes more than seconds.
//
// An heir of a state is a state of the result that replaces it. What is ruled out is
// painted faded.
package render

import (
	"context"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/fault"
)

// Formats are the formats of Draw, which are also their files' suffixes.
var Formats = []string{"dot", "svg", "png", "html", "tex"}

// Ready reports why Draw would fail before it starts: an unknown format, or
// nothing to render it with.
func Ready(format string) error {
	_, err := rendererFor(format)
	return err
}

// Draw writes p in a format. If the picture cannot be made, it writes nothing.
func Draw(ctx context.Context, w io.Writer, p *Picture, format string) error {
	r, err := rendererFor(format)
	if err != nil {
		return err
	}
	data, err := r.draw(ctx, p, format)
	if err != nil {
		return err
	}
	_, err = w.Write(data)
	return err
}

func rendererFor(format string) (renderer, error) {
	switch {
	case !slices.Contains(Formats, format):
		return renderer{}, fault.Inputf("cannot draw %q: pictures are %s", format, strings.Join(Formats, ", "))
	case format == "dot":
		return renderer{}, nil
	}
	return findRenderer()
}

func (r renderer) draw(ctx context.Context, p *Picture, format string) ([]byte, error) {
	if format == "dot" {
		return dot(p), nil
	}
	sides, names := p.sides(), letters{}
	views := make([]*view, len(sides))
	for i, s := range slices.Backward(sides) { // the result gets the first letters
		var err error
		if views[i], err = r.arrange(ctx, s, names); err != nil {
			return nil, err
		}
	}
	switch format {
	case "html":
		return html(p, views)
	case "tex":
		return page(p, views, false).TikZ(), nil
	case "svg":
		return page(p, views, true).SVG(), nil
	}
	c := page(p, views, true)
	const mostPixels = 8e6
	return r.png(ctx, c.DOT(min(2, math.Sqrt(mostPixels/(c.Size.X*c.Size.Y)))))
}
