package render

// This file paints a view that is laid out.

import (
	"fmt"
	"strconv"

	"github.com/stratmin/stratmin/internal/canvas"
)

const (
	headLength = 8.0 // of an arrow
	finalGap   = 3.0 // between the rings of a final state
	rowHeight  = 15.0
)

func nameFont() canvas.Font   { return canvas.Font{Size: 13, Color: canvas.Ink} }
func remarkFont() canvas.Font { return canvas.Font{Size: 9, Color: canvas.Ink} }
func labelFont() canvas.Font  { return canvas.Font{Size: 12, Color: canvas.Ink} }

func labelSize(label []row) (size canvas.Point) {
	for _, r := range label {
		size = canvas.XY(max(size.X, labelFont().Width(r.String())), size.Y+rowHeight)
	}
	return size
}

// boxSize is the size of a label with the box around it.
func boxSize(label []row) canvas.Point {
	size := labelSize(label)
	return canvas.XY(max(size.X*1.03+10, 19), size.Y+4)
}

// paint returns the machine with its table, and their size. Each state and move
// has a key, for the HTML page.
func (v *view) paint() (*canvas.Group, canvas.Point) {
	if v.isCounted() {
		return v.paintCensus()
	}
	whole, size := &canvas.Group{}, v.size
	g := whole.Add(&canvas.Group{})
	// Labels come after all arrows, so that none is struck through.
	for _, paint := range []func(*canvas.Group, arrow){v.paintArrow, paintArrowLabel} {
		for _, faded := range []bool{true, false} {
			for _, a := range v.arrows {
				if a.ruledOut() == faded {
					part := &canvas.Group{Class: "move", Key: fmt.Sprint(a.from, a.To)}
					if paint(part, a); !part.Empty() {
						g.Add(part).Tip = v.arrowTip(a)
					}
				}
			}
		}
	}
	for _, n := range v.nodes {
		v.paintNode(g.Add(&canvas.Group{Class: "state", Key: strconv.Itoa(n.state), Tip: v.stateTip(n.state)}), n)
	}
	if v.table != nil {
		size = v.placeTable(whole, g)
	}
	return whole, canvas.XY(max(size.X, 1), max(size.Y, 1))
}

func (v *view) paintArrow(g *canvas.Group, a arrow) {
	style := canvas.Style{Stroke: arrowColor, Width: 1.2}
	if a.ruledOut() {
		style = canvas.Style{Stroke: fadedColor, Width: 1, Dashed: true}
	}
	paintPointer(g, a.path, v.nodes[a.to].at, style)
}

func paintArrowLabel(g *canvas.Group, a arrow) {
	if a.label != nil {
		paintBox(g, a.labelAt, a.label)
	}
}

func paintBox(g *canvas.Group, centre canvas.Point, label []row) {
	size := boxSize(label)
	corner := centre.Minus(size.Times(0.5))
	g.Draw(canvas.Box(corner, size, 5), canvas.Style{Fill: canvas.Wash, Stroke: canvas.Rule, Width: 0.8})
	for i, r := range label {
		if left := corner.Plus(canvas.XY(0, 2+rowHeight*float64(i))); r.ruled {
			g.Draw(canvas.Polyline(left, left.Plus(canvas.XY(size.X, 0))), canvas.Style{Stroke: canvas.Rule, Width: 0.8})
		}
	}
	paintLabel(g, centre, label)
}

func labelFonts(faded bool) (input, answer canvas.Font) {
	input, answer = labelFont(), labelFont()
	if answer.Color = answerColor; faded {
		input.Color, answer.Color = canvas.Faint, canvas.Faint
	}
	return input, answer
}

// paintPointer draws a path, and a head that goes on from it or else to target.
func paintPointer(g *canvas.Group, path canvas.Path, target canvas.Point, style canvas.Style) {
	g.Draw(path, style)
	base := path[len(path)-1]
	way := base.Minus(path[len(path)-2])
	if way.Length() < 0.05 {
		way = target.Minus(base)
	}
	way = way.Times(headLength / max(way.Length(), 0.05))
	across := canvas.XY(-way.Y, way.X).Times(0.36)
	g.Draw(canvas.Polyline(base.Plus(across), base.Plus(way), base.Minus(across), base.Plus(across)), canvas.Style{Fill: style.Stroke})
}

// paintLabel sets the two parts of a row outwards from where they meet, so that
// they cannot collide in a font of other widths.
func paintLabel(g *canvas.Group, centre canvas.Point, label []row) {
	for i, r := range label {
		at := centre.Plus(canvas.XY(0, rowHeight*(float64(i)-float64(len(label)-1)/2)))
		input, answer := labelFonts(r.faded)
		gap := canvas.Point{}
		if r.input != "" && r.answer != "" {
			at.X += (input.Width(r.input) - answer.Width(r.answer)) / 2
			input.Anchor, answer.Anchor, gap.X = canvas.End, canvas.Start, 2
		}
		g.Write(at.Minus(gap), r.input, input)
		g.Write(at.Plus(gap), r.answer, answer)
	}
}
