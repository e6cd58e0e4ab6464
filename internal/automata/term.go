package automata

// This file writes a set of rounds as a sum of terms that speak of whole
// variables: "floor = 3 & !door", where a cube would speak of the bits of floor.

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/bdd"
)

// A Test says that a variable has one of some values. A Boolean has 0 or 1.
type Test struct {
	Variable Variable
	Values   []Interval // in order, with gaps between them
}

// A Term is a conjunction of tests, each of another variable.
type Term []Test

// Equal reports whether two tests say the same.
func (t Test) Equal(other Test) bool {
	return t.Variable.Name == other.Variable.Name && slices.Equal(t.Values, other.Values)
}

// Rounds returns the rounds that satisfy a term.
func (s *Space) Rounds(term Term) bdd.Node {
	f := bdd.True
	for _, t := range slices.Backward(term) {
		f = s.And(s.Among(t.Variable, t.Values...), f)
	}
	return f
}

// Term returns the term that means the same as a cube.
func (s *Space) Term(cube bdd.Cube) Term {
	signals := make([]bdd.Var, len(cube))
	for i, l := range cube {
		signals[i] = l.Var
	}
	var term Term
	for _, v := range s.Variables(signals) {
		own := slices.DeleteFunc(slices.Clone(cube), func(l bdd.Literal) bool { return !slices.Contains(v.Bits, l.Var) })
		if v.Integer {
			term = append(term, Test{v, s.Values(v, s.Cube(own))})
		} else {
			term = append(term, pointOf(v, own))
		}
	}
	return term
}

func pointOf(v Variable, cube bdd.Cube) Test {
	value := v.Value(cube)
	return Test{v, []Interval{{value, value}}}
}

// Terms yields terms whose union lies between lower and upper. There can be
// exponentially many, so they come one at a time. Those who do not care about
// values out of range get shorter terms if they say so with InRange.
func (s *Space) Terms(lower, upper bdd.Node) iter.Seq[Term] {
	return func(yield func(Term) bool) {
		var variables []Variable
		if s.integers() != nil {
			variables = s.Variables(s.Support(lower, upper))
		}
		if !slices.ContainsFunc(variables, func(v Variable) bool { return v.Integer }) {
			for cube := range s.Cover(lower, upper) {
				if !yield(s.Term(cube)) {
					return
				}
			}
			return
		}
		for rest := lower; rest != bdd.False; {
			term := s.widest(variables, s.Pick(rest), rest, upper)
			if rest = s.Diff(rest, s.Rounds(term)); !yield(term) {
				return
			}
		}
	}
}

// widest grows a term from one round, as far as upper allows. First it drops the
// tests that it can, and then each of the others takes in more values.
func (s *Space) widest(variables []Variable, round bdd.Cube, needed, upper bdd.Node) Term {
	var term Term
	for _, v := range variables {
		term = append(term, pointOf(v, round))
	}
	others := func(i int) Term { return slices.Delete(slices.Clone(term), i, i+1) }
	for i := range slices.Backward(variables) {
		if s.Implies(s.Rounds(others(i)), upper) {
			term = others(i)
		}
	}
	for i, t := range term {
		rest := s.Set(slices.DeleteFunc(s.Signals(), func(bit bdd.Var) bool { return slices.Contains(t.Variable.Bits, bit) }))
		context := s.Rounds(others(i))
		may, must := s.AndExists(context, upper.Not(), rest).Not(), s.AndExists(context, needed, rest)
		term[i].Values = s.simplest(t.Variable, s.And(must, may), may)
	}
	return term
}

// simplest returns few intervals that hold all the values in must, and none
// outside may. It prefers those that one comparison can test.
func (s *Space) simplest(v Variable, must, may bdd.Node) []Interval {
	allowed, all := s.Values(v, may), v.spelled()
	var values []Interval
	for _, r := range allowed {
		needed := s.Values(v, s.And(must, s.Among(v, r)))
		if needed == nil {
			continue
		}
		tight := Interval{needed[0].Min, needed[len(needed)-1].Max}
		if tight.Min < tight.Max && (r.Min == all.Min || r.Max == all.Max) {
			tight = r
		}
		values = append(values, tight)
	}
	if _, ok := (Test{v, allowed}).Excluded(); ok && len(values) > 1 {
		return allowed
	}
	return values
}

// Excluded returns the value that fails t, if there is just one, and it has
// neighbours on both sides.
func (t Test) Excluded() (int, bool) {
	all := t.Variable.spelled()
	if len(t.Values) != 2 || t.Values[0].Min != all.Min || t.Values[1].Max != all.Max {
		return 0, false
	}
	return t.Values[0].Max + 1, t.Values[0].Max+2 == t.Values[1].Min
}

// String spells t in the syntax of assumptions.
func (t Test) String() string {
	v, first := t.Variable, t.Values[0]
	name, all := quoteIfOdd(v.Name), v.spelled()
	if n, ok := t.Excluded(); ok && v.Range.Contains(n) {
		return name + " != " + strconv.Itoa(n)
	}
	switch {
	case !v.Integer && first.Min == 1:
		return name
	case !v.Integer:
		return "!" + name
	case len(t.Values) > 1:
	case first.Min == first.Max && v.Range.Contains(first.Min):
		return name + " = " + first.String()
	case first.Min == all.Min:
		return name + " <= " + strconv.Itoa(first.Max)
	case first.Max == all.Max:
		return name + " >= " + strconv.Itoa(first.Min)
	}
	values := make([]string, len(t.Values))
	for i, r := range t.Values {
		values[i] = r.String()
	}
	return name + " in {" + strings.Join(values, ", ") + "}"
}

// String spells t in the syntax of assumptions.
func (t Term) String() string {
	if len(t) == 0 {
		return "true"
	}
	tests := make([]string, len(t))
	for i, test := range t {
		tests[i] = test.String()
	}
	return strings.Join(tests, " & ")
}
