package render

// This file decides what to show of a machine. In order of preference: all of
// it with labels; labels on the possible moves only; no labels, unless letters
// can stand for them; the states on a ring, which holds any number of arrows;
// and the first states only.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/canvas"
)

// What a reader can still follow, found by looking at synthesized controllers.
const (
	mostLabelledArrows = 48
	mostLabelRows      = 120
	mostTableLines     = 36
	mostBareArrows     = 90
	mostLaidOutStates  = 50
	mostRingStates     = 120
	mostRingArrows     = 2500
	mostExcerptStates  = 22
	mostExcerptArrows  = 32
)

// A side is one machine of a picture.
type side struct {
	*Picture
	index int
}

func (s side) machine() *Machine { return s.Machines[s.index] }
func (s side) isBefore() bool    { return len(s.Machines) == 2 && s.index == 0 }
func (s side) isAfter() bool     { return s.index == 1 }

// A view is what is shown of a machine and, once it is laid out, where.
type view struct {
	side
	shown   int // the first so many states
	nodes   []node
	arrows  []arrow
	ring    bool
	table   []entry      // what the letters on the arrows stand for
	omitted string       // which labels are left out
	notes   []string     // on what else is
	size    canvas.Point // without the table
}

func (v *view) clone() *view {
	w := *v
	w.nodes, w.arrows = slices.Clone(v.nodes), slices.Clone(v.arrows)
	return &w
}

const fadedUnlabelled = "What is ruled out has no label."

// A node is a state, or else one that stands for Anywhere.
type node struct {
	state     int
	name      string
	remark    string // under the name
	at, radii canvas.Point
}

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
func choose(s side, ringAllowed bool) *view {
	m := s.machine()
	if m.Size > mostRingStates || m.Size > len(m.States) {
		return excerpt(s)
	}
	v := newView(s, m.Size, nil)
	room := 1.0
	if !s.isBefore() {
		room = 1.6 // this is the machine that the reader came for
	}
	fits := func(n, most int) bool { return float64(n) <= room*float64(most) }
	possible := count(v.arrows, func(a arrow) bool { return !a.faded() })
	if fits(m.Size, mostLaidOutStates) && fits(len(v.arrows), mostBareArrows) {
		for _, faded := range []bool{true, false} {
			for _, lines := range []int{12, 4, 2} {
				labelled := possible
				if faded {
					labelled = len(v.arrows)
				}
				if fits(labelled, mostLabelledArrows) && fits(v.label(lines, faded), mostLabelRows) {
					if !faded {
						v.omitted = fadedUnlabelled
					}
					return v
				}
			}
		}
		v = newView(s, m.Size, nil)
		v.omitted = unlabelled(v)
		return v
	}
	if ringAllowed && len(v.arrows) <= mostRingArrows {
		return ring(s)
	}
	return excerpt(s)
}

func unlabelled(v *view) string {
	return fmt.Sprintf("The labels of the %s are left out.", amount(count(v.arrows, func(a arrow) bool { return a.from != outside }), "move"))
}

