package render

import (
	"math"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/canvas"
)

// This file reads the layout that Graphviz prints, and trusts none of it.

// A layout is what Graphviz answers.
type layout struct {
	size  canvas.Point
	nodes map[int]canvas.Point
	edges map[[2]int][]canvas.Path
}

// readLayout reads Graphviz's plain format, and reports whether it was whole.
func readLayout(plain string) (layout, bool) {
	l := layout{nodes: map[int]canvas.Point{}, edges: map[[2]int][]canvas.Path{}}
	for line := range strings.Lines(strings.ReplaceAll(plain, "\\\n", "")) {
		f := fields{words: strings.Fields(line)}
		switch f.word(0) {
		case "graph":
			l.size = canvas.XY(f.number(2), f.number(3)).Times(pointsPerInch)
		case "node":
			l.nodes[int(f.number(1))] = f.point(2, l.size)
		case "edge":
			ends, points := [2]int{int(f.number(1)), int(f.number(2))}, int(f.number(3))
			if points < 4 || points%3 != 1 || points > len(f.words) {
				return l, false
			}
			path := make(canvas.Path, points)
			for k := range path {
				path[k] = f.point(4+2*k, l.size)
			}
			l.edges[ends] = append(l.edges[ends], path)
		case "stop":
			return l, l.size.X > 0 && l.size.Y > 0
		}
		if f.bad {
			break
		}
	}
	return l, false
}

// fields are the words of a line. They remember if one was asked for in vain.
type fields struct {
	words []string
	bad   bool
}

func (f *fields) word(i int) string {
	if i < 0 || i >= len(f.words) {
		f.bad = true
		return ""
	}
	return strings.Trim(f.words[i], `"`)
}

func (f *fields) number(i int) float64 {
	x, err := strconv.ParseFloat(f.word(i), 64)
	if err != nil || math.IsNaN(x) || math.Abs(x) > 1e5 {
		f.bad = true
		return 0
	}
	return x
}

// point takes a place that is far off the page for a wrong answer.
func (f *fields) point(i int, size canvas.Point) canvas.Point {
	const slack = 3 * pointsPerInch // the handles of a curve may stick out
	p := canvas.XY(f.number(i)*pointsPerInch, size.Y-f.number(i+1)*pointsPerInch)
	f.bad = f.bad || min(p.X, p.Y, size.X-p.X, size.Y-p.Y) < -slack-size.Length()
	return p
}
