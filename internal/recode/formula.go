// Package recode goes between the two families of machines. A machine over
// signals becomes one whose letters are formulas (formula.go), and a machine over
// letters becomes one whose signals number them in binary (binary.go).
package recode

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/ltl"
)

// Classes sorts the inputs into classes that no state of m tells apart. It
// returns nil if there are more than most.
func Classes(space *automata.Space, m *automata.Mealy, most int) []bdd.Node {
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
func Spell(space *automata.Space, m *automata.Mealy, classes []bdd.Node) *automata.Transducer {
	t := &automata.Transducer{In: &automata.Alphabet{}, Out: &automata.Alphabet{}, Start: m.Start}
	for q := range automata.State(m.Size()) {
		t.States = append(t.States, automata.TransducerState{Final: true})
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
			if e.To == automata.Free {
				e.To = automata.State(m.Size())
				t.States = append(t.States[:e.To], automata.TransducerState{Final: true})
			}
			for c := range space.Cases(e.Label) {
				for _, in := range within(space, classes, c.In) {
					t.SetArc(automata.State(q), automata.Arc{In: input(in), To: e.To, Out: automata.Word{output(c.Out)}})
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

func within(space *automata.Space, classes []bdd.Node, inputs bdd.Node) []bdd.Node {
	if classes == nil {
		return []bdd.Node{inputs}
	}
	return slices.DeleteFunc(slices.Clone(classes), func(class bdd.Node) bool { return !space.Meet(class, inputs) })
}

func speller(space *automata.Space, alphabet *automata.Alphabet) func(bdd.Node) automata.Letter {
	letters := map[bdd.Node]automata.Letter{}
	return func(f bdd.Node) automata.Letter {
		if _, ok := letters[f]; !ok {
			letters[f] = alphabet.Add(space.Formula(f, 0))
		}
		return letters[f]
	}
}

// SpellAutomaton returns the DFA of the finite runs of a, with a letter for each
// of its labels.
func SpellAutomaton(space *automata.Space, a *automata.Automaton) automata.DFA {
	t := &automata.Transducer{In: &automata.Alphabet{}, Out: &automata.Alphabet{}, Start: a.Start}
	letter := speller(space, t.In)
	for q, transitions := range a.Transitions {
		t.States = append(t.States, automata.TransducerState{Final: true})
		for _, transition := range transitions {
			t.SetArc(automata.State(q), automata.Arc{In: letter(transition.Label), To: transition.To})
		}
	}
	return t.Domain()
}

// Meanings reads the letters of t as formulas: input letters over the inputs of
// space, and output letters over its outputs.
func Meanings(space *automata.Space, at fault.Pos, t *automata.Transducer) (in, out []bdd.Node, err error) {
	if in, err = meanings(space, at, t.In, automata.Input); err != nil {
		return nil, nil, err
	}
	out, err = meanings(space, at, t.Out, automata.Output)
	return in, out, err
}

func meanings(space *automata.Space, at fault.Pos, alphabet *automata.Alphabet, side automata.Role) ([]bdd.Node, error) {
	var all []bdd.Node
	for _, name := range alphabet.Letters() {
		f, err := ltl.Boolean(space, fault.Pos{}, name)
		if err != nil {
			return nil, at.Errorf("the %s letter %q must be a formula over the game's signals: %v", side, name, err)
		}
		foreign := func(v bdd.Var) bool { return space.IsOutput(v) != (side == automata.Output) }
		if f == bdd.False || slices.ContainsFunc(space.Support(f), foreign) {
			return nil, at.Errorf("the %s letter %q must be a satisfiable formula over %[1]ss only", side, name)
		}
		all = append(all, f)
	}
	return all, nil
}

// Unspell undoes Spell, for a transducer of which IsMealy holds.
func Unspell(space *automata.Space, at fault.Pos, t *automata.Transducer) (*automata.Mealy, error) {
	in, out, err := Meanings(space, at, t)
	if err != nil {
		return nil, err
	}
	m := &automata.Mealy{Signals: space.Signals(), Start: t.Start, Edges: make([][]automata.Edge, t.Size())}
	for q, state := range t.States {
		m.Names = append(m.Names, state.Name)
		answered := bdd.False
		for _, arc := range state.Arcs {
			if space.Meet(answered, in[arc.In]) {
				return nil, at.Errorf("the strategy is nondeterministic: in state %s, the letter %q overlaps another",
					t.Name(automata.State(q)), t.In.Name(arc.In))
			}
			answered = space.Or(answered, in[arc.In])
			m.Edges[q] = space.Join(m.Edges[q], automata.Edge{In: in[arc.In], Label: space.And(in[arc.In], out[arc.Out[0]]), To: arc.To})
		}
	}
	return m, nil
}
