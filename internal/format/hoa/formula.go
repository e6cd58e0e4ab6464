package hoa

// This file parses the two kinds of formula: labels and acceptance conditions.

import (
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// label parses "[formula]". Files repeat their labels, so one that was seen
// before is not parsed again.
func (p *parser) label() bdd.Node {
	rest := p.file.Text[p.next:]
	source := rest[:strings.IndexByte(rest, ']')+1]
	f, seen := p.labels[source]
	if seen {
		p.next, p.line = p.next+len(source), p.line+strings.Count(source, "\n")
		p.advance()
		return f
	}
	closed := p.next + len(source)
	p.advance()
	f = p.disjunction(0)
	if p.kind == ']' && p.next == closed { // else the first "]" was in a comment
		p.labels[source] = f
	}
	p.expect(']', `"]"`)
	return f
}

// disjunction joins the terms as a balanced tree, which makes far fewer nodes
// than joining each to all before it.
func (p *parser) disjunction(depth int) bdd.Node {
	p.fail(p.space.Limits.CheckNesting(p.at(), depth))
	terms := []bdd.Node{p.conjunction(depth)}
	for p.skip('|') {
		terms = append(terms, p.conjunction(depth))
	}
	for step := 1; step < len(terms); step *= 2 {
		for i := 0; i+step < len(terms); i += 2 * step {
			terms[i] = p.space.Or(terms[i], terms[i+step])
		}
	}
	return terms[0]
}

// conjunction gathers plain literals into a cube, which is built in one pass.
func (p *parser) conjunction(depth int) bdd.Node {
	f, start := bdd.True, len(p.literals)
	for more := true; more; more = p.skip('&') {
		positive := true
		for p.skip('!') {
			positive = !positive
		}
		if p.kind == integer {
			p.literals = append(p.literals, bdd.Literal{Var: p.proposition(), Value: positive})
		} else if g := p.operand(depth); positive {
			f = p.space.And(f, g)
		} else {
			f = p.space.Diff(f, g)
		}
	}
	f = p.space.And(f, p.space.Cube(p.literals[start:]))
	p.literals = p.literals[:start]
	return f
}

func (p *parser) proposition() bdd.Var {
	if p.value >= len(p.signals) {
		p.fail(p.at().Errorf(`there is no proposition %d: "AP:" declares %d, numbered from 0`, p.value, len(p.signals)))
		return 0
	}
	return p.signals[p.integer("")]
}

func (p *parser) operand(depth int) bdd.Node {
	f, defined := p.aliases[p.token]
	switch {
	case p.skip('('):
		f = p.disjunction(depth + 1)
		p.expect(')', `")"`)
	case defined:
		p.advance()
	case p.kind == alias:
		p.fail(p.at().Errorf("the alias %s is not defined before it is used", p.token))
	default:
		p.unexpected("a proposition's number, an alias, t or f")
	}
	return f
}

// condition parses an acceptance condition whose outermost operator is op.
func (p *parser) condition(op automata.Op, depth int) *automata.Condition {
	p.fail(p.space.Limits.CheckNesting(p.at(), depth))
	c := &automata.Condition{Op: op}
	if op == automata.Any {
		for more := true; more; more = p.skip('|') {
			c.Args = append(c.Args, p.condition(automata.All, depth))
		}
	} else {
		for more := true; more; more = p.skip('&') {
			c.Args = append(c.Args, p.conditionAtom(depth))
		}
	}
	if len(c.Args) == 1 {
		return c.Args[0]
	}
	return c
}

func (p *parser) conditionAtom(depth int) *automata.Condition {
	c := &automata.Condition{}
	switch p.token {
	case "(":
		p.advance()
		c = p.condition(automata.Any, depth+1)
		p.expect(')', `")"`)
	case "t":
		p.advance()
	case "f":
		p.advance()
		c = c.Not()
	case "Inf", "Fin":
		if c.Op = automata.Inf; p.token == "Fin" {
			c.Op = automata.Fin
		}
		p.advance()
		p.expect('(', `"("`)
		c.Lacking = p.skip('!')
		c.Mark, p.negatedMarks = p.mark(), p.negatedMarks || c.Lacking
		p.expect(')', `")"`)
	default:
		p.unexpected("Inf, Fin, t or f")
	}
	return c
}

func (p *parser) mark() int {
	if p.kind == integer && p.value >= p.marks {
		p.fail(p.at().Errorf(`there is no acceptance set %d: "Acceptance:" declares %d, numbered from 0`, p.value, p.marks))
	}
	return p.integer("an acceptance set's number")
}
