package viz

// This file says, of a strategy and its result, which states replace which. That
// takes one walk through their product with the upper bound; all other work is spent
// on the states near the start.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lineage"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/viz/internal/render"
)

// pair pictures two machines of one kind, with an upper bound or nil.
func pair(space *automata.Space, before, after, bound automata.Machine) (*render.Picture, error) {
	misfit := fault.Inputf("a picture of before and after takes two controllers and an automaton, or two transducers or DFAs and a DFA")
	dfa, isDFA := before.(automata.DFA)
	if result, ok := after.(automata.DFA); ok && isDFA {
		before, after = dfa.Transducer, result.Transducer
	}
	switch before := before.(type) {
	case *automata.Mealy:
		after, ok := after.(*automata.Mealy)
		switch inputs, bounded := bound.(*automata.Automaton); {
		case ok && bound == nil:
			return mealyPair(space, before, before, after), nil
		case ok && bounded:
			return mealyPair(space, before, space.MealyOf(inputs), after), nil
		}
	case *automata.Transducer:
		after, ok := after.(*automata.Transducer)
		switch words, bounded := bound.(automata.DFA); {
		case ok && bound == nil:
			return transducerPair(space, before, before.Domain(), after, !isDFA), nil
		case ok && bounded:
			return transducerPair(space, before, words, after, !isDFA), nil
		}
	}
	return nil, misfit
}

// A relation says which states the words of the upper bound reach, and together.
type relation struct {
	before, after []bool             // by state: reached
	replacedBy    [][]automata.State // by state before: its heirs, by the shortest word first
	replaces      []int              // by state after
}

// relate walks a product, and shows each of its triples to see.
func relate(p lineage.Product, see func(lineage.Triple)) *relation {
	r := &relation{
		before: make([]bool, p.Before.Size()), after: make([]bool, p.After.Size()),
		replacedBy: make([][]automata.State, p.Before.Size()), replaces: make([]int, p.After.Size()),
	}
	for t := range p.All() {
		if see(t); t.Before != automata.Free {
			r.before[t.Before] = true
		}
		if t.After == automata.Free {
			continue
		}
		if r.after[t.After] = true; t.Before != automata.Free && !slices.Contains(r.replacedBy[t.Before], t.After) {
			r.replacedBy[t.Before] = append(r.replacedBy[t.Before], t.After)
			r.replaces[t.After]++
		}
	}
	return r
}

func (r *relation) isOneToOne() bool {
	return !slices.ContainsFunc(r.replaces, func(n int) bool { return n != 1 }) &&
		!slices.ContainsFunc(r.replacedBy, func(heirs []automata.State) bool { return len(heirs) != 1 })
}

// link writes the relation into the two machines of p, which hold these excerpts.
func (r *relation) link(p *render.Picture, before, after *excerpt) {
	for i, q := range before.states {
		state := &p.Machines[0].States[i]
		for _, heir := range r.replacedBy[q] {
			if shown := after.target(heir); !slices.Contains(state.ReplacedBy, shown) {
				state.ReplacedBy = append(state.ReplacedBy, shown)
			}
		}
	}
	shares := make([]int, len(r.replaces))
	for _, heirs := range r.replacedBy {
		if heirs != nil {
			shares[heirs[0]]++
		}
	}
	for i, q := range after.states {
		p.Machines[1].States[i].Replaces, p.Machines[1].States[i].Share = r.replaces[q], shares[q]
	}
	ruleOut(p.Machines[0], before, r.before)
	ruleOut(p.Machines[1], after, r.after)
	p.Unchanged = r.isOneToOne()
}

func ruleOut(m *render.Machine, e *excerpt, reached []bool) {
	for i, q := range e.states {
		m.States[i].RuledOut = !reached[q]
	}
	for _, ok := range reached {
		if !ok {
			m.RuledOut++
		}
	}
}
