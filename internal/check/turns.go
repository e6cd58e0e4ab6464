package check

// This file plays a transducer in a turn-based game. It builds the graph of all
// plays, one edge a turn, and looks for a cycle whose highest priority is odd.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/cycle"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
)

// WinsTurns checks that t wins every play of g in which the opponent's moves so
// far always begin a word of bound. The zero DFA bounds nothing. Who names t in
// the message.
//
// The image of the opponent's moves must be all of the controller's moves until
// the opponent's next turn. That is at a vertex of the opponent, or at one that
// the controller has already left in this turn: there the only move is "0".
func WinsTurns(space *automata.Space, who string, t *automata.Transducer, g *pgsolver.Game, bound automata.DFA) error {
	p := turnPlays{space: space, who: who, t: t, game: g, number: map[turnPlace]automata.State{}}
	if bound.Transducer != nil {
		p.bound = bound.Prefixes().Transducer
	}
	// The opening is a turn from a place of its own, which no play comes back to.
	p.places, p.first = []turnPlace{{}}, []turn{{}}
	if err := p.play(turn{arc: automata.Arc{To: t.Start, Out: t.Initial}, vertices: []int32{g.Start}}, 0); err != nil {
		return err
	}
	for here := automata.State(1); int(here) < len(p.places); here++ {
		if err := p.expand(here); err != nil {
			return err
		}
	}
	return p.findOddCycle()
}

type turnPlays struct {
	space    *automata.Space
	who      string
	t, bound *automata.Transducer
	game     *pgsolver.Game
	places   []turnPlace
	number   map[turnPlace]automata.State
	first    []turn // by place: the turn that first reached it
	turns    []turn
	edges    []cycle.Edge // by turn; the color is the highest priority in it
}

// A turnPlace is a moment at which the opponent is to move.
type turnPlace struct {
	vertex       int32
	state, bound automata.State
}

// A turn is a move of the opponent, with the controller's answer.
type turn struct {
	from     automata.State
	move     string // "" in the opening
	arc      automata.Arc
	vertices []int32 // from the one that the opponent's move reaches
}

func (p *turnPlays) expand(here automata.State) error {
	at := p.places[here]
	v := p.game.Vertices[at.vertex]
	targets := v.Successors
	if v.Owner == pgsolver.Controller {
		targets = []int32{at.vertex}
	}
	for place, target := range targets {
		next := turn{from: here, move: strconv.Itoa(place), vertices: []int32{target}}
		letter := p.t.In.Add(next.move)
		var bound automata.State
		if p.bound != nil {
			bound = arcOn(p.bound, at.bound, letter).To
		}
		if bound == automata.Stuck && v.Owner == pgsolver.Controller {
			// Else any endless turn would win, by a promise that the opponent cannot break.
			return fault.Inputf(`the upper bound must allow the move "0" at vertex %d, where %s moves for ever:%s`,
				v.ID, p.who, p.show(p.playTo(here), 0))
		}
		if bound == automata.Stuck {
			continue
		}
		next.arc = arcOn(p.t, at.state, letter)
		if err := p.play(next, bound); err != nil {
			return err
		}
	}
	return nil
}

// play adds the controller's answer to a turn, and the turn to the graph.
func (p *turnPlays) play(next turn, bound automata.State) error {
	if why := p.answer(&next); why != "" {
		return fault.Checkf("%s loses: in the last turn of this play it %s:%s", p.who, why, p.show(append(p.playTo(next.from), next), 0))
	}
	place := turnPlace{next.vertices[len(next.vertices)-1], next.arc.To, bound}
	to, seen := p.number[place]
	if !seen {
		to = automata.State(len(p.places))
		p.number[place], p.places, p.first = to, append(p.places, place), append(p.first, next)
	}
	highest := int32(0)
	for _, v := range next.vertices {
		highest = max(highest, p.game.Vertices[v].Priority)
	}
	p.edges = append(p.edges, cycle.Edge{From: next.from, To: to, Color: highest, ID: int32(len(p.turns))})
	p.turns = append(p.turns, next)
	return p.space.Limits.CheckStates(fault.Pos{File: "the check"}, len(p.places)-1)
}

