// Package strategy builds, inspects, steps, reads and writes state machines.
//
// There are two families. A [Controller] and an [Automaton] speak of Boolean
// signals, and label their transitions with conditions. A [Transducer] and a
// [DFA] speak of named letters. States are known by their names.
//
// A machine never changes, and is safe for concurrent use.
package strategy

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/handle"
)

// A Machine is a *[Controller], an *[Automaton], a *[Transducer], a *[DFA] or a *[Circuit].
type Machine interface {
	// Size returns the number of states.
	Size() int
	// States returns the names of the states.
	States() []string
	// Warnings returns what looks like a slip in the files that it came from.
	Warnings() []string

	handle.Boxed[handle.Machine]
}

// common is what all kinds of machine share.
type common struct{ box }

type box = handle.Box[handle.Machine]

func (c *common) inside() *handle.Machine { return handle.Open(c) }

// Size returns the number of states.
func (c *common) Size() int { return c.inside().Machine.Size() }

// States returns the names of the states.
func (c *common) States() []string { return slices.Clone(c.inside().Names()) }

// Warnings returns what looks like a slip in the files that the machine came from.
func (c *common) Warnings() []string { return slices.Clone(c.inside().Warnings) }

// name returns "" for the target after which anything may happen.
func (c *common) name(q automata.State) string {
	if q == automata.Free {
		return ""
	}
	return c.inside().Names()[q]
}

func (c *common) state(name string) (automata.State, error) {
	q, ok := c.inside().State(name)
	if !ok {
		return 0, fault.Inputf("unknown state %q%s", name, fault.DidYouMean(name, c.inside().Names()))
	}
	return q, nil
}

// hold makes c the face of a machine that was built in memory.
func (c *common) hold(space *automata.Space, m automata.Machine, name string, usual format.Format) {
	c.inside().Document = &format.Document{Name: name, Format: usual, Space: space, Machine: m, Header: letterfile.Header{Labels: letterfile.Names}}
}

// The kinds of error of all packages of stratmin, for [errors.Is].
var (
	// ErrInput is bad input. The message has the file, the line and the cause.
	ErrInput = fault.ErrInput
	// ErrCheck is a failed check, such as a lost game. The message shows a play.
	ErrCheck = fault.ErrCheck
	// ErrLimit says that time or one of the [Limits] ran out before any result.
	ErrLimit = fault.ErrLimit
)

// Limits bound what a call may read and build. A zero field means the default.
type Limits struct {
	FileSize int // bytes in one input, after decompression
	Nesting  int // depth of a formula
	Signals  int
	States   int // in one machine
	Nodes    int // in decision diagrams
}
