package instance

// This file tells when two files of a run may not mean the same letters.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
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

func someLetters(names []string) string {
	const shown = 5
	var quoted []string
	for _, name := range names[:min(shown, len(names))] {
		quoted = append(quoted, strconv.Quote(name))
	}
	if len(names) > shown {
		quoted = append(quoted, "…")
	}
	return strings.Join(quoted, ", ")
}

// suggest helps with a file that has some letters where the strategy has others.
func suggest(own, strategy []string) string {
	unknown, unused := without(own, strategy), without(strategy, own)
	if hint := fault.DidYouMean(unknown[0], unused); hint != "" || len(unused) == 0 {
		return hint
	}
	if isNumber(unknown[0]) && !isNumber(unused[0]) {
		return "; the strategy has " + someLetters(unused) + ", so is a symbol table missing?"
	}
	return "; the strategy has " + someLetters(unused)
}

func isNumber(name string) bool { return strings.Trim(name, "0123456789") == "" }

// fitBound refuses a bound that shares no letter with the strategy. If it only has
// some more, that is worth a warning: the strategy is undefined on them.
func (c *Common) fitBound(at fault.Pos, subject string, bound automata.DFA, strategy *automata.Transducer) error {
	if strategy == nil {
		return nil
	}
	own, _ := lettersOf(bound.Trim())
	read, _ := lettersOf(strategy)
	switch unknown := without(own, read); {
	case len(unknown) == 0 || len(read) == 0:
	case len(unknown) == len(own):
		return at.Errorf("%s only letters that the strategy never reads: %s%s", subject, someLetters(unknown), suggest(own, read))
	default:
		c.Warnings = append(c.Warnings, fmt.Sprintf("%s: %s letters that the strategy never reads: %s%s",
			at.File, subject, someLetters(unknown), suggest(own, read)))
	}
	return nil
}

// withLetterMisfits adds the likely cause to a failed check of a result.
func withLetterMisfits(err error, file string, result, strategy *automata.Transducer) error {
	if !errors.Is(err, fault.ErrCheck) {
		return err
	}
	note := func(verb string, own, known []string) {
		if unknown := without(own, known); len(unknown) > 0 {
			err = fmt.Errorf("%w\nnote: %s %s letters that the strategy never does: %s%s", err, file, verb, someLetters(unknown), suggest(own, known))
		}
	}
	inputs, outputs := lettersOf(result)
	knownInputs, knownOutputs := lettersOf(strategy)
	note("reads", inputs, knownInputs)
	note("writes", outputs, knownOutputs)
	return err
}
