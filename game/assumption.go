package game

import (
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/strategy"
)

// An Assumption rules out some behaviour of the opponent. It speaks either of
// signals or of letters, as the strategy does. The zero Assumption rules out nothing.
type Assumption struct{ assumption }

type assumption = handle.Box[instance.Assumption]

func assume(add instance.Assumption) (a Assumption) {
	*handle.Open(&a) = add
	return a
}

// Formula assumes a safety formula of LTL over signals, in Spot's syntax, such as
// "G(r & !g -> X r)". It may mention outputs, but not forbid one.
func Formula(ltl string) Assumption {
	return assume(func(in *instance.Inputs) { in.Formulas = append(in.Formulas, ltl) })
}

// Safety assumes that a round with no edge in a safety automaton never happens.
func Safety(a *strategy.Automaton) Assumption {
	return assume(func(in *instance.Inputs) { in.Automata = append(in.Automata, handle.Open(a)) })
}

// Admissible assumes that the opponent never gives up its last chance to win the arena.
func Admissible() Assumption {
	return assume(func(in *instance.Inputs) { in.Admissible = true })
}

// AdmissibleFor assumes that the opponent has a goal of its own, a deterministic
// automaton, and never lowers its chances of it by its own move.
func AdmissibleFor(goal *strategy.Automaton) Assumption {
	return assume(func(in *instance.Inputs) { in.Goals = append(in.Goals, handle.Open(goal)) })
}

// Words assumes that the input letters make a word of a DFA.
func Words(d *strategy.DFA) Assumption {
	return assume(func(in *instance.Inputs) { in.Bounds = append(in.Bounds, handle.Open(d)) })
}

// Regex is [Words] for a regular expression over the strategy's input letters.
func Regex(expr string) Assumption {
	return assume(func(in *instance.Inputs) { in.Regexes = append(in.Regexes, expr) })
}

// OutputsOf assumes that the input letters are written by another transducer.
func OutputsOf(head *strategy.Transducer) Assumption {
	return assume(func(in *instance.Inputs) { in.Heads = append(in.Heads, handle.Open(head)) })
}
