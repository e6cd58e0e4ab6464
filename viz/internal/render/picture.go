package render

// This file holds the values that the package draws. The HTML page gets them as
// JSON, under the same names.

import "strings"

// A Picture shows one machine, or two: before and after.
type Picture struct {
	Title    string
	Facts    []Fact
	Machines []*Machine
	// Unchanged says that each state before has become just one state after. Only the
	// machine after is then drawn.
	Unchanged bool   `json:",omitempty"`
	Arena     *Arena `json:",omitempty"` // set if the one machine is a game
	Play      Play
	Witness   *Witness `json:",omitempty"`
}

// A Fact stands under the title.
type Fact struct{ Name, Value string }

// An Arena says how to read a game.
type Arena struct {
	InTurns    bool   // each state has one owner; else both players take part in each move
	Marks      string // what its numbers are called, such as "priority"
	Unlabelled bool   // the labels say nothing that the arrows do not
}

// A Machine is a state graph, or the part of it nearest to its start.
type Machine struct {
	States   []State // the start first, and each other after a state that moves to it, if one does
	Size     int     // counts the states that States leaves out too
	RuledOut int     // how many of those Size states are ruled out
	Initial  string  `json:",omitempty"` // written before any input
	Note     string  `json:",omitempty"` // a sentence on how to read it
}

// A State is a state with its moves.
type State struct {
	Name        string
	RuledOut    bool   `json:",omitempty"` // no play that keeps the assumptions gets there
	Final       bool   `json:",omitempty"`
	FinalOutput string `json:",omitempty"`
	ReplacedBy  []int  `json:",omitempty"` // before: its heirs in the machine after, by the shortest word first
	Replaces    int    `json:",omitempty"` // after: how many states it replaces
	Share       int    `json:"-"`          // after: how many states have it as their first heir
	Moves       []Move `json:",omitempty"` // at most one for each target
	Steps       []Step `json:",omitempty"`

	// Of a position in a game.
	Remark        string `json:",omitempty"` // under the name
	Priority      string `json:",omitempty"`
	OpponentMoves bool   `json:",omitempty"`
	// Both win if it depends on the play so far, through the assumptions.
	ControllerWins, OpponentWins bool `json:",omitempty"`
}

// Targets that are no index into Machine.States.
const (
	Anywhere = -1 // anything may happen from here on
	Beyond   = -2 // a state that States leaves out
)

// A Move is an arrow, for people to read.
type Move struct {
	To    int
	Lines []Line
}

// A Line is one alternative in the label of a Move.
type Line struct {
	Input    string
	Output   string `json:",omitempty"`
	Marks    string `json:",omitempty"` // of acceptance
	RuledOut bool   `json:",omitempty"` // no play that keeps the assumptions takes it
}

// A Step is a transition, exactly, for the HTML page to run.
type Step struct {
	When   int // an index into Play.Letters or, if there are none, into Play.Diagram
	To     int
	Output string `json:",omitempty"` // what When does not say
}

// Play holds what the steps of all machines refer to.
type Play struct {
	Letters  []string
	Signals  []Signal
	Integers []Integer `json:",omitempty"`
	// Diagram is a binary decision diagram. Rows 0 and 1 are false and true.
	// Each other has a signal, and the rows to go on with if it is low and high.
	Diagram [][3]int
	// Bound has a step for each input that stays possible. It is nil if all do.
	Bound *Machine
}

// A Signal is a variable of Play.Diagram.
type Signal struct {
	Name   string
	Output bool
}

// An Integer is made of signals, the least significant first, which count from Min up.
type Integer struct {
	Name     string
	Min, Max int
	Bits     []int
}

func (m Move) ruledOut() bool {
	for _, line := range m.Lines {
		if !line.RuledOut {
			return false
		}
	}
	return true
}

// answer is what follows the input in a label.
func (l Line) answer() string {
	if l.Output == "" {
		return l.Marks
	}
	return strings.TrimSpace("/ " + l.Output + " " + l.Marks)
}
