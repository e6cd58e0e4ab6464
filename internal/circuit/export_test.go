package circuit

import "github.com/stratmin/stratmin/internal/automata"

// FromMealyWithin is FromMealy with a given number of steps.
func FromMealyWithin(space *automata.Space, m *automata.Mealy, steps int) *Circuit {
	return fromMealy(space, m, func(int) int { return steps })
}

// Quick returns the circuit from which FromMealy starts its search.
func Quick(space *automata.Space, m *automata.Mealy) *Circuit {
	return named(space, m, newProblem(space, m, space.Scratch(space.Context())).plain().graph)
}
