package format

import (
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/format/aiger"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/format/kiss"
	"github.com/stratmin/stratmin/internal/format/verilog"
)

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
