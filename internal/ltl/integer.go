package ltl

// This file reads the comparisons of integer variables, such as "floor = 3".

import (
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/bdd"
)

// comparison returns nil unless one comes next. Spot wants it in quotes, so it
// may have them.
func (p *parser) comparison() *Formula {
	p.rest = strings.TrimSpace(p.rest)
	rounds, rest, found, err := p.space.CutComparison(p.at, p.rest)
	if quoted, notQuoted := strconv.QuotedPrefix(p.rest); !found && notQuoted == nil && quoted[0] == '"' {
		if inside, _ := strconv.Unquote(quoted); !p.isSignal(inside) {
			rounds, rest, found, err = p.space.CutComparison(p.at, inside)
			found, rest = found && strings.TrimSpace(rest) == "", p.rest[len(quoted):]
		}
	}
	if !found {
		return nil
	}
	p.rest = rest
	p.fail(err)
	return p.overBits(rounds)
}

func (p *parser) overBits(rounds bdd.Node) *Formula {
	switch p.space.Poll(); rounds {
	case bdd.False:
		return &Formula{Op: False}
	case bdd.True:
		return &Formula{Op: True}
	}
	v, low, high := p.space.Branch(rounds)
	bit := &Formula{Op: Signal, Var: v}
	return &Formula{
		Op:    Or,
		Left:  &Formula{Op: And, Left: bit, Right: p.overBits(high)},
		Right: &Formula{Op: And, Left: &Formula{Op: Not, Left: bit}, Right: p.overBits(low)},
	}
}
