package viz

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

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/viz/canvas"
)

const pointsPerInch = 72

// arrange lays a machine out downwards and sideways at once, and keeps the one
// that shows larger on a screen. If neither ends in time, a ring has to do.
func (r renderer) arrange(ctx context.Context, s side) (*view, error) {
	v := choose(s, true)
	if v.ring || v.shown == 0 {
		return v, nil
	}
	var placed [2]*view
	var errs [2]error
	var wg sync.WaitGroup
	for i, direction := range []string{"TB", "LR"} {
		wg.Go(func() { placed[i], errs[i] = r.layOut(ctx, *v, direction) })
	}
	wg.Wait()
	screen := canvas.XY(1500/float64(len(s.Machines)), 850)
	zoom := func(v *view) float64 { return min(screen.X/v.size.X, screen.Y/v.size.Y) }
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errs[0] == nil && (errs[1] != nil || zoom(placed[0]) >= zoom(placed[1])):
		return placed[0], nil
	case errs[1] == nil:
		return placed[1], nil
	case errors.Is(errs[0], fault.ErrLimit) || errors.Is(errs[1], fault.ErrLimit):
		v = ring(s)
		v.notes = append(v.notes, "Graphviz took too long over a better layout.")
		return v, nil
	}
	return nil, errs[0]
}

func (r renderer) layOut(ctx context.Context, v view, direction string) (*view, error) {
	plain, err := r.run(ctx, v.skeleton(direction), "plain", r.patience)
	if err != nil {
		return nil, err
	}
	v.nodes, v.arrows = slices.Clone(v.nodes), slices.Clone(v.arrows)
	if !v.place(string(plain)) {
		return nil, fmt.Errorf("the renderer %s did not print a whole layout", r.path)
	}
	return &v, nil
}

// skeleton returns the graph of v with a blank of the right size for each text.
func (v *view) skeleton(direction string) []byte {
	var b bytes.Buffer
	rankGap := 0.32
	if !slices.ContainsFunc(v.arrows[1:], func(a arrow) bool { return a.label != nil }) {
		rankGap = 0.6
	}
	fmt.Fprintf(&b, "digraph {\ngraph [rankdir=%s, nodesep=0.22, ranksep=%g, nslimit=20]\n", direction, rankGap)
	fmt.Fprintf(&b, "node [shape=ellipse, fixedsize=true, label=\" \"]\nedge [arrowsize=%g]\n", headLength/10)
	fmt.Fprintf(&b, "%d [width=0.02, height=0.02]\n", outside)
	for i, n := range v.nodes {
		fmt.Fprintf(&b, "%d [width=%.3f, height=%.3f]\n", i, 2*n.radii.X/pointsPerInch, 2*n.radii.Y/pointsPerInch)
	}
	for _, a := range v.arrows {
		weight := 4 // keeps the possible moves short and straight
		if a.faded() {
			weight = 1
		}
		fmt.Fprintf(&b, "%d -> %d [weight=%d", a.from, a.to, weight)
		if a.label != nil {
			size := labelSize(a.label)
			fmt.Fprintf(&b, `, label=<<table border="0" cellspacing="0" fixedsize="true" width="%.0f" height="%.0f"><tr><td></td></tr></table>>`, size.X+10, size.Y+4)
		}
		b.WriteString("]\n")
	}
	b.WriteString("}\n")
	return b.Bytes()
}

// place reads Graphviz's plain format, and reports whether it placed everything.
func (v *view) place(plain string) bool {
	placed := map[[2]int]bool{}
	for line := range strings.Lines(strings.ReplaceAll(plain, "\\\n", "")) {
		f := fields{words: strings.Fields(line)}
		switch f.word(0) {
		case "graph":
			v.size = canvas.XY(f.number(2), f.number(3)).Times(pointsPerInch)
		case "node":
			if i := int(f.number(1)); i >= 0 && i < len(v.nodes) {
				v.nodes[i].at, placed[[2]int{i, outside}] = f.point(2, v.size), true
			}
		case "edge":
			ends, points := [2]int{int(f.number(1)), int(f.number(2))}, int(f.number(3))
			i := slices.IndexFunc(v.arrows, func(a arrow) bool { return ends == [2]int{a.from, a.to} })
			if i < 0 || points < 4 || points%3 != 1 || points > len(f.words) {
				return false
			}
			a := &v.arrows[i]
			a.path, placed[ends] = make(canvas.Path, points), true
			for k := range a.path {
				a.path[k] = f.point(4+2*k, v.size)
			}
			if a.label != nil {
				a.labelAt = f.point(len(f.words)-4, v.size) // before the style and the colour
			}
		case "stop":
			return len(placed) == len(v.nodes)+len(v.arrows) && v.size.X > 0 && v.size.Y > 0
		}
		if f.bad {
			break
		}
	}
	return false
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

func (f *fields) point(i int, size canvas.Point) canvas.Point {
	return canvas.XY(f.number(i)*pointsPerInch, size.Y-f.number(i+1)*pointsPerInch)
}
