package instance

// This file tells when two files of a run may not mean the same letters.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
	"github.com/stratmin/stratmin/internal/text/phrase"
)

func lettersOf(t *automata.Transducer) (inputs, outputs []string) {
	in, out := t.UsedLetters()
	return t.In.Spell(in), t.Out.Spell(out)
}

func without(names, others []string) []string {
	drop := make(map[string]bool, len(others))
	for _, name := range others {
		drop[name] = true
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return drop[name] })
}

// An alphabet is the letters of the file that the others are compared with.
type alphabet struct {
	owner   string // for messages
	letters []string
}

// misfit names the letters of a file that a lacks, with a suggestion. It is "" if there are none.
func (a alphabet) misfit(own []string) string {
	unknown, unused := without(own, a.letters), without(a.letters, own)
	if len(unknown) == 0 {
		return ""
	}
	hint := fault.DidYouMean(unknown[0], unused)
	if hint == "" && len(unused) > 0 {
		hint = fmt.Sprintf("; %s has %s", a.owner, phrase.Few("%q", unused))
		if text.AllDigits(unknown[0]) && !text.AllDigits(unused[0]) {
			hint += ", so is a symbol table missing?"
		}
	}
	return fmt.Sprintf("letters that %s lacks: %s%s", a.owner, phrase.Few("%q", unknown), hint)
}

// fitLetters refuses a file that shares no input letter with the strategy or the game.
// One that only has some more gets a warning.
func (c *Common) fitLetters(at fault.Pos, subject string, words automata.DFA) error {
	own, _ := lettersOf(words.Trim())
	switch misfit := c.inputs.misfit(own); {
	case misfit == "" || len(c.inputs.letters) == 0:
	case len(without(own, c.inputs.letters)) == len(own):
		return at.Errorf("%s only %s", subject, misfit)
	default:
		c.Warnings = append(c.Warnings, fmt.Sprintf("%s: %s %s", at.File, subject, misfit))
	}
	return nil
}

// withLetterMisfits adds the likely cause to a failed check of a result.
func withLetterMisfits(err error, file string, result, strategy *automata.Transducer) error {
	if !errors.Is(err, fault.ErrCheck) {
		return err
	}
	note := func(verb string, own, known []string) {
		if misfit := (alphabet{"the strategy", known}).misfit(own); misfit != "" {
			err = fmt.Errorf("%w\nnote: %s %s %s", err, file, verb, misfit)
		}
	}
	inputs, outputs := lettersOf(result)
	knownInputs, knownOutputs := lettersOf(strategy)
	note("reads", inputs, knownInputs)
	note("writes", outputs, knownOutputs)
	return err
}
