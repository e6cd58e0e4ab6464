package viz

// This file pictures the machines over named letters.

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lineage"
	"github.com/stratmin/stratmin/viz/internal/render"
)

// transducerPair pictures a transducer beside the one that replaces it on the
// given words. All three share their input alphabet.
func transducerPair(space *automata.Space, before *automata.Transducer, words automata.DFA, after *automata.Transducer, outputs bool) *render.Picture {
	bound, left, right := words.Trim(), newUsage(before), newUsage(after)
	r := relate(lineage.OverLetters(space, before, bound, after), func(t lineage.Triple) {
		for _, arc := range bound.States[t.Bound].Arcs {
			left.take(t.Before, arc.In)
			right.take(t.After, arc.In)
		}
	})
	leftMachine, leftStates := transducer(before, left.taken, outputs)
	rightMachine, rightStates := transducer(after, right.taken, outputs)
	p := &render.Picture{Machines: []*render.Machine{leftMachine, rightMachine}, Play: render.Play{Letters: letters(before.In)}}
	e := transducerGraph(bound, anyArc).excerpt()
	p.Play.Bound = e.machine(func(q automata.State) (state render.State) {
		for _, arc := range bound.States[q].Arcs {
			state.Steps = append(state.Steps, render.Step{When: int(arc.In), To: e.target(arc.To)})
		}
		return state
	})
	r.link(p, leftStates, rightStates)
	return p
}

// oneTransducer pictures a transducer or, with no outputs, a DFA.
func oneTransducer(t *automata.Transducer, outputs bool) *render.Picture {
	m, _ := transducer(t, anyArc, outputs)
	return &render.Picture{Machines: []*render.Machine{m}, Play: render.Play{Letters: letters(t.In)}}
}

// A usage records which arcs of a transducer are taken.
type usage struct {
	t     *automata.Transducer
	first []int // by state: the place of its first arc in flags
	flags []bool
}

func newUsage(t *automata.Transducer) *usage {
	first, arcs := make([]int, t.Size()), 0
	for q, state := range t.States {
		first[q], arcs = arcs, arcs+len(state.Arcs)
	}
	return &usage{t, first, make([]bool, arcs)}
}

func (u *usage) take(q automata.State, a automata.Letter) {
	if q == automata.Free {
		return
	}
	byInput := func(arc automata.Arc, a automata.Letter) int { return cmp.Compare(arc.In, a) }
	if i, ok := slices.BinarySearchFunc(u.t.States[q].Arcs, a, byInput); ok {
		u.flags[u.first[q]+i] = true
	}
}

func (u *usage) taken(q automata.State, arc int) bool { return u.flags[u.first[q]+arc] }

func anyArc(automata.State, int) bool { return true }

func transducerGraph(t *automata.Transducer, taken func(automata.State, int) bool) graph {
	return graph{t.Size(), t.Start, func(q automata.State) iter.Seq2[automata.State, bool] {
		return func(yield func(automata.State, bool) bool) {
			for i, arc := range t.States[q].Arcs {
				if !yield(arc.To, taken(q, i)) {
					return
				}
			}
		}
	}}
}

func transducer(t *automata.Transducer, taken func(automata.State, int) bool, outputs bool) (*render.Machine, *excerpt) {
	spell := func(w automata.Word) string {
		if !outputs {
			return ""
		}
		names := make([]string, len(w))
		for i, l := range w {
			names[i] = letter(t.Out.Name(l))
		}
		return strings.Join(names, " ")
	}
	e := transducerGraph(t, taken).excerpt()
	m := e.machine(func(q automata.State) render.State {
		from := t.States[q]
		state := render.State{Name: t.Name(q), Final: from.Final}
		if from.Final {
			state.FinalOutput = spell(from.FinalOutput)
		}
		for i, arc := range from.Arcs {
			step := render.Step{When: int(arc.In), To: e.target(arc.To), Output: spell(arc.Out)}
			line := render.Line{Input: letter(t.In.Name(arc.In)), Output: step.Output, RuledOut: !taken(q, i)}
			if outputs && line.Output == "" {
				line.Output = "ε"
			}
			state.Moves, state.Steps = addLines(state.Moves, step.To, line), append(state.Steps, step)
		}
		for i, move := range state.Moves {
			state.Moves[i].Lines = gather(move.Lines)
		}
		return state
	})
	m.Initial = spell(t.Initial)
	return m, e
}

// gather joins the lines that differ only in their input, and puts the faded last.
func gather(lines []render.Line) (gathered []render.Line) {
	for _, faded := range []bool{false, true} {
		var outputs []string
		inputs := map[string][]string{}
		for _, line := range lines {
			if line.RuledOut == faded {
				if inputs[line.Output] == nil {
					outputs = append(outputs, line.Output)
				}
				inputs[line.Output] = append(inputs[line.Output], line.Input)
			}
		}
		for _, output := range outputs {
			gathered = append(gathered, render.Line{Input: strings.Join(inputs[output], ", "), Output: output, RuledOut: faded})
		}
	}
	return gathered
}

func letters(a *automata.Alphabet) []string {
	names := a.Letters()
	for i, name := range names {
		names[i] = letter(name)
	}
	return names
}

// letter quotes a name that would read as no letter, or as several.
func letter(name string) string {
	if name == "" || name == "ε" || strings.Contains(name, " ") || strings.HasSuffix(name, ",") {
		return strconv.Quote(name)
	}
	return name
}
