package plot

import (
	"io"
	"slices"

	"github.com/stratmin/stratmin/internal/canvas"
)

// A LinePanel shows series over one pair of axes.
type LinePanel struct {
	Title  string
	X, Y   Axis
	Series []Series
}

// An Axis is linear from zero, or logarithmic.
type Axis struct {
	Label string
	Log   bool
}

// A Series is a named line through its points, in their order.
type Series struct {
	Name   string
	Points []Point
}

// A Point is one measurement.
type Point struct{ X, Y float64 }

// The size of a panel, and of the frame inside it that the axes span.
const (
	panelWidth, panelHeight = 410.0, 330.0
	frameLeft, frameRight   = 58.0, panelWidth - 26
	frameTop, frameBottom   = 48.0, panelHeight - 54
)

// Lines draws the panels, up to three in a row, under one legend. Series with
// the same name look the same, and one that lies under another is drawn wider there.
// A point that its axes cannot show, such as zero on a logarithmic one, is left out,
// and the panel says so.
func Lines(w io.Writer, title string, panels []LinePanel) error {
	columns := max(1, min(len(panels), 3))
	if len(panels) == 4 {
		columns = 2
	}
	var names []string
	for _, panel := range panels {
		for _, series := range panel.Series {
			if !slices.Contains(names, series.Name) {
				names = append(names, series.Name)
			}
		}
	}
	body, width := &canvas.Group{}, float64(columns)*panelWidth
	at, legend := canvas.XY(0, 6), font(13, canvas.Ink, canvas.Start)
	for i, name := range names {
		name = legend.Clip(name, width-32)
		if at.X > 0 && at.X+32+legend.Width(name) > width {
			at = canvas.XY(0, at.Y+20)
		}
		body.Draw(canvas.Polyline(at, at.Plus(canvas.XY(26, 0))), stroke(i, lineRadius))
		mark(body, at.Plus(canvas.XY(13, 0)), i, markRadius)
		body.Write(at.Plus(canvas.XY(32, 0)), name, legend)
		at.X += 54 + legend.Width(name)
	}
	bottom := at.Y
	for i, panel := range panels {
		corner := canvas.XY(float64(i%columns)*panelWidth, at.Y+24+float64(i/columns)*panelHeight)
		panel.draw(body.Add(&canvas.Group{At: corner}), names)
		bottom = corner.Y + panelHeight - 10
	}
	return write(w, title, body, canvas.XY(width, bottom))
}

func (p LinePanel) shows(at Point) bool {
	return finite(at.X) && finite(at.Y) && (!p.X.Log || at.X > 0) && (!p.Y.Log || at.Y > 0)
}

func (p LinePanel) draw(g *canvas.Group, names []string) {
	var xs, ys []float64
	offScale := 0
	for _, series := range p.Series {
		for _, at := range series.Points {
			if p.shows(at) {
				xs, ys = append(xs, at.X), append(ys, at.Y)
			} else {
				offScale++
			}
		}
	}
	x, y := newScale(p.X.Log, xs, frameLeft, frameRight), newScale(p.Y.Log, ys, frameBottom, frameTop)
	p.frame(g, x, y)
	traces := make([]trace, len(p.Series))
	for i, series := range p.Series {
		traces[i] = trace{name: series.Name, style: slices.Index(names, series.Name)}
		for _, at := range series.Points {
			if p.shows(at) {
				traces[i].points = append(traces[i].points, canvas.XY(x.place(at.X), y.place(at.Y)))
			}
		}
	}
	measure(traces)
	note := ""
	if offScale > 0 {
		note = "points off the scale: " + canvas.Thousands(offScale)
	} else if slices.ContainsFunc(traces, trace.isCovered) {
		note = "wide lines lie under others"
	}
	g.Write(canvas.XY(frameRight, 30), note, font(11, canvas.Muted, canvas.End))
	for _, t := range traces {
		t.draw(g.Add(&canvas.Group{Tip: t.name}))
	}
}

func (p LinePanel) frame(g *canvas.Group, x, y scale) {
	grid := canvas.Style{Stroke: canvas.Rule, Width: 0.8}
	for _, tick := range x.ticks {
		at := x.place(tick)
		g.Draw(canvas.Polyline(canvas.XY(at, frameTop), canvas.XY(at, frameBottom)), grid)
		g.Write(canvas.XY(at, frameBottom+13), tickLabel(tick), font(11, canvas.Muted, canvas.Middle))
	}
	for _, tick := range y.ticks {
		at := y.place(tick)
		g.Draw(canvas.Polyline(canvas.XY(frameLeft, at), canvas.XY(frameRight, at)), grid)
		g.Write(canvas.XY(frameLeft-7, at), tickLabel(tick), font(11, canvas.Muted, canvas.End))
	}
	g.Draw(canvas.Polyline(canvas.XY(frameLeft, frameTop), canvas.XY(frameLeft, frameBottom), canvas.XY(frameRight, frameBottom)),
		canvas.Style{Stroke: canvas.Muted, Width: 1})
	g.Write(canvas.XY(0, 10), heading(13).Clip(p.Title, frameRight), heading(13))
	g.Write(canvas.XY(0, 30), p.Y.Label, font(12, canvas.Muted, canvas.Start))
	g.Write(canvas.XY((frameLeft+frameRight)/2, frameBottom+32), p.X.Label, font(12, canvas.Muted, canvas.Middle))
}
