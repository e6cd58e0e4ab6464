// Package certificate reads, writes and checks the witness of a lower bound.
//
// A certificate lists input words of two kinds. Its situations are words after
// which a machine must be in different states, and its continuations show why: run
// after each situation, they fill a table in which any two rows conflict. The check
// only runs the strategy and the assumptions. It uses no solver and no search.
package certificate

import (
	"strings"

	"github.com/stratmin/stratmin/internal/fault"
)

// A Word is a list of inputs. An input is a letter, or a string with a 0 or 1 for
// each of the certificate's signals.
type Word []string

// A Certificate claims that no machine with the strategy's outputs has fewer than
// LowerBound states.
type Certificate struct {
	LowerBound    int
	Signals       []string // nil over letters
	Situations    []Word
	Continuations []Word
}

// A Subject is a strategy with its assumptions: Signals or Letters.
type Subject interface {
	// Table returns a table with a row for each situation of c, and no column.
	Table(c *Certificate) (Table, error)
}

// A Table holds what a strategy does on each continuation after each situation.
// Its methods may unwind as package bdd describes.
type Table interface {
	// Add adds a column.
	Add(continuation Word) error
	// Conflict returns columns which show that no state can serve both rows, or nil.
	// More columns never undo a conflict.
	Conflict(a, b int) []int
	// Entry spells what the strategy does, for people.
	Entry(row, column int) string
	// Spell spells an input for people.
	Spell(input string) string
}

// Fill returns the whole table of c.
func (c *Certificate) Fill(subject Subject) (Table, error) {
	table, err := subject.Table(c)
	for i := 0; i < len(c.Continuations) && err == nil; i++ {
		err = table.Add(c.Continuations[i])
	}
	return table, err
}

// Check returns a failed check if c proves less than it claims.
func (c *Certificate) Check(subject Subject) error {
	if c.LowerBound > len(c.Situations) {
		return fault.Checkf("the certificate claims %d states but has only %d situations", c.LowerBound, len(c.Situations))
	}
	table, err := c.Fill(subject)
	if err != nil {
		return err
	}
	for b := range c.Situations {
		for a := range b {
			if table.Conflict(a, b) == nil {
				return fault.Checkf("the certificate does not show that two of its situations need different states:\n  situation %d: %s\n  situation %d: %s",
					a, excerpt(table, c.Situations[a]), b, excerpt(table, c.Situations[b]))
			}
		}
	}
	return nil
}

func excerpt(table Table, w Word) string {
	const most = 12
	if len(w) == 0 {
		return "the start"
	}
	var inputs []string
	for _, input := range w[:min(len(w), most)] {
		inputs = append(inputs, table.Spell(input))
	}
	if len(w) > most {
		inputs = append(inputs, "…")
	}
	return strings.Join(inputs, "; ")
}

// A tableSize counts the bytes of a table, which a small file can make huge.
type tableSize int

func (s *tableSize) add(bytes int) error {
	const most = 800 << 20
	if *s += tableSize(bytes); *s > most {
		return fault.Limitf("the table of the certificate needs more than %d MB", most>>20)
	}
	return nil
}
