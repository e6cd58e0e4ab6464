package check

// This file compares two circuits without listing their states. It finds by
// induction the latches that always agree (van Eijk), which settles the outputs
// wherever the two keep their state alike. For any other output, it lists the
// states of just the latches that this output depends on.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
)

// Equivalent checks that result has the outputs of reference on every input word.
// If it can show neither that nor a failing play, the error is a limit.
func Equivalent(ctx context.Context, limits fault.Limits, result, reference *circuit.Circuit) error {
	var counterparts []circuit.Output
	for _, o := range reference.Outputs {
		i := slices.IndexFunc(result.Outputs, func(own circuit.Output) bool { return own.Name == o.Name })
		if i < 0 {
			return fault.Checkf("the result has no output %q", o.Name)
		}
		counterparts = append(counterparts, result.Outputs[i])
	}
	result = withOutputs(result, counterparts...)
	proven, undecided := byInduction(ctx, limits, sideBySide(reference.Cone(), result))
	if undecided == nil && !slices.Contains(proven, false) {
		return nil
	}
	undecided = nil
	for i, o := range reference.Outputs {
		if proven != nil && proven[i] {
			continue
		}
		switch err := byListing(ctx, limits, withOutputs(result, result.Outputs[i]), withOutputs(reference, o)); {
		case ctx.Err() != nil:
			return ctx.Err()
		case fault.OutOfResources(err):
			undecided = fault.Limitf("output %q depends on too many states to list, and induction does not show that the circuits agree on it", o.Name)
		case err != nil:
			return err
		}
	}
	return undecided
}

func withOutputs(c *circuit.Circuit, outputs ...circuit.Output) *circuit.Circuit {
	part := *c
	part.Outputs = outputs
	return part.Cone()
}

func byListing(ctx context.Context, limits fault.Limits, result, reference *circuit.Circuit) (err error) {
	defer bdd.Catch(&err)
	limits = limits.OrDefault()
	limits.States, limits.Nodes = min(limits.States, 1<<14), min(limits.Nodes, 1<<19)
	space := automata.NewSpace(ctx, limits)
	want, err := circuit.ToMealy(space, reference, "the strategy")
	if err != nil {
		return err
	}
	got, err := circuit.ToMealy(space, result, "the result")
	if err != nil {
		return err
	}
	return Agrees(space, got, want, automata.Anything())
}

// sideBySide returns one circuit with the latches of both, and their outputs in
// turn. Inputs of one name are one.
func sideBySide(a, b *circuit.Circuit) *circuit.Circuit {
	both := &circuit.Circuit{Next: make([]circuit.Lit, a.Latches()+b.Latches()), Outputs: make([]circuit.Output, 2*len(a.Outputs))}
	inputs := map[string]int{}
	for _, name := range slices.Concat(a.Inputs, b.Inputs) {
		if inputs[name] == 0 {
			both.Inputs = append(both.Inputs, name)
			inputs[name] = len(both.Inputs)
		}
	}
	for side, c := range []*circuit.Circuit{a, b} {
		firstLatch, firstGate := side*a.Latches(), both.FirstGate()+both.Gates()
		moved := func(l circuit.Lit) circuit.Lit {
			switch node := l.Node(); {
			case node == 0:
				return l
			case node < c.FirstLatch():
				return circuit.Wire(inputs[c.Inputs[node-1]]) | l&1
			case node < c.FirstGate():
				return circuit.Wire(both.FirstLatch()+firstLatch+node-c.FirstLatch()) | l&1
			}
			return circuit.Wire(firstGate+l.Node()-c.FirstGate()) | l&1
		}
		for _, and := range c.Ands {
			both.Ands = append(both.Ands, circuit.And{moved(and[0]), moved(and[1])})
		}
		for i, l := range c.Next {
			both.Next[firstLatch+i] = moved(l)
		}
		for i, o := range c.Outputs {
			both.Outputs[2*i+side].Lit = moved(o.Lit)
		}
	}
	return both
}

// byInduction returns, for each two outputs of c, whether they are proven equal.
//
// All latches start at 0, so it begins by supposing that all stay there, in class
// 0. It splits the classes until the latches of each still agree a round later.
func byInduction(ctx context.Context, limits fault.Limits, c *circuit.Circuit) (proven []bool, err error) {
	defer bdd.Catch(&err)
	classes, count := make([]int, c.Latches()), 1
	for {
		value := functionsOf(bdd.New(ctx, limits), c, classes)
		type key struct {
			class int
			next  bdd.Node
		}
		numbers, finer := map[key]int{{0, bdd.False}: 0}, make([]int, len(classes))
		for i, next := range c.Next {
			k := key{classes[i], value(next)}
			if _, known := numbers[k]; !known {
				numbers[k] = len(numbers)
			}
			finer[i] = numbers[k]
		}
		if len(numbers) == count {
			var equal []bool
			for pair := range slices.Chunk(c.Outputs, 2) {
				equal = append(equal, value(pair[0].Lit) == value(pair[1].Lit))
			}
			return equal, nil
		}
		classes, count = finer, len(numbers)
	}
}

// functionsOf returns the function of each wire, over the inputs and the classes
// of latches. A variable that is met later comes earlier in the order, which keeps
// chains of gates, such as carries, linear.
func functionsOf(m *bdd.Manager, c *circuit.Circuit, classes []int) func(circuit.Lit) bdd.Node {
	functions, known := make([]bdd.Node, c.FirstGate()+c.Gates()), make([]bool, c.FirstGate()+c.Gates())
	unused, ofClass := bdd.Var(c.FirstGate()), map[int]bdd.Node{0: bdd.False}
	fresh := func() bdd.Node {
		unused--
		return m.Literal(unused, true)
	}
	var value func(circuit.Lit) bdd.Node
	value = func(l circuit.Lit) bdd.Node {
		switch node := l.Node(); {
		case node == 0 || known[node]:
		case node < c.FirstLatch():
			functions[node] = fresh()
		case node < c.FirstGate():
			class := classes[node-c.FirstLatch()]
			if _, ok := ofClass[class]; !ok {
				ofClass[class] = fresh()
			}
			functions[node] = ofClass[class]
		default:
			m.Poll()
			and := c.Ands[node-c.FirstGate()]
			functions[node] = m.And(value(and[0]), value(and[1]))
		}
		known[l.Node()] = true
		return functions[l.Node()] ^ bdd.Node(l&1)
	}
	m.Must(m.Context().Err())
	return value
}
