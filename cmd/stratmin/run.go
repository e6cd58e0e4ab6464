package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/safefile"
)

var runCommand = command{
	name: "run", arguments: "FILE [INPUT...]", summary: "Feed inputs to a machine and print its outputs",
	examples: `stratmin run small.hoa r0,r1 r1 -      # three rounds: the inputs that are high, or - for none
stratmin run table.kiss2 01 11         # or a bit for each input
stratmin run lift.hoa call,floor=3     # an integer takes a value
stratmin run transducer.json a b c     # one word of letters
stratmin run transducer.json < words   # a word or a play on each line`,
	declare: func(s *session) func(context.Context, []string) error {
		s.strategyFlags()
		s.gameFlag()
		s.runFlags("reading the machine")
		return s.run
	},
}

func (s *session) run(ctx context.Context, inputs []string) error {
	if s.problem.Strategy.Name == "" && len(inputs) > 0 {
		s.problem.Strategy.Name, inputs = inputs[0], inputs[1:]
	}
	if s.problem.Strategy.Name == "-" && len(inputs) == 0 {
		return fault.Inputf("the machine comes from standard input, so give the inputs as arguments")
	}
	reading, cancel := s.limit(ctx)
	defer cancel()
	m, err := s.open(reading, stratmin.Open)
	if err != nil {
		return err
	}
	if len(inputs) > 0 {
		return printRun(ctx, m, inputs)
	}
	return await(ctx, "reading the inputs", func() error { return runLines(ctx, m, s.problem.Limits.FileSize) })
}

func runLines(ctx context.Context, m *stratmin.Machine, longest int) error {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, longest)
	for number := 1; lines.Scan(); number++ {
		if err := printRun(ctx, m, strings.Fields(lines.Text())); err != nil {
			return fmt.Errorf("standard input:%d: %w", number, err)
		}
	}
	if err := lines.Err(); err != nil {
		return fault.Inputf("cannot read standard input: %v", err)
	}
	return nil
}

func printRun(ctx context.Context, m *stratmin.Machine, inputs []string) error {
	lines, err := m.Run(ctx, inputs)
	if err != nil || len(lines) == 0 {
		return err
	}
	return save(safefile.File{Data: []byte(printable(strings.Join(lines, "\n")) + "\n")})
}
