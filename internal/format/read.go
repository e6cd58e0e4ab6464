package format

// This file calls the reader of each format, and puts what it returns into a document.

import (
	"errors"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/format/aiger"
	"github.com/stratmin/stratmin/internal/format/dot"
	"github.com/stratmin/stratmin/internal/format/explicit"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/format/jsonfile"
	"github.com/stratmin/stratmin/internal/format/kiss"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/format/slugs"
	"github.com/stratmin/stratmin/internal/text"
)

// A Reader reads the inputs of one run into one space, where their signals and
// letters are matched by name.
type Reader struct {
	Space *automata.Space
	Game  *Document // of the run, if it has one: some strategies mean nothing without it
	// KnownSignals refuses a file that brings in a signal of its own, as an
	// assumption with a mistyped name does.
	KnownSignals bool
	Controller   pgsolver.Player // of a PGSolver game

	roles Roles
}

// An input is a decoded file. Its symbol tables are looked for only if it needs them.
type input struct {
	text.File
	symbols func() Symbols
}

func (r Reader) parse(f input) (*Document, error) {
	format, err := Detect(f.File)
	if err != nil {
		return nil, err
	}
	d := &Document{Name: f.Name, Format: format, Space: r.Space}
	if err := format.codec().read(r, d, f); err != nil {
		return nil, err
	}
	if d.Inherited = statedIn(f.Text, format); f.Unrealizable {
		d.markCounterStrategy()
	}
	return d, nil
}

func readHOA(r Reader, d *Document, f input) (err error) {
	read := hoa.Read
	if r.KnownSignals {
		read = hoa.ReadOverKnownSignals
	}
	d.Machine, err = read(r.Space, f.File)
	return err
}

func readKISS2(r Reader, d *Document, f input) (err error) {
	d.Machine, err = kiss.Read(r.Space, f.File)
	return err
}

func readAIGER(r Reader, d *Document, f input) error {
	file, err := aiger.ReadFile(r.Space, f.File)
	d.Circuit, d.Assumptions, d.Warnings = file.Circuit, file.Assumptions, file.Warnings
	return err
}

func readDOT(r Reader, d *Document, f input) error { return d.setLetters(dot.Read(r.Space, f.File)) }

func readJSON(r Reader, d *Document, f input) error {
	return d.setLetters(jsonfile.Read(r.Space, f.File))
}

func readFST(r Reader, d *Document, f input) error {
	symbols := f.symbols()
	in, errIn := symbols.In.Text(r.Space.Limits)
	out, errOut := symbols.Out.Text(r.Space.Limits)
	if err := errors.Join(errIn, errOut); err != nil {
		return err
	}
	return d.setLetters(fst.Read(r.Space, f.File, fst.Tables{In: in, Out: out}))
}

func (d *Document) setLetters(t *automata.Transducer, h letterfile.Header, err error) error {
	if d.Machine, d.Header = t, h; h.Kind == letterfile.DFA {
		d.Machine = t.Domain()
	}
	return err
}

func readParityGame(r Reader, d *Document, f input) (err error) {
	if d.Game, err = pgsolver.Read(r.Space, f.File, r.Controller); err == nil {
		d.Warnings = d.Game.Warnings
	}
	return err
}

func readSolution(r Reader, d *Document, f input) (err error) {
	if r.Game == nil || r.Game.Game == nil {
		return f.At(0).Errorf("a PGSolver solution needs its game; give that as --game")
	}
	d.Game = r.Game.Game
	d.Solution, err = pgsolver.ReadSolution(r.Space, f.File, d.Game)
	return err
}

// Roles name the inputs and the outputs of a GR(1) strategy. A nil list is not given.
type Roles struct{ Inputs, Outputs []string }

func readSpec(r Reader, d *Document, f input) (err error) {
	d.Spec, err = slugs.Read(r.Space, f.File)
	return err
}

func readExplicit(read func(*automata.Space, text.File, explicit.Options) (*explicit.Strategy, error)) func(Reader, *Document, input) error {
	return func(r Reader, d *Document, f input) error {
		options := explicit.Options{Inputs: r.roles.Inputs, Outputs: r.roles.Outputs}
		if r.Game != nil {
			options.Spec = r.Game.Spec
		}
		s, err := read(r.Space, f.File, options)
		if err != nil {
			return err
		}
		// A result is in HOA by default, as these formats need a node for each round.
		d.Format, d.Machine, d.Lines = HOA, s.Mealy, s.Lines
		for _, note := range s.Notes {
			d.Warnings = append(d.Warnings, f.Name+": "+note)
		}
		return nil
	}
}
