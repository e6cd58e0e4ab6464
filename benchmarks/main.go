// Benchmarks measures stratmin: side by side with other minimizers, and its
// learners against each other. Run it from the repository's root:
//
//	go run ./benchmarks COMMAND [FLAGS]
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/pflag"
)

// A command declares its flags, and returns what runs once they are parsed.
type command struct {
	name, summary string
	declare       func(*pflag.FlagSet) func(ctx context.Context, out, log io.Writer) error
}

func commands() []command {
	return []command{
		{"race", "run stratmin and its peers side by side", declareRace},
		{"learners", "count the queries of each learner on generated families", declareStudy},
		{"plant", "write a KISS2 machine that hides a small one", declarePlant},
	}
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	if stop(); err != nil && !errors.Is(err, pflag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "benchmarks:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, arguments []string, out, log io.Writer) error {
	usage := []string{"give a command; each explains its flags with --help"}
	for _, c := range commands() {
		usage = append(usage, fmt.Sprintf("  %-9s %s", c.name, c.summary))
		if len(arguments) == 0 || arguments[0] != c.name {
			continue
		}
		flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
		flags.SetOutput(log)
		flags.SortFlags = false
		do := c.declare(flags)
		if err := flags.Parse(arguments[1:]); err != nil {
			return err
		}
		if flags.NArg() > 0 {
			return fmt.Errorf("%s takes only flags, not %q", c.name, flags.Arg(0))
		}
		return do(ctx, out, log)
	}
	return errors.New(strings.Join(usage, "\n"))
}
