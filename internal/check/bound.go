package check

// This file works out the upper bound over letters from its parts as they were
// read, apart from the products and the minimizing that the learners get.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

// Intersect returns the DFA of the words that all the parts accept. With no parts
// it returns the zero DFA.
func Intersect(space *automata.Space, parts ...automata.DFA) automata.DFA {
	if len(parts) == 0 {
		return automata.DFA{}
	}
	a := parts[0].Transducer
	for _, b := range parts[1:] {
		both := &automata.Transducer{In: a.In, Out: a.Out}
		pairs := automata.NewNumbering(space, "the check", [2]automata.State{a.Start, b.Start})
		for _, pair := range pairs.All() {
			s := automata.TransducerState{Final: endsAt(a, pair[0]) && endsAt(b.Transducer, pair[1])}
			for _, arc := range a.States[pair[0]].Arcs {
				if to := arcOn(b.Transducer, pair[1], arc.In).To; to != automata.Stuck {
					s.Arcs = append(s.Arcs, automata.Arc{In: arc.In, To: pairs.Of([2]automata.State{arc.To, to})})
				}
			}
			both.States = append(both.States, s)
		}
		a = both
	}
	return a.Domain()
}

// Prefixes returns the DFA of the words that begin a word of d. It has the states
// of d, and no arc into one that is not final.
func Prefixes(d automata.DFA) automata.DFA {
	before := make([][]int, d.Size())
	var finals []int
	for q, s := range d.States {
		if s.Final {
			finals = append(finals, q)
		}
		for _, arc := range s.Arcs {
			before[arc.To] = append(before[arc.To], q)
		}
	}
	live := backFrom(finals, before)
	prefixes := &automata.Transducer{In: d.In, Out: d.Out, Start: d.Start}
	for q, s := range d.States {
		arcs := slices.DeleteFunc(slices.Clone(s.Arcs), func(arc automata.Arc) bool { return !live[arc.To] })
		prefixes.States = append(prefixes.States, automata.TransducerState{Final: live[q], Arcs: arcs})
	}
	return prefixes.Domain()
}

// SameWords checks that two DFAs accept the same words.
func SameWords(space *automata.Space, a, b automata.DFA) error {
	liveA, liveB := Prefixes(a), Prefixes(b)
	pairs := automata.NewNumbering(space, "the check", [2]automata.State{a.Start, b.Start})
	for _, pair := range pairs.All() {
		arcsA, arcsB := liveA.States[pair[0]].Arcs, liveB.States[pair[1]].Arcs
		sameLetter := func(x, y automata.Arc) bool { return x.In == y.In }
		if a.States[pair[0]].Final != b.States[pair[1]].Final || !slices.EqualFunc(arcsA, arcsB, sameLetter) {
			return fault.Checkf("its state %s has the wrong words", a.Name(pair[0]))
		}
		for i, arc := range arcsA {
			pairs.Of([2]automata.State{arc.To, arcsB[i].To})
		}
	}
	return nil
}
