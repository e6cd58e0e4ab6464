package render

import (
	"math"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/canvas"
)

// This file has a state as it is drawn: its shape and its text.

const widestName = 160

// A node is a state, or else stands for Anywhere.
type node struct {
	state     int
	name      string
	remark    string // under the name
	square    bool
	at, radii canvas.Point
}

// node sizes state q. If it is open, some of its moves are not drawn.
func (s side) node(q int, open bool) node {
	state := s.machine().States[q]
	n := node{state: q, name: nameFont().Clip(state.Name, widestName), remark: s.remark(state, open), square: state.OpponentMoves}
	n.radii = canvas.XY(nameFont().Width(n.name)/2+8, 17)
	if n.remark != "" {
		n.radii = canvas.XY(max(n.radii.X*1.08, remarkFont().Width(n.remark)*0.6+6), 19)
	}
	n.radii.X = max(n.radii.X+priorityRoom(state)/2, n.radii.Y)
	if s.marksFinal(state) {
		n.radii = n.radii.Plus(canvas.XY(finalGap, finalGap))
	}
	return n
}

func (s side) remark(state State, open bool) string {
	remarks := []string{state.Remark}
	if state.FinalOutput != "" {
		remarks = append(remarks, "/ "+remarkFont().Clip(state.FinalOutput, 90))
	}
	if s.namesHeirs(state) {
		remarks = append(remarks, "→"+remarkFont().Clip(s.replacements(state), 44))
	}
	if s.countsReplaced(state) {
		remarks = append(remarks, "×"+canvas.Thousands(state.Share))
	}
	if open {
		remarks = append(remarks, "•••")
	}
	return strings.TrimSpace(strings.Join(remarks, " "))
}

// namesHeirs reports whether neither its colour nor its name tells what replaces a state.
func (s side) namesHeirs(state State) bool {
	return s.isBefore() && s.Machines[1].Size > hues && len(state.ReplacedBy) > 0 && s.replacements(state) != state.Name
}

func (s side) countsReplaced(state State) bool { return s.census != nil && state.Share > 1 }

// marksFinal spares the double ring where it would be on every state.
func (p *Picture) marksFinal(state State) bool { return state.Final && !p.allFinal() }

func (p *Picture) allFinal() bool {
	return !slices.ContainsFunc(p.Machines, func(m *Machine) bool {
		return m.Size > len(m.States) || slices.ContainsFunc(m.States, func(s State) bool { return !s.Final })
	})
}

// holds reports whether p lies inside n.
func (n node) holds(p canvas.Point) bool {
	x, y := (p.X-n.at.X)/n.radii.X, (p.Y-n.at.Y)/n.radii.Y
	if n.square {
		return max(math.Abs(x), math.Abs(y)) < 1
	}
	return math.Hypot(x, y) < 1
}

// off returns the point at a distance from the rim of n, in a direction.
func (n node) off(angle, distance float64) canvas.Point {
	way := canvas.Polar(angle)
	x, y := way.X/n.radii.X, way.Y/n.radii.Y
	rim := 1 / math.Hypot(x, y)
	if n.square {
		rim = 1 / max(math.Abs(x), math.Abs(y))
	}
	return n.at.Plus(way.Times(rim + distance))
}

func (n node) outline(inset float64) canvas.Path {
	radii := n.radii.Minus(canvas.XY(inset, inset))
	if n.square {
		return canvas.Box(n.at.Minus(radii), radii.Times(2), 0)
	}
	return canvas.Ellipse(n.at, radii)
}

// slice returns the i-th of so many equal parts of n.
func (n node) slice(inset float64, i, parts int) canvas.Path {
	radii := n.radii.Minus(canvas.XY(inset, inset))
	if n.square {
		size := canvas.XY(2*radii.X/float64(parts), 2*radii.Y)
		return canvas.Box(n.at.Minus(radii).Plus(canvas.XY(size.X*float64(i), 0)), size, 0)
	}
	return canvas.Wedge(n.at, radii, i, parts)
}

func (v *view) paintNode(g *canvas.Group, n node) {
	name, remark := nameFont(), remarkFont()
	if n.state == Anywhere {
		name.Color = canvas.Muted
		g.Draw(canvas.Box(n.at.Minus(n.radii), n.radii.Times(2), 12), canvas.Style{Fill: canvas.Rule})
		g.Write(n.at, n.name, name)
		return
	}
	state := v.machine().States[n.state]
	if n.paintShape(g, v.fills(n.state), state.RuledOut, v.marksFinal(state)); state.RuledOut {
		name.Color, remark.Color = canvas.Faint, canvas.Faint
	}
	if state.Priority != "" {
		paintPriority(g, n.at.Plus(canvas.XY(n.radii.X-3-priorityRoom(state)/2, 0)), state.Priority, state.RuledOut)
		n.at.X -= priorityRoom(state) / 2
	}
	if n.remark != "" {
		n.at.Y -= 4.5
		g.Write(n.at.Plus(canvas.XY(0, 12.5)), n.remark, remark)
	}
	g.Write(n.at, n.name, name)
}

func (n node) paintShape(g *canvas.Group, fills []string, faded, final bool) {
	rim, inset := canvas.Style{Stroke: arrowColor, Width: 1.2}, 0.0
	if faded {
		rim = canvas.Style{Stroke: canvas.Faint, Width: 1, Dashed: true}
	}
	if final {
		g.Draw(n.outline(0), rim)
		inset = finalGap
	}
	if len(fills) == 1 {
		rim.Fill = fills[0]
	} else {
		for i, fill := range fills {
			g.Draw(n.slice(inset, i, len(fills)), canvas.Style{Fill: fill})
		}
	}
	g.Draw(n.outline(inset), rim)
}

func priorityFont() canvas.Font { return canvas.Font{Size: 10, Color: canvas.Paper, Bold: true} }

func prioritySize(priority string) canvas.Point {
	return canvas.XY(max(14, priorityFont().Width(priority)+7), 14)
}

// priorityRoom is the width that a priority takes, to the right of the name.
func priorityRoom(state State) float64 {
	if state.Priority == "" {
		return 0
	}
	return prioritySize(state.Priority).X + 1
}

func paintPriority(g *canvas.Group, at canvas.Point, priority string, faded bool) {
	size, style := prioritySize(priority), canvas.Style{Fill: arrowColor}
	if faded {
		style.Fill = fadedColor
	}
	g.Draw(canvas.Box(at.Minus(size.Times(0.5)), size, 7), style)
	g.Write(at, priority, priorityFont())
}
