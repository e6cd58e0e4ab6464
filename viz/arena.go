package viz

// This file pictures a game that has been solved.

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/arena/board"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/canvas"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/viz/internal/render"
)

func describeArena(ctx context.Context, b *board.Board) (p *render.Picture, err error) {
	var shown *excerpt
	switch {
	case b.Turns != nil:
		p, shown = inTurns(b)
	case b.Rounds != nil:
		p, shown = inRounds(b.Space.Fork(ctx), b)
	default:
		return nil, fault.Inputf("this arena is a zero value; solve one")
	}
	m := p.Machines[0]
	for i, q := range shown.states {
		winners, state := b.Winners[q], &m.States[i]
		state.ControllerWins, state.OpponentWins, state.RuledOut = winners.Controller, winners.Opponent, winners.RuledOut()
	}
	sizes := map[board.Winners]int{}
	for _, winners := range b.Winners {
		sizes[winners]++
	}
	m.RuledOut, m.Note = sizes[board.Winners{}], strings.Join(append([]string{m.Note}, b.Warnings...), " ")
	if p.Title = "The opponent wins"; b.Won {
		p.Title = "The controller wins"
	}
	region := fmt.Sprintf("%s of %s positions", canvas.Thousands(sizes[board.Winners{Controller: true}]), canvas.Thousands(m.Size))
	if n := sizes[board.Winners{Controller: true, Opponent: true}]; n > 0 {
		region += ", and " + canvas.Thousands(n) + " more after some plays"
	}
	p.Facts = append(p.Facts, render.Fact{Name: "The controller wins from", Value: region})
	if len(b.Assumptions) > 0 {
		p.Facts = append(p.Facts, render.Fact{Name: "Assumes", Value: strings.Join(b.Assumptions, "; ")})
	}
	return p, nil
}

// inTurns pictures a PGSolver game. A letter is the place of a successor.
func inTurns(b *board.Board) (*render.Picture, *excerpt) {
	g := b.Turns
	isCut := func(v automata.State, place int) bool {
		return b.Winners[v].RuledOut() || b.Cut[board.Move{From: int(v), Place: place}]
	}
	e := graph{len(g.Vertices), automata.State(g.Start), func(v automata.State) iter.Seq2[automata.State, bool] {
		return func(yield func(automata.State, bool) bool) {
			for place, to := range g.Vertices[v].Successors {
				if !yield(automata.State(to), !isCut(v, place)) {
					return
				}
			}
		}
	}}.excerpt()
	// Only an upper bound speaks of the letters.
	p := &render.Picture{Arena: &render.Arena{InTurns: true, Unlabelled: b.Cut == nil, Marks: "priority"}}
	m := e.machine(func(q automata.State) render.State {
		v := g.Vertices[q]
		state := render.State{Name: strconv.Itoa(int(v.ID)), Priority: strconv.Itoa(int(v.Priority)), OpponentMoves: v.Owner != g.Controller}
		if strings.Trim(v.Name, "0123456789") != "" { // a second number would only confuse
			state.Name, state.Remark = v.Name, "vertex "+state.Name
		}
		for place, next := range v.Successors {
			if place == len(p.Play.Letters) {
				p.Play.Letters = append(p.Play.Letters, pgsolver.MoveName(place))
			}
			to := e.target(automata.State(next))
			state.Moves = addLines(state.Moves, to, render.Line{Input: p.Play.Letters[place], RuledOut: isCut(q, place)})
			state.Steps = append(state.Steps, render.Step{When: place, To: to})
		}
		return state
	})
	m.Note = parity{greatest: true, even: g.Controller == pgsolver.Even}.String()
	p.Machines = []*render.Machine{m}
	return p, e
}

// inRounds pictures a game in HOA. In a play, the reader picks the outputs too.
func inRounds(space *automata.Space, b *board.Board) (*render.Picture, *excerpt) {
	g := b.Rounds
	s, inStates := newSpeller(space, g.Signals, space.IsOutput), hasMarksInStates(g)
	for i := range s.play.Signals {
		s.play.Signals[i].Output = false
	}
	e := automatonGraph(g, func(q automata.State, t automata.Transition) bool { return space.Meet(t.Label, b.Inputs[q]) }).excerpt()
	complete := true
	m := e.machine(func(q automata.State) render.State {
		state := render.State{Name: g.Name(q)}
		complete = complete && space.Enabled(g.Transitions[q]) == bdd.True
		for _, t := range space.Merge(slices.Clone(g.Transitions[q])) {
			space.Poll()
			lines, marked := slices.Clone(s.lines(t.Label, space.And(space.InputsOf(t.Label), b.Inputs[q]))), marks(g.Colors[t.Color])
			if inStates {
				state.Priority, marked = strings.Trim(marked, "{}"), ""
			}
			for i := range lines {
				lines[i].Marks = marked
			}
			state.Moves = addLines(state.Moves, e.target(t.To), lines...)
			state.Steps = append(state.Steps, render.Step{When: s.row(t.Label), To: e.target(t.To), Output: marked})
		}
		return state
	})
	p := &render.Picture{Machines: []*render.Machine{m}, Play: s.play, Arena: &render.Arena{Marks: "acceptance marks"}}
	if rule, ok := parityOf(g); ok {
		m.Note, p.Arena.Marks = rule.String(), "priority"
	} else if !g.AcceptsAllRuns() {
		m.Note = "The controller wins a play if its marks satisfy " + condition(g.Acceptance) + "."
	}
	if !complete {
		m.Note = strings.TrimSpace(m.Note + " The controller loses by a round that has no move.")
	}
	p.Facts = owners(space, g.Signals)
	return p, e
}

// owners says who picks which signals in each round.
func owners(space *automata.Space, signals []bdd.Var) (facts []render.Fact) {
	names := map[bool][]string{}
	for _, v := range space.Variables(signals) {
		isOutput := space.IsOutput(v.Bits[0])
		names[isOutput] = append(names[isOutput], v.Name)
	}
	for i, heading := range []string{"First the opponent picks", "Then the controller picks"} {
		if own := names[i == 1]; own != nil {
			facts = append(facts, render.Fact{Name: heading, Value: strings.Join(own, ", ")})
		}
	}
	return facts
}
