package explicit

// This file works out who picks each variable, and what its range is.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// declare returns the variable of each column.
func (g *graph) declare(space *automata.Space, options Options) ([]automata.Variable, error) {
	var names, wholeNames []string
	for i, c := range g.columns {
		if err := space.Limits.CheckSignals(g.head(), i+1); err != nil {
			return nil, err
		}
		if slices.Contains(names, c.name) {
			return nil, g.head().Errorf("the variable %s is listed twice", c.name)
		}
		names, wholeNames = append(names, c.name), append(wholeNames, wholeName(c.name))
	}
	for _, name := range slices.Concat(options.Inputs, options.Outputs) {
		if !slices.Contains(names, name) && !slices.Contains(wholeNames, name) {
			return nil, g.head().Errorf("the strategy has no variable %q%s", name, fault.DidYouMean(name, wholeNames))
		}
	}
	var variables []automata.Variable
	var signals []bdd.Var
	for i := range g.columns {
		v, err := g.declareColumn(space, options, i)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(v.Bits, func(bit bdd.Var) bool { return slices.Contains(signals, bit) }) {
			return nil, g.head().Errorf("%s is listed both whole and as bits", wholeName(v.Name))
		}
		variables, signals = append(variables, v), append(signals, v.Bits...)
	}
	return variables, nil
}

func (g *graph) declareColumn(space *automata.Space, options Options, i int) (automata.Variable, error) {
	c, seen := g.columns[i], g.valuesSeen(i)
	role, err := g.roleOf(c, options)
	if err != nil {
		return automata.Variable{}, err
	}
	v, known := space.Variable(c.name)
	switch {
	case known: // from the game, whose range holds
		for _, bit := range v.Bits {
			if _, err := space.Declare(g.head(), space.Name(bit), role); err != nil {
				return v, err
			}
		}
		return v, nil
	case options.Spec != nil:
		return g.constant(space, options, c, seen)
	case role == automata.Unknown:
		return v, g.head().Errorf("the file does not say whether %s is an input or an output; "+
			"give its specification as --game, or name the inputs, as in --inputs %[1]s", wholeName(c.name))
	case c.integer != nil:
		return space.DeclareInteger(g.head(), c.name, *c.integer, role)
	case c.role == automata.Unknown && wholeName(c.name) == c.name && (seen.Min < 0 || seen.Max > 1):
		seen.Min = min(seen.Min, 0)
		g.notes = append(g.notes, "the file gives no range for "+c.name+", so it is taken to be "+seen.String())
		return space.DeclareInteger(g.head(), c.name, seen, role)
	}
	_, err = space.Declare(g.head(), c.name, role)
	v, _ = space.Variable(c.name)
	return v, err
}

// constant lets a variable that the specification lacks pass if it never changes,
// as an integer with a single value does: such a one has no signal.
func (g *graph) constant(space *automata.Space, options Options, c column, seen automata.Interval) (automata.Variable, error) {
	var names []string
	for _, v := range space.Variables(options.Spec.Signals) {
		if names = append(names, v.Name); v.Integer && v.Name == wholeName(c.name) {
			return v, g.head().Errorf("the strategy does not fit %s: there %s goes from %d to %d, and has no bit %s",
				options.Spec.File, v.Name, v.Range.Min, v.Range.Max, c.name)
		}
	}
	if c.integer == nil || c.integer.Min != c.integer.Max {
		return automata.Variable{}, g.head().Errorf("the strategy does not fit %s, which has no variable %s%s",
			options.Spec.File, wholeName(c.name), fault.DidYouMean(wholeName(c.name), names))
	}
	return automata.Variable{Name: c.name, Range: seen}, nil
}

// roleOf returns Unknown if neither the file nor a flag says.
func (g *graph) roleOf(c column, options Options) (automata.Role, error) {
	named := func(names []string) bool {
		return slices.Contains(names, c.name) || slices.Contains(names, wholeName(c.name))
	}
	role := c.role
	switch in, out := named(options.Inputs), named(options.Outputs); {
	case in && out:
		return role, g.head().Errorf("both --inputs and --outputs name %s", wholeName(c.name))
	case in, !out && options.Inputs == nil && options.Outputs != nil:
		role = automata.Input
	case out, options.Inputs != nil:
		role = automata.Output
	}
	if c.role != automata.Unknown && c.role != role {
		return role, g.head().Errorf("the file says that %s is an %s, and the flags that it is an %s", c.name, c.role, role)
	}
	return role, nil
}

func (g *graph) valuesSeen(column int) automata.Interval {
	seen := automata.Interval{Min: g.nodes[0].values[column], Max: g.nodes[0].values[column]}
	for _, n := range g.nodes {
		seen.Min, seen.Max = min(seen.Min, n.values[column]), max(seen.Max, n.values[column])
	}
	return seen
}
