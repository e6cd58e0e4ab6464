package automata

import "github.com/stratmin/stratmin/internal/bdd"

// An Arena is a parity game with the assumptions built in. The controller wins a
// play if the greatest priority that recurs is even, or if the play ends because
// the opponent has no input left. It loses by a round that is no move.
// Package arena builds and solves them.
type Arena struct {
	Start     State
	Positions []Position
}

// A Position is a state of an Arena.
type Position struct {
	Name   string   // of the game's state
	Inputs bdd.Node // those that the opponent may pick
	Moves  []Move   // with disjoint labels, inside Inputs
}

// A Move is an edge of an Arena.
type Move struct {
	Label    bdd.Node
	To       State
	Priority int32
}
