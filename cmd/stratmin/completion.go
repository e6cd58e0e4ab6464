package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/verilog"
	"github.com/stratmin/stratmin/learn"
	"github.com/stratmin/stratmin/strategy"
	"github.com/stratmin/stratmin/viz"
)

// completionCommand is a function because it reads the table that lists it.
func completionCommand() command {
	return command{
		name: "completion", arguments: "bash|zsh|fish", summary: "Print a script that completes commands and flags",
		examples: `eval "$(stratmin completion bash)"    # in ~/.bashrc
eval "$(stratmin completion zsh)"     # in ~/.zshrc, after compinit if you call that
stratmin completion fish | source     # in ~/.config/fish/config.fish`,
		declare: func(*session) func(context.Context, []string) error { return printCompletion },
	}
}

// zshSetup lets zsh run the script for bash.
const zshSetup = `(( $+functions[compdef] )) || { autoload -U compinit && compinit; }
autoload -U +X bashcompinit && bashcompinit
`

func printCompletion(_ context.Context, arguments []string) error {
	switch strings.Join(arguments, " ") {
	case "bash":
		fmt.Print(bashCompletion())
	case "zsh":
		fmt.Print(zshSetup + bashCompletion())
	case "fish":
		fmt.Print(fishCompletion())
	default:
		return fault.Inputf("give a shell: bash, zsh or fish")
	}
	return nil
}

// choices returns the values of a flag, if it has only a few.
func choices(command, flag string) string {
	switch {
	case flag == "format" && command == "draw", flag == "draw" && command == "batch":
		return strings.Join(viz.Formats(), " ")
	case flag == "format" && command == "compare":
		return "table csv json"
	}
	return map[string]string{
		"reset": strings.Join(verilog.Resets(), " "),
		"keep":  "outputs winning", "size": "states circuit", "learner": strings.Join(learn.Learners(), " "),
		"solver": "auto builtin cadical z3", "format": strings.Join(strategy.Formats(), " "),
	}[flag]
}

func (c command) visitFlags(visit func(*pflag.Flag)) {
	s := newSession()
	c.declare(s)
	s.flags.VisitAll(func(f *pflag.Flag) {
		if !f.Hidden {
			visit(f)
		}
	})
}

func bashCompletion() string {
	var values, flags strings.Builder
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
		fmt.Fprintf(&flags, "    %s,*,-*) words='--help", c.name)
		c.visitFlags(func(f *pflag.Flag) {
			if flags.WriteString(" --" + f.Name); choices(c.name, f.Name) != "" {
				fmt.Fprintf(&values, "    %s,--%s,*) words='%s' ;;\n", c.name, f.Name, choices(c.name, f.Name))
			}
		})
		flags.WriteString("' ;;\n")
	}
	return fmt.Sprintf(`_stratmin() {
  local words= prefix= typed=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD-1]}
  case "$flag,$typed" in # bash splits --flag=value into three words, and zsh does not
    --*,=) typed= ;;
    =,*) flag=${COMP_WORDS[COMP_CWORD-2]} ;;
    *,--*=*) flag=${typed%%%%=*} prefix=${typed%%%%=*}= typed=${typed#*=} ;;
  esac
  case "${COMP_WORDS[1]},$flag,$typed" in
%s%s    completion,*) words='bash zsh fish' ;;
  esac
  if [ "$COMP_CWORD" = 1 ] || [ "${COMP_WORDS[1]}" = help ]; then words='%s help --version'; fi
  COMPREPLY=($(compgen -P "$prefix" -W "$words" -- "$typed"))
}
complete -o default -F _stratmin stratmin
`, values.String(), flags.String(), strings.Join(names, " "))
}

func fishCompletion() string {
	var b strings.Builder
	quote := func(s string) string { return "'" + strings.ReplaceAll(s, "'", `\'`) + "'" }
	for _, c := range commands() {
		fmt.Fprintf(&b, "complete -c stratmin -n __fish_use_subcommand -f -a %s -d %s\n", c.name, quote(c.summary))
		c.visitFlags(func(f *pflag.Flag) {
			_, usage := pflag.UnquoteUsage(f)
			fmt.Fprintf(&b, "complete -c stratmin -n '__fish_seen_subcommand_from %s' -l %s -d %s", c.name, f.Name, quote(usage))
			if values := choices(c.name, f.Name); values != "" {
				b.WriteString(" -x -a " + quote(values))
			} else if f.NoOptDefVal == "" {
				b.WriteString(" -r")
			}
			b.WriteString("\n")
		})
	}
	return b.String()
}
