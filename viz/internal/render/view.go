package render

// This file decides what to show of a machine. In order of preference: all of it
// with labels; labels on the possible moves only; no labels, unless letters can stand
// for them; and the first states only. A large strategy beside its result is not drawn
// but counted: see census.go.

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/canvas"
)

// These limits keep pictures of synthesized controllers readable.
const (
	mostLabelledArrows = 48
	mostLabelRows      = 120
	mostTableLines     = 36
	mostBareArrows     = 90
	mostDenseStates    = 30 // a larger machine is drawn whole only if it is sparse
	mostSparseStates   = 80
	mostTreeStates     = 36 // an excerpt of such a machine leaves out only moves
	mostExcerptStates  = 24
	mostExcerptArrows  = 32
)

// A side is one machine of a picture.
type side struct {
	*Picture
	index  int
	census *census // nil if the strategy is drawn, or there is none
}

// sides returns the machines that are shown.
func (p *Picture) sides() []side {
	switch {
	case len(p.Machines) == 1:
		return []side{{p, 0, nil}}
	case p.Unchanged:
		return []side{{p, 1, nil}}
	}
	var c *census
	if m := p.Machines[0]; m.Size > mostDenseStates || !m.canBeRead(1) {
		c = newCensus(m, p.Machines[1])
	}
	return []side{{p, 0, c}, {p, 1, c}}
}

// canBeRead reports whether all of m can be drawn, in so many times the usual room.
func (m *Machine) canBeRead(room float64) bool {
	arrows := 0
	for _, state := range m.States {
		arrows += len(state.Moves)
	}
	sparse := m.Size <= mostSparseStates && arrows <= 5*m.Size/2
	return m.Size == len(m.States) && float64(arrows) <= room*mostBareArrows && (m.Size <= mostDenseStates || sparse)
}

func (s side) isCounted() bool   { return s.census != nil && s.isBefore() }
func (s side) machine() *Machine { return s.Machines[s.index] }
func (s side) isBefore() bool    { return len(s.Machines) == 2 && s.index == 0 }
func (s side) isAfter() bool     { return s.index == 1 }

// A view is what is shown of a machine and, once it is laid out, where.
type view struct {
	side
	shown   int // the first so many states
	nodes   []node
	arrows  []arrow
	bare    bool         // it has no room for labels
	table   []entry      // what the letters on the arrows stand for
	omitted string       // which labels are left out
	notes   []string     // on what else is left out
	size    canvas.Point // without the table
}

func (v *view) clone() *view {
	w := *v
	w.nodes, w.arrows = slices.Clone(v.nodes), slices.Clone(v.arrows)
	return &w
}

const ruledOutUnlabelled = "What is ruled out has no label."

// An arrow is a move between two nodes, or else the mark of the start.
type arrow struct {
	from, to int // from is outside for the start
	Move
	label   []row
	path    canvas.Path // up to the base of its head
	labelAt canvas.Point
}

const outside = -1

// choose returns the most detailed view of s that can be read.
func choose(s side) *view {
	m, room := s.machine(), 1.0
	if !s.isBefore() {
		room = 1.6 // this is the machine that the reader came for
	}
	switch {
	case s.isCounted():
		return &view{side: s, notes: s.census.notes()}
	case !m.canBeRead(room) && m.Size <= mostTreeStates:
		return excerpt(s, m.Size)
	case !m.canBeRead(room):
		return excerpt(s, mostExcerptStates)
	}
	v := newView(s, m.Size, nil)
	if !s.needsLabels() {
		return v
	}
	fits := func(n, most int) bool { return float64(n) <= room*float64(most) }
	for _, withRuledOut := range []bool{true, false} {
		labelled := count(v.arrows, func(a arrow) bool { return withRuledOut || !a.ruledOut() })
		for _, lines := range []int{12, 4, 2} {
			if fits(labelled, mostLabelledArrows) && fits(v.label(lines, withRuledOut), mostLabelRows) {
				if !withRuledOut {
					v.omitted = ruledOutUnlabelled
				}
				return v
			}
		}
	}
	return v.withoutLabels()
}

func (s side) needsLabels() bool { return s.Arena == nil || !s.Arena.Unlabelled }

// excerpt shows the first states, each with a move that leads to it, and as many
// other moves between them as fit.
func excerpt(s side, shown int) *view {
	states := s.machine().States
	states = states[:min(len(states), shown)]
	kept := map[[2]int]bool{}
	entered := map[int]bool{0: true}
	for _, pass := range []func(Move) bool{
		func(m Move) bool { return !entered[m.To] && !m.ruledOut() },
		func(m Move) bool { return !entered[m.To] },
		func(m Move) bool { return len(kept) < mostExcerptArrows && !m.ruledOut() },
		func(Move) bool { return len(kept) < mostExcerptArrows },
	} {
		for q, state := range states {
			for _, move := range state.Moves {
				if move.To != Beyond && move.To < len(states) && pass(move) {
					kept[[2]int{q, move.To}], entered[move.To] = true, true
				}
			}
		}
	}
	v := newView(s, len(states), kept)
	if s.needsLabels() {
		v.label(2, true)
	}
	return v
}

// newView shows the first states, and either the given moves between them or all.
func newView(s side, shown int, kept map[[2]int]bool) *view {
	m := s.machine()
	v := &view{side: s, shown: shown}
	if shown > 0 {
		v.arrows = append(v.arrows, arrow{from: outside, Move: Move{Lines: []Line{{Output: m.Initial}}}})
		v.arrows[0].label = rows(v.arrows[0].Lines, 1)
	}
	anyOpen := false
	for q, state := range m.States[:shown] {
		open := false
		for _, move := range state.Moves {
			switch {
			case move.To == Beyond || move.To >= shown || kept != nil && !kept[[2]int{q, move.To}]:
				open, anyOpen = true, true
			case move.To == Anywhere:
				v.arrows = append(v.arrows, arrow{from: q, to: shown, Move: move})
			default:
				v.arrows = append(v.arrows, arrow{from: q, to: move.To, Move: move})
			}
		}
		v.nodes = append(v.nodes, s.node(q, open))
	}
	if slices.ContainsFunc(v.arrows, func(a arrow) bool { return a.to == shown }) {
		v.nodes = append(v.nodes, node{state: Anywhere, name: "any", radii: canvas.XY(17, 12)})
	}
	if shown < m.Size {
		v.notes = append(v.notes, fmt.Sprintf("The %d states nearest the start are drawn, and %s left out.", shown, canvas.Thousands(m.Size-shown)))
	}
	if anyOpen {
		v.notes = append(v.notes, "Each state is drawn with a move that leads to it, and one marked ••• has more moves.")
	}
	return v
}

func count[T any](items []T, holds func(T) bool) (n int) {
	for _, item := range items {
		if holds(item) {
			n++
		}
	}
	return n
}
