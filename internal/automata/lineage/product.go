// Package lineage finds out which states of a result replace which states of a
// strategy. One replaces another if some input word of the upper bound leads to both.
//
// Its functions may unwind as package bdd describes.
package lineage

import (
	"iter"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A Triple is where one input word leads the strategy, the upper bound and the
// result. A machine that has no state for the word is at automata.Free.
type Triple struct{ Before, Bound, After automata.State }

// A Product runs a strategy, an upper bound and a result side by side.
type Product struct {
	Before, After automata.Machine

	start Triple
	step  func(from Triple, visit func(Triple))
}

// All yields each triple that a word of the upper bound reaches, once, and those
// of the shortest words first.
func (p Product) All() iter.Seq[Triple] {
	return func(yield func(Triple) bool) {
		// Most states of a large strategy are in one triple only, and need no hashing.
		reached, first := make([]bool, p.Before.Size()), make([]Triple, p.Before.Size())
		others := map[Triple]bool{}
		var queue []Triple
		wanted := true
		visit := func(t Triple) {
			switch {
			case !wanted || t.Bound == automata.Free:
				return
			case t.Before != automata.Free && !reached[t.Before]:
				reached[t.Before], first[t.Before] = true, t
			case t.Before != automata.Free && first[t.Before] == t || others[t]:
				return
			default:
				others[t] = true
			}
			queue, wanted = append(queue, t), yield(t)
		}
		for visit(p.start); wanted && len(queue) > 0; queue = queue[1:] {
			p.step(queue[0], visit)
		}
	}
}

// OverLetters returns the product of transducers that share their input alphabet.
// Each state of bound must be on the way to a final one.
func OverLetters(space *automata.Space, before, bound, after *automata.Transducer) Product {
	return Product{before, after, Triple{before.Start, bound.Start, after.Start}, func(t Triple, visit func(Triple)) {
		space.Poll()
		for _, arc := range bound.States[t.Bound].Arcs {
			visit(Triple{before.After(t.Before, arc.In), arc.To, after.After(t.After, arc.In)})
		}
	}}
}

// OverSignals returns the product of controllers. The inputs that the states of
// bound answer are those that stay possible.
func OverSignals(space *automata.Space, before, bound, after *automata.Mealy) Product {
	return Product{before, after, Triple{before.Start, bound.Start, after.Start}, func(t Triple, visit func(Triple)) {
		space.Poll()
		choices, answers := edgesOf(before, t.Before), edgesOf(after, t.After)
		if before.HasChoices() {
			choices = append(chosen(space, choices, answers), choices...)
		}
		for _, e := range bound.Edges[t.Bound] {
			split(space, choices, e.In, func(in bdd.Node, q automata.State) {
				split(space, answers, in, func(_ bdd.Node, r automata.State) { visit(Triple{q, e.To, r}) })
			})
		}
	}}
}

func edgesOf(m *automata.Mealy, q automata.State) []automata.Edge {
	if q == automata.Free {
		return nil
	}
	return m.Choices(q)
}

// chosen cuts choices down to the inputs on which the answers agree with them.
func chosen(space *automata.Space, choices, answers []automata.Edge) (agreeing []automata.Edge) {
	rounds := bdd.False
	for _, answer := range answers {
		rounds = space.Or(rounds, answer.Label)
	}
	for _, e := range choices {
		e.In = space.InputsOfBoth(e.Label, rounds)
		agreeing = append(agreeing, e)
	}
	return agreeing
}

// split divides some inputs by the target of the first edge that answers them.
func split(space *automata.Space, edges []automata.Edge, in bdd.Node, part func(bdd.Node, automata.State)) {
	for _, e := range edges {
		if space.Meet(in, e.In) {
			part(space.And(in, e.In), e.To)
			if in = space.Diff(in, e.In); in == bdd.False {
				return
			}
		}
	}
	part(in, automata.Free)
}