// excerpt shows the first states, each with a move that leads to it, and as many
// other moves between them as fit.
func excerpt(s side) *view {
	states := s.machine().States
	states = states[:min(len(states), mostExcerptStates)]
	kept := map[[2]int]bool{}
	entered := map[int]bool{0: true}
	for _, pass := range []func(Move) bool{
		func(m Move) bool { return !entered[m.To] && !m.faded() },
		func(m Move) bool { return !entered[m.To] },
		func(m Move) bool { return len(kept) < mostExcerptArrows && !m.faded() },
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
	v.label(2, true)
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
	open := false
	for q, state := range m.States[:shown] {
		hidden := false
		for _, move := range state.Moves {
			switch {
			case move.To == Beyond || move.To >= shown || kept != nil && !kept[[2]int{q, move.To}]:
				hidden, open = true, true
			case move.To == Anywhere:
				v.arrows = append(v.arrows, arrow{from: q, to: shown, Move: move})
			default:
				v.arrows = append(v.arrows, arrow{from: q, to: move.To, Move: move})
			}
		}
		v.nodes = append(v.nodes, s.node(q, hidden))
	}
	if slices.ContainsFunc(v.arrows, func(a arrow) bool { return a.to == shown }) {
		v.nodes = append(v.nodes, node{state: Anywhere, name: "any", radii: canvas.XY(17, 12)})
	}
	if shown < m.Size {
		v.notes = append(v.notes, fmt.Sprintf("Only the first %d states from the start are drawn, and %s left out.", shown, canvas.Thousands(m.Size-shown)))
	}
	if open {
		v.notes = append(v.notes, "A state marked ••• has more moves.")
	}
	if m.Note != "" {
		v.notes = append(v.notes, m.Note)
	}
	return v
}

func (s side) node(q int, hidden bool) node {
	state := s.machine().States[q]
	var remarks []string
	if state.FinalOutput != "" {
		remarks = append(remarks, "/ "+remarkFont().Clip(state.FinalOutput, 90))
	}
	if s.spellsCover() && len(state.ReplacedBy) > 0 {
		remarks = append(remarks, "→"+remarkFont().Clip(s.replacements(state), 44))
	}
	if hidden {
		remarks = append(remarks, "•••")
	}
	n := node{state: q, name: nameFont().Clip(state.Name, 120), remark: strings.Join(remarks, " ")}
	n.radii = canvas.XY(nameFont().Width(n.name)/2+8, 17)
	if n.remark != "" {
		n.radii = canvas.XY(max(n.radii.X+2, remarkFont().Width(n.remark)*0.6+6), 19)
	}
	n.radii.X = max(n.radii.X, n.radii.Y)
	if s.marksFinal(state) {
		n.radii = n.radii.Plus(canvas.XY(finalGap, finalGap))
	}
	return n
}

// spellsCover reports whether there are too many colours to tell apart, so that
// a state names those that replace it.
func (s side) spellsCover() bool { return s.isBefore() && s.Machines[1].Size > hues }

func (s side) replacements(state State) string {
	var names []string
	for _, r := range state.ReplacedBy {
		names = append(names, s.Machines[1].name(r))
	}
	return strings.Join(names, ", ")
}

func (m *Machine) name(q int) string {
	switch q {
	case Anywhere:
		return "any"
	case Beyond:
		return "…"
	}
	return m.States[q].Name
}

// marksFinal spares the double ring where it would be on every state.
func (p *Picture) marksFinal(state State) bool { return state.Final && !p.allFinal() }

func (p *Picture) allFinal() bool {
	return !slices.ContainsFunc(p.Machines, func(m *Machine) bool {
		return m.Size > len(m.States) || slices.ContainsFunc(m.States, func(s State) bool { return !s.Final })
	})
}

// title names the machine and gives its size.
func (s side) title() (name, size string) {
	m := s.machine()
	if size = amount(m.Size, "state"); m.Faded > 0 {
		size += ", " + canvas.Thousands(m.Faded) + " ruled out"
	}
	switch {
	case s.isBefore():
		name = "Before"
	case s.isAfter():
		name = "After"
	}
	return name, size
}

func (v *view) stateTip(n node) string {
	if n.state == Anywhere {
		return "anything may happen from here on"
	}
	state := v.machine().States[n.state]
	tip := state.Name
	switch {
	case state.Faded:
		tip += "\nruled out"
	case v.isBefore():
		tip += "\nreplaced by " + cmp.Or(v.replacements(state), "no state")
	case v.isAfter():
		tip += "\nreplaces " + amount(state.Replaces, "state")
	}
	if state.FinalOutput != "" {
		tip += "\nfinal output: " + state.FinalOutput
	}
	return tip
}

func (v *view) arrowTip(a arrow) string {
	tip := "start"
	if a.from != outside {
		tip = v.machine().name(a.from) + " → " + v.machine().name(a.To)
	}
	for _, line := range a.Lines {
		if tip += "\n" + (row{input: line.Input, answer: line.answer()}).String(); line.Faded {
			tip += "  (ruled out)"
		}
	}
	return strings.TrimSpace(tip)
}

func amount(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return canvas.Thousands(n) + " " + noun
}

func count[T any](items []T, holds func(T) bool) (n int) {
	for _, item := range items {
		if holds(item) {
			n++
		}
	}
	return n
}
