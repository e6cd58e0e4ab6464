package machine

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/aiger"
	"github.com/stratmin/stratmin/internal/format/dot"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/format/jsonfile"
	"github.com/stratmin/stratmin/internal/format/kiss"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/text"
)

// Symbols are the tables of an OpenFst file.
type Symbols = fst.Tables

// Read reads a file that stands alone. HOA is a strategy if it can be read as
// one, and else an automaton.
func Read(space *automata.Space, f text.File, symbols Symbols) (Machine, Format, error) {
	format, err := Detect(f)
	if err != nil {
		return nil, "", err
	}
	switch {
	case format.HasLetters():
		t, isDFA, err := readLetters(space, f, symbols)
		if isDFA {
			return DFA{space, t.Domain()}, format, err
		}
		return Transducer{space, t}, format, err
	case format == HOA:
		a, err := hoa.Read(space, f)
		if err != nil {
			return nil, "", err
		}
		if m, err := asStrategy(space, a); err == nil {
			return Mealy{space, m}, format, nil
		}
		return Automaton{space, a}, format, nil
	}
	m, err := ReadMealy(space, f)
	return Mealy{space, m}, format, err
}

// ReadMealy reads a strategy over signals. Letters are read as formulas over the
// signals that space knows.
func ReadMealy(space *automata.Space, f text.File) (*automata.Mealy, error) {
	format, err := Detect(f)
	if err != nil {
		return nil, err
	}
	switch format {
	case HOA:
		a, err := hoa.Read(space, f)
		if err != nil {
			return nil, err
		}
		return asStrategy(space, a)
	case KISS2:
		return kiss.Read(space, f)
	case AAG, AIG:
		c, err := aiger.Read(space, f)
		if err != nil {
			return nil, err
		}
		return circuit.ToMealy(space, c, f.Name)
	}
	t, err := ReadTransducer(space, f, Symbols{})
	if err != nil {
		return nil, err
	}
	if !recode.IsMealy(t) {
		return nil, f.At(0).Errorf("this must be a Mealy machine, with one output letter for each input letter")
	}
	return recode.Unspell(space, f.At(0), t)
}

func asStrategy(space *automata.Space, a *automata.Automaton) (*automata.Mealy, error) {
	at := fault.Pos{File: a.File}
	switch {
	case hasCondition(a):
		return nil, at.Errorf(`a strategy has "Acceptance: 0 t", and this file has a condition; if it is a game, give it as --game`)
	case !space.HasRoles():
		return nil, at.Errorf(`no "controllable-AP:" line says which signals are outputs`)
	}
	return space.AsMealy(a)
}

// ReadTransducer reads a strategy over letters.
func ReadTransducer(space *automata.Space, f text.File, symbols Symbols) (*automata.Transducer, error) {
	t, isDFA, err := readLetters(space, f, symbols)
	if err == nil && isDFA {
		return nil, f.At(0).Errorf("this is a DFA, which has no outputs; a transducer is needed here")
	}
	return t, err
}

// ReadDFA reads an upper bound. A transducer stands for its domain.
func ReadDFA(space *automata.Space, f text.File) (automata.DFA, error) {
	t, _, err := readLetters(space, f, Symbols{})
	return automata.DFA{Transducer: t}, err
}

func readLetters(space *automata.Space, f text.File, symbols Symbols) (t *automata.Transducer, isDFA bool, err error) {
	format, err := Detect(f)
	switch format {
	case "":
		return nil, false, err
	case DOT:
		return dot.Read(space, f)
	case JSON:
		return jsonfile.Read(space, f)
	case FST:
		return fst.Read(space, f, symbols)
	case Parity:
		return nil, false, f.At(0).Errorf("this is a PGSolver game; give it as --game")
	case ParitySol:
		return nil, false, f.At(0).Errorf("a PGSolver solution needs its game; give that as --game")
	}
	return nil, false, f.At(0).Errorf("this %s file speaks of signals; a machine over letters is needed here, in DOT, JSON or OpenFst text", format)
}
