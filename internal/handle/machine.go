package handle

import (
	"context"
	"errors"
	"sync"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
)

// A Machine is the inside of each machine of package strategy. It has a space of
// its own, so it shares nothing with the run that made it.
type Machine struct {
	*format.Document
	Origin Origin // nil unless it is a result

	mu sync.Mutex // decision diagrams grow as they are used

	naming sync.Once
	names  []string
	states map[string]automata.State
}

// An Origin is the problem that a result solves.
type Origin interface {
	// WithDontCares returns the result, checked again, with no answer to the
	// inputs that it never meets. That saves gates in a circuit.
	WithDontCares(result *format.Document) *format.Document
}

// Use runs work on the machine's space, which stops when ctx does.
func (m *Machine) Use(ctx context.Context, work func() error) (err error) {
	if m.Document == nil {
		return fault.Inputf("a machine or an arena is nil or a zero value; build or read one")
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	defer Catch(ctx, &err)
	defer bdd.Catch(&err)
	m.Space.Watch(ctx)
	return work()
}

// ReadInto implements format.Source.
func (m *Machine) ReadInto(r format.Reader) (d *format.Document, err error) {
	err = m.Use(r.Space.Context(), func() (err error) {
		if r.KnownSignals {
			for _, name := range m.Space.Names(m.Space.Signals()) {
				if _, err := r.Space.Lookup(m.At(), name); err != nil {
					return err
				}
			}
		}
		if d, err = m.CopyTo(r.Space); err == nil { // as if it had been written and read again
			d.Former, d.Inherited = nil, d.Stated()
		}
		return err
	})
	return d, err
}

// Arena returns the source of an arena. That of the zero value fails when it is read.
func Arena(a Boxed[format.Source]) format.Source {
	if source := *Open(a); source != nil {
		return source
	}
	return &Machine{}
}

// Names returns a distinct name for each state.
func (m *Machine) Names() []string {
	m.naming.Do(func() {
		m.names, m.states = automata.DistinctNames(m.Machine), map[string]automata.State{}
		for q, name := range m.names {
			m.states[name] = automata.State(q)
		}
	})
	return m.names
}

// State returns the state that has one of the Names.
func (m *Machine) State(name string) (automata.State, bool) {
	m.Names()
	q, ok := m.states[name]
	return q, ok
}

// Catch gives the end of time its kind. Each public function that takes a context
// defers it, and then bdd.Catch.
func Catch(ctx context.Context, err *error) {
	if TimedOut(ctx, *err) {
		*err = fault.Limitf("time ran out before there was a checked result; --timeout gives more")
	}
}

// TimedOut reports whether err comes from a deadline, or from a context that was
// cancelled with a deadline as its cause.
func TimedOut(ctx context.Context, err error) bool {
	return errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) && errors.Is(context.Cause(ctx), context.DeadlineExceeded)
}

// Wrap puts d into the one of four empty public values that has its kind.
func Wrap[M Boxed[Machine]](d *format.Document, controller, automaton, transducer, dfa M) M {
	face := dfa
	switch d.Machine.(type) {
	case *automata.Mealy:
		face = controller
	case *automata.Automaton:
		face = automaton
	case *automata.Transducer:
		face = transducer
	}
	Open(face).Document = d
	return face
}

// Limits returns those under which the machine was made.
func (m *Machine) Limits() fault.Limits {
	if m.Document == nil {
		return fault.Limits{}
	}
	return m.Space.Limits
}
