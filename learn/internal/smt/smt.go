// Package smt is the paper's other encoding of its two oracles: string equations,
// which z3 solves. Nothing that z3 says is taken on trust. Package fit runs each
// model on the sample, and a SAT solver confirms each "unsat".
package smt

// This file writes a merging map as SMT-LIB. Part p has a target tP and a word wP;
// prefix i has a state qI and the paper's f(u), fI. States count from 1, and 0 is
// nowhere. A letter is spelled by its number, so no name ever reaches the solver.

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/solver/sat"
	"github.com/stratmin/stratmin/internal/solver/z3"
	"github.com/stratmin/stratmin/learn/internal/fit"
)

// Encoder returns the encoder for z3. The SAT solver gives the second opinion.
func Encoder(solver *z3.Solver, engine *sat.Engine) fit.Encoder {
	return func(shape fit.Shape) fit.Encoding {
		e := &equations{
			Shape: shape, solver: solver, cnf: fit.SAT(engine)(shape),
			declared: make([]bool, shape.Parts()), named: map[sat.Lit]bool{},
		}
		e.name(sat.True, "true")
		return e
	}
}

type equations struct {
	fit.Shape
	solver   *z3.Solver
	cnf      fit.Encoding // the same constraints for SAT, whose variables the script shares
	script   strings.Builder
	declared []bool // by part
	named    map[sat.Lit]bool
	prefixes []fit.Prefix
}

func (e *equations) printf(format string, args ...any) {
	fmt.Fprintf(&e.script, format+"\n", args...)
}

// spell writes letters as a to z, then 1a to 1z, and so on: none begins another.
func spell(w automata.Word) string {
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
	e.cnf.Require(ctx, p)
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

// name makes l, a variable of the CNF, a variable of the script that equals term.
func (e *equations) name(l sat.Lit, term string) sat.Lit {
	if !e.named[l] {
		e.named[l] = true
		e.printf("(define-fun b%d () Bool %s)", l, term)
	}
	return l
}

func (e *equations) Leads(p fit.Part, to automata.State) sat.Lit {
	return e.name(e.cnf.Leads(p, to), fmt.Sprintf("(= t%d %d)", e.part(p), to+1))
}

func (e *equations) Writes(p fit.Part, w automata.Word) sat.Lit {
	return e.name(e.cnf.Writes(p, w), fmt.Sprintf(`(= w%d "%s")`, e.part(p), spell(w)))
}

func (e *equations) Begins(p fit.Part, a automata.Letter) sat.Lit {
	return e.name(e.cnf.Begins(p, a), fmt.Sprintf(`(str.prefixof "%s" w%d)`, spell(automata.Word{a}), e.part(p)))
}

func (e *equations) Var() sat.Lit {
	l := e.cnf.Var()
	e.printf("(declare-const b%d Bool)", l)
	return l
}

func (e *equations) Add(clause ...sat.Lit) {
	e.cnf.Add(clause...)
	var terms []string
	for _, l := range clause {
		if l > 0 {
			terms = append(terms, fmt.Sprintf("b%d", l))
		} else {
			terms = append(terms, fmt.Sprintf("(not b%d)", l.Not()))
		}
	}
	e.printf("(assert %s)", anyOf(terms))
}

func (e *equations) Solve(ctx context.Context) (*fit.Model, error) {
	var terms []string
	for p, declared := range e.declared {
		terms = append(terms, termOrZero(declared, "t%d", p))
	}
	for i, p := range e.prefixes {
		terms = append(terms, termOrZero(p.Live, "(str.len f%d)", i))
	}
	values, satisfiable, err := e.solver.Solve(ctx, e.script.String(), terms)
	if err != nil {
		return nil, err
	}
	if !satisfiable {
		return nil, e.confirm(ctx)
	}
	m := &fit.Model{}
	for _, to := range values[:e.Parts()] {
		m.To = append(m.To, automata.State(to-1))
	}
	for i, length := range values[e.Parts():] {
		m.Written = append(m.Written, lettersIn(e.prefixes[i].LCP, length))
	}
	return m, nil
}

// confirm checks an "unsat", as a false one would end in a false claim of minimality.
func (e *equations) confirm(ctx context.Context) error {
	model, err := e.cnf.Solve(ctx)
	if model != nil {
		return fault.Inputf("the solver %s called satisfiable equations unsatisfiable", e.solver.Path())
	}
	return err
}

func termOrZero(exists bool, format string, i int) string {
	if !exists {
		return "0"
	}
	return fmt.Sprintf(format, i)
}

// lettersIn returns how many letters of w its first characters spell.
func lettersIn(w automata.Word, characters int) int {
	n := 0
	for ; n < len(w) && characters > 0; n++ {
		characters -= len(spell(w[n : n+1]))
	}
	return n
}
