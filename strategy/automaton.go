package strategy

import (
	"cmp"
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

// An Automaton reads whole rounds of Boolean signals, and has no outputs of its
// own. It is the upper bound of a [Controller], or an assumption, a goal or a game
// that was read from HOA.
type Automaton struct{ common }

func (a *Automaton) automaton() *automata.Automaton { return a.inside().Machine.(*automata.Automaton) }

// Start returns the name of the first state.
func (a *Automaton) Start() string { return a.name(a.automaton().Start) }

// Step follows one round from a state. A round with no edge is an [ErrCheck], and
// a round with two an [ErrInput].
func (a *Automaton) Step(state string, round Valuation) (next string, err error) {
	err = a.inside().Use(context.Background(), func() error {
		s := a.inside().Space
		q, errState := a.state(state)
		point, errRound := round.point(s, s.Signals())
		if err := cmp.Or(errState, errRound); err != nil {
			return err
		}
		for _, t := range a.automaton().Transitions[q] {
			switch {
			case !s.Meet(t.Label, point):
			case next != "" && next != a.name(t.To):
				return fault.Inputf("the automaton is nondeterministic: state %s has two edges for %s", state, s.Formula(point, 0))
			default:
				next = a.name(t.To)
			}
		}
		if next == "" {
			return fault.Checkf("in state %s, the automaton has no edge for %s", state, s.Formula(point, 0))
		}
		return nil
	})
	return next, err
}
