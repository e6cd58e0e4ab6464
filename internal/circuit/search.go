package circuit

// This file spends a budget of steps on making logic small. Many candidates
// start, with different codes and constructions; after each bout of rewiring the
// larger half drops out.

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/bdd"
)

func knob(name string, def int) int {
	if v, err := strconv.Atoi(os.Getenv(name)); err == nil {
		return v
	}
	return def
}

var kUp, kMargin, kCands, kPer, kStart, kBout = knob("UP", 8), knob("MARGIN", 3), knob("CANDS", 32), knob("PER", 8), knob("START", 5), knob("BOUT", 3000)

// A step is about a nanosecond of work.
const (
	fullEffort      = 600_000_000
	stepsPerNode    = 40 // for a step on decision diagrams
	mostNodes       = 2_000_000
	mostCodedStates = 256
)

// A candidate is logic that is proven right under its codes.
type candidate struct {
	codes []int
	*graph
}

func bySize(a, b candidate) int { return cmp.Compare(len(a.ands), len(b.ands)) }

type search struct {
	*sample
	coder *coder
	best  *graph
	steps int // beside those of the coder and the decision diagrams
}

// smallest returns the smallest logic for p that it finds in about effort steps.
func smallest(p *problem, effort int) *graph {
	s := &search{best: p.plain()}
	// The end of the context, or of the ration of nodes, only ends the search.
	_ = s.run(p, effort)
	return s.best
}

func (s *search) run(p *problem, effort int) (stopped error) {
	defer bdd.Catch(&stopped)
	if len(s.best.ands) == 0 {
		return nil
	}
	p.Ration(mostNodes)
	s.sample = newSample(p, rand.New(rand.NewPCG(uint64(knob("SEED", 1)), 2)))
	s.coder = &coder{problem: p, random: s.random}
	if n := len(p.edges); 2 < n && n <= mostCodedStates {
		s.coder = newCoder(p, s.random)
	}
	field := s.starters(effort / kStart)
	gates := len(field[0].ands)
	effort = min(effort, gates*kPer*1_000_000)
	field = field[:max(1, min(len(field), kCands, effort/(kBout*(1+gates*gates))))]
	for bouts := bits.Len(uint(len(field))); bouts > 0; bouts-- {
		share := (effort - s.spent()) / bouts / len(field)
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

// starters returns candidates, the smallest first.
func (s *search) starters(until int) []candidate {
	field := []candidate{{upTo(len(s.edges)), s.best}}
	leader := field[0]
	for try := 0; try == 0 || s.spent() < min(until, len(s.best.ands)*kPer*1_000_000/kStart); try++ {
		codes := leader.codes
		switch {
		case s.coder.alike[0] == nil || try == 0:
		case try < 16 || try%4 == 0:
			codes = s.coder.propose()
		default:
			codes = s.coder.nearby(codes)
		}
		spec, order := s.encode(codes), s.random.Perm(len(s.outputs))
		for _, m := range []func(*problem, *builder) method{factored, multiplexers} {
			c := candidate{codes, spec.build(m, order)}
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
	var n *network
	current, batch := c.graph, 16
	for until := s.spent() + steps; s.spent() < until && len(s.best.ands) > 0; {
		if n == nil {
			n = newNetwork(current, s.tabulate(c.codes), s.random)
		}
		for range batch {
			limit := len(n.live)
			if limit < len(c.ands)+min(growth, kMargin+len(c.ands)/knobDiv) && s.random.IntN(kUp) == 0 {
				limit++
			}
			n.move(limit)
			s.steps, n.steps = s.steps+n.steps, 0
			if s.Poll(); len(n.live) < len(c.ands) && batch > 256 || s.spent() >= until {
				break
			}
		}
		g := n.graph()
		if !s.prove(g, c.codes) {
			n, batch = nil, max(4, batch/2)
			continue
		}
		current, batch = g, min(batch+batch/4+1, 4096)
		if len(g.ands) <= len(c.ands) {
			c.graph = g
			s.record(g)
		}
	}
}

var knobDiv = knob("DIV", 32)
