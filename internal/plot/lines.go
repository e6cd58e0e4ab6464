package plot

import (
	"io"
	"math"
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
// the same name look the same. A point that its axes cannot show, such as zero
// on a logarithmic one, is left out, and the panel says so.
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
		body.Draw(canvas.Polyline(at, at.Plus(canvas.XY(26, 0))), stroke(i))
		mark(body, at.Plus(canvas.XY(13, 0)), i)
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

func stroke(i int) canvas.Style { return canvas.Style{Stroke: color(i), Width: 1.8, Dashed: i >= 7} }

// mark gives each series a shape too, for print without colour.
func mark(g *canvas.Group, at canvas.Point, i int) {
	outline := canvas.Ellipse(at, canvas.XY(3.2, 3.2))
	if sides := [...]int{0, 4, 3, 5}[i%4]; sides > 0 {
		var corners []canvas.Point
		for k := range sides + 1 {
			corners = append(corners, at.Plus(canvas.Polar(math.Pi*(2*float64(k)/float64(sides)-0.5)).Times(4.3)))
		}
		outline = canvas.Polyline(corners...)
	}
	g.Draw(outline, canvas.Style{Fill: color(i)})
}

func (p LinePanel) shows(at Point) bool {
	return finite(at.X) && finite(at.Y) && (!p.X.Log || at.X > 0) && (!p.Y.Log || at.Y > 0)
}

func (p LinePanel) draw(g *canvas.Group, names []string) {
	var xs, ys []float64
	hidden := 0
	for _, series := range p.Series {
		for _, at := range series.Points {
			if p.shows(at) {
				xs, ys = append(xs, at.X), append(ys, at.Y)
			} else {
				hidden++
			}
		}
	}
	x, y := newScale(p.X.Log, xs, frameLeft, frameRight), newScale(p.Y.Log, ys, frameBottom, frameTop)
	p.frame(g, x, y)
	if hidden > 0 {
		g.Write(canvas.XY(frameRight, 30), "points off the scale: "+canvas.Thousands(hidden), font(11, canvas.Muted, canvas.End))
	}
	for _, series := range p.Series {
		var points []canvas.Point
		for _, at := range series.Points {
			if p.shows(at) {
				points = append(points, canvas.XY(x.place(at.X), y.place(at.Y)))
			}
		}
		if points == nil {
			continue
		}
		i, line := slices.Index(names, series.Name), g.Add(&canvas.Group{Tip: series.Name})
		line.Draw(canvas.Polyline(points...), stroke(i))
		for k := len(points) - 1; k >= 0; k -= 1 + len(points)/20 {
			mark(line, points[k], i)
		}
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

func tickLabel(x float64) string {
	if x >= 1e6 && x < 1e10 {
		return number(x/1e6) + "M"
	}
	return number(x)
}

// A scale spreads the values from its first tick to its last over a stretch of
// the page.
type scale struct {
	log      bool
	ticks    []float64
	from, to float64
}

func newScale(log bool, values []float64, from, to float64) scale {
	s := scale{log: log, from: from, to: to}
	if values == nil {
		values = []float64{1}
	}
	low, high := slices.Min(values), slices.Max(values)
	if log {
		first, last := math.Floor(math.Log10(low)+1e-9), math.Ceil(math.Log10(high)-1e-9)
		step := max(1, math.Ceil((last-first)/7))
		for e := first; len(s.ticks) < 2 || e < last+step; e += step {
			s.ticks = append(s.ticks, math.Pow(10, e))
		}
		return s
	}
	if low, high = min(low, 0), max(high, 0); low == high {
		high = 1
	}
	step := math.Pow(10, math.Floor(math.Log10((high-low)/6)))
	for _, factor := range []float64{2, 2.5, 2} { // to 2, 5 and 10 times a power of ten
		if (high-low)/step > 6 {
			step *= factor
		}
	}
	if !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) }) {
		step = max(step, 1) // counts have no halves
	}
	for k := math.Floor(low / step); len(s.ticks) < 2 || k < high/step+1-1e-9; k++ {
		s.ticks = append(s.ticks, k*step)
	}
	return s
}

func (s scale) place(v float64) float64 {
	low, high := s.ticks[0], s.ticks[len(s.ticks)-1]
	if s.log {
		v, low, high = math.Log(v), math.Log(low), math.Log(high)
	}
	return s.from + (s.to-s.from)*(v-low)/(high-low)
}
