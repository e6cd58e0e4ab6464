// Package recode goes between the two families of machines. A machine over
// signals becomes one whose letters are formulas (formula.go), and a machine over
// letters becomes one whose signals number them in binary (binary.go).
package recode

import (
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/game/ltl"
	"github.com/stratmin/stratmin/internal/strategy"
)

// Classes sorts the inputs into classes that no state of m tells apart. It
// returns nil if there are more than most.
func Classes(space *strategy.Space, m *strategy.Mealy, most int) []bdd.Node {
	classes, seen := []bdd.Node{bdd.True}, map[bdd.Node]bool{}
	for _, edges := range m.Edges {
		for _, e := range edges {
			if seen[e.Label] {
				continue
			}
			seen[e.Label] = true
			for c := range space.Cases(e.Label) {
				if classes = space.Refine(classes, c.In); len(classes) > most {
					return nil
				}
			}
		}
	}
	return classes
}

// Spell returns m as a transducer whose letters are formulas. Its input letters
// are the given classes; with none, each state has letters of its own. A Free
// target becomes a state with no arcs.
func Spell(space *strategy.Space, m *strategy.Mealy, classes []bdd.Node) *strategy.Transducer {
	t := &strategy.Transducer{In: &strategy.Alphabet{}, Out: &strategy.Alphabet{}, Start: m.Start}
	for q := range strategy.State(m.Size()) {
		t.States = append(t.States, strategy.TransducerState{Final: true})
		if m.Names != nil {
			t.States[q].Name = m.Names[q]
		}
	}
	input, output := speller(space, t.In), speller(space, t.Out)
	for _, class := range classes {
		input(class)
	}
	arcs := 0
	for q, edges := range m.Edges {
		for _, e := range edges {
			if e.To == strategy.Free {
				e.To = strategy.State(m.Size())
				t.States = append(t.States[:e.To], strategy.TransducerState{Final: true})
			}
			for c := range space.Cases(e.Label) {
				for _, in := range within(space, classes, c.In) {
					t.SetArc(strategy.State(q), strategy.Arc{In: input(in), To: e.To, Out: strategy.Word{output(c.Out)}})
					arcs++
				}
				if arcs > space.Limits.States || t.In.Size() > mostLetters {
					space.Must(fault.Limitf("the machine tells too many inputs apart to list them as letters; HOA and AIGER can hold it"))
				}
			}
		}
	}
	return t
}

const mostLetters = 1 << 16

func within(space *strategy.Space, classes []bdd.Node, inputs bdd.Node) []bdd.Node {
	if classes == nil {
		return []bdd.Node{inputs}
	}
	return slices.DeleteFunc(slices.Clone(classes), func(class bdd.Node) bool { return !space.Meet(class, inputs) })
}

func speller(space *strategy.Space, alphabet *strategy.Alphabet) func(bdd.Node) strategy.Letter {
	letters := map[bdd.Node]strategy.Letter{}
	return func(f bdd.Node) strategy.Letter {
		if _, ok := letters[f]; !ok {
			letters[f] = alphabet.Add(space.Formula(f, 0))
		}
		return letters[f]
	}
}

// SpellAutomaton returns the DFA of the finite runs of a, with a letter for each
// of its labels.
func SpellAutomaton(space *strategy.Space, a *strategy.Automaton) strategy.DFA {
	t := &strategy.Transducer{In: &strategy.Alphabet{}, Out: &strategy.Alphabet{}, Start: a.Start}
	letter := speller(space, t.In)
	for q, transitions := range a.Transitions {
		t.States = append(t.States, strategy.TransducerState{Final: true})
		for _, transition := range transitions {
			t.SetArc(strategy.State(q), strategy.Arc{In: letter(transition.Label), To: transition.To})
		}
	}
	return t.Domain()
}

// Meanings reads the letters of t as formulas: input letters over the inputs of
// space, and output letters over its outputs.
func Meanings(space *strategy.Space, at fault.Pos, t *strategy.Transducer) (in, out []bdd.Node, err error) {
	if in, err = meanings(space, at, t.In, strategy.Input); err != nil {
		return nil, nil, err
	}
	out, err = meanings(space, at, t.Out, strategy.Output)
	return in, out, err
}

func meanings(space *strategy.Space, at fault.Pos, alphabet *strategy.Alphabet, side strategy.Role) ([]bdd.Node, error) {
	var all []bdd.Node
	for _, name := range alphabet.Letters() {
		f, err := ltl.Boolean(space, fault.Pos{}, name)
		if err != nil {
			return nil, at.Errorf("the %s letter %q must be a formula over the game's signals: %v", side, name, err)
		}
		foreign := func(v bdd.Var) bool { return space.IsOutput(v) != (side == strategy.Output) }
		if f == bdd.False || slices.ContainsFunc(space.Support(f), foreign) {
			return nil, at.Errorf("the %s letter %q must be a satisfiable formula over %[1]ss only", side, name)
		}
		all = append(all, f)
	}
	return all, nil
}

// Unspell undoes Spell, for a transducer of which IsMealy holds.
func Unspell(space *strategy.Space, at fault.Pos, t *strategy.Transducer) (*strategy.Mealy, error) {
	in, out, err := Meanings(space, at, t)
	if err != nil {
		return nil, err
	}
	m := &strategy.Mealy{Signals: space.Signals(), Start: t.Start, Edges: make([][]strategy.Edge, t.Size())}
	for q, state := range t.States {
		m.Names = append(m.Names, state.Name)
		answered := bdd.False
		for _, arc := range state.Arcs {
			if space.Meet(answered, in[arc.In]) {
				return nil, at.Errorf("the strategy is nondeterministic: in state %s, the letter %q overlaps another",
					t.Name(strategy.State(q)), t.In.Name(arc.In))
			}
			answered = space.Or(answered, in[arc.In])
			m.Edges[q] = space.Join(m.Edges[q], strategy.Edge{In: in[arc.In], Label: space.And(in[arc.In], out[arc.Out[0]]), To: arc.To})
		}
	}
	return m, nil
}
