package game

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/handle/table"
	"github.com/stratmin/stratmin/strategy"
)

// An Arena says which plays the controller wins. It is safe for concurrent use.
type Arena struct{ source }

type source = handle.Box[format.Source]

func arenaOf(s format.Source) *Arena {
	a := &Arena{}
	*handle.Open(a) = s
	return a
}

// ArenaFile returns the arena in a file, in any format that --game takes: HOA,
// PGSolver, or a GR(1) specification of Slugs, whose ENV sections bound the opponent.
// The file is read by each call that uses the arena, which also reports its faults.
func ArenaFile(f strategy.File) *Arena { return arenaOf(format.FileSource{File: format.File(f)}) }

// An ArenaTable is a parity game over signals, as plain values. The controller wins
// a play if the greatest priority that recurs is even. It loses by a round that is no move.
type ArenaTable struct {
	Inputs, Outputs []string // the names of the signals
	Start           string
	Moves           []Move
}

// A Move is taken in the rounds that satisfy Label, a Boolean formula over inputs
// and outputs such as "r & !g", where "" is true.
type Move struct {
	From     string
	Label    string
	To       string
	Priority int // not negative
}

// NewArena builds an arena. No round may satisfy two moves from one position.
func NewArena(t ArenaTable) (_ *Arena, err error) {
	defer bdd.Catch(&err)
	at := fault.Pos{File: "the arena"}
	b, err := table.NewBuilder(at.File, t.Inputs, t.Outputs, t.Start)
	if err != nil {
		return nil, err
	}
	var priorities []int
	for _, m := range t.Moves {
		if m.Priority < 0 || m.To == "" {
			return nil, at.Errorf("a move from %q needs a target, and a priority that is not negative", m.From)
		}
		priorities = append(priorities, m.Priority)
	}
	priorities = slices.Compact(slices.Sorted(slices.Values(priorities)))
	b.Colors, b.Acceptance = maxEven(priorities)
	for _, m := range t.Moves {
		color, _ := slices.BinarySearch(priorities, m.Priority)
		if err := b.Add(m.From, m.To, int32(color), m.Label); err != nil {
			return nil, err
		}
	}
	if err := b.Space.CheckDeterministic(b.Automaton); err != nil {
		return nil, err
	}
	return arenaOf(&handle.Machine{Document: &format.Document{Name: at.File, Format: format.HOA, Space: b.Space, Machine: b.Automaton}}), nil
}

// maxEven returns a color for each of some ascending priorities, and the parity
// condition on them.
func maxEven(priorities []int) (colors [][]int, c *automata.Condition) {
	c = &automata.Condition{Op: automata.Any}
	for mark, priority := range priorities {
		connective, atom := automata.Any, automata.Inf
		if priority%2 == 1 {
			connective, atom = automata.All, automata.Fin
		}
		colors = append(colors, []int{mark})
		c = &automata.Condition{Op: connective, Args: []*automata.Condition{{Op: atom, Mark: mark}, c}}
	}
	return colors, c
}
