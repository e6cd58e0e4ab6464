package strategy

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/format/verilog"
	"github.com/stratmin/stratmin/internal/handle"
)

// A File is an input, whose content decides its format. The zero File is absent.
//
// OpenFst text that is read from a path takes its symbol tables from PATH.isyms
// and PATH.osyms, where those exist.
type File struct {
	Name string // for messages, and the path to read if Data is nil
	Data []byte
}

// ReadOptions say how to read a file. The zero value asks for the defaults.
type ReadOptions struct {
	InputSymbols, OutputSymbols File // the symbol tables of OpenFst text
	// Inputs and Outputs name the variables of a strategy of Slugs, JTLV or gr1c, where
	// the file does not say who picks them. One list will do, and nil is none.
	Inputs, Outputs []string
	// GatesOnly reads a circuit as a [Circuit], with no list of its states.
	GatesOnly bool
	Limits    Limits
}

// Read reads a machine in any format that stratmin knows.
func Read(ctx context.Context, f File, options ReadOptions) (_ Machine, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	source := format.FileSource{File: format.File(f), Given: format.Symbols{In: format.File(options.InputSymbols), Out: format.File(options.OutputSymbols)}}
	source.Roles = format.Roles{Inputs: options.Inputs, Outputs: options.Outputs}
	d, err := source.ReadInto(format.Reader{Space: automata.NewSpace(ctx, fault.Limits(options.Limits))})
	if err != nil {
		return nil, err
	}
	if options.GatesOnly && d.Circuit != nil {
		c := &Circuit{}
		c.inside().Document = d
		return c, nil
	}
	m, err := d.AnyMachine()
	if err != nil {
		return nil, err
	}
	d.SetMachine(m)
	return handle.Wrap[Machine](d, &Controller{}, &Automaton{}, &Transducer{}, &DFA{}), nil
}

// An Encoding is a machine as a file.
type Encoding struct {
	Data                        []byte
	InputSymbols, OutputSymbols []byte   // the tables that OpenFst text needs
	Latches, Gates              int      // of a circuit
	Notes                       []string // the machine's warnings, and what the format could not hold
}

// EncodeOptions say how to write a machine. The zero value asks for the defaults.
type EncodeOptions struct {
	// Format is one of the [Formats]. The default is the one that the machine was
	// read from, or else HOA for signals and JSON for letters.
	Format string
	// Module is the name of a Verilog module, or the prefix of the names in C.
	Module string

	// ClockPort names the clock of a Verilog module. The default is an input that
	// nothing reads and that is named like a clock, or else a new port "clk".
	ClockPort string
	// Reset gives a Verilog module a reset: "sync", "async", "sync-low" or "async-low".
	Reset string
	// ResetPort names that reset. The default is "rst", or "rst_n" if it is active low.
	ResetPort string
}

// Formats lists the formats that [Encode] writes.
func Formats() []string { return format.Writable() }

// Encode returns m as a file, which it has read back and checked. The end of ctx
// only cuts the search for a small circuit short.
func Encode(ctx context.Context, m Machine, options EncodeOptions) (*Encoding, error) {
	inside := handle.Open(m)
	var e *format.Encoding
	err := inside.Use(context.WithoutCancel(ctx), func() (err error) {
		d, chosen := inside.Document, inside.Format
		if options.Format != "" {
			if chosen, err = format.Named(options.Format); err != nil {
				return err
			}
		}
		if chosen.UsesDontCares() && inside.Origin != nil && (d.Circuit == nil || !chosen.IsCircuit()) {
			d = inside.Origin.WithDontCares(d)
		}
		named := *d
		named.Module = options.Module
		named.Ports = verilog.Ports{ClockPort: options.ClockPort, Reset: options.Reset, ResetPort: options.ResetPort}
		e, err = named.Encode(ctx, chosen)
		return err
	})
	if err != nil {
		return nil, err
	}
	return &Encoding{e.File.Bytes(), e.InputSymbols.Bytes(), e.OutputSymbols.Bytes(), e.Latches, e.Gates, slices.Concat(inside.Warnings, e.Notes)}, nil
}
