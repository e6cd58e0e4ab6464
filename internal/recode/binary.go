package recode

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// A Code numbers the input letters of a transducer, and some output words, in
// binary: on the signals i0, i1, … and o0, o1, ….
type Code struct {
	source          *automata.Transducer // gives the alphabets and the initial output
	inputs, outputs []bdd.Node           // by letter, and by index in words
	words           []automata.Word
	numbers         map[string]int
}

// NewCode returns the code for the arcs of t and for more output words. It
// declares its signals in space, which must have none yet.
func NewCode(space *automata.Space, t *automata.Transducer, more ...automata.Word) *Code {
	c := &Code{source: t, numbers: map[string]int{}}
	for _, state := range t.States {
		for _, arc := range state.Arcs {
			c.add(arc.Out)
		}
	}
	for _, w := range more {
		c.add(w)
	}
	c.inputs = numerals(space, "i", automata.Input, t.In.Size())
	c.outputs = numerals(space, "o", automata.Output, len(c.words))
	return c
}

func (c *Code) add(w automata.Word) {
	if _, ok := c.numbers[automata.Key(w)]; !ok {
		c.numbers[automata.Key(w)], c.words = len(c.words), append(c.words, w)
	}
}

func width(count int) int { return bits.Len(uint(max(count, 2) - 1)) }

// numerals declares enough signals to count, the highest bit first.
func numerals(space *automata.Space, prefix string, role automata.Role, count int) []bdd.Node {
	all := []bdd.Node{bdd.True}
	for bit := range width(count) {
		v, err := space.Declare(fault.Pos{}, prefix+strconv.Itoa(bit), role)
		space.Must(err)
		var longer []bdd.Node
		for _, high := range all {
			longer = append(longer, space.And(high, space.Literal(v, false)), space.And(high, space.Literal(v, true)))
		}
		all = longer
	}
	return all[:count]
}

// Input returns the code of an input letter.
func (c *Code) Input(a automata.Letter) bdd.Node { return c.inputs[a] }

// Output returns the code of an output word.
func (c *Code) Output(w automata.Word) bdd.Node { return c.outputs[c.numbers[automata.Key(w)]] }

// Legend says what each code stands for.
func (c *Code) Legend() []string {
	var legend []string
	for a, name := range c.source.In.Letters() {
		legend = append(legend, fmt.Sprintf("input %0*b is %s", width(len(c.inputs)), a, name))
	}
	for i, w := range c.words {
		legend = append(legend, fmt.Sprintf("output %0*b is %s", width(len(c.words)), i, c.source.Out.Show(w)))
	}
	return legend
}

// Encode returns the Mealy machine with the arcs of t.
func (c *Code) Encode(space *automata.Space, t *automata.Transducer) *automata.Mealy {
	m := &automata.Mealy{Signals: space.Signals(), Start: t.Start, Edges: make([][]automata.Edge, t.Size())}
	for q, state := range t.States {
		m.Names = append(m.Names, state.Name)
		for _, arc := range state.Arcs {
			in := c.Input(arc.In)
			m.Edges[q] = space.Join(m.Edges[q], automata.Edge{In: in, Label: space.And(in, c.Output(arc.Out)), To: arc.To})
		}
	}
	return m
}

// Decode undoes Encode. Where m allows several words, it takes the first.
func (c *Code) Decode(space *automata.Space, m *automata.Mealy) *automata.Transducer {
	t := &automata.Transducer{In: c.source.In, Out: c.source.Out, Start: m.Start, Initial: c.source.Initial}
	for q, edges := range m.Edges {
		t.States = append(t.States, automata.TransducerState{Final: true})
		for a, in := range c.inputs {
			i := slices.IndexFunc(edges, func(e automata.Edge) bool { return space.Meet(e.In, in) })
			if i < 0 {
				continue
			}
			allowed, to := space.At(edges[i].Label, in), edges[i].To
			if to == automata.Free {
				to = automata.State(q)
			}
			if w := slices.IndexFunc(c.outputs, func(out bdd.Node) bool { return space.Meet(out, allowed) }); w >= 0 {
				t.SetArc(automata.State(q), automata.Arc{In: automata.Letter(a), To: to, Out: c.words[w]})
			}
		}
	}
	return t.Trim()
}
