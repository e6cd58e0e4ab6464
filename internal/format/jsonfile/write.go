package jsonfile

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
)

// Write writes a transducer, one transition a line.
func Write(w io.Writer, t *automata.Transducer) error { return write(w, t, false) }

// WriteDFA writes a DFA, one transition a line.
func WriteDFA(w io.Writer, d automata.DFA) error { return write(w, d.Transducer, true) }

func write(w io.Writer, t *automata.Transducer, isDFA bool) error {
	b, names := bufio.NewWriter(w), quoteAll(t.DistinctNames())
	list := func(w automata.Word) string { return "[" + strings.Join(quoteAll(t.Out.Spell(w)), ", ") + "]" }
	if isDFA {
		fmt.Fprintf(b, `{"type": "dfa", "initial": %s,`, names[t.Start])
	} else {
		fmt.Fprintf(b, `{"type": "transducer", "initial": %s, "initial_output": %s,`, names[t.Start], list(t.Initial))
	}
	fmt.Fprint(b, "\n \"transitions\": [")
	var finals []string
	comma := ""
	for q, s := range t.States {
		for _, arc := range s.Arcs {
			fmt.Fprintf(b, "%s\n  {\"from\": %s, \"input\": %s, \"to\": %s", comma, names[q], quote(t.In.Name(arc.In)), names[arc.To])
			if !isDFA {
				fmt.Fprint(b, `, "output": `, list(arc.Out))
			}
			fmt.Fprint(b, "}")
			comma = ","
		}
		if s.Final && isDFA {
			finals = append(finals, names[q])
		} else if s.Final {
			finals = append(finals, names[q]+": "+list(s.FinalOutput))
		}
	}
	if isDFA {
		fmt.Fprintf(b, "],\n \"final\": [%s]}\n", strings.Join(finals, ", "))
	} else {
		fmt.Fprintf(b, "],\n \"final\": {%s}}\n", strings.Join(finals, ", "))
	}
	return b.Flush()
}

// quoteAll quotes names in place.
func quoteAll(names []string) []string {
	for i, name := range names {
		names[i] = quote(name)
	}
	return names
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
