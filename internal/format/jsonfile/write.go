package jsonfile

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/format/letterfile"
)

// Write writes a transducer or a DFA, one transition a line. JSON has no comments.
func Write(w io.Writer, t *automata.Transducer, h letterfile.Header) error {
	b, names, isDFA := bufio.NewWriter(w), quoteAll(t.DistinctNames()), h.Kind == letterfile.DFA
	word := func(w automata.Word) string { return list(t.Out.Spell(w)) }
	if isDFA {
		fmt.Fprintf(b, `{"type": "dfa", "initial": %s,`, names[t.Start])
	} else {
		fmt.Fprintf(b, `{"type": "transducer", "initial": %s, "initial_output": %s,`, names[t.Start], word(t.Initial))
	}
	if h.Semantics == letterfile.Controller {
		fmt.Fprintf(b, ` "semantics": %q,`, h.Semantics)
	}
	switch h.Labels {
	case letterfile.Unstated:
	case letterfile.Names:
		fmt.Fprint(b, ` "alphabet": "letters",`)
	case letterfile.Conditions:
		fmt.Fprintf(b, "\n \"input_signals\": %s, \"output_signals\": %s,", list(h.Inputs), list(h.Outputs))
	}
	fmt.Fprint(b, "\n \"transitions\": [")
	var finals []string
	comma := ""
	for q, s := range t.States {
		for _, arc := range s.Arcs {
			fmt.Fprintf(b, "%s\n  {\"from\": %s, \"input\": %s, \"to\": %s", comma, names[q], quote(t.In.Name(arc.In)), names[arc.To])
			if !isDFA {
				fmt.Fprint(b, `, "output": `, word(arc.Out))
			}
			fmt.Fprint(b, "}")
			comma = ","
		}
		if s.Final && isDFA {
			finals = append(finals, names[q])
		} else if s.Final {
			finals = append(finals, names[q]+": "+word(s.FinalOutput))
		}
	}
	if isDFA {
		fmt.Fprintf(b, "],\n \"final\": [%s]}\n", strings.Join(finals, ", "))
	} else {
		fmt.Fprintf(b, "],\n \"final\": {%s}}\n", strings.Join(finals, ", "))
	}
	return b.Flush()
}

func list(names []string) string { return "[" + strings.Join(quoteAll(names), ", ") + "]" }

func quoteAll(names []string) []string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = quote(name)
	}
	return quoted
}

// quote escapes only what JSON demands, so that names stay readable.
func quote(name string) string {
	quoted := []byte{'"'}
	for _, r := range name {
		switch {
		case r == '"' || r == '\\':
			quoted = append(quoted, '\\', byte(r))
		case r < ' ':
			quoted = fmt.Appendf(quoted, `\u%04x`, r)
		default:
			quoted = append(quoted, string(r)...)
		}
	}
	return string(append(quoted, '"'))
}
