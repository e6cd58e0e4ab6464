package aiger

// This file turns the definitions of a file, which may use any numbers and come
// in any order, into a circuit.

import (
	"strconv"

	"github.com/stratmin/stratmin/internal/circuit"
)

// The wire of a gate that has none yet. No node has a constant as its wire.
const (
	unvisited = circuit.False
	visiting  = circuit.True
)

type linker struct {
	*reader
	c     *circuit.Circuit
	wires []circuit.Lit // by place in nodes
}

func (r *reader) link() (*circuit.Circuit, error) {
	names, err := r.names()
	if err != nil {
		return nil, err
	}
	inputs, leaves := r.count.inputs, r.count.inputs+r.count.latches
	c := &circuit.Circuit{Inputs: names[:inputs], Next: make([]circuit.Lit, r.count.latches)}
	k := linker{r, c, make([]circuit.Lit, len(r.nodes))}
	for i, d := range r.nodes {
		if i < leaves {
			k.wires[i] = invertIf(d.inverted, circuit.Wire(i+1))
		} else if err := k.place(i); err != nil {
			return nil, err
		}
	}
	for i, d := range r.nodes[inputs:leaves] {
		next, _, err := k.wire(d, 0)
		if err != nil {
			return nil, err
		}
		c.Next[i] = invertIf(d.inverted, next)
	}
	for i, d := range r.roots {
		wire, _, err := k.wire(d, 0)
		if err != nil {
			return nil, err
		}
		c.Outputs = append(c.Outputs, circuit.Output{Name: names[inputs+i], Lit: wire})
	}
	return c, nil
}

func invertIf(inverted bool, l circuit.Lit) circuit.Lit {
	if inverted {
		return l.Not()
	}
	return l
}

// wire returns the wire of an argument of d. If that is a gate with no wire yet,
// it returns the gate's place instead of -1.
func (k *linker) wire(d definition, arg int) (wire circuit.Lit, missing int, err error) {
	l := d.args[arg]
	i, ok := k.defined[l.Node()]
	switch {
	case l.Node() == 0:
		return l, -1, nil
	case k.binary:
		i = l.Node() - 1
	case !ok:
		return 0, -1, k.file.At(int(d.line)).Errorf("literal %d is used but never defined", l)
	}
	switch k.wires[i] {
	case visiting:
		return 0, -1, k.file.At(int(d.line)).Errorf("the gates form a cycle through literal %d", l)
	case unvisited:
		return 0, i, nil
	}
	return invertIf(l.Inverted(), k.wires[i]), -1, nil
}

// place adds a gate after those that it reads. It keeps its own stack, since a
// chain of gates can be as long as the file.
func (k *linker) place(gate int) error {
	if k.wires[gate] != unvisited {
		return nil
	}
descend:
	for stack := []int{gate}; len(stack) > 0; {
		k.space.Poll()
		top := stack[len(stack)-1]
		k.wires[top] = visiting
		var and circuit.And
		for arg := range and {
			wire, missing, err := k.wire(k.nodes[top], arg)
			if err != nil {
				return err
			}
			if and[arg] = wire; missing >= 0 {
				stack = append(stack, missing)
				continue descend
			}
		}
		k.wires[top] = circuit.Wire(k.c.FirstGate() + k.c.Gates())
		k.c.Ands, stack = append(k.c.Ands, and), stack[:len(stack)-1]
	}
	return nil
}

// names returns those of the inputs, then those of the outputs.
func (r *reader) names() ([]string, error) {
	var names []string
	holders := map[string]symbol{} // by name: the position that has it, and its line
	for kind, signals := range [][]definition{r.nodes[:r.count.inputs], r.roots} {
		for i, d := range signals {
			position := "io"[kind:kind+1] + strconv.Itoa(i)
			s := symbol{name: position}
			if d.symbol != nil {
				s = *d.symbol
			}
			if other, taken := holders[s.name]; taken {
				return nil, r.file.At(max(s.line, other.line)).Errorf("%s and %s are both named %q", other.name, position, s.name)
			}
			names, holders[s.name] = append(names, s.name), symbol{position, s.line}
		}
	}
	return names, nil
}
