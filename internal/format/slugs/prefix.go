package slugs

// This file reads prefix notation. Generated files nest thousands of operators, so
// it keeps a stack of its own, and has no limit on depth.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/gr1"
)

func isPrefixOperator(word string) bool { return len(word) == 1 && strings.ContainsAny(word, "!&|^$?") }

// isPrefix tells the notations apart: past its negations, an infix formula cannot
// start with an operator, nor be a bare 0 or 1. A lone variable is the same in both.
func (r *reader) isPrefix(words []string) bool {
	first := slices.IndexFunc(words, func(word string) bool { return word != "!" })
	if first < 0 || isPrefixOperator(words[first]) {
		return true
	}
	_, isVariable := r.variables[strings.TrimSuffix(words[first], "'")]
	return first == len(words)-1 && (isVariable || words[first] == "0" || words[first] == "1")
}

// A pending operator waits for operands. "$ n" takes n, and means the last of them.
type pending struct {
	operator string
	wants    int
	operands []gr1.Formula
	buffer   int // the place in the stack of the innermost "$", whose operands "?" recalls
}

func (r *reader) prefix(words []string) (gr1.Formula, error) {
	stack := []pending{{operator: "$", wants: 1}}
	for len(words) > 0 {
		word, buffer, n := words[0], stack[len(stack)-1].buffer, -1
		if words = words[1:]; (word == "$" || word == "?") && len(words) > 0 {
			if parsed, err := strconv.Atoi(words[0]); err == nil {
				n, words = parsed, words[1:]
			}
		}
		switch {
		case word == "$" && n < 1:
			return 0, r.at.Errorf(`expected a number of formulas after "$"`)
		case word == "$":
			stack = append(stack, pending{operator: word, wants: n, buffer: len(stack)})
		case word == "!":
			stack = append(stack, pending{operator: word, wants: 1, buffer: buffer})
		case word == "&" || word == "|" || word == "^":
			stack = append(stack, pending{operator: word, wants: 2, buffer: buffer})
		default:
			f, err := r.operand(word, n, stack[buffer].operands)
			if err != nil {
				return 0, err
			}
			if stack, f = r.reduce(stack, f); len(stack) == 0 && len(words) > 0 {
				return 0, r.at.Errorf("the formula is complete before %.40q", strings.Join(words, " "))
			} else if len(stack) == 0 {
				return f, nil
			}
		}
	}
	return 0, r.at.Errorf("the line ends too soon: %q lacks an operand", stack[len(stack)-1].operator)
}

func (r *reader) operand(word string, index int, buffer []gr1.Formula) (gr1.Formula, error) {
	switch word {
	case "0":
		return gr1.False, nil
	case "1":
		return gr1.True, nil
	case "?":
		if index < 0 || index >= len(buffer) {
			return 0, r.at.Errorf(`"?" needs the number of an earlier formula of its "$", and there are %d`, len(buffer))
		}
		return buffer[index], nil
	}
	v, bits, err := r.lookup(word, false)
	if err != nil {
		return 0, err
	}
	if v.Integer {
		return 0, r.at.Errorf(`%s is an integer: compare it, as in "%[1]s = %d"`, v.Name, v.Range.Min)
	}
	return bits[0], nil
}

// reduce hands f to the innermost operator, and applies those that are then complete.
func (r *reader) reduce(stack []pending, f gr1.Formula) ([]pending, gr1.Formula) {
	for ; len(stack) > 0; stack = stack[:len(stack)-1] {
		top := &stack[len(stack)-1]
		if top.operands = append(top.operands, f); len(top.operands) < top.wants {
			break
		}
		switch top.operator {
		case "!":
			f = f.Not()
		case "&":
			f = r.And(top.operands[0], f)
		case "|":
			f = r.Or(top.operands[0], f)
		case "^":
			f = r.Xor(top.operands[0], f)
		}
	}
	return stack, f
}
