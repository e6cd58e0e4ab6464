// Package format reads every input and writes every result. This file has the
// table of formats; each format's syntax is a subpackage.
package format

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/aiger"
	"github.com/stratmin/stratmin/internal/format/dot"
	"github.com/stratmin/stratmin/internal/format/explicit"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/format/jsonfile"
	"github.com/stratmin/stratmin/internal/format/kiss"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/format/slugs"
	"github.com/stratmin/stratmin/internal/text"
)

// A Format is a file format, by the name that --format takes.
type Format string

// The formats.
const (
	HOA       Format = "hoa"
	KISS2     Format = "kiss2"
	AAG       Format = "aag"
	AIG       Format = "aig"
	Verilog   Format = "verilog"
	C         Format = "c"
	Python    Format = "python"
	DOT       Format = "dot"
	JSON      Format = "json"
	FST       Format = "fst"
	ParitySol Format = "paritysol"
	Parity    Format = "parity"
	Slugs     Format = "slugsin"
	SlugsText Format = "slugs-aut"
	SlugsJSON Format = "gr1-json"
	GR1C      Format = "gr1c-aut"
)

// A family is the kind of machine that a format holds.
type family uint8

const (
	signals family = iota
	circuits
	programs
	letters
	games
)

// A codec is one row of the table of formats.
type codec struct {
	format  Format
	family  family
	suffix  string
	aliases []string

	detect func(content string) bool            // nil if the format is only written
	read   func(Reader, *Document, input) error // fills in the document
	write  func(*Document, *Encoding) error     // nil if the format is only read
}

// codecs lists the formats in the order in which Detect tries them.
func codecs() []codec {
	return []codec{
		{HOA, signals, ".hoa", []string{"ehoa"}, hoa.Detect, readHOA, writeHOA},
		{KISS2, signals, ".kiss2", []string{"kiss"}, kiss.Detect, readKISS2, writeKISS2},
		{AAG, circuits, ".aag", []string{"aiger"}, detectAIGER("aag"), readAIGER, writeAAG},
		{AIG, circuits, ".aig", nil, detectAIGER("aig"), readAIGER, writeAIG},
		{Verilog, circuits, ".v", []string{"v"}, nil, nil, writeVerilog},
		{C, programs, ".c", nil, nil, nil, writeC},
		{Python, programs, ".py", []string{"py"}, nil, nil, writePython},
		{Slugs, games, ".slugsin", nil, slugs.Detect, readSpec, nil},
		{SlugsJSON, signals, ".json", nil, explicit.DetectJSON, readExplicit(explicit.ReadJSON), nil},
		{DOT, letters, ".dot", []string{"gv"}, dot.Detect, readDOT, writeDOT},
		{JSON, letters, ".json", nil, jsonfile.Detect, readJSON, writeJSON},
		{ParitySol, games, ".sol", []string{"sol", "pgsol", "pgsolver"}, pgsolver.DetectSolution, readSolution, writeSolution},
		{Parity, games, ".pg", nil, pgsolver.Detect, readParityGame, nil},
		{SlugsText, signals, ".aut", nil, explicit.DetectText, readExplicit(explicit.ReadText), nil},
		{GR1C, signals, ".aut", nil, explicit.DetectGR1C, readExplicit(explicit.ReadGR1C), nil},
		{FST, letters, ".fst.txt", []string{"openfst", "att"}, fst.Detect, readFST, writeFST},
	}
}

func detectAIGER(header string) func(string) bool {
	return func(content string) bool { return strings.HasPrefix(content, header) && aiger.Detect(content) }
}

// codec returns the row of f, or the zero row.
func (f Format) codec() codec {
	for _, c := range codecs() {
		if c.format == f {
			return c
		}
	}
	return codec{}
}

// IsCircuit reports whether f holds gates and latches.
func (f Format) IsCircuit() bool { return f.codec().family == circuits }

// UsesDontCares reports whether f is the smaller for each input that a machine
// leaves unanswered.
func (f Format) UsesDontCares() bool { return f.IsCircuit() || f.codec().family == programs }

// HasLetters reports whether f holds machines over named letters.
func (f Format) HasLetters() bool { return f.codec().family == letters }

// Suffix returns the usual end of a file's name.
func (f Format) Suffix() string { return f.codec().suffix }

// Writable lists the names of the formats that can be written.
func Writable() (names []string) {
	for _, c := range codecs() {
		if c.write != nil {
			names = append(names, string(c.format))
		}
	}
	return names
}

// Named returns the format to write for a name or a usual suffix.
func Named(name string) (Format, error) {
	name = strings.ToLower(name)
	for _, c := range codecs() {
		if c.write != nil && (name == string(c.format) || slices.Contains(c.aliases, name)) {
			return c.format, nil
		}
	}
	return "", fault.Inputf("unknown format %q%s (the formats are %s)", name, fault.DidYouMean(name, Writable()), strings.Join(Writable(), ", "))
}

// OfPath returns the format that the suffix of path names, or "" if it has none.
func OfPath(path string) (Format, error) {
	switch suffix := strings.ToLower(filepath.Ext(path)); suffix {
	case "":
		return "", nil
	case ".txt":
		if inner, err := OfPath(path[:len(path)-len(suffix)]); err == nil {
			return inner, nil
		}
		return "", nil
	default:
		return Named(suffix[1:])
	}
}

// Detect tells the format of a file from its content.
func Detect(f text.File) (Format, error) {
	content := strings.TrimLeft(f.Text, " \t\n")
	if content == "" {
		return "", f.At(0).Errorf("the file is empty")
	}
	for _, c := range codecs() {
		if c.detect != nil && c.detect(content) {
			return c.format, nil
		}
	}
	if advice := text.Advice(content); advice != "" {
		return "", f.At(0).Errorf("unknown format: %s", advice)
	}
	first, _, _ := strings.Cut(content, "\n")
	return "", f.AtOffset(len(f.Text)-len(content)).Errorf(
		"unknown format: no HOA, KISS2, AIGER, DOT, JSON, PGSolver, Slugs, gr1c or OpenFst text starts with %.40q", first)
}
