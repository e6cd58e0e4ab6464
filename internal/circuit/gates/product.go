package gates

// This file is the quick product: it plays a network on the board, on the inputs
// of the sample, 64 rounds at a time. Its rounds become the columns of the rows
// on which the next changes are tried.

import (
	"math/bits"
	"slices"

	"github.com/stratmin/stratmin/internal/circuit"
)

// A group is the rounds that one batch of inputs starts from one pair. They are
// neighbours in one word.
type group struct {
	pair, batch, word int32
	rounds            uint64
}

// A share is the rounds of a group that have something in common.
type share struct {
	key, rounds uint64
}

// mostWords bounds the rows of all nodes together.
const mostWords = 1 << 23

type product struct {
	plays
	*sample
	groups     []group
	firstGroup []int32  // by pair
	leaves     []uint64 // by word, then by node up to the first gate
	width      int      // in words
	filled     int      // columns of the last word

	// Of the current word.
	values []uint64 // by node
	wires  []uint64 // the inputs, then the outputs
	next   []uint64 // in the order of the network's latches

	// Of the current group.
	byOutcome []uint64
	reached   []int32 // the outcomes
	states    []share
}

func newProduct(s *sample) *product {
	return &product{sample: s, wires: make([]uint64, len(s.inputs)+len(s.outputs)), byOutcome: make([]uint64, len(s.outcomes))}
}

// wins reports whether n wins on the sample, and meets few enough pairs. If it
// loses, p.lost shows how.
func (p *product) wins(n *network, mostPairs int) bool {
	p.reset(p.start)
	p.lost, p.groups, p.firstGroup, p.leaves, p.width = p.lost[:0], p.groups[:0], p.firstGroup[:0], p.leaves[:0], 0
	p.values = slices.Grow(p.values[:0], len(n.ands))[:len(n.ands)]
	p.work += 60
	p.filled = 64
	simulated, checkpoint := 0, int32(12)
	for g := 0; int(p.finished()) < len(p.pairs); p.finishPair() {
		if len(p.firstGroup) == int(p.finished()) {
			p.layOut(n)
		}
		for ; g < len(p.groups) && p.groups[g].pair == p.finished(); g++ {
			if g == simulated {
				simulated = p.simulateFrom(n, g)
			}
			if !p.expand(n, g) {
				return false
			}
		}
		// Most lost cycles show long before the end.
		if p.finished() == checkpoint && len(p.pairs) > int(checkpoint)+4 {
			if checkpoint *= 3; !p.cyclesWin(p.odd) {
				return false
			}
		}
		if len(p.pairs) > mostPairs || p.width*len(n.ands) > mostWords {
			return false
		}
	}
	return p.cyclesWin(p.odd)
}

// simulateFrom fills the word of a group with the pairs that wait, and simulates it.
// It returns the first group after that word.
func (p *product) simulateFrom(n *network, g int) int {
	word := p.groups[g].word
	for len(p.firstGroup) < len(p.pairs) && int(word) == p.width-1 {
		p.layOut(n)
	}
	p.simulate(n, word)
	for g < len(p.groups) && p.groups[g].word == word {
		g++
	}
	return g
}

// layOut gives columns to the rounds of the next pair.
func (p *product) layOut(n *network) {
	number := len(p.firstGroup)
	here := p.pairs[number]
	p.firstGroup = append(p.firstGroup, int32(len(p.groups)))
	for i, b := range p.batches[here.at] {
		if p.filled+b.size > 64 {
			p.leaves = append(p.leaves, make([]uint64, n.firstGate)...)
			p.width, p.filled = p.width+1, 0
		}
		rounds, leaves := (uint64(1)<<b.size-1)<<p.filled, p.leaves[(p.width-1)*n.firstGate:]
		for input, word := range b.words {
			leaves[1+input] |= word << p.filled
		}
		for high := here.latches; high != 0; high &= high - 1 {
			leaves[n.firstLatch+bits.TrailingZeros64(high)] |= rounds
		}
		p.groups = append(p.groups, group{int32(number), int32(i), int32(p.width - 1), rounds})
		p.work += 25 + n.firstGate
		p.filled += b.size
	}
}

func (p *product) simulate(n *network, word int32) {
	values := p.values
	value := func(l circuit.Lit) uint64 { return values[l.Node()] ^ inversion(l) }
	copy(values, p.leaves[int(word)*n.firstGate:][:n.firstGate])
	for _, gate := range n.gates {
		values[gate] = value(n.ands[gate][0]) & value(n.ands[gate][1])
	}
	copy(p.wires, values[1:n.firstLatch])
	for i, l := range n.outputs {
		p.wires[len(p.inputs)+i] = value(l)
	}
	p.next = p.next[:0]
	for _, latch := range n.latches {
		p.next = append(p.next, value(n.next[latch]))
	}
	p.work += 30 + 3*len(n.gates) + len(p.wires)
}

// expand adds the arcs of a group, and reports whether all are safe.
func (p *product) expand(n *network, g int) bool {
	p.classify(n, p.groups[g].pair, p.groups[g].rounds)
	for _, outcome := range p.reached {
		for _, state := range p.states {
			if rounds := state.rounds & p.byOutcome[outcome]; rounds != 0 {
				p.work += 25
				if !p.addArc(p.board, arc{outcome: outcome, group: int32(g), rounds: rounds}, state.key) {
					return false
				}
			}
		}
	}
	return true
}

// classify sorts some rounds of a pair, in the current word, by their outcome and
// by the circuit's next state.
func (p *product) classify(n *network, pair int32, rounds uint64) {
	for _, outcome := range p.reached {
		p.byOutcome[outcome] = 0
	}
	p.reached = p.reached[:0]
	p.descend(p.roots[p.pairs[pair].at], rounds)
	states := p.states[:0]
	for rounds != 0 {
		same, column, latches := rounds, bits.TrailingZeros64(rounds), uint64(0)
		for i, word := range p.next {
			high := -(word >> column & 1)
			same, latches = same&^(word^high), latches|high&n.bit(n.latches[i])
		}
		states, rounds = append(states, share{latches, same}), rounds&^same
	}
	p.states = states
	p.work += 15 + len(states)*(4+2*len(p.next)+len(p.reached))
}

// unreached returns the classified rounds that lead out of the product.
func (p *product) unreached() (rounds uint64) {
	for _, outcome := range p.reached {
		to := p.outcomes[outcome].to
		for _, state := range p.states {
			if both := state.rounds & p.byOutcome[outcome]; both != 0 && !p.over(to) {
				if p.work += 15; p.find(pair{state.key, to}) < 0 {
					rounds |= both
				}
			}
		}
	}
	return rounds
}

func (p *product) descend(at int32, rounds uint64) {
	steps := 0
	for ; at >= 0; steps++ {
		b := p.branches[at]
		high := rounds & p.wires[b.signal]
		if high == rounds {
			at = b.high
			continue
		}
		if high != 0 {
			p.descend(b.high, high)
		}
		at, rounds = b.low, rounds&^high
	}
	if p.byOutcome[^at] == 0 {
		p.reached = append(p.reached, ^at)
	}
	p.byOutcome[^at] |= rounds
	p.work += 8 + 4*steps
}
