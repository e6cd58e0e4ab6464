package stratmin

import (
	"github.com/stratmin/stratmin/game"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/strategy"
)

// A File is an input, whose content decides its format. The zero File is absent.
type File = strategy.File

// Limits bound what a call may read and build. A zero field means the default.
type Limits = strategy.Limits

// A Problem is a strategy or a game, or both, with assumptions about the opponent.
// Each part is given as the command takes it, or as a value in memory. All the
// assumptions hold together.
type Problem struct {
	Strategy File
	Game     File
	// Player is the controller in a PGSolver game: 0, or 1 as in those that ltlsynt prints.
	Player int

	// Assumptions for machines over signals.
	Assume       []string // safety formulas of LTL, in Spot's syntax
	AssumeFiles  []File   // safety automata in HOA
	Admissible   bool     // the opponent never gives up its last chance to win the game
	OpponentGoal File     // the opponent plays admissibly for this goal, in HOA

	// Assumptions for machines over letters.
	UpperBound      File   // a DFA
	UpperBoundRegex string // a regular expression
	Head            File   // a transducer whose outputs are the strategy's inputs

	// The symbol tables of a strategy in OpenFst text, if its labels are numbers. They
	// also serve the problem's other files in that format that have none of their own.
	InputSymbols, OutputSymbols File
	// Inputs and Outputs name the variables of a strategy of Slugs, JTLV or gr1c, where
	// no file says who picks them. One list will do, and nil is none.
	Inputs, Outputs []string

	Limits Limits

	Machine     strategy.Machine // in place of Strategy
	Arena       *game.Arena      // in place of Game
	Assumptions []game.Assumption
}

func (p Problem) symbols() format.Symbols {
	return format.Symbols{In: format.File(p.InputSymbols), Out: format.File(p.OutputSymbols)}
}

func (p Problem) roles() format.Roles { return format.Roles{Inputs: p.Inputs, Outputs: p.Outputs} }

func absent(f File) bool { return format.File(f).Absent() }

// sources leaves out the files that are absent.
func sources(shared format.Symbols, files ...File) (all []format.Source) {
	for _, f := range files {
		if !absent(f) {
			all = append(all, format.FileSource{File: format.File(f), Shared: shared})
		}
	}
	return all
}

func (p Problem) inputs() (instance.Inputs, error) {
	letters := p.symbols().In
	in := instance.Inputs{
		Formulas: append([]string{}, p.Assume...), Automata: sources(format.Symbols{}, p.AssumeFiles...),
		Admissible: p.Admissible, Goals: sources(format.Symbols{}, p.OpponentGoal),
		Bounds: sources(format.Symbols{In: letters}, p.UpperBound), Heads: sources(format.Symbols{Out: letters}, p.Head),
		Player: p.Player, Limits: fault.Limits(p.Limits),
	}
	if p.UpperBoundRegex != "" {
		in.Regexes = []string{p.UpperBoundRegex}
	}
	for _, a := range p.Assumptions {
		handle.Open(&a).AddTo(&in)
	}
	switch {
	case p.Machine != nil && !absent(p.Strategy):
		return in, fault.Inputf("give the strategy as a file or as a machine, not both")
	case p.Machine != nil:
		in.Strategy = handle.Open(p.Machine)
	case !absent(p.Strategy):
		in.Strategy = format.FileSource{File: format.File(p.Strategy), Given: p.symbols(), Roles: p.roles()}
	}
	switch {
	case p.Arena != nil && !absent(p.Game):
		return in, fault.Inputf("give the game as a file or as an arena, not both")
	case p.Arena != nil:
		in.Game = handle.Arena(p.Arena)
	case !absent(p.Game):
		in.Game = format.FileSource{File: format.File(p.Game)}
	}
	return in, nil
}
