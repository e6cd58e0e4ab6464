package check

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
)

// Moore checks that each state that m can reach allows the same outputs for all the
// inputs that it answers. No assumption excuses an input: the path would still be there.
func Moore(space *automata.Space, m *automata.Mealy) error {
	d := findDependence(space, m)
	if d == nil {
		return nil
	}
	answer := func(in bdd.Node) string {
		const mostTerms = 4
		return space.Formula(in, 0) + " gives " + space.Formula(space.At(d.rounds, in), mostTerms)
	}
	return fmt.Errorf("%w\n  round %d: %s, but %s", failure(space, "the result is no Moore machine: its outputs depend on the inputs at the end of this play", d.play, 0),
		len(d.play)+1, answer(d.one), answer(d.other))
}

// IsMoore reports whether Moore passes, and spends no time on a message.
func IsMoore(space *automata.Space, m *automata.Mealy) bool { return findDependence(space, m) == nil }

// A dependence is a play to a state whose rounds answer two inputs differently.
type dependence struct {
	play               []round
	rounds, one, other bdd.Node
}

func findDependence(space *automata.Space, m *automata.Mealy) *dependence {
	w, inputs := newWalk(space, m.Size(), triple{reference: m.Start}), space.Inputs()
	for here := automata.State(0); int(here) < len(w.visits); here++ {
		rounds := bdd.False
		for _, e := range m.Choices(w.visits[here].reference) {
			if rounds = space.Or(rounds, e.Label); e.To != automata.Free {
				w.reach(visit{triple{reference: e.To}, here, round{e.Label, bdd.True}})
			}
		}
		if rounds == bdd.False {
			continue
		}
		one := space.Point(rounds, inputs)
		differing := space.Xor(rounds, space.And(space.InputsOf(rounds), space.At(rounds, one)))
		if differing != bdd.False {
			return &dependence{w.playTo(here), rounds, one, space.Point(differing, inputs)}
		}
	}
	return nil
}

// NoPath checks that no output of c is wired to an input but through a latch.
func NoPath(c *circuit.Circuit) error {
	reads := make([]int, c.FirstGate(), c.FirstGate()+c.Gates()) // by node: the node of some input, or 0
	for node := range c.FirstLatch() {
		reads[node] = node
	}
	for _, gate := range c.Ands {
		reads = append(reads, max(reads[gate[0].Node()], reads[gate[1].Node()]))
	}
	for _, o := range c.Outputs {
		if node := reads[o.Lit.Node()]; node > 0 {
			return fault.Checkf("the circuit has a path from the input %s to the output %s", c.Inputs[node-1], o.Name)
		}
	}
	return nil
}

// MooreLetters checks that t writes an output for each state, and nothing else: on
// entering the state, or else on leaving it.
func MooreLetters(t *automata.Transducer, onEntering bool) error {
	type writing struct{ word, out automata.Word }
	first := map[automata.State]writing{}
	if onEntering {
		first[t.Start] = writing{nil, t.Initial}
	} else if len(t.Initial) > 0 {
		return fault.Checkf("the result is no Moore machine like the strategy: it has an initial output")
	}
	words := map[automata.State]automata.Word{t.Start: nil}
	for queue := []automata.State{t.Start}; len(queue) > 0; queue = queue[1:] {
		q := queue[0]
		if len(t.States[q].FinalOutput) > 0 {
			return fault.Checkf("the result is no Moore machine: it has a final output after the word %s", t.In.Show(words[q]))
		}
		for _, arc := range t.States[q].Arcs {
			now, owner := writing{append(slices.Clip(words[q]), arc.In), arc.Out}, q
			if onEntering {
				owner = arc.To
			}
			if before, known := first[owner]; !known {
				first[owner] = now
			} else if !slices.Equal(before.out, now.out) {
				return fault.Checkf("the result is no Moore machine: for its state %s, it writes %s at the end of the word %s, but %s at the end of %s",
					t.Name(owner), t.Out.Show(before.out), t.In.Show(before.word), t.Out.Show(now.out), t.In.Show(now.word))
			}
			if _, known := words[arc.To]; !known {
				words[arc.To], queue = now.word, append(queue, arc.To)
			}
		}
	}
	return nil
}
