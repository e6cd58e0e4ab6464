package plot

import (
	"cmp"
	"io"
	"slices"

	"github.com/stratmin/stratmin/internal/canvas"
)

// A BarPanel shows one measure.
type BarPanel struct {
	Title string
	Bars  []Bar
}

// A Bar is one contestant's value.
type Bar struct {
	Name    string
	Value   float64
	Missing string // if not empty, why there is no value; shown instead of the bar
}

// Bars draws the panels in a row. Bars with the same name share a line and a
// colour. Each panel has its own scale, from zero.
func Bars(w io.Writer, title string, panels []BarPanel) error {
	const gap, top, pitch, thickness = 22.0, 26.0, 28.0, 18.0
	nameFont, valueFont := font(13, canvas.Ink, canvas.End), font(12, canvas.Ink, canvas.Start)
	var names []string
	x := 0.0
	for _, panel := range panels {
		for _, bar := range panel.Bars {
			if !slices.Contains(names, bar.Name) {
				names, x = append(names, bar.Name), max(x, nameFont.Width(bar.Name)+10)
			}
		}
	}
	middle := func(row int) float64 { return top + pitch*(float64(row)+0.5) }
	body, bottom := &canvas.Group{}, top+pitch*float64(len(names))
	for row, name := range names {
		body.Write(canvas.XY(x-10, middle(row)), name, nameFont)
	}
	for _, panel := range panels {
		width, largest, room := max(160, heading(13).Width(panel.Title)), 0.0, 0.0
		for _, bar := range panel.Bars {
			if bar.present() {
				largest, room = max(largest, bar.Value), max(room, valueFont.Width(number(bar.Value))+6)
			}
		}
		body.Write(canvas.XY(x, 10), panel.Title, heading(13))
		for _, bar := range panel.Bars {
			row := slices.Index(names, bar.Name)
			if !bar.present() {
				note := font(12, canvas.Muted, canvas.Start)
				body.Add(&canvas.Group{Tip: bar.Missing}).
					Write(canvas.XY(x+6, middle(row)), note.Clip(cmp.Or(bar.Missing, "no value"), width), note)
				continue
			}
			length := 0.0
			if bar.Value > 0 {
				length = max(1.5, (width-room)*bar.Value/largest)
				body.Draw(canvas.Box(canvas.XY(x, middle(row)-thickness/2), canvas.XY(length, thickness), 0), canvas.Style{Fill: color(row)})
			}
			body.Write(canvas.XY(x+length+6, middle(row)), number(bar.Value), valueFont)
		}
		body.Draw(canvas.Polyline(canvas.XY(x, top), canvas.XY(x, bottom)), canvas.Style{Stroke: canvas.Faint, Width: 1})
		x += width + gap
	}
	return write(w, title, body, canvas.XY(max(0, x-gap), bottom))
}

func (b Bar) present() bool { return b.Missing == "" && finite(b.Value) }
