package instance

import "github.com/stratmin/stratmin/internal/automata"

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
