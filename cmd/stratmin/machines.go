package main

// This file holds the commands that make one machine and write it.

import (
	"context"

	"github.com/stratmin/stratmin"
)

var upperBoundCommand = command{
	name: "upper-bound", arguments: "[STRATEGY]", summary: "Write the DFA of the input words that stay possible",
	examples: `stratmin upper-bound strategy.hoa --assume 'G(r & !g -> X r)' -o bound.hoa --draw bound.svg`,
	declare: func(s *session) func(context.Context, []string) error {
		s.problemFlags()
		s.ignoreSearchFlags()
		return s.writing("upper bound", stratmin.UpperBound, s.takeStrategy)
	},
}

var solveCommand = command{
	name: "solve", arguments: "[GAME]", summary: "Solve a game and write a winning strategy",
	examples: `stratmin solve game.ehoa -o strategy.hoa
stratmin solve --game game.ehoa --assume 'G !(r0 & r1)' -o controller.aag
stratmin solve game.pg -o game.sol`,
	declare: func(s *session) func(context.Context, []string) error {
		s.gameFlag()
		s.assumptionFlags()
		return s.writing("winning strategy", stratmin.Solve, func(arguments []string) error { return take(&s.problem.Game, arguments) })
	},
}

var convertCommand = command{
	name: "convert", arguments: "[FILE]", summary: "Change a file's format, and restrict it to any assumptions",
	examples: `stratmin convert strategy.hoa -o strategy.kiss2
stratmin convert strategy.hoa --assume-file pulse.hoa -o restricted.hoa
stratmin convert model.dot -o model.fst.txt`,
	declare: func(s *session) func(context.Context, []string) error {
		s.problemFlags()
		return s.writing("converted", func(ctx context.Context, p stratmin.Problem) (*stratmin.Machine, error) {
			return stratmin.Convert(ctx, p, s.format)
		}, s.takeStrategy)
	},
}

type maker func(context.Context, stratmin.Problem) (*stratmin.Machine, error)

// writing declares the last flags of such a command, and returns what runs it.
func (s *session) writing(what string, build maker, takeArguments func([]string) error) func(context.Context, []string) error {
	s.outputFlags()
	s.drawFlag()
	s.runFlags("the whole run")
	return func(ctx context.Context, arguments []string) error {
		ctx, cancel := s.limit(ctx)
		defer cancel()
		if err := takeArguments(arguments); err != nil {
			return err
		}
		m, err := s.open(ctx, build)
		if err != nil {
			return err
		}
		return s.writeMachine(ctx, m, what)
	}
}

func (s *session) open(ctx context.Context, build maker) (*stratmin.Machine, error) {
	if err := s.load(ctx); err != nil {
		return nil, err
	}
	return build(ctx, s.problem)
}
