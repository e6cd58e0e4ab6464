package render

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/canvas"
)

// This file stands in for a strategy that is too large to draw. It sorts the states by
// what becomes of them: a bar shows the shares, and a row for each share lists its states.

// mostHeirs is how many states of the result get a row and a colour of their own.
const mostHeirs = 16

// A census divides the states of a strategy into shares.
type census struct {
	shares []share
	split  bool // some state has several heirs
}

// A share is some states of the strategy that have the same fate.
type share struct {
	heir    int // the state of the result that replaces them, or one of the following
	fate    string
	size    int
	members []int // those that the picture holds
	fill    string
}

const (
	otherHeirs = -1
	noHeir     = -2
)

// newCensus counts each state once, for its first heir.
func newCensus(before, after *Machine) *census {
	var merged []int
	for q, state := range after.States {
		if state.Share > 1 {
			merged = append(merged, q)
		}
	}
	slices.SortStableFunc(merged, func(q, r int) int { return after.States[r].Share - after.States[q].Share })
	heirs := merged[:min(len(merged), mostHeirs)]

	c, rest := &census{}, before.Size-before.RuledOut
	for i, q := range heirs {
		n := after.States[q].Share
		c.shares, rest = append(c.shares, share{heir: q, fate: "replaces " + canvas.Thousands(n), size: n, fill: tint(i)}), rest-n
	}
	others := share{heir: otherHeirs, fate: canvas.Thousands(rest) + " not merged", size: rest, fill: plainFill}
	if n := after.Size - after.RuledOut - len(heirs); n < rest || len(heirs) < len(merged) {
		others.fate = fmt.Sprintf("%s replaced by %s", canvas.Thousands(rest), amount(n, "other"))
	}
	ruledOut := share{heir: noHeir, fate: canvas.Thousands(before.RuledOut) + " ruled out", size: before.RuledOut, fill: canvas.Paper}

	for q, state := range before.States {
		s := &others
		if state.RuledOut {
			s = &ruledOut
		} else if state.ReplacedBy != nil && slices.Contains(heirs, state.ReplacedBy[0]) {
			s = &c.shares[slices.Index(heirs, state.ReplacedBy[0])]
		}
		s.members, c.split = append(s.members, q), c.split || len(state.ReplacedBy) > 1
	}
	c.shares = slices.DeleteFunc(append(c.shares, others, ruledOut), func(s share) bool { return s.size == 0 })
	return c
}

// fill returns the colour of a state of the result.
func (c *census) fill(q int) string {
	for _, s := range c.shares {
		if s.heir == q {
			return s.fill
		}
	}
	return plainFill
}

func (c *census) notes() []string {
	notes := []string{"The states are sorted by what replaces them, and their moves are left out."}
	if c.split {
		notes = append(notes, "A state that several replace is counted once.")
	}
	return notes
}

// heirName returns "" for a share that has no one heir.
func (v *view) heirName(s share) string {
	if s.heir < 0 {
		return ""
	}
	return nameFont().Clip(v.Machines[1].name(s.heir), widestName)
}

func (v *view) paintCensus() (*canvas.Group, canvas.Point) {
	const listWidth, barHeight, gap = 400.0, 24.0, 10.0
	font := textFont(13, canvas.Ink)
	heirWidth, left := 0.0, 0.0
	for _, s := range v.census.shares {
		heirWidth = max(heirWidth, nameFont().Width(v.heirName(s))+20, 30)
	}
	indent := func(s share) float64 {
		if s.heir < 0 {
			return 0
		}
		return heirWidth + 8
	}
	for _, s := range v.census.shares {
		left = max(left, indent(s)+font.Width(s.fate)+2*gap)
	}
	g, size := &canvas.Group{}, canvas.XY(left+listWidth, barHeight+gap)
	v.paintBar(g, canvas.XY(size.X, barHeight))
	for i, s := range v.census.shares {
		row := g.Add(&canvas.Group{At: canvas.XY(0, size.Y+gap+memberPitch/2)})
		if i > 0 {
			g.Draw(canvas.Polyline(canvas.XY(0, size.Y+gap/2), canvas.XY(size.X, size.Y+gap/2)), canvas.Style{Stroke: canvas.Rule, Width: 0.8})
		}
		if s.heir >= 0 {
			heir := node{at: canvas.XY(heirWidth/2, 0), radii: canvas.XY(heirWidth/2, 13)}
			heir.paintShape(row, []string{s.fill}, false, false)
			row.Write(heir.at, v.heirName(s), nameFont())
		}
		row.Write(canvas.XY(indent(s), 0), s.fate, font)
		size.Y += gap + 4 + v.paintMembers(row.Add(&canvas.Group{At: canvas.XY(left, 0)}), s, listWidth)
	}
	return g, size
}

func (v *view) paintBar(g *canvas.Group, size canvas.Point) {
	x, font := 0.0, canvas.Font{Size: 12, Color: canvas.Ink}
	for _, s := range v.census.shares {
		width, style := size.X*float64(s.size)/float64(v.machine().Size), canvas.Style{Fill: s.fill}
		if s.heir == noHeir {
			style = canvas.Style{Stroke: canvas.Faint, Width: 1, Dashed: true}
		}
		g.Draw(canvas.Box(canvas.XY(x, 0), canvas.XY(width, size.Y), 0), style)
		label := canvas.Thousands(s.size)
		if s.heir < 0 && font.Width(s.fate)+8 < width {
			label = s.fate
		}
		if font.Width(label)+3 < width {
			g.Write(canvas.XY(x+width/2, size.Y/2), label, font)
		}
		x += width
	}
}

const memberPitch = 24.0

// paintMembers lists the states of a share, in more lines the larger it is, and returns
// their height.
func (v *view) paintMembers(g *canvas.Group, s share, width float64) float64 {
	const linesInAll, roomForMore = 12, 90
	lastLine := memberPitch * float64(max(1, linesInAll*s.size/v.machine().Size))
	f, font := flow{width: width, pitch: memberPitch, gap: 3}, canvas.Font{Size: 10, Color: canvas.Ink}
	if s.heir == noHeir {
		font.Color = canvas.Faint
	}
	listed := 0
	for _, q := range s.members {
		name := font.Clip(v.machine().name(q), 110)
		radii := canvas.XY(max(font.Width(name)*0.55+3.5, 10), 10)
		if f.at.Y >= lastLine && f.at.X+2*radii.X+roomForMore > width {
			break
		}
		n := node{at: f.next(2 * radii.X).Plus(canvas.XY(radii.X, 0)), radii: radii}
		member := g.Add(&canvas.Group{Class: "state", Key: strconv.Itoa(q), Tip: v.stateTip(q)})
		n.paintShape(member, []string{s.fill}, s.heir == noHeir, false)
		member.Write(n.at, name, font)
		listed++
	}
	if listed < s.size {
		more, font := "+ "+canvas.Thousands(s.size-listed)+" more", textFont(11, canvas.Muted)
		if listed == 0 {
			more = "all far from the start"
		}
		g.Write(f.next(font.Width(more)+4).Plus(canvas.XY(4, 0)), more, font)
	}
	return f.bottom()
}
