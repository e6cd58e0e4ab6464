package automata

// This file knows which signals are the bits of an integer. Only their names say
// so, and so the knowledge survives every format. The names are those of Slugs:
// x from 2 to 8 has the bits "x@0.2.8", "x@1" and "x@2", which count from 2 up.

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// An Interval holds the integers from Min to Max, both included.
type Interval struct{ Min, Max int }

// Contains reports whether n lies in r.
func (r Interval) Contains(n int) bool { return r.Min <= n && n <= r.Max }

func (r Interval) String() string {
	if r.Min == r.Max {
		return strconv.Itoa(r.Min)
	}
	return fmt.Sprintf("%d..%d", r.Min, r.Max)
}

// fits reports whether r can be the range of an integer: all that its bits spell
// must fit in 32 bits, so that code in any language can hold it.
func (r Interval) fits() bool {
	const widest = 1 << 30
	return math.MinInt32 < r.Min && r.Min <= r.Max && r.Min < widest && r.Max < r.Min+widest
}

// A Variable is an input or output as its user knows it: one Boolean signal, or
// an integer made of several.
type Variable struct {
	Name    string
	Integer bool
	// Range is 0..1 for a Boolean. The bits may spell values above it, which a
	// specification rules out.
	Range Interval
	Bits  []bdd.Var // least significant first; they spell the value minus Range.Min
}

// spelled returns all the values that the bits of v can spell.
func (v Variable) spelled() Interval {
	return Interval{v.Range.Min, v.Range.Min + 1<<len(v.Bits) - 1}
}

// Cube returns the bits of a value.
func (v Variable) Cube(value int) bdd.Cube {
	cube := make(bdd.Cube, len(v.Bits))
	for i, bit := range v.Bits {
		cube[i] = bdd.Literal{Var: bit, Value: (value-v.Range.Min)>>i&1 == 1}
	}
	return cube
}

// Value returns the least value of v that agrees with a cube.
func (v Variable) Value(cube bdd.Cube) int {
	value := v.Range.Min
	for i, bit := range v.Bits {
		if slices.Contains(cube, bdd.Literal{Var: bit, Value: true}) {
			value += 1 << i
		}
	}
	return value
}

// CheckValue refuses a value outside the range of v.
func (v Variable) CheckValue(at fault.Pos, value int) error {
	if !v.Range.Contains(value) {
		return at.Errorf("%s = %d is out of range: %s goes from %d to %d", v.Name, value, v.Name, v.Range.Min, v.Range.Max)
	}
	return nil
}

func bitNames(name string, r Interval) []string {
	names := make([]string, bits.Len(uint(r.Max-r.Min)))
	for i := range names {
		if names[i] = name + "@" + strconv.Itoa(i); i == 0 {
			names[i] += fmt.Sprintf(".%d.%d", r.Min, r.Max)
		}
	}
	return names
}

// DeclareInteger declares the bits of an integer. One with a single value has none.
func (s *Space) DeclareInteger(at fault.Pos, name string, r Interval, role Role) (Variable, error) {
	if !r.fits() {
		return Variable{}, at.Errorf("%s cannot go from %d to %d: an integer has from 1 to 2^30 values, and fits in 32 bits", name, r.Min, r.Max)
	}
	v := Variable{Name: name, Integer: true, Range: r}
	for _, bitName := range bitNames(name, r) {
		bit, err := s.Declare(at, bitName, role)
		if err != nil {
			return Variable{}, err
		}
		v.Bits = append(v.Bits, bit)
	}
	return v, nil
}

// integers returns the integers whose bits are all declared, on one side, and
// whose name nothing else has. Any other bit is a signal like the rest.
func (s *Space) integers() []Variable {
	var found []Variable
	claims := map[string]int{}
	for _, first := range s.signals {
		name, limits, ok := strings.Cut(first.name, "@0.")
		if _, taken := s.byName[name]; !ok || taken || name == "" {
			continue
		}
		v := Variable{Name: name, Integer: true}
		if _, err := fmt.Sscanf(limits, "%d.%d", &v.Range.Min, &v.Range.Max); err != nil || !v.Range.fits() {
			continue
		}
		names := bitNames(name, v.Range)
		for _, bitName := range names {
			if bit, ok := s.byName[bitName]; ok && s.IsOutput(bit) == (first.role == Output) {
				v.Bits = append(v.Bits, bit)
			}
		}
		if len(names) > 0 && names[0] == first.name && len(v.Bits) == len(names) {
			found = append(found, v)
			claims[name]++
		}
	}
	return slices.DeleteFunc(found, func(v Variable) bool { return claims[v.Name] > 1 })
}

// Variables returns the variables that have a bit among signals, in their order.
func (s *Space) Variables(signals []bdd.Var) []Variable {
	integers := s.integers()
	listed := make([]bool, len(integers))
	var variables []Variable
	for _, signal := range signals {
		switch i := slices.IndexFunc(integers, func(v Variable) bool { return slices.Contains(v.Bits, signal) }); {
		case i < 0:
			variables = append(variables, s.boolean(signal))
		case !listed[i]:
			variables, listed[i] = append(variables, integers[i]), true
		}
	}
	return variables
}

func (s *Space) boolean(signal bdd.Var) Variable {
	return Variable{Name: s.Name(signal), Range: Interval{0, 1}, Bits: []bdd.Var{signal}}
}

// Variable returns the integer or the signal with this name, if there is one.
func (s *Space) Variable(name string) (Variable, bool) {
	if signal, ok := s.byName[name]; ok {
		return s.boolean(signal), true
	}
	for _, v := range s.integers() {
		if v.Name == name {
			return v, true
		}
	}
	return Variable{}, false
}

// Among returns the rounds in which v has one of the values.
func (s *Space) Among(v Variable, values ...Interval) bdd.Node {
	f := bdd.False
	for _, r := range values {
		f = s.Or(f, s.Diff(s.atMost(v, r.Max), s.atMost(v, r.Min-1)))
	}
	return f
}

func (s *Space) atMost(v Variable, value int) bdd.Node {
	if value < v.Range.Min {
		return bdd.False
	}
	f := bdd.True
	for _, l := range v.Cube(min(value, v.spelled().Max)) {
		if low := s.Literal(l.Var, false); l.Value {
			f = s.Or(low, f)
		} else {
			f = s.And(low, f)
		}
	}
	return f
}

// InRange returns the rounds in which the integers among signals are in range.
func (s *Space) InRange(signals []bdd.Var) bdd.Node {
	f := bdd.True
	for _, v := range s.Variables(signals) {
		f = s.And(f, s.Among(v, v.Range))
	}
	return f
}

// Values lists, in order, the values of v that satisfy f, which speaks of v alone.
func (s *Space) Values(v Variable, f bdd.Node) []Interval {
	var values []Interval
	var walk func(f bdd.Node, from, width int)
	walk = func(f bdd.Node, from, width int) {
		s.Poll()
		switch last := len(values) - 1; {
		case f == bdd.False:
		case f != bdd.True:
			high := s.Literal(v.Bits[width-1], true)
			walk(s.At(f, high.Not()), from, width-1)
			walk(s.At(f, high), from+1<<(width-1), width-1)
		case last >= 0 && values[last].Max == from-1:
			values[last].Max += 1 << width
		default:
			values = append(values, Interval{from, from + 1<<width - 1})
		}
	}
	walk(f, v.Range.Min, len(v.Bits))
	return values
}
