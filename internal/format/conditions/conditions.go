// Package conditions decides whether the letters of a file are conditions on signals,
// and reads them as such. It matters because conditions overlap: a search that takes
// "r" and "true" for unrelated letters may merge two states that contradict each other.
package conditions

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/recode"
)

const (
	sayNames      = `if they are mere names, say so in DOT or JSON with the attribute or key alphabet="letters"`
	sayConditions = `if they are conditions, list the signals in input_signals and output_signals`
	loneDash      = `the labels look like bits, so the output "-" may be a don't-care or a letter: ` + sayConditions + "; " + sayNames
)

// Guess returns Conditions if t is a Mealy machine over signals, because its file says so
// or by the looks of its letters. Where these could be either, it warns.
func Guess(space *automata.Space, at fault.Pos, t *automata.Transducer, h letterfile.Header) (labels letterfile.Labels, warning string) {
	if h.Labels != letterfile.Unstated || h.Kind == letterfile.DFA || !recode.IsMealy(t) {
		return h.Labels, ""
	}
	in, out := sidesOf(t, h)
	switch {
	case hasLoneDash(in, out):
		return letterfile.Unstated, at.File + ": " + loneDash
	case arePatterns(in, out) && (in.has("-") || out.has("-+")):
		return letterfile.Conditions, ""
	case in.areWords() && all(out.names, isBare) || !in.readFormulas() || !out.readFormulas():
		return letterfile.Unstated, ""
	}
	scratch := scratchOf(space)
	guards := in.tryMeanings(scratch)
	if guards == nil || out.tryMeanings(scratch) == nil || !areGuards(scratch, t, in, guards, out.hasBothPolarities()) {
		return letterfile.Unstated, ""
	}
	if len(out.names) > 1 && all(out.names, isBare) && !slices.ContainsFunc(out.names, isConstant) {
		// As conditions, "grant" and "wait" could hold at once. As names they are safe.
		return letterfile.Unstated, fmt.Sprintf("%s: the inputs look like conditions, but the outputs %q and %q like names, so all are read as names; %s",
			at.File, out.names[0], out.names[1], sayConditions)
	}
	return letterfile.Conditions, ""
}

// hasLoneDash reports whether only an output "-" suggests bit patterns. People also
// write it for no output.
func hasLoneDash(in, out *side) bool {
	return arePatterns(in, out) && !in.has("-") && !out.has("+") && slices.Contains(out.names, "-")
}

// ToState returns what a file should say about the letters of t, so that they come back
// as they are meant. Names need saying only if they could be taken for conditions.
func ToState(space *automata.Space, t *automata.Transducer, h letterfile.Header) letterfile.Labels {
	if h.Labels == letterfile.Conditions {
		if h.Kind == letterfile.DFA || h.Inputs == nil && h.Outputs == nil {
			return letterfile.Unstated
		}
		return letterfile.Conditions
	}
	silent := letterfile.Header{Kind: h.Kind}
	guessed, warning := Guess(space, fault.Pos{}, t, silent)
	if guessed == letterfile.Conditions || h.Labels == letterfile.Names && (warning != "" || CheckDisjoint(space, fault.Pos{}, t, silent) != nil) {
		return letterfile.Names
	}
	return letterfile.Unstated
}

func scratchOf(space *automata.Space) *automata.Space {
	return automata.NewSpace(space.Context(), space.Limits)
}

// arePatterns leaves out the machine whose only letter is "1", which is Spot's true.
func arePatterns(in, out *side) bool {
	isOne := func(name string) bool { return name == "1" }
	return in.width() > 0 && out.width() > 0 && (!all(in.names, isOne) || !all(out.names, isOne))
}

// areGuards reports whether input letters that are formulas are meant as such. Names
// like "a" and "b" are formulas too, but then they overlap within a state. Bare words
// that do not overlap count only if the outputs speak for it.
func areGuards(space *automata.Space, t *automata.Transducer, in *side, meanings []bdd.Node, outputsAreConditions bool) bool {
	for _, state := range t.States {
		answered := bdd.False
		for _, arc := range state.Arcs {
			if space.Meet(answered, meanings[arc.In]) {
				return in.hasBothPolarities()
			}
			answered = space.Or(answered, meanings[arc.In])
		}
	}
	return outputsAreConditions || !in.areWords()
}

