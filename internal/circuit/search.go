package circuit

// This file spends a budget of steps on making logic small. Many candidates
// start, with different codes and constructions; after each bout of rewiring the
// larger half drops out.

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
)

// Work is counted in steps of a nanosecond or two, not timed, so that every run
// finds the same circuit.
const (
	stepsPerNode      = 40 // for a step on decision diagrams
	mostNodes         = 2_000_000
	mostCandidates    = 32
	mostRewiredGates  = 10_000
	mostSearchedGates = 50_000
)

// An effort gives the steps to spend on logic with some number of gates.
type effort func(gates int) int

// fullEffort rises steeply while more steps still find the best circuit more
// often, and gently from there.
func fullEffort(gates int) int {
	gates = min(gates, 3000)
	return min(gates*2_000_000, 250_000_000+gates*250_000)
}

// A candidate is logic that is proven to meet its spec.
type candidate struct {
	*spec
	*graph
}

func bySize(a, b candidate) int { return cmp.Compare(len(a.ands), len(b.ands)) }

type search struct {
	*sample
	effort effort
	coder  *coder
	best   *graph
	steps  int // beside those of the coder and the decision diagrams
}

// smallest returns the smallest logic that it finds, starting from first.
func smallest(first candidate, effort effort) *graph {
	random := rand.New(rand.NewPCG(1, 2))
	s := &search{sample: newSample(first.problem, random), effort: effort, best: first.graph}
	// The end of the context, or of the ration of nodes, only ends the search.
	_ = s.run(first)
	return s.best
}

func (s *search) run(first candidate) (stopped error) {
	defer bdd.Catch(&stopped)
	if len(first.ands) == 0 || len(first.ands) > mostSearchedGates {
		return nil
	}
	s.Ration(mostNodes)
	s.coder = newCoder(s.problem, s.random)
	field := s.starters(first)
	gates := len(s.best.ands)
	if gates == 0 || gates > mostRewiredGates {
		return nil
	}
	// A candidate needs steps by the square of its size to show what it is worth.
	budget := s.effort(gates)
	field = field[:max(1, min(len(field), mostCandidates, budget/gates/gates/2000))]
	s.fill(gates)
	for bouts := bits.Len(uint(len(field))); bouts > 0; bouts-- {
		share := (budget - s.spent()) / bouts / len(field)
		for i := range field {
			s.rewire(&field[i], share)
		}
		slices.SortStableFunc(field, bySize)
		field = field[:max(1, len(field)/2)]
	}
	return nil
}

func (s *search) spent() int { return s.steps + s.coder.steps + stepsPerNode*s.Steps() }

func (s *search) record(g *graph) {
	if len(g.ands) < len(s.best.ands) {
		s.best = g
	}
}

// starters spends a third of the effort on candidates, and returns them, the
// smallest first.
func (s *search) starters(first candidate) []candidate {
	field, leader := []candidate{first}, first
	for try := 0; try == 0 || s.spent() < s.effort(len(s.best.ands))/3; try++ {
		spec := leader.spec
		switch {
		case try == 0 || !s.coder.hasChoice():
		case try < 16 || try%4 == 0:
			spec = s.encode(s.coder.propose())
		default:
			spec = s.encode(s.coder.nearby(leader.codes))
		}
		order := s.random.Perm(len(s.outputs))
		for _, m := range []func(*problem, *builder) method{factored, multiplexers} {
			c := candidate{spec, spec.build(m, order)}
			s.steps += 5000 + 500*len(c.ands)
			s.record(c.graph)
			if bySize(c, leader) <= 0 {
				leader = c
			}
			if !slices.ContainsFunc(field, func(o candidate) bool { return slices.Equal(o.ands, c.ands) }) {
				field = append(field, c)
			}
		}
	}
	slices.SortStableFunc(field, bySize)
	return field
}

// rewire improves c for some steps. Moves are proven in batches, which grow
// while the sample is good enough to let no wrong move through.
func (s *search) rewire(c *candidate, steps int) {
	const firstBatch, leastBatch, mostBatch = 16, 4, 4096
	var r *rewirer
	current, batch := c.graph, firstBatch
	for until := s.spent() + steps; s.spent() < until && len(s.best.ands) > 0; {
		if r == nil {
			r = newRewirer(current, s.tabulate(c.codes), s.random)
		}
		s.wander(r, len(c.ands), batch, until)
		g := r.graph()
		s.steps += 20 * len(g.ands)
		if wrong := c.mistakes(g); wrong != bdd.False {
			s.learnFrom(wrong, c.codes)
			r, batch = nil, max(leastBatch, batch/2)
			continue
		}
		current, batch = g, min(batch+batch/4+1, mostBatch)
		if len(g.ands) <= len(c.ands) {
			c.graph = g
			s.record(g)
		}
	}
}

// wander makes moves, a few of which may add a gate to get out of a local
// minimum, as long as the size stays close to the least so far.
func (s *search) wander(r *rewirer, least, moves, until int) {
	ceiling := least + min(growth, 3+least/32)
	for range moves {
		s.Poll()
		limit := r.size
		if limit < ceiling && s.random.IntN(16) == 0 {
			limit++
		}
		r.move(limit)
		s.steps, r.steps = s.steps+r.steps, 0
		// In small logic a gain is rare, and a long batch could lose it again.
		if r.size < min(least, mostDivisors) && moves > 256 || s.spent() >= until {
			return
		}
	}
}
