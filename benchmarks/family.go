package main

// This file generates the problems of the learner study. Every target has final
// outputs: without them, graybox would read it as a strategy instead of asking.

import (
	"bytes"
	"errors"
	"math/rand/v2"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/format/jsonfile"
	"github.com/stratmin/stratmin/internal/format/letterfile"
)

// A family is problems that grow with one number.
type family struct {
	name, grows string
	sizes       []int
	generate    func(g generator, size int) (target, bound *automata.Transducer)
}

func families() []family {
	return []family{
		{"Growing bound", "states of the bound", []int{8, 16, 32, 64}, func(g generator, size int) (target, bound *automata.Transducer) {
			return g.target(3), g.bound(size)
		}},
		{"Growing target", "states of the target", []int{2, 4, 8, 12}, func(g generator, size int) (target, bound *automata.Transducer) {
			return g.target(size), g.bound(8)
		}},
		{"No side information", "states of the target", []int{4, 8, 16, 32}, func(g generator, size int) (target, bound *automata.Transducer) {
			return g.target(size), g.everything()
		}},
		{"Lock", "letters of the key", []int{4, 6, 8, 12}, func(g generator, size int) (target, bound *automata.Transducer) {
			return g.lock(size), g.everything()
		}},
	}
}

func (f family) problem(size int, seed uint64) (stratmin.Problem, error) {
	g := generator{rand.New(rand.NewPCG(seed, 0)), new(automata.Alphabet), new(automata.Alphabet)}
	for _, name := range []string{"a", "b", "c"} {
		g.in.Add(name)
	}
	g.out.Add("x")
	g.out.Add("y")
	target, bound := f.generate(g, size)
	var targetFile, boundFile bytes.Buffer
	err := errors.Join(jsonfile.Write(&targetFile, target, letterfile.Header{}), jsonfile.Write(&boundFile, bound, letterfile.Header{Kind: letterfile.DFA}))
	return stratmin.Problem{
		Strategy:   stratmin.File{Name: "target", Data: targetFile.Bytes()},
		UpperBound: stratmin.File{Name: "bound", Data: boundFile.Bytes()},
	}, err
}

type generator struct {
	*rand.Rand
	in, out *automata.Alphabet
}

// machine returns one whose states are all final, with the arcs that arc makes.
func (g generator) machine(states int, arc func(q int, a automata.Letter) (to int, out automata.Word)) *automata.Transducer {
	t := &automata.Transducer{In: g.in, Out: g.out, States: make([]automata.TransducerState, states)}
	for q := range states {
		t.States[q].Final = true
		for a := range automata.Letter(g.in.Size()) {
			if to, out := arc(q, a); to != unanswered {
				t.SetArc(automata.State(q), automata.Arc{In: a, To: automata.State(to), Out: out})
			}
		}
	}
	return t
}

// ring returns a random machine in which one letter of each state leads to the next,
// so that all are reachable. Each other letter has an arc with the given chance.
func (g generator) ring(states int, chance float64) *automata.Transducer {
	onward := g.letters(states)
	return g.machine(states, func(q int, a automata.Letter) (int, automata.Word) {
		switch {
		case a == onward[q]:
			return (q + 1) % states, g.output(0)
		case g.Float64() < chance:
			return g.IntN(states), g.output(0)
		}
		return unanswered, nil
	})
}

func (g generator) letters(n int) (w automata.Word) {
	for range n {
		w = append(w, automata.Letter(g.IntN(g.in.Size())))
	}
	return w
}

// output returns a word of at most two letters.
func (g generator) output(shortest int) (w automata.Word) {
	for range shortest + g.IntN(3-shortest) {
		w = append(w, automata.Letter(g.IntN(g.out.Size())))
	}
	return w
}

func (g generator) target(states int) *automata.Transducer {
	t := g.ring(states, 1)
	for q := range t.States {
		t.States[q].FinalOutput = g.output(1)
	}
	return t
}

func (g generator) bound(states int) *automata.Transducer { return g.ring(states, 0.5) }

func (g generator) everything() *automata.Transducer { return g.ring(1, 1) }

// lock counts the letters of a key, and a wrong one resets it. Only its final output
// tells whether it is open, so short words show nothing.
func (g generator) lock(length int) *automata.Transducer {
	key := g.letters(length)
	t := g.machine(length+1, func(q int, a automata.Letter) (int, automata.Word) {
		if q < length && a == key[q] {
			return q + 1, nil
		}
		return 0, nil
	})
	t.States[length].FinalOutput = automata.Word{0}
	return t
}
