package problem

// This file gives a result back the freedom that saves gates in a circuit.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/machine"
)

func (p *letters) Loosened(result machine.Machine, _ bool) machine.Machine { return result }

func (p *signals) Loosened(result machine.Machine, keepWinning bool) machine.Machine {
	m := result.(machine.Mealy)
	loose, err := p.loosen(m.Space, m.Mealy, keepWinning)
	if err != nil { // the result itself has passed the check
		return result
	}
	return machine.Mealy{Space: m.Space, Mealy: loose}
}

func (p *signals) loosen(space *automata.Space, m *automata.Mealy, keepWinning bool) (_ *automata.Mealy, err error) {
	defer bdd.Catch(&err)
	possible := p.bounding
	if !keepWinning {
		possible = p.possibleInputs()
	}
	loose := *m
	loose.Edges = make([][]automata.Edge, m.Size())
	for q, needed := range neededInputs(space, m, possible) {
		for _, e := range m.Edges[q] {
			if in := space.And(e.In, needed); in != bdd.False {
				loose.Edges[q] = append(loose.Edges[q], automata.Edge{In: in, Label: space.And(e.Label, in), To: e.To})
			}
		}
	}
	return &loose, p.check(space, &loose, keepWinning)
}

// neededInputs returns, for each state of a complete machine, the inputs that it
// can meet there in a possible play.
func neededInputs(space *automata.Space, m *automata.Mealy, possible *automata.Automaton) []bdd.Node {
	needed := make([]bdd.Node, m.Size())
	pairs := automata.NewNumbering(space, "the result under the assumptions", [2]automata.State{m.Start, possible.Start})
	for _, pair := range pairs.All() {
		for _, e := range m.Edges[pair[0]] {
			for _, t := range possible.Transitions[pair[1]] {
				if in := space.InputsOfBoth(e.Label, t.Label); in != bdd.False {
					needed[pair[0]] = space.Or(needed[pair[0]], in)
					pairs.Of([2]automata.State{e.To, t.To})
				}
			}
		}
	}
	return needed
}
