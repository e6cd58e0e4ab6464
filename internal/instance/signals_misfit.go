package instance

// This file tells when two files of a run may not mean the same signals. A signal
// that a file leaves out is free in it, so a renamed one is no error by itself.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text/phrase"
)

// compareSignals notes the signals that only one of two files has. If each has
// some, that is worth a warning; else it only helps to explain a failed check.
func (p *Signals) compareSignals(file string, signals []bdd.Var, otherFile string, others []bdd.Var) {
	only := func(these, those []bdd.Var) []string {
		return p.Space.Names(slices.DeleteFunc(slices.Clone(these), func(v bdd.Var) bool { return slices.Contains(those, v) }))
	}
	own, missing := only(signals, others), only(others, signals)
	var misfit string
	switch {
	case len(own) > 0 && len(missing) > 0:
		misfit = fmt.Sprintf("only %s has %s, and only %s has %s; signals are matched by name%s",
			file, someOf(own), otherFile, someOf(missing), fault.DidYouMean(own[0], missing))
		p.Warnings = append(p.Warnings, misfit)
	case len(own) > 0:
		misfit = fmt.Sprintf("%s has %s, which %s lacks", file, someOf(own), otherFile)
	case len(missing) > 0:
		misfit = fmt.Sprintf("%s lacks %s, which %s has; an output that a machine lacks may have any value", file, someOf(missing), otherFile)
	default:
		return
	}
	p.misfits = append(p.misfits, misfit)
}

func someOf(signals []string) string {
	return "the " + phrase.Noun(len(signals), "signal") + " " + phrase.Few("%s", signals)
}

// withMisfits adds the likely cause to a failed check.
func (p *Signals) withMisfits(err error) error {
	if !errors.Is(err, fault.ErrCheck) || p.misfits == nil {
		return err
	}
	return fmt.Errorf("%w\nnote: %s", err, strings.Join(p.misfits, "\nnote: "))
}
