package instance

import (
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
)

// Inputs are a strategy or a game, or both, with assumptions that all hold
// together. A nil Source is absent.
type Inputs struct {
	Strategy, Game format.Source
	Player         int // the controller in a PGSolver game

	// Assumptions over signals.
	Formulas   []string
	Automata   []format.Source
	Admissible bool
	Goals      []format.Source // of the opponent

	// Assumptions over letters.
	Bounds, Heads []format.Source
	Regexes       []string

	Moore  bool // the result must be a Moore machine
	Limits fault.Limits
	Phase  func(string) // unless nil, hears what is being done
}

func (in Inputs) enter(phase string) {
	if in.Phase != nil {
		in.Phase(phase)
	}
}

// An Assumption adds itself to the inputs of a run.
type Assumption func(*Inputs)

// AddTo does nothing for the nil Assumption.
func (a Assumption) AddTo(in *Inputs) {
	if a != nil {
		a(in)
	}
}

// Assumes reports whether any assumption is given.
func (in Inputs) Assumes() bool { return in.boundsSignals() || in.boundsLetters() }

func (in Inputs) boundsSignals() bool {
	return len(in.Formulas)+len(in.Automata)+len(in.Goals) > 0 || in.Admissible
}

func (in Inputs) boundsLetters() bool { return len(in.Bounds)+len(in.Heads)+len(in.Regexes) > 0 }
