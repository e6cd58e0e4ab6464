package stratmin

import (
	"cmp"
	"context"
	"errors"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/problem"
	"github.com/stratmin/stratmin/internal/text"
)

// A File is an input, whose content decides its format. The zero File is absent.
type File struct {
	Name string // for messages, and the path to read if Data is nil
	Data []byte
}

// A Problem is a strategy or a game, or both, with assumptions about the opponent.
// All the assumptions hold together.
type Problem struct {
	Strategy File
	Game     File

	// Assumptions for machines over signals.
	Assume       []string // safety formulas of LTL, in Spot's syntax
	AssumeFiles  []File   // safety automata in HOA
	Admissible   bool     // the opponent never gives up its last chance to win the game
	OpponentGoal File     // the opponent plays admissibly for this goal, in HOA

	// Assumptions for machines over letters.
	UpperBound      File   // a DFA
	UpperBoundRegex string // a regular expression
	Head            File   // a transducer whose outputs are the strategy's inputs

	// The symbol tables of a strategy in OpenFst text, if its labels are numbers.
	InputSymbols, OutputSymbols File

	Limits Limits
}

// Limits bound what a call may read and build. A zero field means the default.
type Limits struct {
	FileSize int // bytes in one input, after decompression
	Nesting  int // depth of a formula
	Signals  int
	States   int // in one machine
	Nodes    int // in decision diagrams
}

func (l Limits) orDefault() fault.Limits { return fault.Limits(l).OrDefault() }

func (f File) absent() bool { return f.Name == "" && f.Data == nil }

func (f File) decode(limits Limits) (_ text.File, err error) {
	if f.absent() {
		return text.File{}, nil
	}
	if f.Data == nil {
		if f.Data, err = text.Load(f.Name, limits.orDefault()); err != nil {
			return text.File{}, err
		}
	}
	return text.Decode(cmp.Or(f.Name, "input"), f.Data, limits.orDefault())
}

func (p Problem) files() (problem.Files, error) {
	var all error
	decode := func(f File) text.File {
		decoded, err := f.decode(p.Limits)
		all = errors.Join(all, err)
		return decoded
	}
	files := problem.Files{
		Strategy: decode(p.Strategy), Game: decode(p.Game),
		Assume: p.Assume, Admissible: p.Admissible, OpponentGoal: decode(p.OpponentGoal),
		UpperBound: decode(p.UpperBound), UpperBoundRegex: p.UpperBoundRegex, Head: decode(p.Head),
	}
	files.Symbols.In, files.Symbols.Out = decode(p.InputSymbols), decode(p.OutputSymbols)
	for _, f := range p.AssumeFiles {
		files.AssumeFiles = append(files.AssumeFiles, decode(f))
	}
	return files, all
}

func (p Problem) prepare(ctx context.Context) (problem.Problem, problem.Files, error) {
	files, err := p.files()
	if err != nil {
		return nil, files, err
	}
	prepared, err := problem.Prepare(ctx, automata.NewSpace(ctx, p.Limits.orDefault()), files)
	return prepared, files, err
}

func (p Problem) canKeep(keep Keep) error {
	switch {
	case keep != "" && keep != KeepOutputs && keep != KeepWinning:
		return fault.NotOneOf("--keep", string(keep), []string{string(KeepOutputs), string(KeepWinning)})
	case keep == KeepWinning && p.Game.absent():
		return fault.Inputf("--keep winning needs a --game to win")
	}
	return nil
}
