package automata

// This file takes labels apart and spells them, for files and for people.

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/stratmin/stratmin/internal/bdd"
)

// A Case is a set of inputs, all of which allow the same set of outputs.
type Case struct{ In, Out bdd.Node }

// Cases yields label as cases with disjoint inputs and distinct outputs. There
// are exponentially many when outputs copy inputs, so they come one at a time.
func (s *Space) Cases(label bdd.Node) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		inputs := s.Inputs()
		for label != bdd.False {
			out := s.At(label, s.Point(label, inputs))
			in := s.InputsOf(s.Xor(label, out)).Not()
			if !yield(Case{in, out}) {
				return
			}
			label = s.Diff(label, in)
		}
	}
}

// Formula spells f over signal names, in the syntax of assumptions. After
// maxCubes alternatives it ends with "…"; 0 means all of them.
func (s *Space) Formula(f bdd.Node, maxCubes int) string {
	var terms []string
	for cube := range s.Cover(f, f) {
		if maxCubes > 0 && len(terms) == maxCubes {
			terms = append(terms, "…")
			break
		}
		terms = append(terms, s.Conjunction(cube))
	}
	if terms == nil {
		return "false"
	}
	return strings.Join(terms, " | ")
}

// Conjunction spells a cube over signal names.
func (s *Space) Conjunction(cube bdd.Cube) string {
	if len(cube) == 0 {
		return "true"
	}
	literals := make([]string, len(cube))
	for i, l := range cube {
		literals[i] = quoteIfOdd(s.Name(l.Var))
		if !l.Value {
			literals[i] = "!" + literals[i]
		}
	}
	return strings.Join(literals, " & ")
}

// Round spells one round of label as "inputs / outputs". It leaves out the
// signals that do not matter.
func (s *Space) Round(label bdd.Node) string {
	var in, out bdd.Cube
	for _, l := range s.Pick(label) {
		if s.IsOutput(l.Var) {
			out = append(out, l)
		} else {
			in = append(in, l)
		}
	}
	if out == nil {
		return s.Conjunction(in)
	}
	return s.Conjunction(in) + " / " + s.Conjunction(out)
}

func quoteIfOdd(name string) string {
	odd := slices.Contains([]string{"", "X", "F", "G", "true", "True", "TRUE", "false", "False", "FALSE"}, name)
	for i, r := range name {
		odd = odd || !unicode.IsLetter(r) && r != '_' && (i == 0 || !unicode.IsDigit(r))
	}
	if odd {
		return strconv.Quote(name)
	}
	return name
}
