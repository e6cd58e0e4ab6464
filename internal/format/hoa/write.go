package hoa

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// Write writes a. The assumptions, if any, go in an "assumes:" header item.
func Write(w io.Writer, space *automata.Space, a *automata.Automaton, assumptions []string) error {
	l := labeller{space: space, index: map[bdd.Var]int{}, spelled: map[bdd.Node]string{}, aliased: map[bdd.Node]string{}}
	signals := signalsOf(space, a)
	var head, body bytes.Buffer
	fmt.Fprintf(&head, "HOA: v1\nStates: %d\nStart: %d\nAP: %d", a.Size(), a.Start, len(signals))
	var controllable strings.Builder
	for k, v := range signals {
		l.index[v] = k
		if head.WriteString(" " + quote(space.Name(v))); space.IsOutput(v) {
			controllable.WriteString(" " + strconv.Itoa(k))
		}
	}
	condition, marks := spellCondition(a.Acceptance)
	for _, color := range a.Colors {
		marks = slices.Max(append([]int{marks - 1}, color...)) + 1
	}
	if head.WriteByte('\n'); condition == "t" && marks == 0 {
		head.WriteString("acc-name: all\n")
	}
	fmt.Fprintf(&head, "Acceptance: %d %s\nproperties: trans-labels explicit-labels", marks, condition)
	if space.CheckDeterministic(a) == nil { // the choices of a strategy may overlap, and Spot refuses a false claim
		head.WriteString(" deterministic")
	}
	fmt.Fprintf(&head, "\ncontrollable-AP:%s\n", &controllable)
	if len(assumptions) > 0 {
		head.WriteString("assumes:")
		for _, assumption := range assumptions {
			head.WriteString(" " + quote(assumption))
		}
		head.WriteByte('\n')
	}

	body.WriteString("--BODY--\n")
	for q, transitions := range a.Transitions {
		space.Poll()
		if fmt.Fprintf(&body, "State: %d", q); a.Names != nil && a.Names[q] != "" {
			body.WriteString(" " + quote(a.Names[q]))
		}
		for _, t := range transitions {
			if fmt.Fprintf(&body, "\n[%s] %d", l.spell(t.Label), t.To); len(a.Colors[t.Color]) > 0 {
				fmt.Fprintf(&body, " {%s}", strings.Trim(fmt.Sprint(a.Colors[t.Color]), "[]"))
			}
		}
		body.WriteByte('\n')
	}
	body.WriteString("--END--\n")
	_, err := io.Copy(w, io.MultiReader(&head, &l.aliases, &body))
	return err
}

// signalsOf adds the signals that a reads without listing them, as a product does.
func signalsOf(space *automata.Space, a *automata.Automaton) []bdd.Var {
	if len(a.Signals) == len(space.Signals()) {
		return a.Signals
	}
	var labels []bdd.Node
	for _, transitions := range a.Transitions {
		for _, t := range transitions {
			labels = append(labels, t.Label)
		}
	}
	return space.WithSupport(a.Signals, labels)
}

func quote(s string) string {
	return `"` + strings.ReplaceAll(strings.ReplaceAll(s, `\`, `\\`), `"`, `\"`) + `"`
}

// spellCondition also returns how many marks c needs.
func spellCondition(c *automata.Condition) (spelled string, marks int) {
	if c.Atom() {
		name, sign := "Inf", ""
		if c.Op == automata.Fin {
			name = "Fin"
		}
		if c.Lacking {
			sign = "!"
		}
		return fmt.Sprintf("%s(%s%d)", name, sign, c.Mark), c.Mark + 1
	}
	empty, joint := "t", " & "
	if c.Op == automata.Any {
		empty, joint = "f", " | "
	}
	if len(c.Args) == 0 {
		return empty, 0
	}
	args := make([]string, len(c.Args))
	for i, arg := range c.Args {
		var needs int
		if args[i], needs = spellCondition(arg); len(arg.Args) > 0 {
			args[i] = "(" + args[i] + ")"
		}
		marks = max(marks, needs)
	}
	return strings.Join(args, joint), marks
}

// A labeller spells labels as sums of products, which every tool reads. One
// whose sum would be too long follows its diagram instead, an alias a node.
type labeller struct {
	space   *automata.Space
	index   map[bdd.Var]int
	spelled map[bdd.Node]string
	aliased map[bdd.Node]string
	aliases bytes.Buffer
}

func (l *labeller) spell(f bdd.Node) string {
	s, ok := l.spelled[f]
	if !ok {
		if s, ok = l.sum(f); !ok {
			s = l.alias(f)
		}
		l.spelled[f] = s
	}
	return s
}

func (l *labeller) sum(f bdd.Node) (string, bool) {
	const longest = 20_000
	var b []byte
	for cube := range l.space.Cover(f, f) {
		if len(b) > longest {
			return "", false
		} else if b != nil {
			b = append(b, " | "...)
		}
		for i, literal := range cube {
			if i > 0 {
				b = append(b, '&')
			}
			if !literal.Value {
				b = append(b, '!')
			}
			b = strconv.AppendInt(b, int64(l.index[literal.Var]), 10)
		}
	}
	return string(b), b != nil
}

func (l *labeller) alias(f bdd.Node) string {
	switch f {
	case bdd.True:
		return "t"
	case bdd.False:
		return "f"
	}
	if l.aliased[f] == "" {
		v, low, high := l.space.Branch(f)
		definition := fmt.Sprintf("!%d&%s | %[1]d&%[3]s", l.index[v], l.alias(low), l.alias(high))
		l.aliased[f] = "@n" + strconv.Itoa(len(l.aliased))
		fmt.Fprintf(&l.aliases, "Alias: %s %s\n", l.aliased[f], definition)
	}
	return l.aliased[f]
}