// answer extends the vertices of a turn by the controller's moves, or says what is
// wrong with them.
func (p *turnPlays) answer(next *turn) (why string) {
	p.space.Poll()
	if !endsAt(p.t, next.arc.To) {
		return "has no answer"
	}
	// A final output has been played already, though the transducer writes it late.
	var played automata.Word
	if next.from != 0 {
		played = p.t.States[p.places[next.from].state].FinalOutput
	}
	moves := slices.Concat(next.arc.Out, p.t.States[next.arc.To].FinalOutput)
	if len(moves) < len(played) || !slices.Equal(moves[:len(played)], played) {
		return "takes back a move"
	}
	here := next.vertices[0]
	for _, name := range p.t.Out.Spell(moves[len(played):]) {
		p.space.Poll()
		v := p.game.Vertices[here]
		if v.Owner == pgsolver.Opponent {
			return fmt.Sprintf("moves at vertex %d, which is the opponent's", v.ID)
		}
		place, err := strconv.Atoi(name)
		if err != nil || place < 0 || place >= len(v.Successors) || name != strconv.Itoa(place) {
			return fmt.Sprintf("makes the move %q, which vertex %d does not have", name, v.ID)
		}
		here = v.Successors[place]
		next.vertices = append(next.vertices, here)
	}
	if v := p.game.Vertices[here]; v.Owner == pgsolver.Controller && slices.Index(next.vertices, here) == len(next.vertices)-1 {
		return fmt.Sprintf("makes no move at its vertex %d", v.ID)
	}
	return ""
}

// findOddCycle strips each component of its turns of the highest priority while
// that is even. This takes linear time for each priority at worst.
func (p *turnPlays) findOddCycle() error {
	anyCycle := &automata.Condition{Op: automata.All}
	for edges := p.edges; len(edges) > 0; {
		var plain, rest []cycle.Edge
		for _, e := range edges {
			plain = append(plain, cycle.Edge{From: e.From, To: e.To, ID: e.ID})
		}
		for part := range (cycle.Graph{Size: len(p.places), Edges: plain, Colors: [][]int{nil}}).Meeting(anyCycle, p.space.Poll) {
			priority := func(e cycle.Edge) int32 { return p.edges[e.ID].Color }
			top := slices.MaxFunc(part, func(e, f cycle.Edge) int { return int(priority(e) - priority(f)) })
			if priority(top)%2 == 1 {
				// All have one color here, so the tour need only pass the first edge.
				return p.lasso(cycle.Tour(append([]cycle.Edge{top}, part...)), priority(top))
			}
			rest = append(rest, slices.DeleteFunc(part, func(e cycle.Edge) bool { return priority(e) == priority(top) })...)
		}
		edges = rest
	}
	return nil
}

func (p *turnPlays) lasso(tour []cycle.Edge, priority int32) error {
	play := p.playTo(tour[0].From)
	for _, e := range tour {
		play = append(play, p.turns[e.ID])
	}
	return fault.Checkf("%s loses this play, where the highest priority that recurs is %d:%s", p.who, priority, p.show(play, len(tour)))
}

func (p *turnPlays) playTo(place automata.State) (play []turn) {
	for ; place != 0; place = p.first[place].from {
		play = append(play, p.first[place])
	}
	slices.Reverse(play)
	return play
}

// show spells a play, whose last loop turns repeat for ever.
func (p *turnPlays) show(play []turn, loop int) string {
	var b strings.Builder
	for i, t := range play {
		if i == len(play)-loop {
			b.WriteString("\n  then, for ever:")
		}
		if id := p.game.Vertices[t.vertices[0]].ID; i == 0 {
			fmt.Fprintf(&b, "\n  start at vertex %d", id)
		} else {
			fmt.Fprintf(&b, "\n  turn %d: the opponent's move %s leads to vertex %d", i, t.move, id)
		}
		between := "; the controller goes to"
		for _, v := range t.vertices[1:] {
			fmt.Fprintf(&b, "%s %d", between, p.game.Vertices[v].ID)
			between = ","
		}
	}
	return b.String()
}
