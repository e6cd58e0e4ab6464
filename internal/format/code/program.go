// Package code writes a controller as source code, in C or in Python.
//
// Both languages spell one Program, in which each state is a list of guarded
// branches. A Program can be turned back into a machine, which is how it is checked.
package code

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A Program is a controller with all its don't-cares decided.
type Program struct {
	inputs, outputs []automata.Variable
	start           automata.State
	states          []state
	// diagrams are the conditions that are too long as sums of terms.
	diagrams []diagram
}

type state struct {
	name     string   // "" if it has only its number
	branches []branch // the first whose guard holds is taken; the last has none
}

type branch struct {
	guard   condition
	outputs []value // by output
	to      automata.State
}

// A condition is a sum of terms over the inputs, or one of the program's diagrams.
type condition struct {
	terms   []automata.Term
	diagram int // from 1; 0 if the terms say it
}

// A diagram is a list of decisions, the last of which gives its value.
type diagram []decision

// A decision looks at a bit of an input, and takes the value of an earlier decision.
type decision struct {
	input, bit int
	low, high  int // an index, or one of the two constants
}

const (
	never  = -1
	always = -2
)

// A value says what an output is. A Boolean has one bit. An integer has bits, or
// is a copy of an input, or is the number of the first option whose condition holds.
type value struct {
	bits    []condition
	copyOf  *automata.Variable
	options []option // the last has no condition
}

type option struct {
	when   condition
	number int
}

// Mealy returns the machine that p runs, on the inputs that are in range.
func (p *Program) Mealy(space *automata.Space) *automata.Mealy {
	m := &automata.Mealy{Signals: space.Signals(), Start: p.start, Edges: make([][]automata.Edge, len(p.states))}
	for q, s := range p.states {
		left := bdd.True
		for i, b := range s.branches {
			in := left
			if i < len(s.branches)-1 {
				in = space.And(left, p.holds(space, b.guard))
			}
			label := in
			for o, v := range b.outputs {
				label = space.And(label, p.assigns(space, p.outputs[o], v))
			}
			if left = space.Diff(left, in); label != bdd.False {
				m.Edges[q] = space.Join(m.Edges[q], automata.Edge{In: space.InputsOf(label), Label: label, To: b.to})
			}
		}
	}
	return m
}

func (p *Program) holds(space *automata.Space, c condition) bdd.Node {
	f := bdd.False
	if c.diagram == 0 {
		for _, term := range c.terms {
			f = space.Or(f, space.Rounds(term))
		}
		return f
	}
	values := map[int]bdd.Node{never: bdd.False, always: bdd.True}
	for i, d := range p.diagrams[c.diagram-1] {
		f = space.Mux(p.inputs[d.input].Bits[d.bit], values[d.low], values[d.high])
		values[i] = f
	}
	return f
}

// assigns returns the rounds in which an output has the value that v gives it.
func (p *Program) assigns(space *automata.Space, output automata.Variable, v value) bdd.Node {
	f := bdd.True
	for i, c := range v.bits {
		f = space.Diff(f, space.Xor(space.Literal(output.Bits[i], true), p.holds(space, c)))
	}
	if v.copyOf != nil {
		f = equal(space, output, *v.copyOf)
	}
	for i, o := range slices.Backward(v.options) {
		is, when := space.Cube(output.Cube(o.number)), bdd.True
		if i < len(v.options)-1 {
			when = p.holds(space, o.when)
		}
		f = space.Or(space.And(when, is), space.Diff(f, when))
	}
	return f
}

// equal compares two integers of one range.
func equal(space *automata.Space, a, b automata.Variable) bdd.Node {
	f := bdd.True
	for i, bit := range a.Bits {
		f = space.Diff(f, space.Xor(space.Literal(bit, true), space.Literal(b.Bits[i], true)))
	}
	return f
}
