package strategy

import (
	"cmp"
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle/table"
)

// A Controller is a Mealy machine over Boolean signals. In each round the opponent
// picks the inputs, and the controller answers with the outputs. It may allow
// several outputs, or leave an input unanswered: both are don't-cares.
type Controller struct{ common }

// A ControllerTable is a controller as plain values.
type ControllerTable struct {
	Inputs, Outputs []string // the names of the signals
	Start           string
	Transitions     []Transition
}

// A Transition answers the inputs that satisfy Input with any outputs that satisfy
// Output. Both are Boolean formulas such as "r0 & !r1", where "" is true. Output
// may mention inputs, as in "g <-> r".
type Transition struct {
	From          string
	Input, Output string
	To            string // "" if anything may happen from here on
}

// A Valuation gives each signal its value in one round. One that it lacks is low.
type Valuation map[string]bool

// NewController builds a controller. Transitions from one state that share an input
// are a choice: any of them is right.
func NewController(t ControllerTable) (_ *Controller, err error) {
	defer bdd.Catch(&err)
	const name = "the controller"
	b, err := table.NewBuilder(name, t.Inputs, t.Outputs, t.Start)
	if err != nil {
		return nil, err
	}
	for _, transition := range t.Transitions {
		if err := b.Add(transition.From, transition.To, 0, transition.Input, transition.Output); err != nil {
			return nil, err
		}
	}
	c := &Controller{}
	c.hold(b.Space, b.Space.MealyOf(b.Automaton), name, format.HOA)
	return c, nil
}

func (c *Controller) mealy() *automata.Mealy { return c.inside().Machine.(*automata.Mealy) }

// Start returns the name of the first state.
func (c *Controller) Start() string { return c.name(c.mealy().Start) }

// Inputs returns the signals that the opponent picks.
func (c *Controller) Inputs() []string { return c.inside().Space.Names(c.inside().Space.Inputs()) }

// Outputs returns the signals that the controller picks.
func (c *Controller) Outputs() []string { return c.inside().Space.Names(c.inside().Space.Outputs()) }

// Table lists the transitions, state by state, with outputs that mention no input.
// Where outputs copy many inputs, that list outgrows the limit on states.
func (c *Controller) Table() (ControllerTable, error) {
	var t ControllerTable
	err := c.inside().Use(context.Background(), func() error {
		t = ControllerTable{Inputs: c.Inputs(), Outputs: c.Outputs(), Start: c.Start()}
		s := c.inside().Space
		for q := range c.mealy().Edges {
			for _, e := range c.mealy().Choices(automata.State(q)) {
				for part := range s.Cases(e.Label) {
					t.Transitions = append(t.Transitions, Transition{c.name(automata.State(q)), s.Formula(part.In, 0), s.Formula(part.Out, 0), c.name(e.To)})
					s.Must(s.Limits.CheckStates(fault.Pos{File: "the list of transitions"}, len(t.Transitions)))
				}
			}
		}
		return nil
	})
	return t, err
}

// Step plays one round from a state. Where several outputs are allowed, it keeps
// them low if it can, and of a choice it takes the first. An input with no answer
// is an [ErrCheck].
func (c *Controller) Step(state string, inputs Valuation) (outputs Valuation, next string, err error) {
	err = c.inside().Use(context.Background(), func() error {
		s := c.inside().Space
		q, errState := c.state(state)
		in, errInputs := inputs.point(s, s.Inputs())
		if err := cmp.Or(errState, errInputs); err != nil {
			return err
		}
		for _, e := range c.mealy().Edges[q] {
			if s.Meet(e.In, in) {
				outputs, next = valuationOf(s, s.Point(s.At(e.Label, in), s.Outputs())), c.name(e.To)
				return nil
			}
		}
		return fault.Checkf("in state %s, the controller has no answer to %s", state, s.Formula(in, 0))
	})
	return outputs, next, err
}

// point returns v as a condition on the given signals, which are all that it may name.
func (v Valuation) point(s *automata.Space, signals []bdd.Var) (bdd.Node, error) {
	names := s.Names(signals)
	for name := range v {
		if !slices.Contains(names, name) {
			return bdd.False, fault.Inputf("%q is not among the signals %q%s", name, names, fault.DidYouMean(name, names))
		}
	}
	point := bdd.True
	for i, signal := range slices.Backward(signals) {
		point = s.And(point, s.Literal(signal, v[names[i]]))
	}
	return point, nil
}

func valuationOf(s *automata.Space, point bdd.Node) Valuation {
	v := Valuation{}
	for _, l := range s.Pick(point) {
		v[s.Name(l.Var)] = l.Value
	}
	return v
}
