package main

// This file paints what Graphviz emits. The library's own painter ignores
// transparency, scales neither pens nor type with the page, and places text by
// the widths of a font that it does not use.

import (
	"context"
	"image/color"

	"github.com/fogleman/gg"
	"github.com/goccy/go-graphviz"
	"github.com/goccy/go-graphviz/gvc"
)

type painter struct {
	graphviz.DefaultRenderEngine
	page         *gg.Context
	shift, scale gg.Point
	fonts        fonts
}

func (p *painter) BeginPage(_ context.Context, job *graphviz.Job) error {
	p.page = gg.NewContext(int(job.Width()), int(job.Height()))
	p.shift = gg.Point{X: job.Translation().X(), Y: job.Translation().Y()}
	p.scale = gg.Point{X: job.Scale().X(), Y: job.Scale().Y()}
	p.page.SetLineCapButt()
	return nil
}

func (p *painter) pixel(at *graphviz.PointFloat) (x, y float64) {
	return (at.X() + p.shift.X) * p.scale.X, -(at.Y() + p.shift.Y) * p.scale.Y
}

func (p *painter) Ellipse(_ context.Context, job *graphviz.Job, points []*graphviz.PointFloat, filled bool) error {
	x, y := p.pixel(points[0])
	cornerX, cornerY := p.pixel(points[1])
	p.page.DrawEllipse(x, y, cornerX-x, cornerY-y)
	return p.finish(job, filled)
}

func (p *painter) Polyline(_ context.Context, job *graphviz.Job, points []*graphviz.PointFloat) error {
	for _, at := range points {
		p.page.LineTo(p.pixel(at))
	}
	return p.finish(job, false)
}

func (p *painter) Polygon(_ context.Context, job *graphviz.Job, points []*graphviz.PointFloat, filled bool) error {
	for _, at := range points {
		p.page.LineTo(p.pixel(at))
	}
	p.page.ClosePath()
	return p.finish(job, filled)
}

func (p *painter) BezierCurve(_ context.Context, job *graphviz.Job, points []*graphviz.PointFloat, filled bool) error {
	x0, y0 := p.pixel(points[0])
	p.page.MoveTo(x0, y0)
	for ; len(points) > 3; points = points[3:] {
		x1, y1 := p.pixel(points[1])
		x2, y2 := p.pixel(points[2])
		x3, y3 := p.pixel(points[3])
		if x0 == x1 && y0 == y1 && x2 == x3 && y2 == y3 {
			p.page.LineTo(x3, y3)
		} else {
			p.page.CubicTo(x1, y1, x2, y2, x3, y3)
		}
		x0, y0 = x3, y3
	}
	return p.finish(job, filled)
}

// finish fills and strokes the path that was just made.
func (p *painter) finish(job *graphviz.Job, filled bool) error {
	style := job.Object()
	if filled {
		p.page.SetColor(rgba(style.FillColor()))
		p.page.FillPreserve()
	}
	if pen, width := rgba(style.PenColor()), style.PenWidth()*p.scale.X; pen.A > 0 && width > 0 {
		if p.page.SetDash(); style.Pen() != gvc.PenSolid {
			p.page.SetDash(4*width, 3*width)
		}
		p.page.SetColor(pen)
		p.page.SetLineWidth(width)
		p.page.StrokePreserve()
	}
	p.page.ClearPath()
	return nil
}

func rgba(c *graphviz.Color) color.NRGBA {
	v := c.RGBAUint()
	return color.NRGBA{uint8(v[0]), uint8(v[1]), uint8(v[2]), uint8(v[3])}
}

func (p *painter) TextSpan(_ context.Context, job *graphviz.Job, at *graphviz.PointFloat, span *graphviz.TextSpan) error {
	runs, width, err := p.fonts.set(span.Text(), span.Font().Name(), span.Font().Size()*p.scale.X)
	if err != nil {
		return err
	}
	x, y := p.pixel(at)
	switch span.Just() {
	case 'r':
		x -= width
	case 'n':
		x -= width / 2
	}
	p.page.SetColor(rgba(job.Object().PenColor()))
	for _, r := range runs {
		p.page.SetFontFace(r.face)
		p.page.DrawString(r.text, x+r.offset, y)
	}
	return nil
}
