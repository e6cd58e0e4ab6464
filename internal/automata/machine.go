package automata

import (
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// A Machine is a *Mealy, an *Automaton, a *Transducer or a DFA.
type Machine interface {
	Size() int
	Name(q State) string
	// copyTo rebuilds the machine in another space.
	copyTo(c *copier) Machine
}

// Adopt copies into s a machine of another space, and matches signals and letters
// by name. At is the place to blame if the spaces disagree on a signal's role.
func (s *Space) Adopt(at fault.Pos, from *Space, m Machine) (Machine, error) {
	c := &copier{from: from, to: s, nodes: map[bdd.Node]bdd.Node{bdd.False: bdd.False, bdd.True: bdd.True}}
	for _, known := range from.signals {
		v, err := s.Declare(at, known.name, known.role)
		if err != nil {
			return nil, err
		}
		c.vars = append(c.vars, v)
	}
	return m.copyTo(c), nil
}

type copier struct {
	from, to *Space
	vars     []bdd.Var // by variable of from
	nodes    map[bdd.Node]bdd.Node
}

func (c *copier) node(f bdd.Node) bdd.Node {
	g, ok := c.nodes[f]
	if !ok {
		v, low, high := c.from.Branch(f)
		g = c.to.Mux(c.vars[v], c.node(low), c.node(high))
		c.nodes[f] = g
	}
	return g
}

func (c *copier) signals(vars []bdd.Var) []bdd.Var {
	copied := make([]bdd.Var, len(vars))
	for i, v := range vars {
		copied[i] = c.vars[v]
	}
	return copied
}

func (m *Mealy) copyTo(c *copier) Machine {
	copied := *m
	copied.Signals, copied.Edges, copied.Alternatives = c.signals(m.Signals), c.edges(m.Edges), c.edges(m.Alternatives)
	return &copied
}

func (c *copier) edges(byState [][]Edge) [][]Edge {
	copied := slices.Clone(byState)
	for q, edges := range byState {
		copied[q] = slices.Clone(edges)
		for i, e := range edges {
			copied[q][i] = Edge{c.node(e.In), c.node(e.Label), e.To}
		}
	}
	return copied
}

func (a *Automaton) copyTo(c *copier) Machine {
	copied := *a
	copied.Signals, copied.Transitions = c.signals(a.Signals), make([][]Transition, a.Size())
	for q, transitions := range a.Transitions {
		copied.Transitions[q] = slices.Clone(transitions)
		for i, t := range transitions {
			copied.Transitions[q][i].Label = c.node(t.Label)
		}
	}
	return &copied
}

func (t *Transducer) copyTo(c *copier) Machine { return t.over(c.to) }

func (d DFA) copyTo(c *copier) Machine { return DFA{d.over(c.to)} }

// over returns t with the letters of s, to which it adds its own.
func (t *Transducer) over(s *Space) *Transducer {
	in, out := s.In.Word(t.In.names), s.Out.Word(t.Out.names)
	translate := func(w Word) Word {
		w = slices.Clone(w)
		for i, l := range w {
			w[i] = out[l]
		}
		return w
	}
	copied := &Transducer{In: s.In, Out: s.Out, Start: t.Start, Initial: translate(t.Initial), States: slices.Clone(t.States)}
	for q, state := range t.States {
		copied.States[q].FinalOutput, copied.States[q].Arcs = translate(state.FinalOutput), slices.Clone(state.Arcs)
		for i, arc := range state.Arcs {
			copied.States[q].Arcs[i] = Arc{in[arc.In], arc.To, translate(arc.Out)}
		}
	}
	copied.sortArcs()
	return copied
}
