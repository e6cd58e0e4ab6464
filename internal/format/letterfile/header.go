// Package letterfile holds what DOT, JSON and OpenFst text have in common: the header
// of a machine over letters.
package letterfile

import "github.com/stratmin/stratmin/internal/fault"

// A Header is what a file says besides states and arcs. A writer keeps as much of
// it as its format can hold.
type Header struct {
	Kind      Kind
	Labels    Labels
	Semantics Semantics // "" stands for that of the format

	// The signals that conditions speak of, in order, if the file lists them.
	Inputs, Outputs []string
	// Choices is set if conditions that overlap in a state leave a choice, as they
	// do in the drawings of synthesis tools. Elsewhere they are a mistake.
	Choices bool

	InSymbols, OutSymbols Symbols
	Comments              []string // to write; readers skip them
}

// A Kind is the kind of machine that a transducer stands for.
type Kind uint8

// The kinds. A Mealy machine is a Transducer. A Moore machine writes the output of
// each state that it enters, and that of its start state as the initial output.
const (
	Transducer Kind = iota
	Moore
	DFA
)

// Semantics says how a Mealy machine meets an upper bound. DOT has one by default,
// and JSON and OpenFst text have the other, so a file that differs states its own.
type Semantics string

// The semantics, as files spell them.
const (
	// A Controller answers step by step, so the prefixes of the bound's words count
	// too. A missing transition is a don't-care.
	Controller Semantics = "controller"
	// A Function maps whole words, and stays undefined where it is.
	Function Semantics = "function"
)

// ParseSemantics reads the value that a file states.
func ParseSemantics(at fault.Pos, value string) (Semantics, error) {
	if s := Semantics(value); s == Controller || s == Function {
		return s, nil
	}
	return "", at.Errorf("the semantics is %.40q, not %q or %q", value, Controller, Function)
}

// Labels says what the letters of a file mean.
type Labels uint8

// The meanings. Where a file does not say, package conditions goes by their looks.
const (
	Unstated   Labels = iota
	Names             // unrelated to each other, whatever they look like
	Conditions        // formulas or bit patterns over signals
)

// Symbols is how OpenFst text spells and numbers the letters of one side.
type Symbols struct {
	Epsilon string // "" for the default
	Table   []Symbol
}

// A Symbol is a line of a symbol table, other than that of ε.
type Symbol struct {
	Text   string
	Letter string // Text without its escapes
	Number int64
}
