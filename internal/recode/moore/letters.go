package moore

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/recode"
)

// Letters is a problem over letters with the question as one more letter.
//
// There are two ways to be a Moore machine over letters. One in DOT writes the output
// of a state on entering it. A controller writes it on leaving, whatever it reads.
type Letters struct {
	// Target is undefined outside Bound. Strategy agrees with it inside.
	Strategy, Target *automata.Transducer
	Bound            automata.DFA

	onEntering bool
	in         *automata.Alphabet // without the question
	question   automata.Letter
}

// AskLetters adds the question to a strategy and to a target, its restriction to a bound.
// The bound is the target's domain, and is closed under prefixes. If no Moore machine can
// stand in, the error shows a word.
func AskLetters(strategy, target *automata.Transducer, bound automata.DFA, onEntering bool) (_ *Letters, err error) {
	l := &Letters{onEntering: onEntering, in: target.In, question: automata.Letter(target.In.Size())}
	letters := &automata.Alphabet{}
	letters.Word(target.In.Letters())
	for name := "output?"; letters.Size() == l.in.Size(); name += "?" {
		letters.Add(name)
	}
	if l.Target, err = l.answering(target, letters); err != nil {
		return nil, err
	}
	if l.Strategy, err = l.answering(strategy, letters); err != nil { // on words outside the bound
		l.Strategy = l.Target
	}
	l.Bound.Transducer = l.withLoops(bound.Transducer, letters, func(q automata.State) (automata.Word, bool) {
		return nil, onEntering || len(bound.States[q].Arcs) > 0
	})
	return l, nil
}

func (l *Letters) answering(t *automata.Transducer, letters *automata.Alphabet) (*automata.Transducer, error) {
	if t = t.Trim(); l.onEntering {
		outputs, _ := recode.MooreOutputs(t)
		return l.withLoops(t, letters, func(q automata.State) (automata.Word, bool) { return outputs[q], true }), nil
	}
	for q, s := range t.States {
		if i := slices.IndexFunc(s.Arcs, func(arc automata.Arc) bool { return !slices.Equal(arc.Out, s.Arcs[0].Out) }); i >= 0 {
			a, b := s.Arcs[0], s.Arcs[i]
			return nil, fault.Checkf("no Moore machine keeps the strategy's outputs, as they depend on the input: after the word %s, it answers %s with %s, but %s with %s",
				t.In.Show(wordTo(t, automata.State(q))), t.In.Name(a.In), t.Out.Show(a.Out), t.In.Name(b.In), t.Out.Show(b.Out))
		}
	}
	return l.withLoops(t, letters, func(q automata.State) (automata.Word, bool) {
		if arcs := t.States[q].Arcs; len(arcs) > 0 {
			return arcs[0].Out, true
		}
		return nil, false
	}), nil
}

func wordTo(t *automata.Transducer, q automata.State) (w automata.Word) {
	for _, arc := range pathTo(q, func(q automata.State) []automata.Arc { return t.States[q].Arcs }, func(arc automata.Arc) automata.State { return arc.To }) {
		w = append(w, arc.In)
	}
	return w
}

// withLoops returns t with a loop on the question in each state that has an answer.
func (l *Letters) withLoops(t *automata.Transducer, letters *automata.Alphabet, answer func(automata.State) (automata.Word, bool)) *automata.Transducer {
	looped := *t
	looped.In, looped.States = letters, slices.Clone(t.States)
	for q := range automata.State(t.Size()) {
		if out, ok := answer(q); ok {
			looped.States[q].Arcs = append(slices.Clip(t.States[q].Arcs), automata.Arc{In: l.question, To: q, Out: out})
		}
	}
	return &looped
}

// Decode returns the Moore machine for any transducer that agrees with the target.
func (l *Letters) Decode(t *automata.Transducer) *automata.Transducer {
	// A learner may write early or late, so an answer is what the question adds to the image.
	outputs, answers := make([]automata.Word, t.Size()), make([]bool, t.Size())
	for q, s := range t.States {
		if arc, ok := t.Step(automata.State(q), l.question); ok {
			image := slices.Concat(arc.Out, t.States[arc.To].FinalOutput)
			if answers[q] = len(image) == len(s.FinalOutput)+1; answers[q] {
				outputs[q] = image[len(s.FinalOutput):]
			}
		}
	}
	decoded := &automata.Transducer{In: l.in, Out: t.Out, Start: t.Start, States: make([]automata.TransducerState, t.Size())}
	if l.onEntering {
		decoded.Initial = outputs[t.Start]
	}
	for q, s := range t.States {
		decoded.States[q].Final = s.Final
		for _, arc := range s.Arcs {
			if arc.Out = outputs[q]; l.onEntering {
				arc.Out = outputs[arc.To]
			}
			if arc.In != l.question && s.Final && (l.onEntering || answers[q]) {
				decoded.States[q].Arcs = append(decoded.States[q].Arcs, arc)
			}
		}
	}
	return decoded.Trim()
}