// ToMealy reads the letters of t as conditions. Where space has no signals yet, or
// the file lists its own, they are declared; else the conditions must speak of known ones.
func ToMealy(space *automata.Space, at fault.Pos, t *automata.Transducer, h letterfile.Header) (*automata.Mealy, error) {
	if !recode.IsMealy(t) {
		return nil, at.Errorf("this must be a Mealy machine, with one output letter for each input letter")
	}
	in, out := sidesOf(t, h)
	isFirst, isPatterns := len(space.Signals()) == 0, h.Labels == letterfile.Conditions && arePatterns(in, out)
	for _, s := range []*side{in, out} {
		isListed := s.signals != nil
		if !isPatterns {
			s.readFormulas() // meanings has the better message for a bad one
		} else if err := s.readPatterns(at); err != nil {
			return nil, err
		}
		if isFirst || isListed {
			if err := s.declare(space, at); err != nil {
				return nil, err
			}
		}
	}
	guards, err := in.meanings(space, at)
	if err != nil {
		return nil, err
	}
	answers, err := out.meanings(space, at)
	if err != nil {
		return nil, err
	}
	if !h.Choices {
		if err = recode.CheckDeterministic(space, at, t, guards, answers); err != nil && isFirst && h.Inputs == nil {
			err = fmt.Errorf("%w; the labels are read as conditions on signals: %s", err, sayNames)
		}
	}
	return recode.Substitute(space, t, guards, answers), err
}

// CheckDisjoint refuses a machine that is about to be used over letters, if two of
// them are conditions that overlap. Disjoint conditions behave just as names do.
func CheckDisjoint(space *automata.Space, at fault.Pos, t *automata.Transducer, h letterfile.Header) error {
	if h.Labels == letterfile.Names {
		return nil
	}
	in, out := sidesOf(t, h)
	if h.Labels == letterfile.Unstated && hasLoneDash(in, out) && recode.IsMealy(t) {
		return at.Errorf("%s", loneDash)
	}
	sides, isPatterns := []*side{in}, in.width() > 0 && in.has("-")
	if h.Labels == letterfile.Conditions {
		sides, isPatterns = append(sides, out), arePatterns(in, out)
	} else if !isPatterns && in.areWords() {
		return nil
	}
	scratch := scratchOf(space)
	for _, s := range sides {
		if isPatterns {
			if err := s.readPatterns(at); err != nil {
				return err
			}
		} else if !s.readFormulas() {
			if letter, ok := s.unreadable(); ok {
				return at.Errorf(`the %ss look like conditions, but %q is no formula such as "r & !s"; %s`, s.role, letter, sayNames)
			}
			continue
		}
		meanings := s.tryMeanings(scratch)
		if meanings == nil || h.Labels == letterfile.Unstated && !isPatterns && !areGuards(scratch, t, in, meanings, false) {
			continue
		}
		if a, b, found := s.overlap(scratch, meanings); found {
			return at.Errorf("the %ss %q and %q are conditions that overlap, so they cannot serve as letters. "+
				"Only a Mealy machine with conditions on both sides is read over signals, and it takes --assume, not --upper-bound; %s", s.role, a, b, sayNames)
		}
	}
	return nil
}

func (s *side) overlap(space *automata.Space, meanings []bdd.Node) (a, b string, found bool) {
	earlier := bdd.False
	for i, l := range s.letters {
		if space.Meet(earlier, meanings[l]) {
			first := slices.IndexFunc(s.letters, func(k automata.Letter) bool { return space.Meet(meanings[k], meanings[l]) })
			return s.names[first], s.names[i], true
		}
		earlier = space.Or(earlier, meanings[l])
	}
	return "", "", false
}
