// Package problem puts the files of one run together: it reads them, solves the
// game if no strategy is given, builds the upper bound, hands the learners their
// target, and checks whatever they find. There is one kind of problem over
// signals (signals.go) and one over letters (letters.go).
package problem

import (
	"context"
	"path/filepath"
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/machine"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/text"
	"github.com/stratmin/stratmin/internal/viz"
)

// Files are the inputs of a run. A file with no name is absent.
type Files struct {
	Strategy, Game text.File
	Symbols        machine.Symbols

	// Assumptions over signals.
	Assume       []string
	AssumeFiles  []text.File
	Admissible   bool
	OpponentGoal text.File

	// Assumptions over letters.
	UpperBound, Head text.File
	UpperBoundRegex  string
}

func given(f text.File) bool { return f.Name != "" }

func (f Files) boundsSignals() bool {
	return len(f.Assume)+len(f.AssumeFiles) > 0 || f.Admissible || given(f.OpponentGoal)
}

func (f Files) boundsLetters() bool {
	return given(f.UpperBound) || given(f.Head) || f.UpperBoundRegex != ""
}

// Assumptions describes each assumption, for people.
func (f Files) Assumptions() []string {
	all := append([]string{}, f.Assume...)
	add := func(present bool, description string) {
		if present {
			all = append(all, description)
		}
	}
	for _, file := range f.AssumeFiles {
		add(true, "the automaton "+baseName(file))
	}
	add(f.Admissible, "an admissible opponent")
	add(given(f.OpponentGoal), "an opponent who is admissible for the goal "+baseName(f.OpponentGoal))
	add(given(f.UpperBound), "the upper bound "+baseName(f.UpperBound))
	add(f.UpperBoundRegex != "", "the upper bound "+strconv.Quote(f.UpperBoundRegex))
	add(given(f.Head), "the outputs of "+baseName(f.Head))
	return all
}

// A Problem is a strategy or a game, or both, with assumptions. Its methods may
// unwind as package bdd describes.
type Problem interface {
	Strategy() (machine.Machine, machine.Format)
	// Notes point out what may be a slip in the files.
	Notes() []string
	// Restricted returns the strategy on the words of the upper bound only.
	Restricted() machine.Machine
	UpperBound() machine.Machine
	BoundSize() int
	// Minimize leaves a checked result in s, even if it fails.
	Minimize(ctx context.Context, s *Search) error
	// Picture shows the strategy beside a result of Minimize.
	Picture(result machine.Machine) *viz.Picture
	// Loosened returns a complete result, checked again, with no answer to the
	// inputs that it never meets.
	Loosened(result machine.Machine, keepWinning bool) machine.Machine
}

// unprepared is a problem that has only been read.
type unprepared interface {
	Problem
	verify(ctx context.Context, result text.File, keepWinning bool) error
	prepare(ctx context.Context) error
}

// Prepare reads the files into space, solves the game or checks that the strategy
// wins it, and builds the upper bound.
func Prepare(ctx context.Context, space *automata.Space, files Files) (Problem, error) {
	p, err := read(ctx, space, files)
	if err != nil {
		return nil, err
	}
	return p, p.prepare(ctx)
}

// Verify checks a file against the strategy, if there is one and its outputs are
// kept, and against the game, if there is one.
func Verify(ctx context.Context, space *automata.Space, files Files, result text.File, keepWinning bool) error {
	if !given(result) {
		return fault.Inputf("give the file to verify")
	}
	if !given(files.Strategy) && given(files.Game) { // the result then decides the kind of problem
		files.Strategy, keepWinning = result, true
	}
	p, err := read(ctx, space, files)
	if err != nil {
		return err
	}
	return p.verify(ctx, result, keepWinning)
}

func read(ctx context.Context, space *automata.Space, files Files) (unprepared, error) {
	if !given(files.Strategy) && !given(files.Game) {
		return nil, fault.Inputf("give a strategy (- is standard input), or a --game to solve")
	}
	if files.Admissible && !given(files.Game) {
		return nil, fault.Inputf("--admissible needs a --game: it is the game that the opponent tries to win")
	}
	overLetters, err := isOverLetters(space, files)
	switch {
	case err != nil:
		return nil, err
	case overLetters && files.boundsSignals():
		return nil, fault.Inputf("--assume, --assume-file, --admissible and --opponent-goal speak of signals; " +
			"bound a machine over letters with --upper-bound or --upper-bound-regex")
	case overLetters:
		return readLetters(ctx, space, files)
	case files.boundsLetters():
		return nil, fault.Inputf("--upper-bound, --upper-bound-regex and --head speak of letters; " +
			"bound a machine over signals with --assume or --assume-file")
	}
	return readSignals(space, files)
}

// isOverLetters takes a Mealy machine for one over signals if a game gives its
// letters a meaning.
func isOverLetters(space *automata.Space, files Files) (bool, error) {
	if given(files.Game) {
		switch format, err := machine.Detect(files.Game); {
		case err != nil || format == machine.Parity:
			return true, err
		case format != machine.HOA:
			return false, files.Game.At(0).Errorf("a game must be in HOA or PGSolver format, and this is %s", format)
		case !given(files.Strategy):
			return false, nil
		}
	}
	format, err := machine.Detect(files.Strategy)
	if err != nil || !format.HasLetters() {
		return false, err
	}
	if !given(files.Game) || files.boundsLetters() {
		return true, nil
	}
	scratch := *space
	scratch.In, scratch.Out = &automata.Alphabet{}, &automata.Alphabet{}
	t, err := machine.ReadTransducer(&scratch, files.Strategy, files.Symbols)
	return err == nil && !recode.IsMealy(t), err
}

// baseName leaves out the folder, so that a result does not depend on it.
func baseName(f text.File) string { return filepath.Base(f.Name) }
