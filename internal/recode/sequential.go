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

// MooreOutputs returns the output of each state, if t is a Moore machine: it may stop
// anywhere, and all ways into a state write the same letter, or all write none.
func MooreOutputs(t *automata.Transducer) (outputs []automata.Word, ok bool) {
	outputs, entered := make([]automata.Word, t.Size()), make([]bool, t.Size())
	enter := func(q automata.State, out automata.Word) bool {
		if !entered[q] {
			outputs[q], entered[q] = out, true
		}
		return len(out) <= 1 && slices.Equal(outputs[q], out)
	}
	ok = enter(t.Start, t.Initial)
	for _, s := range t.States {
		ok = ok && s.Final && len(s.FinalOutput) == 0
		for _, arc := range s.Arcs {
			ok = ok && enter(arc.To, arc.Out)
		}
	}
	return outputs, ok
}

// Sequential moves the final outputs of t onto its arcs. The result has no more states
// than t, and equals it on the words of domain, which must be trim. That works if domain
// is closed under prefixes, t is defined on it, and each output extends the one before.
// Otherwise the result is nil.
//
// So the smallest transducer for such a function is a Mealy machine whose output
// letters are words.
func Sequential(t *automata.Transducer, domain automata.DFA) *automata.Transducer {
	folded := &automata.Transducer{
		In: t.In, Out: t.Out, Start: t.Start, Initial: slices.Concat(t.Initial, t.States[t.Start].FinalOutput),
		States: make([]automata.TransducerState, t.Size()),
	}
	start := [2]automata.State{t.Start, domain.Start}
	seen := map[[2]automata.State]bool{start: true}
	for queue := [][2]automata.State{start}; len(queue) > 0; queue = queue[1:] {
		q, bound := queue[0][0], domain.States[queue[0][1]]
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
