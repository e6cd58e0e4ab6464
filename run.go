package stratmin

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/handle"
)

// This file feeds a machine the inputs that a person types.

// Run returns the lines that show the answer of m to some inputs. Over signals,
// each input is a round, such as "r0,r1" for the inputs that are high or
// "call,floor=3" with an integer, and gets a line. Over letters, the inputs make one
// word, whose image is the only line.
func (m *Machine) Run(ctx context.Context, inputs []string) (lines []string, err error) {
	d := handle.Open(m.value)
	err = d.Use(ctx, func() error {
		switch m := d.Machine.(type) {
		case *automata.Transducer:
			lines, err = runTransducer(m, inputs)
		case automata.DFA:
			lines, err = runDFA(m, inputs)
		case *automata.Mealy:
			lines, err = runRounds(d.Space, m, inputs)
		case nil: // a circuit
			var listed *automata.Mealy
			if listed, err = d.Mealy(); err == nil {
				lines, err = runRounds(d.Space, listed, inputs)
			}
		default:
			var strategy *automata.Mealy
			if strategy, err = d.Mealy(); err != nil || d.MayBeAGame(strategy) == "" {
				return cmp.Or(err, fault.Inputf("an automaton has no outputs to print"))
			}
			lines, err = runRounds(d.Space, strategy, inputs)
		}
		return err
	})
	return lines, err
}

func runTransducer(t *automata.Transducer, inputs []string) ([]string, error) {
	w, err := wordOf(t.In, inputs)
	if err != nil {
		return nil, err
	}
	image, defined := t.Apply(w)
	if !defined {
		return nil, fault.Checkf("the machine is undefined on %s", t.In.Show(w))
	}
	return []string{strings.Join(t.Out.Spell(image), " ")}, nil
}

func runDFA(d automata.DFA, inputs []string) ([]string, error) {
	w, err := wordOf(d.In, inputs)
	if err != nil {
		return nil, err
	}
	if !d.Accepts(w) {
		return nil, fault.Checkf("the DFA rejects %s", d.In.Show(w))
	}
	return []string{"accepted"}, nil
}

// wordOf splits an input at blanks unless it is one letter.
func wordOf(letters *automata.Alphabet, inputs []string) (automata.Word, error) {
	var w automata.Word
	for _, input := range inputs {
		names := []string{input}
		if _, ok := letters.Find(input); !ok {
			names = automata.SplitFields(input)
		}
		for _, name := range names {
			a, ok := letters.Find(name)
			if !ok {
				return nil, fault.Inputf("unknown input letter %q%s", name, fault.DidYouMean(name, letters.Letters()))
			}
			w = append(w, a)
		}
	}
	return w, nil
}

func runRounds(s *automata.Space, m *automata.Mealy, rounds []string) ([]string, error) {
	var lines []string
	q := m.Start
	for i, round := range rounds {
		in, err := parseRound(s, fault.Pos{File: "round " + strconv.Itoa(i+1)}, round)
		if err != nil {
			return nil, err
		}
		answer, next := "anything", automata.Free
		for e := 0; q != automata.Free && e < len(m.Edges[q]); e++ {
			if edge := m.Edges[q][e]; s.Meet(edge.In, in) {
				answer, next = s.Formula(s.At(edge.Label, in), 0), edge.To
			}
		}
		lines, q = append(lines, answer), next
	}
	return lines, nil
}

// parseRound reads a bit for each input, or else the names of those that are high and
// the values of integers. An integer that is left out has its least value.
func parseRound(s *automata.Space, at fault.Pos, round string) (bdd.Node, error) {
	inputs := s.Inputs()
	in := bdd.True
	if len(round) == len(inputs) && strings.Trim(round, "01") == "" {
		for i, v := range inputs {
			in = s.And(in, s.Literal(v, round[i] == '1'))
		}
		return in, nil
	}
	for literal := range strings.FieldsFuncSeq(round, func(r rune) bool { return r == ',' || r == '&' }) {
		if literal = strings.TrimSpace(literal); literal == "-" || literal == "!-" {
			continue
		}
		v, value, err := parseValue(s, at, literal)
		if err != nil {
			return 0, err
		}
		if s.IsOutput(v.Bits[0]) {
			return 0, at.Errorf("%q is an output", v.Name)
		}
		if in = s.And(in, s.Cube(v.Cube(value))); in == bdd.False && v.Integer {
			return 0, at.Errorf("%q has two values", v.Name)
		} else if in == bdd.False {
			return 0, at.Errorf("%q is both high and low", v.Name)
		}
	}
	return s.Point(in, inputs), nil
}

// parseValue reads "door", "!door" or "floor=3".
func parseValue(s *automata.Space, at fault.Pos, literal string) (automata.Variable, int, error) {
	name, low := strings.CutPrefix(literal, "!")
	v, known := s.Variable(name)
	switch {
	case known && !v.Integer && low:
		return v, 0, nil
	case known && !v.Integer:
		return v, 1, nil
	}
	name, number, _ := strings.Cut(name, "=")
	if v, known = s.Variable(strings.TrimSpace(name)); !known {
		var names []string
		for _, v := range s.Variables(s.Signals()) {
			names = append(names, v.Name)
		}
		return v, 0, at.Errorf("unknown signal %q%s", name, fault.DidYouMean(name, names))
	}
	value, err := strconv.Atoi(strings.TrimSpace(number))
	if err != nil || low {
		return v, 0, at.Errorf("give %s a number, as in %[1]s=%d", v.Name, v.Range.Max)
	}
	return v, value, v.CheckValue(at, value)
}
