package turns

// This file lists every way to play each turn, so that a turn becomes a round of
// a game over signals. There can be exponentially many where the controller moves
// several times in a row; games from synthesis have it move once or twice.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/recode"
)

// Coded is a game and a controller for it, with their moves coded as signals.
//
// If the controller moves first and has a choice, its opening becomes the answer
// to one more input letter, which comes only in the first round. Any state can
// answer that letter besides its own, so the least number of states is the same,
// and one search covers all openings.
type Coded struct {
	Arena *automata.Arena
	Known *automata.Mealy

	code   *recode.Code
	inputs *automata.Alphabet // of the game
	open   automata.Letter    // the extra letter, or noLetter
}

const noLetter automata.Letter = -1

// A round is an input, with one whole answer of the controller.
type round struct {
	in       automata.Letter
	out      automata.Word
	end      position
	priority int32 // the highest on the way
}

// Encode codes g and a controller with no final outputs. It declares the signals
// in space, which must have none yet.
func (g Game) Encode(space *automata.Space, known *automata.Transducer) *Coded {
	c := &Coded{inputs: known.In, open: noLetter}
	l := lister{Game: g, left: make([]bool, len(g.graph.Vertices))}
	openings := l.rounds(move{to: g.start()})
	start, beforeOpening := openings[0].end, position{vertex: -1}
	if slices.ContainsFunc(openings, func(r round) bool { return r.end != start }) {
		known, c.open = withOpeningLetter(known)
		start, openings = beforeOpening, l.rounds(move{c.open, g.start()})
	}

	var rounds [][]round
	var words []automata.Word
	positions := automata.NewNumbering(g.space, "the arena", start)
	for _, at := range positions.All() {
		own := openings
		if at != beforeOpening {
			own = l.rounds(g.opponentMoves(at)...)
		}
		for _, r := range own {
			positions.Of(r.end)
			words = append(words, r.out)
		}
		rounds = append(rounds, own)
	}

	c.code = recode.NewCode(space, known, words...)
	c.Known, c.Arena = c.code.Encode(space, known), &automata.Arena{Positions: make([]automata.Position, len(rounds))}
	for q, own := range rounds {
		p := &c.Arena.Positions[q]
		var moves []automata.Transition
		for _, r := range own {
			p.Inputs = space.Or(p.Inputs, c.code.Input(r.in))
			label := space.And(c.code.Input(r.in), c.code.Output(r.out))
			// In an arena, the controller wins by even priorities.
			moves = append(moves, automata.Transition{Label: label, To: positions.Of(r.end), Color: r.priority + int32(g.graph.Controller)})
		}
		for _, m := range space.Merge(moves) {
			p.Moves = append(p.Moves, automata.Move{Label: m.Label, To: m.To, Priority: m.Color})
		}
	}
	return c
}

// withOpeningLetter returns t with a new input letter that its opening answers.
func withOpeningLetter(t *automata.Transducer) (*automata.Transducer, automata.Letter) {
	opened := t.Trim()
	opened.In = &automata.Alphabet{}
	opened.In.Word(t.In.Letters())
	open := opened.In.Add("\x00") // no file has such a letter
	opened.SetArc(opened.Start, automata.Arc{In: open, To: opened.Start, Out: t.Initial})
	return opened, open
}

// Decode returns the transducer for a machine that wins the arena.
func (c *Coded) Decode(space *automata.Space, m *automata.Mealy) *automata.Transducer {
	t := c.code.Decode(space, m)
	if c.open == noLetter {
		return t
	}
	opening, _ := t.Step(t.Start, c.open)
	t.In, t.Start, t.Initial = c.inputs, opening.To, opening.Out
	for q, s := range t.States {
		t.States[q].Arcs = slices.DeleteFunc(s.Arcs, func(arc automata.Arc) bool { return arc.In == c.open })
	}
	return t.Trim()
}

type lister struct {
	Game
	left  []bool // by vertex: the turn so far has left it
	steps int
}

// rounds returns each way to answer each of the moves.
func (l *lister) rounds(moves ...move) (all []round) {
	for _, m := range moves {
		all = l.appendEndings(all, round{in: m.in, end: m.to})
	}
	return all
}

// appendEndings appends each way to finish a round that has come as far as r.
func (l *lister) appendEndings(all []round, r round) []round {
	l.steps++
	l.space.Poll()
	l.space.Must(l.space.Limits.CheckStates(fault.Pos{File: "the list of the controller's turns"}, l.steps))
	at := r.end
	if r.priority = max(r.priority, l.vertex(at).Priority); !l.isControllers(at) || l.left[at.vertex] {
		r.out = slices.Clone(r.out)
		return append(all, r)
	}
	l.left[at.vertex] = true
	for place := range l.vertex(at).Successors {
		all = l.appendEndings(all, round{r.in, append(r.out, l.space.Out.Add(pgsolver.MoveName(place))), l.after(at, place), r.priority})
	}
	l.left[at.vertex] = false
	return all
}
