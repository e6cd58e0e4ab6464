package smt

// This file writes a merging map as SMT-LIB. Part p has a target tP and a word wP;
// prefix i has a state qI and the paper's f(u), fI. States count from 1, and 0 is
// nowhere. A letter is spelled by its number, so no name ever reaches the solver.

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/learn/fit"
	"github.com/stratmin/stratmin/internal/strategy"
)

type equations struct {
	fit.Shape
	z        *Z3
	script   strings.Builder
	declared []bool // by part
	prefixes []fit.Prefix
}

func newEquations(z *Z3, shape fit.Shape) *equations {
	return &equations{Shape: shape, z: z, declared: make([]bool, shape.Parts())}
}

func (e *equations) printf(format string, args ...any) {
	fmt.Fprintf(&e.script, format+"\n", args...)
}

// spell writes letters as a to z, then 1a to 1z, and so on: none begins another.
func spell(w strategy.Word) string {
	var text []byte
	for _, a := range w {
		if a >= 26 {
			text = strconv.AppendInt(text, int64(a)/26, 10)
		}
		text = append(text, byte('a'+a%26))
	}
	return string(text)
}

func anyOf(terms []string) string { return "(or false " + strings.Join(terms, " ") + ")" }

// part declares the variables of p when they are first needed.
func (e *equations) part(p fit.Part) fit.Part {
	if !e.declared[p] {
		e.declared[p] = true
		e.printf("(declare-const t%d Int) (declare-const w%[1]d String) (assert (<= 0 t%[1]d %d))", p, e.Targets(p))
	}
	return p
}

func (e *equations) Require(ctx context.Context, p fit.Prefix) {
	i := len(e.prefixes)
	e.prefixes = append(e.prefixes, p)
	var states, outputs []string
	if !p.Live && p.Parent >= 0 {
		states = append(states, fmt.Sprintf("(= q%d 0)", i))
	}
	for _, q := range p.States {
		states = append(states, fmt.Sprintf("(= q%d %d)", i, q+1))
	}
	e.printf("(declare-const q%d Int) (assert %s)", i, anyOf(states))
	if p.Live { // rule 2: f(u) is a prefix of each output below u
		for n := p.Length.Lo; n <= p.Length.Hi && ctx.Err() == nil; n++ {
			outputs = append(outputs, fmt.Sprintf(`(= f%d "%s")`, i, spell(p.LCP[:n])))
		}
		e.printf("(declare-const f%d String) (assert %s)", i, anyOf(outputs))
	}
	if p.Parent < 0 {
		e.step("true", fit.Entry, `""`, i)
	} else { // rules 3 and 4: words of one class go on alike
		for _, q := range e.prefixes[p.Parent].States {
			e.step(fmt.Sprintf("(= q%d %d)", p.Parent, q+1), e.Arc(q, p.Letter), fmt.Sprintf("f%d", p.Parent), i)
		}
	}
	if p.Asked {
		e.end(i)
	}
}

// step makes prefix i come by a part, after the given output, if a condition holds.
func (e *equations) step(when string, by fit.Part, before string, i int) {
	e.printf("(assert (=> %s (= q%d t%d)))", when, i, e.part(by))
	if e.prefixes[i].Live {
		e.printf("(assert (=> %s (= f%d (str.++ %s w%d))))", when, i, before, by)
	}
}

// end is rule 5: words of one class end alike.
func (e *equations) end(i int) {
	p := e.prefixes[i]
	for _, q := range p.States {
		if exit := e.part(e.Exit(q)); p.Answer.Defined {
			e.printf(`(assert (=> (= q%d %d) (and (= t%d 1) (= (str.++ f%[1]d w%[3]d) "%s"))))`, i, q+1, exit, spell(p.Answer.Output))
		} else {
			e.printf("(assert (=> (= q%d %d) (= t%d 0)))", i, q+1, exit)
		}
	}
}

func (e *equations) Exclude(pattern fit.Pattern) {
	var escapes []string
	for _, choice := range pattern {
		var moves []string
		relation := "="
		if choice.Begins {
			relation = "str.prefixof"
		}
		for _, m := range choice.Moves {
			move := fmt.Sprintf("(= t%d %d)", e.part(choice.Part), m.To+1)
			if m.Pinned {
				move = fmt.Sprintf(`(and %s (%s "%s" w%d))`, move, relation, spell(m.Out), choice.Part)
			}
			moves = append(moves, move)
		}
		escapes = append(escapes, "(not "+anyOf(moves)+")")
	}
	e.printf("(assert %s)", anyOf(escapes))
}

func (e *equations) Solve(ctx context.Context) (*fit.Model, error) {
	var terms []string
	for p, declared := range e.declared {
		terms = append(terms, termOrZero(declared, "t%d", p))
	}
	for i, p := range e.prefixes {
		terms = append(terms, termOrZero(p.Live, "(str.len f%d)", i))
	}
	e.z.calls.Add(1)
	values, sat, err := e.z.ask(ctx, e.script.String(), terms)
	if !sat {
		return nil, err
	}
	m := &fit.Model{}
	for _, to := range values[:e.Parts()] {
		m.To = append(m.To, strategy.State(to-1))
	}
	for i, length := range values[e.Parts():] {
		m.Written = append(m.Written, lettersIn(e.prefixes[i].LCP, length))
	}
	return m, nil
}

func termOrZero(exists bool, format string, i int) string {
	if !exists {
		return "0"
	}
	return fmt.Sprintf(format, i)
}

// lettersIn returns how many letters of w its first characters spell.
func lettersIn(w strategy.Word, characters int) int {
	n := 0
	for ; n < len(w) && characters > 0; n++ {
		characters -= len(spell(w[n : n+1]))
	}
	return n
}
