// Package instance puts the inputs of one run together: it reads them, solves the
// game if no strategy is given, builds the upper bound, and says what a result
// must pass. There is one kind of instance over signals and one over letters.
//
// Its functions may unwind as package bdd describes.
package instance

import (
	"context"
	"fmt"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check/certificate"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/recode"
)

// An Instance is a *Signals or a *Letters.
type Instance interface {
	// Given returns what both kinds have.
	Given() *Common
	// Restricted returns the strategy on the words of the upper bound only.
	Restricted() automata.Machine
	// UpperBound returns the automaton of the input words that stay possible.
	UpperBound() automata.Machine
	BoundSize() int
	// Subject returns what a certificate is checked against.
	Subject() (certificate.Subject, error)

	prepare(ctx context.Context) error
	verify(ctx context.Context, result *format.Document, keepWinning bool) error
}

// Prepare reads the inputs, solves the game or checks that the strategy wins it,
// and builds the upper bound.
func Prepare(ctx context.Context, in Inputs) (Instance, error) {
	p, err := read(ctx, in)
	if err != nil {
		return nil, err
	}
	return p, p.prepare(ctx)
}

// Verify checks a result against the strategy, if there is one and its outputs are
// kept, and against the game, if there is one. It returns what it has read, and
// the size of the result.
func Verify(ctx context.Context, in Inputs, result format.Source, keepWinning bool) (_ Instance, states int, err error) {
	alone := in.Strategy == nil && in.Game != nil
	if alone { // the result then decides the kind of instance
		in.Strategy, keepWinning = result, true
	}
	p, err := read(ctx, in)
	if err != nil {
		return nil, 0, err
	}
	c := p.Given()
	d := c.Document
	if !alone {
		if d, err = c.read(result, format.Reader{}); err != nil {
			return nil, 0, err
		}
	}
	if err := p.verify(ctx, d, keepWinning); err != nil {
		return nil, 0, err
	}
	if d.Machine != nil {
		states = d.Machine.Size()
	}
	return p, states, nil
}

func read(ctx context.Context, in Inputs) (_ Instance, err error) {
	if in.Strategy == nil && in.Game == nil {
		return nil, fault.Inputf("give a strategy (- is standard input), or a --game to solve")
	}
	if in.Admissible && in.Game == nil {
		return nil, fault.Inputf("--admissible needs a --game: it is the game that the opponent tries to win")
	}
	in.enter("reading")
	c := newCommon(ctx, in)
	if err := c.readGame(in); err != nil { // first, as it names every signal, in a good order
		return nil, err
	}
	if c.Solved = in.Strategy == nil; !c.Solved {
		if c.Document, err = c.read(in.Strategy, format.Reader{}); err != nil {
			return nil, err
		}
		if c.game != nil { // then a result is checked anew, under the assumptions of this run
			c.Document.Inherited = nil
		}
	}
	switch {
	case c.Solved:
		in.enter("solving the game")
	case c.game != nil:
		in.enter("checking that the strategy wins")
	default:
		in.enter("building the upper bound")
	}
	switch overLetters := c.isOverLetters(in); {
	case overLetters && in.boundsSignals():
		return nil, fault.Inputf("--assume, --assume-file, --admissible and --opponent-goal speak of signals; " +
			"bound a machine over letters with --upper-bound or --upper-bound-regex")
	case overLetters:
		return readLetters(ctx, c, in)
	case in.boundsLetters():
		return nil, fault.Inputf("--upper-bound, --upper-bound-regex and --head speak of letters; " +
			"bound a machine over signals with --assume or --assume-file")
	}
	return readSignals(c, in)
}

// readGame reads the game, if there is one. A PGSolver file does not say which player
// is the controller, so that is stated as an assumption.
func (c *Common) readGame(in Inputs) (err error) {
	if in.Player != 0 && in.Player != 1 {
		return fault.Inputf("--player is 0 or 1, not %d", in.Player)
	}
	if in.Game != nil {
		if c.game, err = c.read(in.Game, format.Reader{Controller: pgsolver.Player(in.Player)}); err != nil {
			return err
		}
	}
	if c.game != nil && c.game.Game != nil {
		c.Assumptions = append(c.Assumptions, fmt.Sprintf("the controller is player %d", in.Player))
		c.inputs = alphabet{"the game", c.Space.In.Letters()}
	} else if in.Player != 0 {
		return fault.Inputf("--player needs a --game in PGSolver format")
	}
	if c.game != nil && c.game.Game == nil && !c.hasSpec() {
		if _, overSignals := c.game.Machine.(*automata.Automaton); !overSignals {
			return c.game.At().Errorf("a game must be in HOA, PGSolver or Slugs' format, and this is %s", c.game.Format)
		}
	}
	return nil
}

// isOverLetters takes a Mealy machine for one over signals if its letters are
// conditions, or a game gives them a meaning.
func (c *Common) isOverLetters(in Inputs) bool {
	switch {
	case c.game != nil && c.game.Game != nil:
		return true
	case c.Solved || !c.Document.HasLetters():
		return false
	}
	t, isTransducer := c.Document.Machine.(*automata.Transducer)
	return c.game == nil && !c.Document.HasConditions() || in.boundsLetters() || !isTransducer || !recode.IsMealy(t)
}
