package publish

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/strategy"
)

// Transducer returns a copy of a transducer that comes from no file.
func Transducer(t *automata.Transducer) *strategy.Transducer {
	return overLetters("the transducer", t).(*strategy.Transducer)
}

// DFA returns a copy of a DFA that comes from no file.
func DFA(d automata.DFA) *strategy.DFA { return overLetters("the DFA", d).(*strategy.DFA) }

func overLetters(name string, m automata.Machine) strategy.Machine {
	space := automata.NewSpace(context.Background(), fault.Limits{})
	public, _ := Machine(&format.Document{Name: name, Format: format.JSON, Space: space, Machine: m}, nil) // only signals can fail
	return public
}

// Adopt is the way back: it copies a transducer or a DFA into space.
func Adopt(space *automata.Space, m strategy.Machine) (*automata.Transducer, error) {
	d, err := handle.Open(m).ReadInto(format.Reader{Space: space})
	if err != nil {
		return nil, err
	}
	domain, err := d.DFA()
	return domain.Transducer, err
}
