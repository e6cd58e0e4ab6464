// Package regex compiles regular expressions over named letters to DFAs, by
// Thompson's construction and then the subset construction.
//
//	union    = sequence { "|" sequence }
//	sequence = repeat { repeat }
//	repeat   = atom { "*" | "+" | "?" }
//	atom     = letter | "." | "ε" | "(" [ union ] ")"
package regex

import (
	"fmt"
	"unicode/utf8"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

// source stands in messages where the name of a file would.
const source = "--upper-bound-regex"

// Compile returns the smallest DFA for expr, whose letters space.In must know.
func Compile(space *automata.Space, expr string) (automata.DFA, error) {
	tokens, err := scan(space, expr)
	if err != nil {
		return automata.DFA{}, err
	}
	p := parser{space: space, expr: expr, tokens: tokens}
	whole, err := p.union(0)
	if err != nil {
		return automata.DFA{}, err
	}
	if t := p.tokens[0]; t.kind != end {
		return automata.DFA{}, errorAt(expr, t.offset, `")" closes nothing`)
	}
	return p.nfa.Determinize(space, source, whole.entry, whole.exit)
}

func errorAt(expr string, offset int, format string, args ...any) error {
	return fault.Inputf("%s, column %d: %s", source, 1+utf8.RuneCountInString(expr[:offset]), fmt.Sprintf(format, args...))
}

type parser struct {
	space  *automata.Space
	expr   string
	tokens []token // those not yet read
	nfa    automata.NFA
}

// A fragment is a part of the NFA that is entered and left at one state each.
type fragment struct{ entry, exit automata.State }

func (p *parser) fragment() fragment { return fragment{p.nfa.AddState(), p.nfa.AddState()} }

func (p *parser) link(from, to automata.State) { p.nfa.AddMove(from, automata.Epsilon, to) }

func (p *parser) take(k kind) bool {
	if p.tokens[0].kind != k {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

func (p *parser) union(depth int) (fragment, error) {
	whole := p.fragment()
	if err := p.space.Limits.CheckNesting(fault.Pos{File: source}, depth); err != nil {
		return whole, err
	}
	for more := true; more; more = p.take('|') {
		last := whole.entry
		for first := true; first || p.tokens[0].startsAtom(); first = false {
			part, err := p.repeat(depth)
			if err != nil {
				return whole, err
			}
			p.link(last, part.entry)
			last = part.exit
		}
		p.link(last, whole.exit)
	}
	return whole, nil
}

func (p *parser) repeat(depth int) (fragment, error) {
	inner, err := p.atom(depth)
	for err == nil {
		operator := p.tokens[0]
		if !p.take('*') && !p.take('+') && !p.take('?') {
			break
		}
		if next := p.tokens[0]; operator.kind == '+' && next.startsAtom() && (operator.afterBlank || !next.afterBlank) {
			return inner, errorAt(p.expr, operator.offset,
				`"+" between two terms could mean two things: write "a|b" for a or b, and "a+ b" for one or more a, then b`)
		}
		outer := p.fragment()
		p.link(outer.entry, inner.entry)
		p.link(inner.exit, outer.exit)
		if operator.kind != '+' {
			p.link(outer.entry, outer.exit)
		}
		if operator.kind != '?' {
			p.link(inner.exit, inner.entry)
		}
		inner = outer
	}
	return inner, err
}

func (p *parser) atom(depth int) (fragment, error) {
	t, f := p.tokens[0], p.fragment()
	switch {
	case p.take(letter):
		p.nfa.AddMove(f.entry, t.letter, f.exit)
	case p.take('.'):
		for a := range automata.Letter(p.space.In.Size()) {
			p.nfa.AddMove(f.entry, a, f.exit)
		}
	case !p.take('('):
		return f, errorAt(p.expr, t.offset, `expected a letter, "." or "("; the empty word is "()"`)
	case p.take(')'):
		p.link(f.entry, f.exit)
	default:
		inner, err := p.union(depth + 1)
		if err == nil && !p.take(')') {
			err = errorAt(p.expr, t.offset, `"(" is never closed`)
		}
		return inner, err
	}
	return f, nil
}
