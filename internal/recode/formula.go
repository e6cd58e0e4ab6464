// Package recode goes between the two families of machines. A machine over
// signals becomes one whose letters are formulas (formula.go), and a machine over
// letters becomes one whose signals number them in binary (binary.go).
package recode

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/ltl"
)

// Classes sorts the inputs into classes that no state of m tells apart. It
// returns nil if there are more than limit.
func Classes(space *automata.Space, m *automata.Mealy, limit int) []bdd.Node {
	classes, seen := []bdd.Node{bdd.True}, map[bdd.Node]bool{}
	for _, edges := range m.Edges {
		for _, e := range edges {
			if seen[e.Label] {
				continue
			}
			seen[e.Label] = true
			for c := range space.Cases(e.Label) {
				if classes = space.Refine(classes, c.In); len(classes) > limit {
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
	return spell(space, m, classes, func(f bdd.Node) string { return space.Formula(f, 0) })
}

// SpellBits is Spell with the bits of integers in place of their values. It is for
// a file that cannot list its signals, and so could not say what "x = 2" means.
func SpellBits(space *automata.Space, m *automata.Mealy, classes []bdd.Node) *automata.Transducer {
	return spell(space, m, classes, func(f bdd.Node) string { return bitFormula(space, f) })
}

func bitFormula(space *automata.Space, f bdd.Node) string {
	if !slices.ContainsFunc(space.Variables(space.Support(f)), func(v automata.Variable) bool { return v.Integer }) {
		return space.Formula(f, 0)
	}
	var cubes []string
	for cube := range space.Cover(f, f) {
		var literals []string
		for _, l := range cube {
			literals = append(literals, Literal(space.Name(l.Var), l.Value))
		}
		cubes = append(cubes, strings.Join(literals, " & "))
	}
	return strings.Join(cubes, " | ")
}

// Literal spells the condition that a signal has a value.
func Literal(signal string, value bool) string {
	if value {
		return strconv.Quote(signal)
	}
	return "!" + strconv.Quote(signal)
}

func spell(space *automata.Space, m *automata.Mealy, classes []bdd.Node, formula func(bdd.Node) string) *automata.Transducer {
	t := &automata.Transducer{In: &automata.Alphabet{}, Out: &automata.Alphabet{}, Start: m.Start}
	for q := range automata.State(m.Size()) {
		t.States = append(t.States, automata.TransducerState{Final: true})
		if m.Names != nil {
			t.States[q].Name = m.Names[q]
		}
	}
	input, output := speller(t.In, formula), speller(t.Out, formula)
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
				if arcs > space.Limits.States || t.In.Size() > maxLetters {
					space.Must(fault.Limitf("the machine tells too many inputs apart to list them as letters; HOA and AIGER can hold it"))
				}
			}
		}
	}
	return t
}

const maxLetters = 1 << 16

// within returns the classes that make up a set of inputs.
func within(space *automata.Space, classes []bdd.Node, inputs bdd.Node) []bdd.Node {
	if classes == nil {
		return []bdd.Node{inputs}
	}
	return slices.DeleteFunc(slices.Clone(classes), func(class bdd.Node) bool { return !space.Meet(class, inputs) })
}

func speller(alphabet *automata.Alphabet, formula func(bdd.Node) string) func(bdd.Node) automata.Letter {
	letters := map[bdd.Node]automata.Letter{}
	return func(f bdd.Node) automata.Letter {
		if _, ok := letters[f]; !ok {
			letters[f] = alphabet.Add(formula(f))
		}
		return letters[f]
	}
}

// SpellAutomaton returns the DFA of the finite runs of a, with a letter for each
// of its labels.
func SpellAutomaton(space *automata.Space, a *automata.Automaton) automata.DFA {
	t := &automata.Transducer{In: &automata.Alphabet{}, Out: &automata.Alphabet{}, Start: a.Start}
	letter := speller(t.In, func(f bdd.Node) string { return bitFormula(space, f) })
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

func meanings(space *automata.Space, at fault.Pos, alphabet *automata.Alphabet, role automata.Role) (all []bdd.Node, err error) {
	all = make([]bdd.Node, alphabet.Size())
	for l, name := range alphabet.Letters() {
		if all[l], err = Meaning(space, at, role, name, name); err != nil {
			return nil, err
		}
		if all[l] == bdd.False {
			return nil, at.Errorf("the %s letter %q must be a satisfiable formula", role, name)
		}
	}
	return all, nil
}

// Meaning reads the formula that a letter stands for. It must speak only of signals
// with the given role, and an output must be satisfiable.
func Meaning(space *automata.Space, at fault.Pos, role automata.Role, letter, formula string) (bdd.Node, error) {
	f, err := ltl.Boolean(space, fault.Pos{}, formula)
	if err != nil {
		return f, at.Errorf("the %s letter %q must be a formula over the signals: %v", role, letter, err)
	}
	isOutput := role == automata.Output
	if isOutput && f == bdd.False || slices.ContainsFunc(space.Support(f), func(v bdd.Var) bool { return space.IsOutput(v) != isOutput }) {
		return f, at.Errorf("the %s letter %q must be a satisfiable formula over %[1]ss only", role, letter)
	}
	return f, nil
}

// Unspell undoes Spell, for a transducer of which IsMealy holds.
func Unspell(space *automata.Space, at fault.Pos, t *automata.Transducer) (*automata.Mealy, error) {
	in, out, err := Meanings(space, at, t)
	if err != nil {
		return nil, err
	}
	if err := CheckDeterministic(space, at, t, in, out); err != nil {
		return nil, err
	}
	return Substitute(space, t, in, out), nil
}

// CheckDeterministic refuses t if, by the meanings of its letters, two arcs of a state
// overlap and do not agree on the output and the target.
func CheckDeterministic(space *automata.Space, at fault.Pos, t *automata.Transducer, in, out []bdd.Node) error {
	for q, state := range t.States {
		answered := bdd.False
		for i, arc := range state.Arcs {
			if space.Meet(answered, in[arc.In]) {
				for _, other := range state.Arcs[:i] {
					if (other.To != arc.To || out[other.Out[0]] != out[arc.Out[0]]) && space.Meet(in[other.In], in[arc.In]) {
						return at.Errorf("the strategy is nondeterministic: in state %s, the input %q overlaps %q",
							t.Name(automata.State(q)), t.In.Name(arc.In), t.In.Name(other.In))
					}
				}
			}
			answered = space.Or(answered, in[arc.In])
		}
	}
	return nil
}

// Substitute returns t with its meaning in place of each letter. Arcs that overlap
// become a choice.
func Substitute(space *automata.Space, t *automata.Transducer, in, out []bdd.Node) *automata.Mealy {
	a := &automata.Automaton{Signals: space.Signals(), Start: t.Start, Transitions: make([][]automata.Transition, t.Size())}
	for q, state := range t.States {
		a.Names = append(a.Names, state.Name)
		for _, arc := range state.Arcs {
			if label := space.And(in[arc.In], out[arc.Out[0]]); label != bdd.False {
				a.Transitions[q] = append(a.Transitions[q], automata.Transition{Label: label, To: arc.To})
			}
		}
	}
	return space.MealyOf(a)
}
