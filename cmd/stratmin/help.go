package main

import (
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/spf13/pflag"
)

// release is set by the linker in a release archive.
var release string

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && release == "" {
		return info.Main.Version
	}
	return release
}

func printOverview(w io.Writer) {
	fmt.Fprint(w, "stratmin shrinks synthesized controllers.\n\nUsage: stratmin COMMAND [FLAGS]\n\nCommands:\n")
	for _, c := range commands() {
		fmt.Fprintf(w, "  %-12s %s\n", c.name, c.summary)
	}
	fmt.Fprint(w, `
Example:
  stratmin minimize strategy.hoa --game game.ehoa --assume 'G(r -> X !r)' -o small.hoa --draw small.svg

Exit codes: 0 a result was written, 1 a check failed, 2 bad flags or input,
3 a limit was reached with no result, 70 an internal error, 130 interrupted.

'stratmin help COMMAND' shows the flags of a command, 'stratmin --version' the version.
`)
}

func (c command) printHelp(w io.Writer, flags *pflag.FlagSet) {
	const width, switchValues = 100, "[=true|false]"
	usages := strings.ReplaceAll(flags.FlagUsagesWrapped(width), switchValues, strings.Repeat(" ", len(switchValues)))
	fmt.Fprintf(w, "%s.\n\nUsage: stratmin %s [FLAGS] %s\n\nExamples:\n  %s\n\nFlags:\n%s",
		c.summary, c.name, c.arguments, strings.ReplaceAll(c.examples, "\n", "\n  "), usages)
}
