package render

// This file has Graphviz place a view. Graphviz gets only numbers and sizes, so
// neither its fonts nor its escapes can change a name.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/stratmin/stratmin/internal/canvas"
	"github.com/stratmin/stratmin/internal/fault"
)

const pointsPerInch = 72

// arrange returns the best layout of a machine: with its labels in full if they
// then show large enough to read, and else with letters for them. If Graphviz
// does not end in time, a ring has to do.
func (r renderer) arrange(ctx context.Context, s side, names letters) (*view, error) {
	const readable = 0.85 // the zoom at which a label is 10 pixels high
	chosen := choose(s, true)
	if chosen.ring || chosen.shown == 0 {
		return chosen, nil
	}
	v, err := r.layOutBothWays(ctx, chosen)
	if err == nil && (v.zoom() < readable || !v.labelled()) {
		if short := chosen.lettered(names); short != nil {
			switch short, err = r.layOutLettered(ctx, short); {
			case errors.Is(err, fault.ErrLimit):
				return v, nil
			case err == nil && (short.zoom() > 1.15*v.zoom() || !v.labelled()):
				v = short
			}
		}
	}
	if errors.Is(err, fault.ErrLimit) {
		v, err = ring(s), nil
		v.notes = append(v.notes, "Graphviz took too long over a better layout.")
	}
	return v, err
}

func (v *view) labelled() bool {
	return slices.ContainsFunc(v.arrows[1:], func(a arrow) bool { return a.label != nil })
}

func (r renderer) layOutLettered(ctx context.Context, v *view) (*view, error) {
	if len(v.nodes) <= mostCorners {
		return polygon(v), nil
	}
	return r.layOutBothWays(ctx, v)
}

// layOutBothWays tries downwards and sideways at once, and keeps the one that
// shows larger.
func (r renderer) layOutBothWays(ctx context.Context, v *view) (*view, error) {
	var placed [2]*view
	var errs [2]error
	var wg sync.WaitGroup
	for i, direction := range []string{"TB", "LR"} {
		wg.Go(func() { placed[i], errs[i] = r.layOut(ctx, v.clone(), direction) })
	}
	wg.Wait()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errs[0] == nil && (errs[1] != nil || placed[0].zoom() >= placed[1].zoom()):
		return placed[0], nil
	case errs[1] == nil:
		return placed[1], nil
	}
	return nil, errs[0]
}

func (r renderer) layOut(ctx context.Context, v *view, direction string) (*view, error) {
	plain, err := r.run(ctx, v.skeleton(direction), "plain", r.patience)
	if err != nil {
		return nil, err
	}
	if l, ok := readLayout(string(plain)); !ok || !v.place(l) {
		return nil, fmt.Errorf("the renderer %s did not print a whole layout", r.path)
	}
	return v, nil
}

// skeleton returns the graph of v. A label is a node in the middle of its arrow,
// so that other arrows keep clear of it. Each edge runs away from the start,
// whichever way its arrow points, and Graphviz has no cycles to break.
func (v *view) skeleton(direction string) []byte {
	var b bytes.Buffer
	rankGap := 0.6
	if v.labelled() {
		rankGap = 0.26
	}
	fmt.Fprintf(&b, "digraph {\ngraph [rankdir=%s, nodesep=0.16, ranksep=%g, nslimit=20]\n", direction, rankGap)
	b.WriteString("node [fixedsize=true, label=\" \"]\nedge [dir=none]\n")
	blank := func(id int, shape string, size canvas.Point) {
		fmt.Fprintf(&b, "%d [shape=%s, width=%.3f, height=%.3f]\n", id, shape, size.X/pointsPerInch, size.Y/pointsPerInch)
	}
	blank(outside, "box", canvas.XY(2, 2))
	for i, n := range v.nodes {
		blank(i, "ellipse", n.radii.Times(2))
	}
	for i, a := range v.arrows {
		weight := 4 // keeps the possible moves short and straight
		if a.faded() {
			weight = 1
		}
		if a.label != nil {
			blank(v.box(i), "box", boxSize(a.label))
		}
		for _, leg := range v.legs(i) {
			fmt.Fprintf(&b, "%d -> %d [weight=%d]\n", leg[0], leg[1], weight)
		}
	}
	b.WriteString("}\n")
	return b.Bytes()
}

// box returns the node of the skeleton that holds the label of an arrow.
func (v *view) box(arrow int) int { return len(v.nodes) + arrow }

// legs returns the edges of the skeleton that make up an arrow.
func (v *view) legs(arrow int) [][2]int {
	a := v.arrows[arrow]
	near, far := min(a.from, a.to), max(a.from, a.to)
	switch {
	case a.label == nil:
		return [][2]int{{near, far}}
	case near == far:
		return [][2]int{{near, v.box(arrow)}, {near, v.box(arrow)}}
	}
	return [][2]int{{near, v.box(arrow)}, {v.box(arrow), far}}
}

// place moves everything to where l has it, and reports whether l has everything.
func (v *view) place(l layout) bool {
	whole := true
	at := func(id int) canvas.Point {
		p, ok := l.nodes[id]
		whole = whole && ok
		return p
	}
	v.size = l.size
	for i := range v.nodes {
		v.nodes[i].at = at(i)
	}
	for i := range v.arrows {
		a := &v.arrows[i]
		if a.label != nil {
			a.labelAt = at(v.box(i))
		}
		var path canvas.Path
		for _, leg := range v.legs(i) {
			if len(l.edges[leg]) == 0 {
				return false
			}
			next := l.edges[leg][0]
			if l.edges[leg] = l.edges[leg][1:]; path != nil {
				if a.from == a.to {
					next = next.Reversed()
				}
				path = append(path, a.labelAt, a.labelAt) // hidden by the box
			}
			path = append(path, next...)
		}
		if a.from > a.to {
			path = path.Reversed()
		}
		a.path = withoutHead(path)
	}
	return whole
}

func withoutHead(path canvas.Path) canvas.Path {
	tip := path[len(path)-1]
	return path.Shorten(func(p canvas.Point) bool { return p.Minus(tip).Length() < headLength })
}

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
