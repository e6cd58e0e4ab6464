package automata

import (
	"maps"
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
)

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
