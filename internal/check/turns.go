package check

// This file plays a transducer in a turn-based game. It builds the graph of all
// plays, one edge a turn, and looks for a cycle whose highest priority is the
// opponent's.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/graph/cycle"
)

// WinsTurns checks that t wins every play of g under an upper bound, by the rules
// that package turns states, and returns the DFA of the input words of those plays.
// The zero DFA bounds nothing. Who names t in the message.
func WinsTurns(space *automata.Space, who string, t *automata.Transducer, g *pgsolver.Game, bound automata.DFA) (automata.DFA, error) {
	p := turnPlays{space: space, who: who, t: t, game: g, number: map[turnEnd]automata.State{}}
	start := automata.Stuck
	if bound.Transducer != nil {
		p.bound, start = Prefixes(bound).Transducer, bound.Start
	}
	// The opening is a turn from an end of its own, which no play comes back to.
	p.ends, p.first = []turnEnd{{}}, []turn{{}}
	err := p.play(turn{arc: automata.Arc{To: t.Start, Out: t.Initial}, vertices: []int32{g.Start}}, start)
	for here := automata.State(1); err == nil && int(here) < len(p.ends); here++ {
		err = p.expand(here)
	}
	if err == nil {
		err = p.findLostCycle()
	}
	if err != nil {
		return automata.DFA{}, err
	}
	plays := &automata.Transducer{In: t.In, Out: t.Out, Start: 1, States: slices.Repeat([]automata.TransducerState{{Final: true}}, len(p.ends))}
	for _, e := range p.edges[1:] {
		plays.SetArc(e.From, automata.Arc{In: p.turns[e.ID].arc.In, To: e.To})
	}
	return plays.Domain(), nil
}

type turnPlays struct {
	space    *automata.Space
	who      string
	t, bound *automata.Transducer
	game     *pgsolver.Game
	ends     []turnEnd
	number   map[turnEnd]automata.State
	first    []turn // by end: the turn that first reached it
	turns    []turn
	edges    []cycle.Edge // by turn; the color is the highest priority in it
}

// A turnEnd is a moment at which the next input is due.
type turnEnd struct {
	vertex int32
	state  automata.State
	bound  automata.State // Stuck if no bound holds
}

// A turn is an input, with the controller's answer.
type turn struct {
	from     automata.State
	move     string // "" in the opening and after a pause
	lifts    bool   // the bound allowed no move
	arc      automata.Arc
	vertices []int32 // from the one that the input reaches
}

func (p *turnPlays) expand(here automata.State) error {
	at := p.ends[here]
	v := p.game.Vertices[at.vertex]
	if v.Owner == p.game.Controller { // a pause
		return p.play(turn{from: here, arc: arcOn(p.t, at.state, p.t.In.Add("0")), vertices: []int32{at.vertex}}, at.bound)
	}
	var letters []automata.Letter
	for place := range v.Successors {
		letters = append(letters, p.t.In.Add(strconv.Itoa(place)))
	}
	allowed := func(a automata.Letter) bool { return arcOn(p.bound, at.bound, a).To != automata.Stuck }
	bounded := slices.ContainsFunc(letters, allowed)
	for place, a := range letters {
		if bounded && !allowed(a) {
			continue
		}
		next := turn{here, strconv.Itoa(place), !bounded && at.bound != automata.Stuck, arcOn(p.t, at.state, a), []int32{v.Successors[place]}}
		if err := p.play(next, arcOn(p.bound, at.bound, a).To); err != nil {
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
	end := turnEnd{next.vertices[len(next.vertices)-1], next.arc.To, bound}
	to, seen := p.number[end]
	if !seen {
		to = automata.State(len(p.ends))
		p.number[end], p.ends, p.first = to, append(p.ends, end), append(p.first, next)
	}
	highest := int32(0)
	for _, v := range next.vertices {
		highest = max(highest, p.game.Vertices[v].Priority)
	}
	p.edges = append(p.edges, cycle.Edge{From: next.from, To: to, Color: highest, ID: int32(len(p.turns))})
	p.turns = append(p.turns, next)
	return p.space.Limits.CheckStates(checkPos, len(p.ends)-1)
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
		played = p.t.States[p.ends[next.from].state].FinalOutput
	}
	moves := slices.Concat(next.arc.Out, p.t.States[next.arc.To].FinalOutput)
	if len(moves) < len(played) || !slices.Equal(moves[:len(played)], played) {
		return "takes back a move"
	}
	here, left := next.vertices[0], map[int32]bool{}
	for _, name := range p.t.Out.Spell(moves[len(played):]) {
		p.space.Poll()
		v := p.game.Vertices[here]
		if v.Owner != p.game.Controller {
			return fmt.Sprintf("moves at vertex %d, which is the opponent's", v.ID)
		}
		if left[here] {
			return fmt.Sprintf(`moves on from vertex %d; but a turn ends where it comes back to a vertex, and the input "0" starts the next`, v.ID)
		}
		place, err := strconv.Atoi(name)
		if err != nil || place < 0 || place >= len(v.Successors) || name != strconv.Itoa(place) {
			return fmt.Sprintf("makes the move %q, which vertex %d does not have", name, v.ID)
		}
		left[here], here = true, v.Successors[place]
		next.vertices = append(next.vertices, here)
	}
	if v := p.game.Vertices[here]; v.Owner == p.game.Controller && !left[here] {
		return fmt.Sprintf("makes no move at its vertex %d", v.ID)
	}
	return ""
}

// findLostCycle strips each component of its turns of the highest priority while
// that is the controller's. This takes linear time for each priority at worst.
func (p *turnPlays) findLostCycle() error {
	anyCycle := &automata.Condition{Op: automata.All}
	for edges := p.edges; len(edges) > 0; {
		var plain, rest []cycle.Edge
		for _, e := range edges {
			plain = append(plain, cycle.Edge{From: e.From, To: e.To, ID: e.ID})
		}
		for part := range (cycle.Graph{Size: len(p.ends), Edges: plain, Colors: [][]int{nil}}).Meeting(anyCycle, p.space.Poll) {
			priority := func(e cycle.Edge) int32 { return p.edges[e.ID].Color }
			top := slices.MaxFunc(part, func(e, f cycle.Edge) int { return int(priority(e) - priority(f)) })
			if priority(top)%2 != int32(p.game.Controller) {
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

func (p *turnPlays) playTo(end automata.State) (play []turn) {
	for ; end != 0; end = p.first[end].from {
		play = append(play, p.first[end])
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
		if t.lifts {
			b.WriteString("\n  the upper bound allows none of the opponent's moves here, so it holds no longer")
		}
		switch id := p.game.Vertices[t.vertices[0]].ID; {
		case i == 0:
			fmt.Fprintf(&b, "\n  start at vertex %d", id)
		case t.move == "":
			fmt.Fprintf(&b, "\n  turn %d: a pause at vertex %d", i, id)
		default:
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
