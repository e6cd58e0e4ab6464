package machine

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/aiger"
	"github.com/stratmin/stratmin/internal/format/dot"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/format/jsonfile"
	"github.com/stratmin/stratmin/internal/format/kiss"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/text"
)

// A Format is a file format, by the name that --format takes.
type Format string

// The formats. Verilog is only written, and a PGSolver game only read.
const (
	HOA       Format = "hoa"
	KISS2     Format = "kiss2"
	AAG       Format = "aag"
	AIG       Format = "aig"
	Verilog   Format = "verilog"
	DOT       Format = "dot"
	JSON      Format = "json"
	FST       Format = "fst"
	ParitySol Format = "paritysol"
	Parity    Format = "parity"
)

// Writable lists the names of the formats that can be written.
func Writable() []string {
	return []string{"hoa", "kiss2", "aag", "aig", "verilog", "dot", "json", "fst", "paritysol"}
}

// IsCircuit reports whether f holds gates and latches.
func (f Format) IsCircuit() bool { return f == AAG || f == AIG || f == Verilog }

// HasLetters reports whether f holds machines over named letters.
func (f Format) HasLetters() bool { return f == DOT || f == JSON || f == FST }

// Suffix returns the usual end of a file's name.
func (f Format) Suffix() string {
	switch f {
	case Verilog:
		return ".v"
	case FST:
		return ".fst.txt"
	case ParitySol:
		return ".sol"
	}
	return "." + string(f)
}

// Named returns the format to write for a name or a usual suffix.
func Named(name string) (Format, error) {
	switch name = strings.ToLower(name); name {
	case "ehoa":
		return HOA, nil
	case "kiss":
		return KISS2, nil
	case "aiger":
		return AAG, nil
	case "v":
		return Verilog, nil
	case "gv":
		return DOT, nil
	case "openfst", "att":
		return FST, nil
	case "sol", "pgsol", "pgsolver":
		return ParitySol, nil
	}
	if slices.Contains(Writable(), name) {
		return Format(name), nil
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
	switch s := strings.TrimLeft(f.Text, " \t\n"); {
	case s == "":
		return "", f.At(0).Errorf("the file is empty")
	case hoa.Detect(s):
		return HOA, nil
	case aiger.Detect(s) && strings.HasPrefix(s, "aig"):
		return AIG, nil
	case aiger.Detect(s):
		return AAG, nil
	case kiss.Detect(s):
		return KISS2, nil
	case dot.Detect(s):
		return DOT, nil
	case jsonfile.Detect(s):
		return JSON, nil
	case pgsolver.DetectSolution(s):
		return ParitySol, nil
	case pgsolver.Detect(s):
		return Parity, nil
	case fst.Detect(s):
		return FST, nil
	default:
		first, _, _ := strings.Cut(s, "\n")
		return "", f.AtOffset(len(f.Text)-len(s)).Errorf(
			"unknown format: no HOA, KISS2, AIGER, DOT, JSON, PGSolver or OpenFst text starts with %.40q", first)
	}
}
