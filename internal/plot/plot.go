// Package plot draws measurements as SVG: bars to compare learners, and lines
// for cactus plots and scaling studies. It needs no other program.
package plot

import (
	"io"
	"math"
	"strconv"

	"github.com/stratmin/stratmin/internal/canvas"
)

const margin = 24

func font(size float64, color string, anchor canvas.Anchor) canvas.Font {
	return canvas.Font{Size: size, Color: color, Anchor: anchor}
}

func heading(size float64) canvas.Font {
	return canvas.Font{Size: size, Color: canvas.Ink, Bold: true, Anchor: canvas.Start}
}

// palette is Okabe and Ito's, whose colours a colour-blind reader tells apart.
var palette = [...]string{"#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#444444"}

func color(i int) string { return palette[i%len(palette)] }

// write puts the title above a body of the given size.
func write(w io.Writer, title string, body *canvas.Group, size canvas.Point) error {
	body.At = canvas.XY(margin, margin)
	if title != "" {
		body.At.Y += 36
	}
	size.X = max(size.X, heading(17).Width(title))
	c := canvas.Canvas{Size: body.At.Plus(size).Plus(canvas.XY(margin, margin))}
	c.Draw(canvas.Box(canvas.Point{}, c.Size, 0), canvas.Style{Fill: canvas.Paper})
	c.Write(canvas.XY(margin, margin+8), title, heading(17))
	c.Add(body)
	_, err := w.Write(c.SVG())
	return err
}

// number spells a count in full, and a small measurement to three digits.
func number(x float64) string {
	switch size := math.Abs(x); {
	case size >= 100 && size < 1e12:
		return canvas.Thousands(int(math.Round(x)))
	case size >= 1e-6 && size < 100:
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 2, 64), 64)
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
