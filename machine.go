package stratmin

import (
	"context"
	"io"
	"slices"
	"sync"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/machine"
	"github.com/stratmin/stratmin/internal/viz"
)

// A Machine is a controller, a transducer or an automaton. It is safe for
// concurrent use.
type Machine struct {
	mu          sync.Mutex // its decision diagrams grow as they are used
	machine     machine.Machine
	format      machine.Format
	assumptions []string
	notes       []string               // on the files that it came from
	picture     func() *viz.Picture    // if nil, of the machine alone
	loosened    func() machine.Machine // if not nil, what a circuit must refine
	verbatim    string                 // if not empty, the machine in its default format
	title       string
	figures     []viz.Figure
}

// An Encoding is a machine as a file.
type Encoding struct {
	Data                        []byte
	InputSymbols, OutputSymbols []byte   // the tables that OpenFst text needs
	Latches, Gates              int      // of a circuit
	Notes                       []string // what looks like a slip in an input, and what the format could not hold
}

// States returns the number of states.
func (m *Machine) States() int { return m.machine.Size() }

// Format returns the format that Encode takes by default: where it can, that of
// the strategy.
func (m *Machine) Format() string { return string(m.format) }

// Encode returns m as a file, which it has read back and checked. The format is
// "hoa", "kiss2", "aag", "aig", "verilog", "dot", "json", "fst" or "paritysol", or
// "" for the default. The end of ctx only cuts the search for a small circuit short.
func (m *Machine) Encode(ctx context.Context, format string) (_ *Encoding, err error) {
	defer m.use(context.WithoutCancel(ctx))()
	defer bdd.Catch(&err)
	chosen := m.format
	if format != "" {
		if chosen, err = machine.Named(format); err != nil {
			return nil, err
		}
	}
	if m.verbatim != "" && chosen == m.format {
		return &Encoding{Data: []byte(m.verbatim), Notes: slices.Clone(m.notes)}, nil
	}
	source := m.machine
	if chosen.IsCircuit() && m.loosened != nil {
		source = m.loosened()
	}
	e, err := source.Encode(ctx, chosen, m.assumptions)
	if err != nil {
		return nil, err
	}
	e.Notes = slices.Concat(m.notes, e.Notes)
	return (*Encoding)(e), nil
}

// Draw writes a picture as "dot", "svg", "png" or "html". A result of [Minimize]
// stands beside the strategy that it replaces. All formats but DOT need the program
// stratmin-draw, beside this one or on the PATH, or else Graphviz's dot.
func (m *Machine) Draw(ctx context.Context, w io.Writer, format string) (err error) {
	defer explain(&err)
	defer m.use(ctx)()
	defer bdd.Catch(&err)
	draw := m.machine.Picture
	if m.picture != nil {
		draw = m.picture
	}
	picture := draw()
	if m.title != "" {
		picture.Title, picture.Figures = m.title, m.figures
	}
	return viz.Draw(ctx, w, picture, format)
}

// Run returns the lines that show the answer of m to some inputs. Over signals,
// each input is a round, such as "r0,r1" for the inputs that are high, and gets a
// line. Over letters, the inputs make one word, whose image is the only line.
func (m *Machine) Run(ctx context.Context, inputs []string) (_ []string, err error) {
	defer explain(&err)
	defer m.use(ctx)()
	defer bdd.Catch(&err)
	return m.machine.Run(inputs)
}

func (m *Machine) use(ctx context.Context) (done func()) {
	m.mu.Lock()
	m.machine.Watch(ctx)
	return m.mu.Unlock
}
