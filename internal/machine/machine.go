// Package machine gives all kinds of machine one face: each can be read from any
// format that holds it, written to one, drawn and run. What is written is read
// back and compared first, so a fault in a writer cannot reach a file.
package machine

import (
	"context"
	"fmt"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
	"github.com/stratmin/stratmin/internal/viz"
)

// A Machine is a Mealy, an Automaton, a Transducer, a DFA or a Solution. Its
// methods may unwind as package bdd describes.
type Machine interface {
	Size() int
	// Encode returns the machine as a file, which states the assumptions if it has
	// a place for them. The end of ctx only cuts the search for a small circuit short.
	Encode(ctx context.Context, format Format, assumptions []string) (*Encoding, error)
	Picture() *viz.Picture
	// Watch makes later work stop when ctx does.
	Watch(ctx context.Context)
	// Run returns the lines that show the machine's answer to some inputs.
	Run(inputs []string) ([]string, error)
}

// Completed returns m as a result must be: over signals, it answers every input.
func Completed(m Machine) Machine {
	if mealy, ok := m.(Mealy); ok {
		mealy.Watch(context.Background()) // it takes linear time, and follows the end of a search
		return Mealy{mealy.Space, mealy.Space.Complete(mealy.Mealy)}
	}
	return m
}

// An Encoding is a machine as a file.
type Encoding struct {
	Data                        []byte
	InputSymbols, OutputSymbols []byte   // the tables that OpenFst text needs
	Latches, Gates              int      // of a circuit
	Notes                       []string // what the format could not hold
}

func (e *Encoding) file() text.File { return text.File{Name: "the file written", Text: string(e.Data)} }

func cannotHold(format Format, what, instead string) error {
	return fault.Inputf("the format %s cannot hold %s; use %s", format, what, instead)
}

// spelled is the note on a machine over signals in a format for letters.
func spelled(format Format) string {
	return string(format) + " has no signals, so each letter is a formula over them"
}

// readBack turns the failure of a file to read back into the bug report that it is.
func readBack(format Format, err error) error {
	if err == nil || fault.OutOfResources(err) {
		return err
	}
	return fmt.Errorf("internal error: the %s file does not read back as written: %s", format, err.Error())
}
