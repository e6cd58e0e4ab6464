package circuittest

import (
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
)

// pointOf returns the inputs and outputs of a simulated round as a function.
func pointOf(t *testing.T, space *automata.Space, c *circuit.Circuit, inputs, outputs int) bdd.Node {
	t.Helper()
	var point bdd.Cube
	for i, name := range Signals(c) {
		v, err := space.Lookup(fault.Pos{}, name)
		if err != nil {
			t.Fatal(err)
		}
		point = append(point, bdd.Literal{Var: v, Value: (inputs|outputs<<len(c.Inputs))>>i&1 == 1})
	}
	return space.Cube(point)
}

// Refines simulates c beside m, on every input in every pair of states.
func Refines(t *testing.T, space *automata.Space, c *circuit.Circuit, m *automata.Mealy) bool {
	t.Helper()
	pairs := [][2]int{{0, int(m.Start)}}
	for i := 0; i < len(pairs); i++ {
		for inputs := range 1 << len(c.Inputs) {
			latches, outputs := Step(c, pairs[i][0], inputs)
			point := pointOf(t, space, c, inputs, outputs)
			for _, e := range m.Edges[pairs[i][1]] {
				switch next := [2]int{latches, int(e.To)}; {
				case !space.Meet(e.In, point):
				case !space.Meet(e.Label, point):
					return false
				case e.To != automata.Free && !slices.Contains(pairs, next):
					pairs = append(pairs, next)
				}
			}
		}
	}
	return true
}
