package format

// This file writes a document in three steps: it recodes the machine for the format,
// calls the format's writer, and reads the file back.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/aiger"
	"github.com/stratmin/stratmin/internal/format/code"
	"github.com/stratmin/stratmin/internal/format/conditions"
	"github.com/stratmin/stratmin/internal/format/dot"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/format/jsonfile"
	"github.com/stratmin/stratmin/internal/format/kiss"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/format/verilog"
	"github.com/stratmin/stratmin/internal/recode"
)

// An Encoding is a machine as a file.
type Encoding struct {
	File, InputSymbols, OutputSymbols bytes.Buffer // the last two are the tables of OpenFst text
	Latches, Gates                    int          // of a circuit
	Notes                             []string     // what the format could not hold
}

// Encode returns d as a file, which states the assumptions if it has a place for
// them. The end of ctx only cuts the search for a small circuit short.
func (d *Document) Encode(ctx context.Context, format Format) (*Encoding, error) {
	e := &Encoding{}
	if d.Circuit != nil && (format.IsCircuit() || d.Machine == nil) {
		return d.encodeCircuit(ctx, format)
	}
	if m, ok := d.Machine.(*automata.Mealy); ok && m.HasChoices() && format != HOA {
		e.Notes = append(e.Notes, string(format)+" holds no choice of successors, so the first of each is taken")
	}
	d = d.movingFirst(format, e)
	recoded, err := d.recodedFor(ctx, format, e)
	if err != nil {
		return nil, err
	}
	if err := format.codec().write(recoded, e); err != nil {
		return nil, err
	}
	// A strategy over signals is compared as such, however the file spells it.
	if _, ok := d.Machine.(*automata.Mealy); ok && format.HasLetters() {
		recoded = d
	}
	if err := recoded.checkFile(format, e); fault.OutOfResources(err) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("internal error: the %s file does not read back as written: %s", format, err.Error())
	}
	return e, recoded.checkTiming(e)
}

// comments returns the lines that go at the head of a file.
func (d *Document) comments() (lines []string) {
	for _, assumption := range d.Stated() {
		lines = append(lines, assumes+assumption)
	}
	return append(lines, d.legend...)
}

func writeHOA(d *Document, e *Encoding) error {
	a, _ := d.Machine.(*automata.Automaton)
	if m, ok := d.Machine.(*automata.Mealy); ok {
		a = m.AsAutomaton(func(e automata.Edge) bdd.Node { return e.Label })
	}
	err := hoa.Write(&e.File, d.Space, a, d.Stated())
	for _, line := range d.legend {
		e.File.WriteString("/* " + strings.NewReplacer("*/", "* /", "/*", "/ *").Replace(line) + " */\n")
	}
	return err
}

func writeKISS2(d *Document, e *Encoding) error {
	narrowed, err := kiss.Write(&e.File, d.Space, d.Machine.(*automata.Mealy), d.comments())
	if narrowed {
		e.Notes = append(e.Notes, "KISS2 holds one cube of outputs a row, so some choices of output are left out")
	}
	return err
}

func writeAAG(d *Document, e *Encoding) error { return aiger.Write(&e.File, d.Circuit, d.comments()) }

func writeAIG(d *Document, e *Encoding) error {
	return aiger.WriteBinary(&e.File, d.Circuit, d.comments())
}

func writeVerilog(d *Document, e *Encoding) error {
	notes, err := verilog.Write(&e.File, d.Space, d.Circuit, d.comments(), verilog.Options{Module: d.Module, Ports: d.Ports})
	e.Notes = append(e.Notes, notes...)
	return err
}

func writeC(d *Document, e *Encoding) error {
	return code.WriteC(&e.File, d.program, d.Module, d.comments())
}

func writePython(d *Document, e *Encoding) error {
	return code.WritePython(&e.File, d.program, d.comments())
}

func writeDOT(d *Document, e *Encoding) error {
	t, h := d.forLetters()
	return dot.Write(&e.File, t, h)
}

func writeJSON(d *Document, e *Encoding) error {
	t, h := d.forLetters()
	return jsonfile.Write(&e.File, t, h)
}

func writeFST(d *Document, e *Encoding) error {
	t, h := d.forLetters()
	if h.Semantics == letterfile.Controller {
		e.Notes = append(e.Notes, "OpenFst text holds a function of whole words, so under an upper bound this file may have another minimum")
	}
	err := errors.Join(fst.Write(&e.File, t, h), fst.WriteSymbols(&e.InputSymbols, t.In, h.InSymbols))
	if h.Kind == letterfile.DFA {
		return err
	}
	return errors.Join(err, fst.WriteSymbols(&e.OutputSymbols, t.Out, h.OutSymbols))
}

func writeSolution(d *Document, e *Encoding) error {
	return pgsolver.WriteSolution(&e.File, d.Game, d.Solution)
}

// forLetters returns the transducer or DFA of d, and the header that goes with it.
func (d *Document) forLetters() (*automata.Transducer, letterfile.Header) {
	h := d.Header
	h.Comments = d.comments()
	t, isTransducer := d.Machine.(*automata.Transducer)
	if !isTransducer {
		t, h.Kind = d.Machine.(automata.DFA).Transducer, letterfile.DFA
	}
	if d.Format == FST {
		h.Semantics = letterfile.Function
	}
	if h.Labels = conditions.ToState(d.Space, t, h); !isTransducer || h.Labels == letterfile.Conditions || !recode.IsMealy(t) {
		h.Semantics = "" // it would make no difference
	}
	return t, h
}
