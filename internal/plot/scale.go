package plot

import (
	"math"
	"slices"
)

func tickLabel(x float64) string {
	if x >= 1e6 && x < 1e10 {
		return number(x/1e6) + "M"
	}
	return number(x)
}

// A scale spreads the values from its first tick to its last over a stretch of
// the page.
type scale struct {
	log      bool
	ticks    []float64
	from, to float64
}

func newScale(log bool, values []float64, from, to float64) scale {
	s := scale{log: log, from: from, to: to}
	if values == nil {
		values = []float64{1}
	}
	low, high := slices.Min(values), slices.Max(values)
	if log {
		first, last := math.Floor(math.Log10(low)+1e-9), math.Ceil(math.Log10(high)-1e-9)
		step := max(1, math.Ceil((last-first)/7))
		for e := first; len(s.ticks) < 2 || e < last+step; e += step {
			s.ticks = append(s.ticks, math.Pow(10, e))
		}
		return s
	}
	if low, high = min(low, 0), max(high, 0); low == high {
		high = 1
	}
	step := math.Pow(10, math.Floor(math.Log10((high-low)/6)))
	for _, factor := range []float64{2, 2.5, 2} { // to 2, 5 and 10 times a power of ten
		if (high-low)/step > 6 {
			step *= factor
		}
	}
	if !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) }) {
		step = max(step, 1) // counts have no halves
	}
	for k := math.Floor(low / step); len(s.ticks) < 2 || k < high/step+1-1e-9; k++ {
		s.ticks = append(s.ticks, k*step)
	}
	return s
}

func (s scale) place(v float64) float64 {
	low, high := s.ticks[0], s.ticks[len(s.ticks)-1]
	if s.log {
		v, low, high = math.Log(v), math.Log(low), math.Log(high)
	}
	return s.from + (s.to-s.from)*(v-low)/(high-low)
}
