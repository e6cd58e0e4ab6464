package render

// This file has Graphviz place a view. Graphviz gets only numbers and sizes, so
// neither its fonts nor its escapes can change a name.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/stratmin/stratmin/internal/canvas"
	"github.com/stratmin/stratmin/internal/fault"
)

const pointsPerInch = 72

// arrange returns the best layout of a machine. If Graphviz does not end in time, the
// first few states have to do.
func (r renderer) arrange(ctx context.Context, s side, names letters) (*view, error) {
	chosen := choose(s)
	if chosen.shown == 0 {
		return chosen, nil
	}
	v, err := r.layOutBothWays(ctx, chosen)
	if errors.Is(err, fault.ErrLimit) {
		v = excerpt(s, mostCorners)
		v.notes = append(v.notes, "Graphviz took too long over a better layout.")
		return polygon(cmp.Or(v.lettered(names), v)), nil
	}
	if err != nil || !s.needsLabels() {
		return v, err
	}
	shorter, err := r.shortenLabels(ctx, chosen, v.zoom(), names)
	if errors.Is(err, fault.ErrLimit) {
		return v, nil
	}
	return cmp.Or(shorter, v), err
}

// shortenLabels lays v out with letters for labels, or with none, if at its zoom they
// are too small to read and that helps. Otherwise it returns nil.
func (r renderer) shortenLabels(ctx context.Context, v *view, zoom float64, names letters) (*view, error) {
	const readable, unreadable = 0.85, 0.5 // at which a label is 10 and 6 pixels high
	if zoom >= readable && !v.bare {
		return nil, nil
	}
	if lettered := v.lettered(names); lettered != nil {
		placed, err := r.layOutLettered(ctx, lettered)
		if err != nil || placed.zoom() > max(unreadable, 1.15*zoom) || v.bare && placed.zoom() > unreadable {
			return placed, err
		}
	}
	if zoom > unreadable || v.bare {
		return nil, nil
	}
	return r.layOutBothWays(ctx, v.withoutLabels())
}

func (v *view) labelled() bool {
	return slices.ContainsFunc(v.arrows[1:], func(a arrow) bool { return a.label != nil && a.from != a.to })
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
	if l, ok := readLayout(string(plain)); !ok || !v.place(l, direction) {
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
		shape := "ellipse"
		if n.square {
			shape = "box"
		}
		blank(i, shape, n.radii.Times(2))
	}
	for i, a := range v.arrows {
		if a.from == a.to {
			b.WriteString(loopRoom(a, direction))
			continue
		}
		weight := 4 // keeps the possible moves short and straight
		if a.ruledOut() {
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
	if a.label == nil {
		return [][2]int{{near, far}}
	}
	return [][2]int{{near, v.box(arrow)}, {v.box(arrow), far}}
}

// place moves everything to where l has it, and reports whether l has everything.
func (v *view) place(l layout, direction string) bool {
	whole := true
	at := func(id int) canvas.Point {
		p, ok := l.nodes[id]
		whole = whole && ok
		return p
	}
	for i := range v.nodes {
		v.nodes[i].at = at(i)
	}
	for i := range v.arrows {
		a := &v.arrows[i]
		if a.from == a.to {
			v.nodes[a.to].loop(a, loopSide(direction))
			continue
		}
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
				path = append(path, a.labelAt, a.labelAt) // hidden by the box
			}
			path = append(path, next...)
		}
		if a.from > a.to {
			path = path.Reversed()
		}
		a.path = withoutHead(path)
	}
	v.turnLoops(loopSide(direction))
	v.crop()
	return whole
}

func withoutHead(path canvas.Path) canvas.Path {
	tip := path[len(path)-1]
	return path.Shorten(func(p canvas.Point) bool { return p.Minus(tip).Length() < headLength })
}

// crop moves the view to the origin, and sets its size.
func (v *view) crop() {
	low, high := v.nodes[0].at, v.nodes[0].at
	include := func(centre, radii canvas.Point) {
		low = canvas.XY(min(low.X, centre.X-radii.X), min(low.Y, centre.Y-radii.Y))
		high = canvas.XY(max(high.X, centre.X+radii.X), max(high.Y, centre.Y+radii.Y))
	}
	for _, n := range v.nodes {
		include(n.at, n.radii)
	}
	for _, a := range v.arrows {
		for _, p := range a.path.Points(8) {
			include(p, canvas.XY(2, 2))
		}
		if a.label != nil {
			include(a.labelAt, boxSize(a.label).Times(0.5))
		}
	}
	for i := range v.nodes {
		v.nodes[i].at = v.nodes[i].at.Minus(low)
	}
	for i := range v.arrows {
		a := &v.arrows[i]
		a.labelAt = a.labelAt.Minus(low)
		for k := range a.path {
			a.path[k] = a.path[k].Minus(low)
		}
	}
	v.size = high.Minus(low)
}
