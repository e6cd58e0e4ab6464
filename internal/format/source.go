package format

import (
	"cmp"
	"os"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// A Source is an input of a run: a file, or a machine in memory.
type Source interface {
	ReadInto(r Reader) (*Document, error)
}

// A File is an input as a user gives it. The zero File is absent.
type File struct {
	Name string // for messages, and the path to read if Data is nil
	Data []byte
}

// Absent reports whether f is the zero File.
func (f File) Absent() bool { return f.Name == "" && f.Data == nil }

// Text loads and decodes f. An absent file has no text.
func (f File) Text(limits fault.Limits) (_ text.File, err error) {
	if f.Absent() {
		return text.File{}, nil
	}
	if f.Data == nil {
		if f.Data, err = text.Load(f.Name, limits); err != nil {
			return text.File{}, err
		}
	}
	return text.Decode(cmp.Or(f.Name, "input"), f.Data, limits)
}

// Symbols are the symbol tables of a file in OpenFst text.
type Symbols struct{ In, Out File }

// SymbolsOf returns those of the tables PATH.isyms and PATH.osyms that exist.
func SymbolsOf(path string) Symbols {
	existing := func(path string) File {
		if _, err := os.Stat(path); err != nil {
			return File{}
		}
		return File{Name: path}
	}
	return Symbols{existing(path + ".isyms"), existing(path + ".osyms")}
}

// or fills in the tables that s lacks.
func (s Symbols) or(other Symbols) Symbols {
	if s.In.Absent() {
		s.In = other.In
	}
	if s.Out.Absent() {
		s.Out = other.Out
	}
	return s
}

// A FileSource is a file with its side files. OpenFst text takes the Given tables,
// or else those of [SymbolsOf], or else the ones Shared with another file.
type FileSource struct {
	File
	Given, Shared Symbols
	Roles         Roles
}

// ReadInto implements Source.
func (s FileSource) ReadInto(r Reader) (*Document, error) {
	f, err := s.Text(r.Space.Limits)
	if err != nil {
		return nil, err
	}
	r.roles = s.Roles
	d, err := r.parse(input{f, s.symbols})
	if err != nil {
		return nil, err
	}
	if d.Lines != nil { // its states are declared, and its roles have been used
		return d, nil
	}
	if s.Roles.Inputs != nil || s.Roles.Outputs != nil {
		d.Warnings = append(d.Warnings, d.Name+": --inputs and --outputs are ignored, as they are for the strategies of Slugs, JTLV and gr1c")
	}
	d.Warnings = append(d.Warnings, d.mistypedStates()...)
	d.guessLabels()
	return d, nil
}

func (s FileSource) symbols() Symbols {
	if s.Data == nil {
		s.Given = s.Given.or(SymbolsOf(s.Name))
	}
	return s.Given.or(s.Shared)
}
