// Package board holds a solved game as plain values: who wins from where, and what
// the assumptions cut off. It lets package viz draw a game without importing a solver.
package board

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
)

// A Board is a game as its file has it, with the outcome of each position. It never
// changes, so work on its labels is done in a fork of its space.
type Board struct {
	Space       *automata.Space
	Assumptions []string
	Warnings    []string

	Won     bool      // by the controller, from the start
	Winners []Winners // by position

	// A game is played in rounds over signals, or in turns.
	Rounds *automata.Automaton
	Inputs []bdd.Node // by state of Rounds: those that stay possible
	Turns  *pgsolver.Game
	Cut    map[Move]bool // the moves of Turns that no play takes, from vertices that some play reaches
}

// A Move is a vertex, and the place of one of its successors.
type Move struct{ From, Place int }

// Winners says who wins from a position. Both do if that depends on the play so far,
// as assumptions have memory. Neither does if no play that keeps them gets there.
type Winners struct{ Controller, Opponent bool }

// Add notes the winner after one more play.
func (w *Winners) Add(controller bool) {
	w.Controller, w.Opponent = w.Controller || controller, w.Opponent || !controller
}

// RuledOut reports whether no play gets there.
func (w Winners) RuledOut() bool { return w == Winners{} }
