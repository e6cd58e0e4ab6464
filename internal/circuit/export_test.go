package circuit

import "github.com/stratmin/stratmin/internal/strategy"

// FromMealyWithin is FromMealy with a given number of steps.
func FromMealyWithin(space *strategy.Space, m *strategy.Mealy, steps int) *Circuit {
	return fromMealy(space, m, func(int) int { return steps })
}
