package hoa

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// joinRounds undoes Spot's split form, in which the opponent and the controller
// each have states of their own: two steps become one round.
func (p *parser) joinRounds() {
	at := p.item("spot-state-player:")
	switch {
	case len(p.players) != p.Size():
		p.fail(at.Errorf(`"spot-state-player:" has %d entries for %d states`, len(p.players), p.Size()))
		return
	case p.players[p.Start] != 0:
		p.fail(at.Errorf("the controller moves first in this split game; the opponent must"))
	case p.negatedMarks:
		p.fail(at.Errorf("a split game cannot have Inf(!n) or Fin(!n) in its condition"))
	}
	number, kept := make([]automata.State, p.Size()), automata.State(0)
	for q, transitions := range p.Transitions {
		if number[q] = kept; p.players[q] == 0 {
			kept++
		}
		for _, t := range transitions {
			if (p.players[q] == 0) == (p.players[t.To] == 0) {
				p.fail(p.file.At(int(t.Line)).Errorf("one player moves twice in a row in this split game"))
			}
		}
	}
	if p.err != nil {
		return
	}
	rounds := make([][]automata.Transition, kept)
	for q, transitions := range p.Transitions {
		if p.players[q] == 0 {
			rounds[number[q]] = p.twoSteps(transitions, number)
		}
	}
	p.Start, p.Transitions, p.Names = number[p.Start], rounds, nil
}

func (p *parser) twoSteps(moves []automata.Transition, number []automata.State) []automata.Transition {
	var rounds []automata.Transition
	for _, move := range moves {
		for _, answer := range p.Transitions[move.To] {
			if label := p.space.And(move.Label, answer.Label); label != bdd.False {
				color := p.color(slices.Concat(p.Colors[move.Color], p.Colors[answer.Color]))
				rounds = append(rounds, automata.Transition{Label: label, To: number[answer.To], Color: color, Line: answer.Line})
			}
		}
	}
	return p.space.Merge(rounds)
}
