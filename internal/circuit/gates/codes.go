package gates

// This file proposes state codes, and builds a circuit under each. Either the
// features of the states become the latches, or states with like features get
// codes that differ in few bits, so that one product serves them all.

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
)

type coder struct {
	*machine
	random   *rand.Rand
	families []family     // nil if the codes are not searched
	alike    [kinds][]int // by pair of states
	tries    int
	work     int
	spent    int // on its circuits, their first turns included
}

func newCoder(shared *machine, random *rand.Rand) *coder {
	const mostStates = 512 // as the work grows with their square
	own, n := *shared, len(shared.edges)
	own.m = shared.m.Fork(shared.m.Context())
	c := &coder{machine: &own, random: random}
	if n <= 2 || n > mostStates {
		return c
	}
	for kind := range c.alike {
		c.alike[kind] = make([]int, n*n)
	}
	c.families = own.families(random)
	for _, family := range c.families {
		for _, f := range family.features {
			for a, x := range f {
				if c.m.Poll(); x != 0 {
					c.work += a
					for b, y := range f[:a] {
						c.alike[family.kind][a*n+b] += int(x * y)
					}
				}
			}
		}
	}
	return c
}

func (c *coder) total() int { return c.work + workPerNode*c.m.Steps() }

// build returns a circuit under new codes, or nil if that takes too many nodes.
func (c *coder) build(fewestLatches bool) *circuit.Circuit {
	var codes []code
	switch c.tries++; {
	case c.families == nil:
		codes = upTo[code](len(c.edges))
	case fewestLatches || c.tries%3 == 1:
		codes = c.dense()
	case c.tries%6 == 3 && len(c.edges) <= mostLatches*3/4:
		codes = c.oneHot()
	default:
		codes = c.byFeatures()
	}
	order := c.random.Perm(len(c.outputs))
	muxed := c.tryEncoding(codes, multiplexers, order)
	if muxed == nil {
		return nil
	}
	const mostLiterals = 20_000
	return Smallest(muxed, c.tryEncoding(codes, factored(min(mostLiterals, 100+3*muxed.Size())), order))
}

// tryEncoding works in diagrams that it drops afterwards.
func (c *coder) tryEncoding(codes []code, newMethod func(*builder) method, order []int) *circuit.Circuit {
	scratch := *c.machine
	scratch.m = c.m.Fork(c.m.Context())
	scratch.m.Ration(50_000 + 20*c.m.Size())
	defer func() { c.work += 5000 + 10*c.m.Size() + workPerNode*scratch.m.Steps() }()
	var tooLarge error
	defer bdd.Catch(&tooLarge)
	built := scratch.encode(codes, newMethod, order)
	c.work += 300 * built.Size()
	return built
}

// oneHot gives each state a latch of its own, or each but one.
func (c *coder) oneHot() []code {
	codes := make([]code, len(c.edges))
	for latch, q := range c.random.Perm(len(codes))[c.random.IntN(2):] {
		codes[q] = 1 << latch
	}
	return fromZero(codes)
}

// byFeatures makes latches of one or two families of features, and numbers the
// states that those leave together. Of a few such codes it takes the shortest,
// where a bit of the number counts as three, since it means nothing.
func (c *coder) byFeatures() (shortest []code) {
	least := 0
	for range 1 + c.random.IntN(12) {
		codes, latches := make([]code, len(c.edges)), 0
		for range 1 + c.random.IntN(3)/2 {
			latches = c.refine(codes, latches, c.someFamily())
		}
		seen, highest := map[code]code{}, code(0)
		for q, class := range codes {
			codes[q] |= seen[class] << latches
			highest = max(highest, seen[class])
			seen[class]++
		}
		if cost := latches + 3*bits.Len64(highest); shortest == nil || cost < least {
			shortest, least = fromZero(codes), cost
		}
	}
	return shortest
}

// someFamily takes each kind as often as the others.
func (c *coder) someFamily() []feature {
	for kind := c.random.IntN(kinds); ; {
		if family := c.families[c.random.IntN(len(c.families))]; family.kind == kind {
			return family.features
		}
	}
}

// refine adds a latch for each feature that tells more states apart, and returns
// the number of latches.
func (c *coder) refine(codes []code, latches int, family []feature) int {
	const most = mostLatches / 2
	classes := func() int { return len(slices.Compact(slices.Sorted(slices.Values(codes)))) }
	before, undecided := classes(), c.random.IntN(2) == 1
	for _, i := range c.random.Perm(len(family))[:min(len(family), 2*most)] {
		high := undecided && slices.Contains(family[i], -1)
		for q, x := range family[i] {
			if x == 1 || x == 0 && high {
				codes[q] |= 1 << latches
			}
		}
		c.work += 100 * len(codes)
		if after := classes(); after > before && latches < most {
			latches, before = latches+1, after
		}
		for q := range codes {
			codes[q] &^= 1 << latches
		}
	}
	return latches
}

// weights mixes the kinds of likeness at random into a weight for each pair of states.
func (c *coder) weights() []int {
	n := len(c.edges)
	weights := make([]int, n*n)
	for _, alike := range c.alike {
		share, total := [...]int{0, 1, 4, 16}[c.random.IntN(4)], 1
		for _, x := range alike {
			total += max(x, -x)
		}
		for a := range n {
			for b, x := range alike[a*n:][:a] {
				weights[a*n+b] += 64 * share * x * n * n / total
				weights[b*n+a] = weights[a*n+b]
			}
		}
	}
	c.work += 10 * kinds * n * n
	return weights
}

// dense returns codes of the least length. It starts at random, and swaps codes
// while that brings states that are alike closer.
func (c *coder) dense() []code {
	n, weights := len(c.edges), c.weights()
	codes := upTo[code](1 << bits.Len(uint(n-1))) // those beyond n are unused
	c.random.Shuffle(len(codes), func(a, b int) { codes[a], codes[b] = codes[b], codes[a] })
	pull := func(q, other int) (gain int) {
		if q < n {
			for r, weight := range weights[q*n:][:n] {
				if r != other {
					gain += weight * (bits.OnesCount64(codes[q]^codes[r]) - bits.OnesCount64(codes[other]^codes[r]))
				}
			}
		}
		return gain
	}
	for pass, improved := 0, true; improved && pass < min(8, 1024/n); pass++ {
		improved = false
		for a := range n {
			for b := a + 1; b < len(codes); b++ {
				c.m.Poll()
				if c.work += 4 * n; pull(a, b)+pull(b, a) > 0 {
					codes[a], codes[b], improved = codes[b], codes[a], true
				}
			}
		}
	}
	return fromZero(codes[:n])
}

// fromZero inverts the latches that are high at the start, which costs no gate.
func fromZero(codes []code) []code {
	start := codes[0]
	for q := range codes {
		codes[q] ^= start
	}
	return codes
}
