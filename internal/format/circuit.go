package format

// This file writes a circuit: as it is if the document has one, and else the smaller
// of one that is built for the machine and the one that the machine came from.

import (
	"context"
	"fmt"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/gates"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/recode/moore"
)

// A Former is the circuit that a result replaces.
type Former struct {
	*circuit.Circuit
	SameMachine bool // the result has saved no state, and is this circuit's machine
}

// withCircuit returns a document that holds m and a circuit for it.
func (d *Document) withCircuit(ctx context.Context, m *automata.Mealy, e *Encoding) *Document {
	d = d.With(d.Space, m)
	if d.Circuit = gates.FromMealy(d.Space.Fork(ctx), m); ctx.Err() != nil {
		e.Notes = append(e.Notes, "the search for few gates was cut short")
	}
	if d.Timing == Moore {
		d.Circuit = moore.Cut(d.Circuit)
	}
	switch former := d.Former; {
	case former == nil || d.Circuit.Size() < former.Size():
	case former.SameMachine:
		d.Circuit = former.Circuit
		e.Notes = append(e.Notes, "no state and no gate was saved, so this is the given circuit; --size circuit searches further")
	case d.Circuit.Size() > former.Size():
		e.Notes = append(e.Notes, fmt.Sprintf("this circuit is larger than the given one: %d latches and gates against %d; --size circuit makes those few in place of the states",
			d.Circuit.Size(), former.Size()))
	}
	e.Latches, e.Gates = d.Circuit.Latches(), d.Circuit.Gates()
	return d
}

// encodeCircuit is Encode for a document that holds a circuit. Only a format that
// cannot hold its gates needs its states.
func (d *Document) encodeCircuit(ctx context.Context, format Format) (*Encoding, error) {
	if !format.IsCircuit() {
		m, err := d.Mealy()
		if err != nil {
			return nil, err
		}
		return d.With(d.Space, m).Encode(ctx, format)
	}
	e := &Encoding{Latches: d.Circuit.Latches(), Gates: d.Circuit.Gates()}
	if err := format.codec().write(d, e); err != nil {
		return nil, err
	}
	if back, err := d.readBack(format, e); fault.OutOfResources(err) {
		return nil, err
	} else if err != nil || !back.Circuit.Same(d.Circuit) {
		return nil, fmt.Errorf("internal error: the %s file does not read back as written", format)
	}
	if d.Timing == Moore && check.NoPath(d.Circuit) != nil { // a counter-strategy, which keeps its gates
		e.Notes = append(e.Notes, cannotMoveFirst)
		return e, nil
	}
	return e, d.checkTiming(e)
}
