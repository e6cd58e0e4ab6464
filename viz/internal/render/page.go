package render

// This file composes the page of an SVG, a PNG or TikZ: the title and facts, a card
// for each machine, and a legend.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/canvas"
)

const (
	margin    = 24.0
	padding   = 16.0 // inside a card
	cardHead  = 44.0
	narrowest = 300.0 // card
)

func textFont(size float64, color string) canvas.Font {
	return canvas.Font{Size: size, Color: color, Anchor: canvas.Start}
}

func boldFont(size float64) canvas.Font {
	return canvas.Font{Size: size, Color: canvas.Ink, Anchor: canvas.Start, Bold: true}
}

// page is composed at the size of a screen, shrinking large machines to fit, and
// then enlarged until the smallest labels are back at their own size.
func page(p *Picture, views []*view, onPaper bool) *canvas.Canvas {
	scales, widths, height := fit(views)
	width := padding * float64(len(views)-1)
	for _, w := range widths {
		width += w
	}
	body := &canvas.Group{At: canvas.XY(margin, margin)}
	top := paintHeader(body, p, width)
	footers, footerHeight := make([]*canvas.Group, len(views)), 0.0
	for i, v := range views {
		footers[i] = &canvas.Group{}
		footerHeight = max(footerHeight, v.paintFooter(footers[i], widths[i]-2*padding))
	}
	x, cardHeight := 0.0, cardHead+height+padding+footerHeight
	for i, v := range views {
		card := body.Add(&canvas.Group{At: canvas.XY(x, top)})
		v.paintCard(card, canvas.XY(widths[i], cardHeight))
		machine, size := v.paint()
		card.Add(machine)
		machine.Scale = scales[i]
		machine.At = canvas.XY(widths[i], 2*cardHead+height).Minus(size.Times(scales[i])).Times(0.5)
		if v.isCounted() {
			machine.At.Y = cardHead
		}
		card.Add(footers[i]).At = canvas.XY(padding, cardHead+height+padding)
		x += widths[i] + padding
	}
	legend := body.Add(&canvas.Group{At: canvas.XY(0, top+cardHeight+10)})
	size := canvas.XY(width+2*margin, legend.At.Y+paintLegend(legend, views, width)+1.5*margin)
	c := &canvas.Canvas{}
	c.Scale = max(1, 1/slices.Min(scales))
	c.Size = size.Times(c.Scale)
	if onPaper {
		c.Draw(canvas.Box(canvas.Point{}, size, 0), canvas.Style{Fill: canvas.Paper})
	}
	c.Add(body)
	return c
}

// fit returns how to scale each machine, the widths of the cards, and the height
// for machines in them. A small machine grows beside a large one.
func fit(views []*view) (scales, widths []float64, height float64) {
	const largest = 1.35
	for _, v := range views {
		_, size := v.paint()
		scale := min(largest, v.zoom())
		if v.isCounted() {
			scale = min(scale, 1)
		}
		scales, height = append(scales, scale), max(height, scale*size.Y)
		widths = append(widths, max(scale*size.X+2*padding, narrowest*2/float64(len(views))))
	}
	return scales, widths, height
}

// zoom returns the scale at which v just fits its part of a screen.
func (v *view) zoom() float64 {
	_, size := v.paint()
	return v.zoomFor(size)
}

func (v *view) zoomFor(size canvas.Point) float64 {
	room := canvas.XY(1400, 820)
	switch {
	case v.census != nil && v.isAfter():
		room.X = 1000
	case len(v.Machines) == 2 && !v.Unchanged:
		room.X = 800
	}
	return min(room.X/size.X, room.Y/size.Y)
}

// A flow places things in rows, like words.
type flow struct {
	width, pitch, gap float64
	at                canvas.Point
}

func (f *flow) next(width float64) canvas.Point {
	if f.at.X > 0 && f.at.X+width > f.width {
		f.at = canvas.XY(0, f.at.Y+f.pitch)
	}
	at := f.at
	f.at.X += width + f.gap
	return at
}

func (f *flow) bottom() float64 {
	if f.at.X == 0 {
		return f.at.Y
	}
	return f.at.Y + f.pitch
}

// paintHeader, like paintFooter, returns the height that it takes.
func paintHeader(g *canvas.Group, p *Picture, width float64) float64 {
	f := flow{width: width, pitch: 46, gap: 32}
	if p.Title != "" {
		g.Write(canvas.XY(0, 11), boldFont(22).Clip(p.Title, width), boldFont(22))
		f.at.Y = 38
	}
	name, value := textFont(12, canvas.Muted), textFont(15, canvas.Ink)
	for _, fact := range p.Facts {
		shown := value.Clip(fact.Value, width)
		at := f.next(max(name.Width(fact.Name), value.Width(shown)))
		item := g.Add(&canvas.Group{At: at, Tip: fact.Value})
		item.Write(canvas.XY(0, 6), name.Clip(fact.Name, width), name)
		item.Write(canvas.XY(0, 24), shown, value)
	}
	return f.bottom()
}

func (v *view) paintFooter(g *canvas.Group, width float64) (y float64) {
	notes := v.footnotes()
	if notes == "" {
		return 0
	}
	font := textFont(12, canvas.Muted)
	for _, row := range font.Wrap(notes, width, 8) {
		g.Write(canvas.XY(0, y+6), row, font)
		y += 16
	}
	return y + 10
}

func (v *view) paintCard(g *canvas.Group, size canvas.Point) {
	g.Draw(canvas.Box(canvas.Point{}, size, 8), canvas.Style{Stroke: canvas.Rule, Width: 1.2})
	name, states := v.title()
	at := canvas.XY(padding, 23)
	if g.Write(at, name, boldFont(16)); name != "" {
		at = at.Plus(canvas.XY(boldFont(16).Width(name)+10, 0.7))
	}
	g.Write(at, states, textFont(14, canvas.Muted))
}
