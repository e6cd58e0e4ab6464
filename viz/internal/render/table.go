package render

import (
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/canvas"
)

// This file puts letters on the arrows in place of long labels, and a table that
// explains them.

// letters names lines, alike in both machines of a picture.
type letters map[Line]int

func (l letters) number(line Line) int {
	line.RuledOut, line.Marks = false, ""
	if _, ok := l[line]; !ok {
		l[line] = len(l)
	}
	return l[line]
}

// letter counts A to Z, and on from AA.
func letter(n int) string {
	if n < 26 {
		return string(rune('A' + n))
	}
	return letter(n/26-1) + letter(n%26)
}

// An entry is a line in the table, with the number of its letter.
type entry struct {
	number int
	Line
}

// lettered returns a copy of v with letters for labels, or nil if the table
// would be too long to look things up in.
func (v *view) lettered(names letters) *view {
	distinct := func(faded bool) int {
		seen := letters{}
		for _, a := range v.arrows[1:] {
			for _, line := range a.Lines {
				if faded || !line.RuledOut {
					seen.number(line)
				}
			}
		}
		return len(seen)
	}
	withRuledOut := distinct(true) <= mostTableLines/2
	if n := distinct(withRuledOut); n == 0 || n > mostTableLines {
		return nil
	}
	w := v.clone()
	w.bare, w.omitted = false, ""
	if !withRuledOut && v.hasRuledOutLine() {
		w.omitted = ruledOutUnlabelled
	}
	for i := range w.arrows[1:] {
		w.arrows[i+1].label = nil
	}
	for _, faded := range []bool{false, true} {
		for i := range w.arrows[1:] {
			if !faded || withRuledOut {
				w.addLetters(&w.arrows[i+1], names, faded)
			}
		}
	}
	slices.SortFunc(w.table, func(a, b entry) int { return a.number - b.number })
	return w
}

func (v *view) hasRuledOutLine() bool {
	return slices.ContainsFunc(v.arrows, func(a arrow) bool { return slices.ContainsFunc(a.Lines, func(l Line) bool { return l.RuledOut }) })
}

// addLetters adds those lines of a that are faded, or the others, to its label
// and to the table.
func (v *view) addLetters(a *arrow, names letters, faded bool) {
	var shown []string
	for _, line := range a.Lines {
		if line.RuledOut != faded {
			continue
		}
		n := names.number(line)
		if line.Marks == "" {
			shown = append(shown, letter(n))
		} else { // priorities stay on the arrows, where cycles are read
			a.label = append(a.label, row{input: letter(n), answer: line.Marks, faded: faded})
		}
		if line.Marks = ""; !slices.ContainsFunc(v.table, func(e entry) bool { return e.number == n }) {
			v.table = append(v.table, entry{n, line})
		}
	}
	for chunk := range slices.Chunk(shown, 4) {
		a.label = append(a.label, row{input: strings.Join(chunk, " "), faded: faded})
	}
}

// placeTable adds the table to whole: under the machine, or beside it if both then show
// larger. It returns the size of the two.
func (v *view) placeTable(whole, machine *canvas.Group) canvas.Point {
	const gap, usualWidth = 24, 680
	under, beside := &canvas.Group{}, &canvas.Group{}
	wide, narrow := v.paintTable(under, max(v.size.X, usualWidth)), v.paintTable(beside, 0)
	stacked := canvas.XY(max(v.size.X, wide.X), v.size.Y+gap+wide.Y)
	abreast := canvas.XY(v.size.X+gap+narrow.X, max(v.size.Y, narrow.Y))
	if zoom := v.zoomFor(stacked); zoom < 1 && v.zoomFor(abreast) > 1.1*zoom {
		machine.At, whole.Add(beside).At = canvas.XY(0, (abreast.Y-v.size.Y)/2), canvas.XY(v.size.X+gap, (abreast.Y-narrow.Y)/2)
		return abreast
	}
	machine.At, whole.Add(under).At = canvas.XY((stacked.X-v.size.X)/2, 0), canvas.XY((stacked.X-wide.X)/2, v.size.Y+gap)
	return stacked
}

// paintTable sets the table in as many columns as fit in about the given width,
// and returns its size.
func (v *view) paintTable(g *canvas.Group, width float64) (size canvas.Point) {
	const letterRoom, gap, pad, widest = 34.0, 18.0, 3.5, 590.0
	font := labelFont()
	var inputWidth, answerWidth float64
	for _, e := range v.table {
		inputWidth, answerWidth = max(inputWidth, font.Width(e.Input)+1), max(answerWidth, font.Width(e.answer())+1)
	}
	answerWidth = min(answerWidth, max(widest*0.45, widest-inputWidth))
	inputWidth = min(inputWidth, widest-answerWidth)
	columnWidth := letterRoom + inputWidth + gap + answerWidth
	columns := max(1, min(int((width+2*gap)/(columnWidth+2*gap)), (len(v.table)+3)/4))
	x := 0.0
	for column := range slices.Chunk(v.table, (len(v.table)+columns-1)/columns) {
		y := 0.0
		for _, e := range column {
			g.Draw(canvas.Polyline(canvas.XY(x, y), canvas.XY(x+columnWidth, y)), canvas.Style{Stroke: canvas.Rule, Width: 0.7})
			y += pad
			paintBox(g, canvas.XY(x+11, y+rowHeight/2), []row{{input: letter(e.number), faded: e.RuledOut}})
			input, answer := labelFonts(e.RuledOut)
			input.Anchor, answer.Anchor = canvas.Start, canvas.Start
			write := func(left, width float64, s string, font canvas.Font) float64 {
				parts := font.Wrap(s, width, mostRowsInLine)
				for i, part := range parts {
					g.Write(canvas.XY(left, y+rowHeight*(float64(i)+0.5)), part, font)
				}
				return rowHeight * float64(len(parts))
			}
			y += pad + max(write(x+letterRoom, inputWidth, e.Input, input), write(x+columnWidth-answerWidth, answerWidth, e.answer(), answer))
		}
		size, x = canvas.XY(x+columnWidth, max(size.Y, y)), x+columnWidth+2*gap
	}
	return size
}
