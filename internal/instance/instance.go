// Package instance puts the inputs of one run together: it reads them, solves the
// game if no strategy is given, builds the upper bound, and says what a result
// must pass. There is one kind of instance over signals and one over letters.
//
// Its functions may unwind as package bdd describes.
package instance

import (
	"context"
	"slices"
	"sync"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/certificate"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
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

// Common is the part of an instance that does not depend on its kind.
type Common struct {
	Space *automata.Space
	// Document holds the strategy, once the instance is prepared. With no strategy
	// given, it is the solution of the game.
	Document *format.Document
	Solved   bool // no strategy was given
	GR1      *GR1 // nil unless the game is such a specification
	Moore    bool // a result must be a Moore machine
	// Assumptions describe those that were given, for people.
	Assumptions []string
	Warnings    []string

	// reliesOnDomain is set if some possible input has no answer in the strategy,
	// so that a result may answer it in any way.
	reliesOnDomain bool
	inputs         alphabet         // that the other files over letters must fit
	game           *format.Document // or nil
	mu             sync.Mutex       // held by whoever uses Space after the run
}

// Given implements Instance.
func (c *Common) Given() *Common { return c }

// Reliance describes all that a result which keeps the outputs relies on.
func (c *Common) Reliance() []string {
	if c.reliesOnDomain {
		return append(slices.Clip(c.Assumptions), "only inputs on which the strategy is defined")
	}
	return c.Assumptions
}

// IsDFA reports whether the machine to shrink is a DFA. The searches take it for a
// transducer that writes nothing.
func (c *Common) IsDFA() bool {
	_, ok := c.Document.Machine.(automata.DFA)
	return ok
}

// Holding returns the document of a machine that comes from this instance. It has
// the style of the strategy's file, and states the given assumptions.
func (c *Common) Holding(space *automata.Space, m automata.Machine) *format.Document {
	if t, ok := m.(*automata.Transducer); ok && c.IsDFA() {
		m = t.Domain()
	}
	d := c.Document.With(space, m)
	if c.Moore {
		d.Timing = format.Moore
	}
	if d.Assumptions, d.Warnings = c.Assumptions, c.Warnings; d.Format == format.ParitySol {
		d.Format = format.JSON // which can hold states of the controller's own
	}
	return d
}

// Strategy returns the document of the strategy, with the assumptions and warnings.
func (c *Common) Strategy() *format.Document {
	d := *c.Document
	d.Assumptions, d.Warnings = c.Assumptions, c.Warnings
	return &d
}

// Lock reserves the space for work that stops when ctx does.
func (c *Common) Lock(ctx context.Context) (unlock func()) {
	c.mu.Lock()
	c.Space.Watch(ctx)
	return c.mu.Unlock
}

// read reads an input in the light of the game, and keeps its warnings.
func (c *Common) read(source format.Source, r format.Reader) (*format.Document, error) {
	if r.Game = c.game; r.Space == nil {
		r.Space = c.Space
	}
	d, err := source.ReadInto(r)
	if err != nil {
		return nil, err
	}
	if c.Warnings = append(c.Warnings, d.Warnings...); d.Circuit != nil { // which may rely on a reset
		c.Assumptions = append(c.Assumptions, d.Assumptions...)
	}
	return d, nil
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
	if c.game != nil && !c.hasSpec() {
		if _, overSignals := c.game.Machine.(*automata.Automaton); !overSignals && c.game.Game == nil {
			return nil, c.game.At().Errorf("a game must be in HOA, PGSolver or Slugs' format, and this is %s", c.game.Format)
		}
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

func newCommon(ctx context.Context, in Inputs) *Common {
	return &Common{Space: automata.NewSpace(ctx, in.Limits), Assumptions: []string{}, Moore: in.Moore}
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
