package circuit

// This file proposes state codes. States that behave alike, or are entered
// alike, get codes that differ in few bits, so that one product serves them all.
// It costs the square of the number of states.

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// The ways in which two states can be alike.
const (
	sameOutputs     = iota // on the same inputs
	sameTargets            // likewise
	sameEntryOutput        // on the edges into them
	sameSource             // of the edges into them
	likenesses
)

// A coder knows how alike the states are, by likeness and pair of states.
type coder struct {
	*problem
	random *rand.Rand
	alike  [likenesses][]int
	steps  int
}

func newCoder(p *problem, random *rand.Rand) *coder {
	n := len(p.edges)
	c := &coder{problem: p, random: random}
	if !c.hasChoice() {
		return c
	}
	for i := range c.alike {
		c.alike[i] = make([]int, n*n)
	}
	entries := make([][]int, n) // by state and output: how often it is entered high, less how often low
	for q := range entries {
		entries[q] = make([]int, len(p.outputs))
	}
	for range 48 {
		if edges := p.edges[random.IntN(n)]; len(edges) > 0 {
			c.compareAt(p.Cube(p.draw(edges[random.IntN(len(edges))].In, random)), entries)
		}
	}
	for a, edges := range p.edges {
		for b := range n {
			for o := range p.outputs {
				c.alike[sameEntryOutput][a*n+b] += sign(entries[a][o] * entries[b][o])
			}
		}
		for _, e := range edges {
			for _, f := range edges {
				if p.Poll(); e.To != automata.Free && f.To != automata.Free {
					c.alike[sameSource][int(e.To)*n+int(f.To)]++
				}
			}
		}
	}
	return c
}

// hasChoice reports whether the codes matter, and are few enough to search.
func (c *coder) hasChoice() bool { return 2 < len(c.edges) && len(c.edges) <= 256 }

func sign(x int) int { return max(-1, min(1, x)) }

// leaning is 1 for an output that is forced high, -1 for one forced low, else 0.
func leaning(d demand) int { return int(d.on) - int(d.off) }

// compareAt compares what the states do on one input.
func (c *coder) compareAt(point bdd.Node, entries [][]int) {
	n := len(c.edges)
	rounds := make([]round, n)
	for a := range rounds {
		r := c.roundAt(automata.State(a), point)
		rounds[a] = r
		for b, other := range rounds[:a] {
			c.Poll()
			for o, d := range r.forced {
				c.alike[sameOutputs][a*n+b] += leaning(d) * leaning(other.forced[o])
			}
			if r.to == other.to && r.to != automata.Free {
				c.alike[sameTargets][a*n+b]++
			}
		}
		if r.to != automata.Free {
			for o, d := range r.forced {
				entries[r.to][o] += leaning(d)
			}
		}
	}
}

// weights mixes the likenesses at random into a weight for each pair of states.
func (c *coder) weights() []int {
	n := len(c.edges)
	weights := make([]int, n*n)
	for _, alike := range c.alike {
		share, total := [...]int{0, 1, 4, 16}[c.random.IntN(4)], 1
		for a := range n {
			for _, x := range alike[a*n:][:a] {
				total += max(x, -x)
			}
		}
		for a := range n {
			for b, x := range alike[a*n:][:a] {
				weights[a*n+b] += 64 * share * x * n * n / total
				weights[b*n+a] = weights[a*n+b]
			}
		}
	}
	return weights
}

// propose returns a code for each state. It starts at random, and swaps codes
// while that brings states that are alike closer.
func (c *coder) propose() []int {
	n, weights := len(c.edges), c.weights()
	codes := c.random.Perm(1 << c.latches) // those beyond n are unused
	pull := func(q, other int) (gain int) {
		if q < n {
			for r, weight := range weights[q*n:][:n] {
				if r != other {
					gain += weight * (bits.OnesCount(uint(codes[q]^codes[r])) - bits.OnesCount(uint(codes[other]^codes[r])))
				}
			}
		}
		return gain
	}
	for pass, improved := 0, true; improved && pass < 8; pass++ {
		improved = false
		for a := range n {
			for b := a + 1; b < len(codes); b++ {
				c.Poll()
				if c.steps += 4 * n; pull(a, b)+pull(b, a) > 0 {
					codes[a], codes[b], improved = codes[b], codes[a], true
				}
			}
		}
	}
	return fromZero(codes[:n])
}

// nearby returns codes in which one state has moved, or two have changed places.
func (c *coder) nearby(codes []int) []int {
	codes = slices.Clone(codes)
	q, code := c.random.IntN(len(codes)), c.random.IntN(1<<c.latches)
	if other := slices.Index(codes, code); other >= 0 {
		codes[other] = codes[q]
	}
	codes[q] = code
	return fromZero(codes)
}

// fromZero inverts the latches that are high at the start, which costs no gate.
func fromZero(codes []int) []int {
	start := codes[0]
	for q := range codes {
		codes[q] ^= start
	}
	return codes
}
