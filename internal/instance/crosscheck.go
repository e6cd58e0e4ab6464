package instance

// This file keeps the check apart from the learners. The check gets the assumptions
// as they were read, and what the learners get is compared with its reading.

import (
	"context"
	"errors"
	"fmt"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
)

// Plays are the check's own counterparts of Signals.Assumed and Signals.Bounding.
// They may be nondeterministic.
type Plays struct{ Assumed, Bounding *automata.Automaton }

func (p *Signals) setPlays(admissible bool) {
	p.Plays.Assumed = p.asRead.Plays(p.Space)
	if p.Plays.Bounding = p.Plays.Assumed; admissible {
		p.Plays.Bounding = check.WhileLosable(p.Space, p.Plays.Assumed, p.Game)
	}
}

// checkTarget makes sure that a lower bound for the target is one for the problem.
func (p *Signals) checkTarget() error {
	if len(p.Assumptions) == 0 { // the target is the strategy
		return nil
	}
	return ourFault("the upper bound", check.AsksNoMore(p.Space, p.Target, p.Mealy.FirstChoice(), p.Plays.Bounding))
}

// prepareAndCheck is Prepare for a run whose result is the target or its domain. In
// a search, the check of the result covers a target that asks too little.
func prepareAndCheck(ctx context.Context, in Inputs) (Instance, error) {
	prepared, err := Prepare(ctx, in)
	if err != nil || !in.Assumes() {
		return prepared, err
	}
	switch p := prepared.(type) {
	case *Signals:
		err = check.Agrees(p.Space, p.Target, p.Mealy.FirstChoice(), p.Plays.Bounding)
	case *Letters:
		err = check.Transducers(ctx, p.Target, p.Transducer, p.Bound)
	}
	return prepared, ourFault("the upper bound", err)
}

// ourFault reports the failed check of something that no user gave as an internal error.
func ourFault(what string, err error) error {
	if errors.Is(err, fault.ErrCheck) {
		return fmt.Errorf("internal error: %s fails its check: %s", what, err.Error())
	}
	return err
}
