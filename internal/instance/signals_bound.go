package instance

// This file describes the upper bound of an instance over signals.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// Restricted implements Instance.
func (p *Signals) Restricted() automata.Machine { return p.Target }

// BoundSize implements Instance.
func (p *Signals) BoundSize() int { return p.Target.Size() }

// UpperBound implements Instance.
func (p *Signals) UpperBound() automata.Machine { return p.PossibleInputs() }

// PossibleInputs returns the upper bound, as an automaton over the inputs.
func (p *Signals) PossibleInputs() *automata.Automaton {
	target := p.Target
	if p.Mealy.HasChoices() { // a word is possible if it is for some choice
		anything := &automata.Mealy{Signals: p.Mealy.Signals, Edges: [][]automata.Edge{{{In: bdd.True, Label: bdd.True}}}}
		target = arena.UpperBound(p.Space, anything, p.allowedPlays())
	}
	a := target.AsAutomaton(func(e automata.Edge) bdd.Node { return e.In })
	a.Names, a.Signals = nil, slices.DeleteFunc(slices.Clone(a.Signals), p.Space.IsOutput)
	if a.Size() > target.Size() {
		a.Transitions[target.Size()] = nil // nothing is asked of a result after a Free target
	}
	return a
}

// allowedPlays returns the plays that some choice of the strategy makes.
func (p *Signals) allowedPlays() *automata.Automaton {
	plays := automata.NewSafety("")
	for _, position := range arena.FromStrategy(p.Space, p.Mealy, p.Bounding).Positions {
		var transitions []automata.Transition
		for _, m := range position.Moves {
			transitions = append(transitions, automata.Transition{Label: m.Label, To: m.To})
		}
		plays.Transitions = append(plays.Transitions, transitions)
	}
	return plays
}

// WatchesOpenOutputs reports whether the assumptions watch an output that the strategy
// leaves open. The upper bound then holds the inputs for every way to choose it, and a
// machine that had to agree only on its own plays might be smaller.
func (p *Signals) WatchesOpenOutputs() bool {
	watchesOutput := false
	for _, transitions := range p.Bounding.Transitions {
		for _, t := range transitions {
			watchesOutput = watchesOutput || p.Space.InputsOf(t.Label) != t.Label
		}
	}
	if !watchesOutput {
		return false
	}
	pairs := automata.NewNumbering(p.Space, "the upper bound", [2]automata.State{p.Mealy.Start, p.Bounding.Start})
	for _, pair := range pairs.All() {
		for _, e := range p.Mealy.Edges[pair[0]] {
			for _, t := range p.Bounding.Transitions[pair[1]] {
				if e.To == automata.Free || !p.Space.Meet(e.Label, t.Label) {
					continue
				}
				if !p.Space.Implies(p.Space.And(e.Label, p.Space.InputsOfBoth(e.Label, t.Label)), t.Label) {
					return true
				}
				pairs.Of([2]automata.State{e.To, t.To})
			}
		}
	}
	return false
}
