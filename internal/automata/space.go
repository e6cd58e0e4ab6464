// Package automata holds the machines that stratmin works on, in two families.
// Mealy and Automaton speak of Boolean signals and keep their guards symbolic.
// Transducer and DFA speak of named letters.
package automata

import (
	"context"
	"maps"
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// A Space is what the files of one problem share, so that they are matched by
// name: signals, letters, decision diagrams and limits. It serves one goroutine.
//
// Work on a Space may unwind as package bdd describes, so whoever creates one
// defers bdd.Catch.
type Space struct {
	*bdd.Manager
	Limits  fault.Limits
	In, Out *Alphabet // the letters of transducers and DFAs

	signals []signal // by variable
	byName  map[string]bdd.Var
	outputs bdd.Set
}

// A Role says who picks a signal's value.
type Role uint8

// The roles. A file that does not say, such as an assumption, leaves Unknown,
// which counts as an input until another file says otherwise.
const (
	Unknown Role = iota
	Input
	Output
)

func (r Role) String() string { return [...]string{"signal", "input", "output"}[r] }

type signal struct {
	name     string
	role     Role
	declared fault.Pos
}

// NewSpace returns an empty space whose work stops when ctx does.
func NewSpace(ctx context.Context, limits fault.Limits) *Space {
	return &Space{
		Manager: bdd.New(ctx, limits), Limits: limits.OrDefault(),
		In: &Alphabet{}, Out: &Alphabet{},
		byName: map[string]bdd.Var{}, outputs: bdd.Set(bdd.True),
	}
}

// Fork returns a copy of s for another goroutine. Machines of s mean the same
// in it. Neither may declare signals or letters afterwards.
func (s *Space) Fork(ctx context.Context) *Space {
	fork := *s
	fork.Manager = s.Manager.Fork(ctx)
	return &fork
}

// Declare returns the variable of the named signal, which it adds if new.
// Variables are ordered as first declared.
func (s *Space) Declare(at fault.Pos, name string, role Role) (bdd.Var, error) {
	v, ok := s.byName[name]
	if !ok {
		if err := s.Limits.CheckSignals(at, len(s.signals)+1); err != nil {
			return 0, err
		}
		v = bdd.Var(len(s.signals))
		s.byName[name], s.signals = v, append(s.signals, signal{name: name})
	}
	switch known := &s.signals[v]; {
	case role == Unknown || role == known.role:
	case known.role == Unknown:
		known.role, known.declared = role, at
		if role == Output {
			s.outputs = bdd.Set(s.And(bdd.Node(s.outputs), s.Literal(v, true)))
		}
	default:
		return 0, at.Errorf("%q is an %s here, but an %s in %s", name, role, known.role, known.declared.File)
	}
	return v, nil
}

// Lookup returns the variable of a signal that is already declared.
func (s *Space) Lookup(at fault.Pos, name string) (bdd.Var, error) {
	v, ok := s.byName[name]
	if !ok {
		return 0, at.Errorf("unknown signal %q%s", name, fault.DidYouMean(name, s.Names(s.Signals())))
	}
	return v, nil
}

// Signals returns all variables, in order.
func (s *Space) Signals() []bdd.Var {
	vars := make([]bdd.Var, len(s.signals))
	for v := range vars {
		vars[v] = bdd.Var(v)
	}
	return vars
}

// Inputs returns the variables that the opponent picks, in order.
func (s *Space) Inputs() []bdd.Var { return slices.DeleteFunc(s.Signals(), s.IsOutput) }

// Outputs returns the variables that the controller picks, in order.
func (s *Space) Outputs() []bdd.Var {
	return slices.DeleteFunc(s.Signals(), func(v bdd.Var) bool { return !s.IsOutput(v) })
}

// ByRole splits some signals into inputs and outputs, and keeps their order.
func (s *Space) ByRole(signals []bdd.Var) (inputs, outputs []bdd.Var) {
	for _, v := range signals {
		if s.IsOutput(v) {
			outputs = append(outputs, v)
		} else {
			inputs = append(inputs, v)
		}
	}
	return inputs, outputs
}

// IsOutput reports whether the controller picks v.
func (s *Space) IsOutput(v bdd.Var) bool { return s.signals[v].role == Output }

// Name returns the name of a signal.
func (s *Space) Name(v bdd.Var) string { return s.signals[v].name }

// Names returns the names of some signals.
func (s *Space) Names(vars []bdd.Var) []string {
	names := make([]string, len(vars))
	for i, v := range vars {
		names[i] = s.Name(v)
	}
	return names
}

// WithSupport returns signals, and after them the others on which labels depend.
func (s *Space) WithSupport(signals []bdd.Var, labels []bdd.Node) []bdd.Var {
	others := slices.DeleteFunc(s.Support(labels...), func(v bdd.Var) bool { return slices.Contains(signals, v) })
	return slices.Concat(signals, others)
}

// InputsOf returns the inputs for which label allows some output.
func (s *Space) InputsOf(label bdd.Node) bdd.Node { return s.Exists(label, s.outputs) }

// InputsOfBoth returns the inputs for which some output satisfies both labels.
func (s *Space) InputsOfBoth(a, b bdd.Node) bdd.Node { return s.AndExists(a, b, s.outputs) }

// WithInput returns a space that has the decision diagrams and signals of s, and one
// more input, for a search's own use. Its name is the given one, made unique.
func (s *Space) WithInput(name string) (*Space, bdd.Var) {
	for slices.Contains(s.Names(s.Signals()), name) {
		name += "_"
	}
	wide, v := *s, bdd.Var(len(s.signals))
	wide.signals, wide.byName = append(slices.Clip(s.signals), signal{name: name, role: Input}), maps.Clone(s.byName)
	wide.byName[name], wide.In, wide.Out = v, &Alphabet{}, &Alphabet{}
	return &wide, v
}
