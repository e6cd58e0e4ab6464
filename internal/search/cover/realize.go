package cover

// This file turns a model's cover into a machine for all inputs. The rounds of a
// state are split only by the states that they may lead to, never listed.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A failure is an input for which a state has no answer that suits all it holds.
type failure struct {
	state  int
	letter bdd.Node
}

// An option is a set of rounds, and the states that they may lead to.
type option struct {
	rounds bdd.Node
	to     []int // sorted; nil for any state
}

// realize returns the machine of the last model, or else why there is none.
func (e *encoding) realize() (*automata.Mealy, []failure) {
	holders := make([][]int, len(e.sample))
	for guest, states := range e.holds {
		holders[guest] = []int{}
		for q, held := range states {
			if e.Value(held) {
				holders[guest] = append(holders[guest], q)
			}
		}
	}
	m := &automata.Mealy{Signals: e.spec.Signals, Start: automata.State(e.Chosen(e.starts)), Edges: make([][]automata.Edge, e.size)}
	var failures []failure
	for q := range e.size {
		open := bdd.True
		for _, o := range e.options(q, holders) {
			in := e.space.And(open, e.space.InputsOf(o.rounds))
			edge := automata.Edge{In: in, Label: e.space.And(in, o.rounds), To: automata.Free}
			if open = e.space.Diff(open, in); o.to != nil {
				edge.To = automata.State(o.to[0])
			}
			if in != bdd.False && (o.to != nil || edge.Label != in) {
				m.Edges[q] = e.space.Join(m.Edges[q], edge)
			}
		}
		for _, letter := range e.spread(open) {
			failures = append(failures, failure{q, letter})
		}
	}
	if failures != nil {
		return nil, failures
	}
	return m.Trim(), nil
}

// spread returns up to two inputs of a set, at its opposite ends.
func (e *encoding) spread(set bdd.Node) []bdd.Node {
	if set == bdd.False {
		return nil
	}
	inputs, highest := e.space.Inputs(), set
	for _, v := range inputs {
		if high := e.space.And(highest, e.space.Literal(v, true)); high != bdd.False {
			highest = high
		}
	}
	return slices.Compact([]bdd.Node{e.space.Point(set, inputs), highest})
}

// options returns the rounds that suit every configuration that q holds.
func (e *encoding) options(q int, holders [][]int) []option {
	options := []option{{bdd.True, nil}}
	for _, guest := range e.hostOf(q).guests {
		if !e.Value(e.holds[guest][q]) {
			continue
		}
		var narrowed []option
		for _, own := range e.ownOptions(e.sample[guest], q, holders) {
			for _, o := range options {
				if e.space.Meet(o.rounds, own.rounds) {
					narrowed = e.addOption(narrowed, option{e.space.And(o.rounds, own.rounds), common(o.to, own.to)})
				}
			}
		}
		options = narrowed
	}
	return options
}

func (e *encoding) ownOptions(c automata.State, q int, holders [][]int) []option {
	options := e.addOption(nil, option{e.spec.Inputs(c).Not(), nil})
	for i, edge := range e.spec.Edges(c) {
		o := option{rounds: edge.Label}
		if target, ok := e.sampled[edge.To]; ok {
			if o.to = holders[target]; e.progress != nil {
				o.to = slices.DeleteFunc(slices.Clone(o.to), func(to int) bool { return !e.progress.Holds(Step{c, i, q, to}) })
			}
		}
		options = e.addOption(options, o)
	}
	return options
}

func (e *encoding) addOption(options []option, o option) []option {
	if o.rounds == bdd.False || o.to != nil && len(o.to) == 0 {
		return options
	}
	for i, old := range options {
		if slices.Equal(old.to, o.to) {
			options[i].rounds = e.space.Or(old.rounds, o.rounds)
			return options
		}
	}
	return append(options, o)
}

func common(a, b []int) []int {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return slices.DeleteFunc(slices.Clone(a), func(q int) bool { return !slices.Contains(b, q) })
}
