package instance

// This file has what both kinds of instance share.

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
)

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

func newCommon(ctx context.Context, in Inputs) *Common {
	return &Common{Space: automata.NewSpace(ctx, in.Limits), Assumptions: []string{}, Moore: in.Moore}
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

// assume states an assumption that is read from a document. It leaves out the
// folder, so that a result does not depend on it.
func (c *Common) assume(description string, d *format.Document) {
	c.Assumptions = append(c.Assumptions, description+" "+filepath.Base(d.Name))
}

// asInternalError reports the failed check of something that no user gave as an internal error.
func asInternalError(what string, err error) error {
	if errors.Is(err, fault.ErrCheck) {
		return fmt.Errorf("internal error: %s fails its check: %s", what, err.Error())
	}
	return err
}
