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

// Formula spells f over the names of variables, in the syntax of assumptions.
// After maxTerms alternatives it ends with "…"; 0 means all of them.
func (s *Space) Formula(f bdd.Node, maxTerms int) string {
	var terms []string
	for term := range s.Terms(f, f) {
		if maxTerms > 0 && len(terms) == maxTerms {
			terms = append(terms, "…")
			break
		}
		terms = append(terms, term.String())
	}
	if terms == nil {
		return "false"
	}
	return strings.Join(terms, " | ")
}

// Conjunction spells a cube over the names of variables.
func (s *Space) Conjunction(cube bdd.Cube) string { return s.Term(cube).String() }

// Round spells one round of label as "inputs / outputs". It leaves out the
// variables that do not matter.
func (s *Space) Round(label bdd.Node) string {
	if inRange := s.And(label, s.InRange(s.Support(label))); inRange != bdd.False {
		label = inRange
	}
	var in, out Term
	for _, t := range s.Term(s.Pick(label)) {
		if t.Values = []Interval{{t.Values[0].Min, t.Values[0].Min}}; s.IsOutput(t.Variable.Bits[0]) {
			out = append(out, t)
		} else {
			in = append(in, t)
		}
	}
	if out == nil {
		return in.String()
	}
	return in.String() + " / " + out.String()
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
