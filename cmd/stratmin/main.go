// Command stratmin shrinks synthesized controllers. See docs/commands.md.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
)

// A command is one row of the table that dispatch, help and completion share.
type command struct {
	name, arguments, summary string
	examples                 string
	// declare adds the command's flags, and returns what runs it once they are parsed.
	declare func(*session) func(ctx context.Context, arguments []string) error
}

func commands() []command {
	return []command{
		minimizeCommand, verifyCommand, upperBoundCommand, solveCommand, compareCommand, learnCommand,
		convertCommand, runCommand, drawCommand, batchCommand, completionCommand(),
	}
}

func main() {
	if exit, supervised := superviseUnderCap(); supervised {
		os.Exit(exit)
	}
	tuneCollector()
	ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := dispatch(ctx, os.Args[1:])
	if err != nil && !errors.Is(err, context.Canceled) {
		fmt.Fprintln(os.Stderr, "stratmin:", printable(err.Error()))
	}
	if ctx.Err() != nil {
		err = context.Canceled
	}
	os.Exit(exitCode(err))
}

const (
	exitCheck       = 1
	exitInput       = 2
	exitLimit       = 3
	exitBug         = 70 // EX_SOFTWARE
	exitInterrupted = 130
)

func exitCode(err error) int {
	if failed, ok := errors.AsType[*batchFailure](err); ok {
		return failed.exit
	}
	switch {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case errors.Is(err, stratmin.ErrCheck):
		return exitCheck
	case errors.Is(err, stratmin.ErrInput):
		return exitInput
	case errors.Is(err, stratmin.ErrLimit):
		return exitLimit
	}
	return exitBug
}

func dispatch(ctx context.Context, args []string) error {
	if len(args) == 0 {
		printOverview(os.Stderr)
		return fault.Inputf("give a command")
	}
	switch args[0] {
	case "--version", "version":
		fmt.Println("stratmin", version())
		return nil
	case "help", "--help", "-h":
		if len(args) == 1 || args[1] == "help" {
			printOverview(os.Stdout)
			return nil
		}
		args = []string{args[1], "--help"}
	}
	var names []string
	for _, c := range commands() {
		if c.name == args[0] {
			return c.run(ctx, args[1:])
		}
		names = append(names, c.name)
	}
	if _, err := os.Stat(args[0]); err == nil {
		return fault.Inputf("%q is no command; did you mean `stratmin minimize %s`?", args[0], args[0])
	}
	return fault.Inputf("unknown command %q%s (`stratmin help` lists them)", args[0], fault.DidYouMean(args[0], append(names, "help", "--version")))
}

func (c command) run(ctx context.Context, args []string) error {
	s, ctx := newSession(), withGrace(ctx)
	s.signalled = ctx
	run := c.declare(s)
	switch err := c.parse(s, args); {
	case errors.Is(err, pflag.ErrHelp):
		c.printHelp(os.Stdout, s.flags)
		return nil
	case err != nil:
		return err
	case s.quiet:
		s.messages = io.Discard
	}
	return run(ctx, s.flags.Args())
}

func (c command) parse(s *session, args []string) error {
	if err := s.refuseSingleDash(args); err != nil {
		return err
	}
	err := s.flags.Parse(args)
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		typed := unknown.GetSpecifiedShortnames() // all of -game, which has a dash too few
		return fault.Inputf("%v%s (`stratmin help %s` lists them)", err, fault.DidYouMean("--"+cmp.Or(typed, unknown.GetSpecifiedName()), s.flagNames()), c.name)
	}
	if err == nil || errors.Is(err, pflag.ErrHelp) {
		return err
	}
	return fault.Inputf("%v", err)
}

// refuseSingleDash catches -output=x, which would else be -o with the file "utput=x".
func (s *session) refuseSingleDash(args []string) error {
	if end := slices.Index(args, "--"); end >= 0 {
		args = args[:end]
	}
	names := slices.DeleteFunc(s.flagNames(), func(name string) bool { return !strings.HasPrefix(name, "--o") })
	for _, arg := range args {
		typed, _, _ := strings.Cut(arg, "=")
		if !strings.HasPrefix(typed, "-o") || len(typed) < len("-out") || strings.ContainsAny(typed, "./") {
			continue
		}
		hint := fault.DidYouMean("-"+typed, names)
		for _, name := range names {
			if strings.HasPrefix(name, "-"+typed) {
				hint = fmt.Sprintf("; did you mean %q?", name)
			}
		}
		if hint != "" {
			return fault.Inputf("unknown flag: %s%s", typed, hint)
		}
	}
	return nil
}
