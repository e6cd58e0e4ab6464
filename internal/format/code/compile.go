package code

// This file turns a machine into a Program. It spends the don't-cares on short conditions.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

const (
	mostTerms   = 24 // in a condition; beyond that, a diagram is shorter
	mostOptions = 64 // for an integer; beyond that, it is put together from its bits
)

type compiler struct {
	*Program
	space     *automata.Space
	diagramOf map[bdd.Node]int
}

// Compile returns a program that refines m on the inputs that are in range. It may
// unwind as package bdd describes.
func Compile(space *automata.Space, m *automata.Mealy) *Program {
	c := &compiler{Program: &Program{start: m.Start}, space: space, diagramOf: map[bdd.Node]int{}}
	for _, v := range space.Variables(space.SignalsOf(m)) {
		if space.IsOutput(v.Bits[0]) {
			c.outputs = append(c.outputs, v)
		} else {
			c.inputs = append(c.inputs, v)
		}
	}
	inRange := space.InRange(space.Inputs())
	for q, edges := range m.Edges {
		s := state{branches: c.branches(automata.State(q), edges, inRange)}
		if m.Names != nil {
			s.name = m.Names[q]
		}
		c.states = append(c.states, s)
	}
	return c.Program
}

func (c *compiler) branches(q automata.State, all []automata.Edge, inRange bdd.Node) (branches []branch) {
	s := c.space
	var edges []automata.Edge
	for _, e := range all {
		if e.In = s.And(e.In, inRange); e.In != bdd.False {
			edges = append(edges, e)
		}
	}
	if edges == nil {
		edges = []automata.Edge{{In: bdd.True, Label: bdd.True, To: q}}
	}
	// The shortest guards come first, so that the longest is never spelled.
	left, length := s.Answered(edges), map[bdd.Node]int{}
	for _, e := range edges {
		terms, _ := c.terms(e.In, s.Or(e.In, left.Not()))
		length[e.In] = len(slices.Concat(terms...))
	}
	slices.SortStableFunc(edges, func(a, b automata.Edge) int { return length[a.In] - length[b.In] })
	for i, e := range edges {
		b := branch{outputs: c.values(s.And(e.Label, e.In)), to: e.To}
		if left = s.Diff(left, e.In); i < len(edges)-1 {
			b.guard = c.between(e.In, left.Not())
		}
		if b.to == automata.Free {
			b.to = q
		}
		branches = append(branches, b)
	}
	return branches
}

// terms returns a sum between lower and upper, or the start of one that is too long.
func (c *compiler) terms(lower, upper bdd.Node) (terms []automata.Term, whole bool) {
	for term := range c.space.Terms(lower, upper) {
		if len(terms) == mostTerms {
			return terms, false
		}
		terms = append(terms, term)
	}
	return terms, true
}

// between returns a condition that holds on lower, and nowhere outside upper.
func (c *compiler) between(lower, upper bdd.Node) condition {
	if terms, whole := c.terms(lower, upper); whole {
		return condition{terms: terms}
	}
	f := c.space.Restrict(lower, c.space.Or(lower, upper.Not()))
	if c.diagramOf[f] == 0 {
		c.diagrams = append(c.diagrams, c.diagram(f))
		c.diagramOf[f] = len(c.diagrams)
	}
	return condition{diagram: c.diagramOf[f]}
}

func (c *compiler) diagram(f bdd.Node) (d diagram) {
	places := map[bdd.Node]int{bdd.False: never, bdd.True: always}
	var place func(bdd.Node) int
	place = func(f bdd.Node) int {
		if _, known := places[f]; !known {
			signal, low, high := c.space.Branch(f)
			input := slices.IndexFunc(c.inputs, func(v automata.Variable) bool { return slices.Contains(v.Bits, signal) })
			next := decision{input, slices.Index(c.inputs[input].Bits, signal), place(low), place(high)}
			places[f], d = len(d), append(d, next)
		}
		return places[f]
	}
	place(f)
	return d
}

// values decides the outputs one after the other, within what label allows.
func (c *compiler) values(label bdd.Node) (values []value) {
	s := c.space
	inRange := s.And(label, s.InRange(s.Outputs()))
	label = s.Or(inRange, s.Diff(label, s.InputsOf(inRange)))
	for _, output := range c.outputs {
		v, ok := c.number(output, label)
		if !ok {
			v = c.bits(output, label)
		}
		values, label = append(values, v), s.And(label, c.assigns(s, output, v))
	}
	return values
}

func (c *compiler) bits(output automata.Variable, label bdd.Node) (v value) {
	s := c.space
	for _, bit := range output.Bits {
		high := s.Literal(bit, true)
		mayBeHigh, mayBeLow := s.InputsOfBoth(label, high), s.InputsOfBoth(label, high.Not())
		when := c.between(s.Diff(mayBeHigh, mayBeLow), s.Diff(mayBeLow, mayBeHigh).Not())
		v.bits, label = append(v.bits, when), s.Diff(label, s.Xor(high, c.holds(s, when)))
	}
	return v
}

// number gives an integer by whole values, unless it takes too many.
func (c *compiler) number(output automata.Variable, label bdd.Node) (v value, ok bool) {
	if !output.Integer {
		return v, false
	}
	s := c.space
	left := s.InputsOf(label)
	numbers := c.numbersOf(output, label)
	allows := func(n int) bdd.Node { return s.InputsOfBoth(label, s.Cube(output.Cube(n))) }
	servesAll := func(n int) bool { return s.Implies(left, allows(n)) }
	if !slices.ContainsFunc(numbers, servesAll) {
		for i, input := range c.inputs {
			if input.Integer && input.Range == output.Range && s.InputsOfBoth(label, equal(s, output, input)) == left {
				return value{copyOf: &c.inputs[i]}, true
			}
		}
	}
	for i, n := range numbers {
		if last := slices.IndexFunc(numbers[i:], servesAll); last >= 0 {
			v.options = append(v.options, option{number: numbers[i+last]})
			return v, true
		}
		if here := s.And(left, allows(n)); here != bdd.False {
			left = s.Diff(left, here)
			v.options = append(v.options, option{c.between(here, left.Not()), n})
		}
	}
	return value{}, false
}

// numbersOf lists the values that label allows an output, or none if there are too many.
func (c *compiler) numbersOf(output automata.Variable, label bdd.Node) (numbers []int) {
	s := c.space
	others := slices.DeleteFunc(s.Signals(), func(bit bdd.Var) bool { return slices.Contains(output.Bits, bit) })
	for _, r := range s.Values(output, s.Exists(label, s.Set(others))) {
		for n := r.Min; n <= r.Max; n++ {
			if numbers = append(numbers, n); len(numbers) > mostOptions {
				return nil
			}
		}
	}
	return numbers
}
