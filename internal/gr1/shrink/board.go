package shrink

// This file numbers the inputs and the rounds of a game, as far as the search
// looks, so that it can work without decision diagrams.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/gr1/synth"
)

type (
	position = automata.State // of the game
	state    = automata.State // of the controller
	input    = automata.State
	round    = automata.State
)

// marks is a set of liveness rules, as bits. The opponent's rules come first.
type marks uint64

// A turn is an input that the opponent may pick in a position.
type turn struct {
	input input
	moves []move // the answers that have been looked at
	whole bool   // any other answer loses
}

type move struct {
	round round
	to    position // nowhere if the move loses
	marks marks
}

const (
	noRound = 0
	nowhere = -1
	// unknown is the target of a move that nobody has made yet. Working out a position
	// costs far more than listing a move.
	unknown = -2
)

type board struct {
	*synth.Game
	inputs, rounds *automata.Numbering[bdd.Node]
	turns          [][]turn // by position; nil until it is listed
	fair           marks    // all the rules of the opponent
	goals          []marks  // one for each of the controller
	listed         int      // moves
}

const (
	mostAnswers = 32      // to one input that are listed unasked: outputs may be free by the dozen
	mostMoves   = 4 << 20 // in all
	mostRules   = 64      // that a marks holds
)

func newBoard(g *synth.Game) *board {
	fair := len(g.Spec.EnvLiveness)
	if fair+len(g.Spec.SysLiveness) > mostRules {
		g.Space.Must(fault.Limitf("the search takes at most %d liveness rules", mostRules))
	}
	var goals []marks
	for i := range g.Spec.SysLiveness {
		goals = append(goals, 1<<(fair+i))
	}
	return &board{
		Game: g, fair: 1<<fair - 1, goals: goals,
		inputs: automata.NewNumbering(g.Space, "the inputs of the game", bdd.False),
		rounds: automata.NewNumbering(g.Space, "the rounds of the game", bdd.False),
	}
}

func (b *board) turnsAt(p position) []turn {
	for len(b.turns) <= int(p) {
		b.turns = append(b.turns, nil)
	}
	if b.turns[p] != nil {
		return b.turns[p]
	}
	s, safe, turns := b.Space, b.Safe(p), []turn{}
	inputs, signals := s.Inputs(), s.Signals()
	for in := range s.Points(b.Positions[p].Inputs, inputs) {
		t := turn{input: b.inputs.Of(in), whole: true}
		for rounds := range s.Points(s.And(safe, in), signals) {
			if t.whole = len(t.moves) < mostAnswers; !t.whole {
				break
			}
			t.moves = append(t.moves, move{round: b.rounds.Of(rounds), to: unknown})
		}
		if turns, b.listed = append(turns, t), b.listed+1+len(t.moves); b.listed > mostMoves {
			s.Must(fault.Limitf("the search has listed more than %d moves of the game", mostMoves))
		}
	}
	b.turns[p] = turns
	return turns
}

// allows reports whether r is a safe answer in a turn of p.
func (b *board) allows(p position, t *turn, r round) bool {
	m := b.find(p, t, r)
	return m != nil && m.to != nowhere
}

func (b *board) find(p position, t *turn, r round) *move {
	for i := range t.moves {
		if t.moves[i].round == r {
			return &t.moves[i]
		}
	}
	if t.whole {
		return nil
	}
	m := move{round: r, to: nowhere}
	if b.Space.Meet(b.Safe(p), b.rounds.Keys[r]) {
		m.to = unknown
	}
	t.moves = append(t.moves, m)
	return &t.moves[len(t.moves)-1]
}

// play returns the move of a round that the turn allows.
func (b *board) play(p position, t *turn, r round) move {
	m := b.find(p, t, r)
	if m.to == unknown {
		for _, m.to = range b.Moves(p, b.rounds.Keys[r]) { // just one
			for i, rounds := range b.Positions[p].Marks {
				if b.Space.Meet(rounds, b.rounds.Keys[r]) {
					m.marks |= 1 << i
				}
			}
		}
	}
	return *m
}
