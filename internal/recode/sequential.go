package recode

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// IsMealy reports whether t writes one letter for each that it reads, and nothing
// else, and may stop anywhere.
func IsMealy(t *automata.Transducer) bool {
	return len(t.Initial) == 0 && !slices.ContainsFunc(t.States, func(s automata.TransducerState) bool {
		return !s.Final || len(s.FinalOutput) > 0 || slices.ContainsFunc(s.Arcs, func(arc automata.Arc) bool { return len(arc.Out) != 1 })
	})
}

// Sequential returns a transducer with no final outputs and no more states than
// t, which equals t on the trim DFA on. It has one if on is closed under prefixes,
// and t is defined there and only ever extends its output; else it returns nil.
//
// So for such a function the smallest transducer is a Mealy machine, whose output
// letters are words.
func Sequential(t *automata.Transducer, on automata.DFA) *automata.Transducer {
	folded := &automata.Transducer{
		In: t.In, Out: t.Out, Start: t.Start, Initial: slices.Concat(t.Initial, t.States[t.Start].FinalOutput),
		States: make([]automata.TransducerState, t.Size()),
	}
	start := [2]automata.State{t.Start, on.Start}
	seen := map[[2]automata.State]bool{start: true}
	for queue := [][2]automata.State{start}; len(queue) > 0; queue = queue[1:] {
		q, bound := queue[0][0], on.States[queue[0][1]]
		if !bound.Final || !t.States[q].Final {
			return nil
		}
		folded.States[q].Name, folded.States[q].Final = t.States[q].Name, true
		for _, allowed := range bound.Arcs {
			arc, ok := t.Step(q, allowed.In)
			if !ok {
				return nil
			}
			early, written := t.States[q].FinalOutput, slices.Concat(arc.Out, t.States[arc.To].FinalOutput)
			if len(automata.CommonPrefix(early, written)) < len(early) {
				return nil
			}
			folded.SetArc(q, automata.Arc{In: arc.In, To: arc.To, Out: written[len(early):]})
			if next := [2]automata.State{arc.To, allowed.To}; !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	return folded.Trim()
}
