package automata

// This file reads what a user says of an integer, in an assumption or in a round:
// "floor = 3", "floor < goal" or "floor in {1, 3..5}".

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// CutComparison reads the comparison with which text starts, and returns the
// rounds that satisfy it and the text after it. Found is false, and there is no
// error, unless text starts with the name of an integer.
func (s *Space) CutComparison(at fault.Pos, text string) (rounds bdd.Node, rest string, found bool, err error) {
	v, rest, found := s.cutInteger(text)
	if !found {
		return bdd.False, text, false, nil
	}
	if set, ok := strings.CutPrefix(rest, "in"); ok {
		values, rest, ok := cutSet(set)
		if !ok {
			return bdd.False, "", true, at.Errorf(`expected a set such as {1, 3..5} after "%s in"`, v.Name)
		}
		return s.Among(v, values...), rest, true, nil
	}
	for _, op := range []string{"==", "!=", "<=", ">=", "=", "<", ">"} {
		after, ok := strings.CutPrefix(rest, op)
		if !ok {
			continue
		}
		if n, rest, ok := cutNumber(after); ok {
			if !strings.ContainsAny(op, "<>") {
				err = v.CheckValue(at, n)
			}
			return s.compared(v, op, n), rest, true, err
		}
		if other, rest, ok := s.cutInteger(after); ok {
			for n := other.Range.Min; other.spelled().Contains(n); n++ {
				s.Poll()
				rounds = s.Or(rounds, s.And(s.Cube(other.Cube(n)), s.compared(v, op, n)))
			}
			return rounds, rest, true, nil
		}
		return bdd.False, "", true, at.Errorf(`expected a number or an integer variable after "%s %s"`, v.Name, op)
	}
	if isOperator(v.Name) && !strings.HasPrefix(strings.TrimSpace(text), `"`) {
		return bdd.False, text, false, nil
	}
	return bdd.False, "", true, at.Errorf(`%s is an integer: compare it, as in "%[1]s = %d"`, v.Name, v.Range.Min)
}

func isOperator(name string) bool { return name == "X" || name == "F" || name == "G" }

func (s *Space) compared(v Variable, op string, n int) bdd.Node {
	switch op {
	case "<":
		return s.atMost(v, n-1)
	case "<=":
		return s.atMost(v, n)
	case ">":
		return s.atMost(v, n).Not()
	case ">=":
		return s.atMost(v, n-1).Not()
	case "!=":
		return s.Among(v, Interval{n, n}).Not()
	}
	return s.Among(v, Interval{n, n})
}

func (s *Space) cutInteger(text string) (v Variable, rest string, ok bool) {
	text = strings.TrimSpace(text)
	rest = strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '.' })
	name := text[:len(text)-len(rest)]
	if quoted, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' {
		name, _ = strconv.Unquote(quoted)
		rest = text[len(quoted):]
	}
	v, _ = s.Variable(name)
	return v, strings.TrimSpace(rest), v.Integer
}

func cutNumber(text string) (n int, rest string, ok bool) {
	text = strings.TrimSpace(text)
	rest = strings.TrimLeft(strings.TrimPrefix(text, "-"), "0123456789")
	n, err := strconv.Atoi(text[:len(text)-len(rest)])
	return n, rest, err == nil && n > math.MinInt
}

func cutSet(text string) (values []Interval, rest string, ok bool) {
	text, opened := strings.CutPrefix(strings.TrimSpace(text), "{")
	inside, rest, closed := strings.Cut(text, "}")
	for element := range strings.SplitSeq(inside, ",") {
		from, after, ok := cutNumber(element)
		to := from
		if end, ranged := strings.CutPrefix(strings.TrimSpace(after), ".."); ok && ranged {
			to, after, ok = cutNumber(strings.TrimPrefix(end, "."))
		}
		if !ok || to < from || strings.TrimSpace(after) != "" {
			return nil, "", false
		}
		values = append(values, Interval{from, to})
	}
	return values, rest, opened && closed
}
