// Package signaltest helps to test code on machines over signals: it makes small
// random strategies, assumptions and games, and judges them by brute force, one
// round at a time. Package lettertest has the helpers for files and errors.
package signaltest

import (
	"context"
	"math/rand/v2"
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// A World is a space with so few signals that their values can be listed.
type World struct {
	*automata.Space
	Rand *rand.Rand
	// Every assignment of the inputs, of the outputs, and of both. The round of
	// Ins[i] and Outs[o] is Rounds[i*len(Outs)+o].
	Ins, Outs, Rounds []bdd.Node
}

// New returns a world with the inputs i0, i1… and the outputs o0, o1…. The seed
// decides their order, and all that is drawn later.
func New(seed, inputs, outputs int) *World {
	w := &World{Space: automata.NewSpace(context.Background(), fault.Limits{}), Rand: rand.New(rand.NewPCG(uint64(seed), 0))}
	for _, k := range w.Rand.Perm(inputs + outputs) {
		name, role := "i"+strconv.Itoa(k), automata.Input
		if k >= inputs {
			name, role = "o"+strconv.Itoa(k-inputs), automata.Output
		}
		_, err := w.Declare(fault.Pos{}, name, role)
		w.Must(err)
	}
	w.Ins, w.Outs = w.assignments(w.Inputs()), w.assignments(w.Outputs())
	for _, in := range w.Ins {
		for _, out := range w.Outs {
			w.Rounds = append(w.Rounds, w.And(in, out))
		}
	}
	return w
}

func (w *World) assignments(vars []bdd.Var) []bdd.Node {
	all := make([]bdd.Node, 1<<len(vars))
	for k := range all {
		all[k] = bdd.True
		for bit, v := range vars {
			all[k] = w.And(all[k], w.Literal(v, k>>bit&1 == 1))
		}
	}
	return all
}

// Label returns a random set of rounds.
func (w *World) Label() bdd.Node { return w.some(w.Rounds) }

func (w *World) some(of []bdd.Node) bdd.Node {
	f := bdd.False
	for _, g := range of {
		if w.Rand.IntN(2) == 0 {
			f = w.Or(f, g)
		}
	}
	return f
}

func (w *World) state(size int) automata.State { return automata.State(w.Rand.IntN(size)) }

// Controller returns a machine of 1 to most states with no freedom: each input
// has one output and one target. It need not be trim.
func (w *World) Controller(most int) *automata.Mealy { return w.machine(most, false) }

// Mealy is Controller with every kind of freedom: sets of outputs, unanswered
// inputs and Free targets.
func (w *World) Mealy(most int) *automata.Mealy { return w.machine(most, true) }

func (w *World) machine(most int, free bool) *automata.Mealy {
	m := &automata.Mealy{Signals: w.Signals(), Edges: make([][]automata.Edge, 1+w.Rand.IntN(most))}
	m.Start = w.state(m.Size())
	for q := range m.Edges {
		for _, in := range w.Ins {
			out, to := w.Outs[w.Rand.IntN(len(w.Outs))], w.state(m.Size())
			switch roll := w.Rand.IntN(16); {
			case !free:
			case roll < 2:
				continue
			case roll < 3:
				to = automata.Free
			case roll < 8:
				out = w.Or(out, w.some(w.Outs))
			}
			m.Edges[q] = w.Join(m.Edges[q], automata.Edge{In: in, Label: w.And(in, out), To: to})
		}
	}
	return m
}

// Assumption returns a deterministic safety automaton of 1 to most states, as
// arena.Assume does: it watches the outputs, forbids none, and has no dead end.
func (w *World) Assumption(most int) *automata.Automaton {
	a := automata.NewSafety("assumption")
	a.Signals, a.Transitions = w.Signals(), make([][]automata.Transition, 1+w.Rand.IntN(most))
	a.Start = w.state(a.Size())
	for q := range a.Transitions {
		var transitions []automata.Transition
		sure := w.Rand.IntN(len(w.Ins))
		for i, in := range w.Ins {
			if i == sure || w.Rand.IntN(3) > 0 {
				out := w.some(w.Outs)
				transitions = append(transitions,
					automata.Transition{Label: w.And(in, out), To: w.state(a.Size())},
					automata.Transition{Label: w.Diff(in, out), To: w.state(a.Size())})
			}
		}
		a.Transitions[q] = w.Merge(transitions)
	}
	return a
}

// Game returns a deterministic game of 1 to most states, with one of the four
// parity conditions on up to Marks marks. It lacks some edges, and may be lost.
func (w *World) Game(most int) *automata.Automaton {
	g := &automata.Automaton{
		File: "game", Signals: w.Signals(), Transitions: make([][]automata.Transition, 1+w.Rand.IntN(most)),
		Colors:     [][]int{nil, {0}, {1}, {2}, {0, 1}, {0, 2}, {1, 2}},
		Acceptance: Parity(w.Rand.IntN(Marks+1), w.Rand.IntN(2) == 0, w.Rand.IntN(2) == 0),
	}
	g.Start = w.state(g.Size())
	for q := range g.Transitions {
		var transitions []automata.Transition
		for _, round := range w.Rounds {
			if w.Rand.IntN(8) > 0 {
				transitions = append(transitions, automata.Transition{Label: round, To: w.state(g.Size()), Color: w.Rand.Int32N(int32(len(g.Colors)))})
			}
		}
		g.Transitions[q] = w.Merge(transitions)
	}
	return g
}

// Marks is the number of acceptance marks in a random game or condition.
const Marks = 3

// Parity returns the condition "parity min/max even/odd" on some marks, in the
// form that the HOA format prescribes.
func Parity(marks int, greatest, even bool) *automata.Condition {
	c := &automata.Condition{Op: automata.Any}
	if greatest != even {
		c.Op = automata.All // with no marks, the least counts as 0 and the greatest as -1
	}
	for k := range marks {
		atom, op := &automata.Condition{Op: automata.Fin, Mark: marks - 1 - k}, automata.All
		if greatest {
			atom.Mark = k
		}
		if (atom.Mark%2 == 0) == even {
			atom.Op, op = automata.Inf, automata.Any
		}
		if c = (&automata.Condition{Op: op, Args: []*automata.Condition{atom, c}}); k == 0 {
			c = atom
		}
	}
	return c
}

// Condition returns any acceptance condition of up to the given depth.
func (w *World) Condition(depth int) *automata.Condition {
	if depth == 0 || w.Rand.IntN(5) == 0 {
		return &automata.Condition{Op: automata.Inf + automata.Op(w.Rand.IntN(2)), Mark: w.Rand.IntN(Marks), Lacking: w.Rand.IntN(5) == 0}
	}
	c := &automata.Condition{Op: automata.Op(w.Rand.IntN(2))}
	for range w.Rand.IntN(4) {
		c.Args = append(c.Args, w.Condition(depth-1))
	}
	return c
}

// GR1 returns the condition that, if each of the first few marks recurs, so does
// each of the others. With none assumed, it is generalized Büchi.
func GR1(assumed int) *automata.Condition {
	goals := &automata.Condition{Op: automata.All}
	c := &automata.Condition{Op: automata.Any, Args: []*automata.Condition{goals}}
	for mark := range Marks {
		if mark < assumed {
			c.Args = append(c.Args, &automata.Condition{Op: automata.Fin, Mark: mark})
		} else {
			goals.Args = append(goals.Args, &automata.Condition{Op: automata.Inf, Mark: mark})
		}
	}
	return c
}
