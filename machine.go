package stratmin

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/publish"
	"github.com/stratmin/stratmin/internal/search/witness"
	"github.com/stratmin/stratmin/strategy"
	"github.com/stratmin/stratmin/viz"
)

// A Machine is what a call returns: a machine of package strategy, which knows
// the problem that it came from. It is safe for concurrent use.
type Machine struct {
	value   strategy.Machine
	report  *Report           // of its search, or nil
	solves  instance.Instance // if it replaces a strategy
	witness witness.Witness   // of its lower bound, if it keeps the outputs
}

// An Encoding is a machine as a file.
type Encoding = strategy.Encoding

// Value returns the machine, to inspect, step, or use in another problem.
func (m *Machine) Value() strategy.Machine { return m.value }

// Controller returns the machine if it is a strategy over signals, and else nil.
func (m *Machine) Controller() *strategy.Controller {
	c, _ := m.value.(*strategy.Controller)
	return c
}

// Transducer returns the machine if it is a strategy over letters, and else nil.
func (m *Machine) Transducer() *strategy.Transducer {
	t, _ := m.value.(*strategy.Transducer)
	return t
}

// States returns the number of states.
func (m *Machine) States() int { return m.value.Size() }

// Assumptions returns all that the machine relies on.
func (m *Machine) Assumptions() []string { return slices.Clone(handle.Open(m.value).Assumptions) }

// Format returns the format that Encode takes by default: where it can, that of
// the strategy.
func (m *Machine) Format() string { return string(handle.Open(m.value).Format) }

// Encode is [strategy.Encode], in one of the [strategy.Formats] or "" for the default.
func (m *Machine) Encode(ctx context.Context, format string) (*Encoding, error) {
	return strategy.Encode(ctx, m.value, strategy.EncodeOptions{Format: format})
}

// Draw is [viz.Draw]. A result of [Minimize] stands beside the strategy that it replaces.
func (m *Machine) Draw(ctx context.Context, w io.Writer, format string) error {
	picture, err := m.picture(ctx)
	if err != nil {
		return err
	}
	if format == "html" && m.witness.Size > 1 {
		c, err := m.certificate(ctx)
		if err == nil {
			picture.Certificate = c.Data
		} else if !errors.Is(err, ErrLimit) {
			return err
		}
	}
	return viz.Draw(ctx, w, picture, format)
}

func (m *Machine) picture(ctx context.Context) (p viz.Picture, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	if p.Machine = m.value; m.report != nil {
		p.Title, p.Facts = m.report.caption()
	}
	if m.solves == nil {
		return p, nil
	}
	given := m.solves.Given()
	defer given.Lock(ctx)()
	if p.Before, err = publish.Machine(given.Document, nil); err != nil {
		return p, err
	}
	p.UpperBound, err = publish.Machine(given.Holding(given.Space, m.solves.UpperBound()), nil)
	return p, err
}
