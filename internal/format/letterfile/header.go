// Package letterfile holds what DOT, JSON and OpenFst text have in common: the header
// of a machine over letters.
package letterfile

// A Header is what a file says besides states and arcs. A writer keeps as much of
// it as its format can hold.
type Header struct {
	Kind   Kind
	Labels Labels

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
