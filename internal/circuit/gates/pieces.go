package gates

// This file shrinks a circuit whose states are too many to list. It merges latches
// that copy each other, and then searches one small piece at a time: a part that
// shares no latch with the rest, or a window of gates with no latch in it.

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
)

// Shrink returns a circuit with the outputs of c on every input word, and no
// larger. Found hears of each gain. The end of ctx only cuts it short.
func Shrink(ctx context.Context, c *circuit.Circuit, found func(*circuit.Circuit)) *circuit.Circuit {
	s := shrinker{ctx, rand.New(rand.NewPCG(1, 2)), map[string]*circuit.Circuit{}}
	gains := func(step func(*circuit.Circuit) *circuit.Circuit) bool {
		if ctx.Err() != nil {
			return false
		}
		next := step(c).Cone()
		if next.Size() >= c.Size() {
			return false
		}
		c = next
		found(c)
		return true
	}
	gains(s.mergeLatches)
	gains(s.shrinkParts)
	for idle := 0; idle < 3; idle++ {
		if gains(s.shrinkWindows) {
			idle = -1
			gains(s.mergeLatches)
		}
	}
	return c
}

type shrinker struct {
	ctx    context.Context
	random *rand.Rand
	known  map[string]*circuit.Circuit // the result for each piece, as large circuits repeat themselves
}

// mergeLatches supposes that all latches stay at 0, and tells them apart until
// those that are still merged have the very same gates for their next value.
func (s shrinker) mergeLatches(c *circuit.Circuit) *circuit.Circuit {
	leaves := append(firstWires(len(c.Inputs)), make([]circuit.Lit, c.Latches())...)
	for classes := 1; s.ctx.Err() == nil; {
		b := circuit.NewBuilder(c.Inputs, c.Latches())
		copyOf, latches := b.Copy(c, leaves), leaves[len(c.Inputs):]
		leaders := map[[2]circuit.Lit]circuit.Lit{{}: circuit.False}
		for i, next := range c.Next {
			b.Next[i] = copyOf(next)
			key := [2]circuit.Lit{latches[i], b.Next[i]}
			if _, ok := leaders[key]; !ok {
				leaders[key] = circuit.Wire(c.FirstLatch() + i)
			}
			latches[i] = leaders[key]
		}
		if len(leaders) == classes {
			b.Outputs = renamed(c.Outputs, copyOf)
			return b.Circuit
		}
		classes = len(leaders)
	}
	return c
}

// firstWires returns those of the nodes from 1 to n.
func firstWires(n int) []circuit.Lit {
	wires := make([]circuit.Lit, n)
	for i := range wires {
		wires[i] = circuit.Wire(1 + i)
	}
	return wires
}

func renamed(outputs []circuit.Output, copyOf func(circuit.Lit) circuit.Lit) []circuit.Output {
	outputs = slices.Clone(outputs)
	for i, o := range outputs {
		outputs[i].Lit = copyOf(o.Lit)
	}
	return outputs
}

// A piece is some latches and gates as a circuit of their own.
type piece struct {
	*circuit.Circuit
	reads  []circuit.Lit // by input: the wire of the whole
	drives []int         // by output: the node of the whole
}

// cut returns the piece of the given nodes: first latches, then gates in order.
func cut(c *circuit.Circuit, nodes []int, readOutside func(node int) bool) piece {
	p, wires := piece{Circuit: &circuit.Circuit{}}, map[int]circuit.Lit{0: circuit.False}
	for _, node := range nodes {
		wires[node] = circuit.False
	}
	for _, node := range nodes {
		for _, l := range c.Reads(node) {
			if _, ok := wires[l.Node()]; !ok {
				p.Inputs, p.reads = append(p.Inputs, "i"+strconv.Itoa(len(p.reads))), append(p.reads, l&^1)
				wires[l.Node()] = circuit.Wire(len(p.reads))
			}
		}
	}
	for i, node := range nodes {
		wires[node] = circuit.Wire(p.FirstLatch() + i)
	}
	moved := func(l circuit.Lit) circuit.Lit { return wires[l.Node()] ^ l&1 }
	for _, node := range nodes {
		if reads := c.Reads(node); node < c.FirstGate() {
			p.Next = append(p.Next, moved(reads[0]))
		} else {
			p.Ands = append(p.Ands, circuit.And{moved(reads[0]), moved(reads[1])})
		}
		if readOutside(node) {
			p.Outputs = append(p.Outputs, circuit.Output{Name: "o" + strconv.Itoa(len(p.drives)), Lit: wires[node]})
			p.drives = append(p.drives, node)
		}
	}
	return p
}

// paste adds a piece to b, and enters its outputs among the new wires of the whole.
func (p piece) paste(b *circuit.Builder, firstLatch int, wires []circuit.Lit) {
	var leaves []circuit.Lit
	for _, l := range p.reads {
		leaves = append(leaves, wires[l.Node()])
	}
	for i := range p.Next {
		leaves = append(leaves, circuit.Wire(b.FirstLatch()+firstLatch+i))
	}
	copyOf := b.Copy(p.Circuit, leaves)
	for i, l := range p.Next {
		b.Next[firstLatch+i] = copyOf(l)
	}
	for i, node := range p.drives {
		wires[node] = copyOf(p.Outputs[i].Lit)
	}
}

// shrinkParts searches each part that shares only inputs with the rest.
func (s shrinker) shrinkParts(c *circuit.Circuit) *circuit.Circuit {
	isOutput := make([]bool, c.FirstGate()+c.Gates())
	for _, o := range c.Outputs {
		isOutput[o.Lit.Node()] = true
	}
	var pieces []piece
	latches := 0
	for _, nodes := range parts(c) {
		p := cut(c, nodes, func(node int) bool { return isOutput[node] })
		if p.Latches() > 0 {
			p.Circuit = s.search(p.Circuit, shortPatience)
		}
		pieces, latches = append(pieces, p), latches+p.Latches()
	}
	b, wires := circuit.NewBuilder(c.Inputs, latches), make([]circuit.Lit, len(isOutput))
	copy(wires[1:], firstWires(len(c.Inputs)))
	latches = 0
	for _, p := range pieces {
		p.paste(b, latches, wires)
		latches += p.Latches()
	}
	b.Outputs = renamed(c.Outputs, func(l circuit.Lit) circuit.Lit { return wires[l.Node()] ^ l&1 })
	return b.Circuit
}

// parts returns the connected sets of latches and gates, each in order.
func parts(c *circuit.Circuit) (sets [][]int) {
	parent := upTo[int](c.FirstGate() + c.Gates())
	root := func(node int) int {
		for parent[node] != node {
			parent[node] = parent[parent[node]]
			node = parent[node]
		}
		return node
	}
	for node := range parent {
		for _, l := range c.Reads(node) {
			if l.Node() >= c.FirstLatch() {
				parent[root(node)] = root(l.Node())
			}
		}
	}
	place := map[int]int{}
	for node := c.FirstLatch(); node < len(parent); node++ {
		if _, ok := place[root(node)]; !ok {
			place[root(node)], sets = len(sets), append(sets, nil)
		}
		sets[place[root(node)]] = append(sets[place[root(node)]], node)
	}
	return sets
}

// shrinkWindows cuts a depth-first order of the gates into runs with few inputs. A
// run reads only earlier ones, so no change in it can close a loop.
func (s shrinker) shrinkWindows(c *circuit.Circuit) *circuit.Circuit {
	order, lastRead := s.depthFirst(c), make([]int, c.FirstGate()+c.Gates())
	for i, gate := range order {
		for _, l := range c.Reads(gate) {
			lastRead[l.Node()] = i
		}
	}
	for _, l := range roots(c) {
		lastRead[l.Node()] = len(order)
	}
	b, wires := circuit.NewBuilder(c.Inputs, c.Latches()), make([]circuit.Lit, len(lastRead))
	copy(wires[1:], firstWires(c.FirstGate()-1))
	for start := 0; start < len(order); {
		end := start + s.windowLength(c, order[start:])
		p := cut(c, order[start:end], func(node int) bool { return lastRead[node] >= end })
		if p.Gates() > len(p.Outputs) {
			p.Circuit = s.search(p.Circuit, func(size int) int { return size * size * 10_000 })
		}
		p.paste(b, 0, wires)
		start = end
	}
	copyOf := func(l circuit.Lit) circuit.Lit { return wires[l.Node()] ^ l&1 }
	for i, l := range c.Next {
		b.Next[i] = copyOf(l)
	}
	b.Outputs = renamed(c.Outputs, copyOf)
	return b.Circuit
}

func roots(c *circuit.Circuit) []circuit.Lit {
	all := slices.Clone(c.Next)
	for _, o := range c.Outputs {
		all = append(all, o.Lit)
	}
	return all
}

// depthFirst lists the gates, each after its operands, which it takes in a random order.
func (s shrinker) depthFirst(c *circuit.Circuit) (order []int) {
	seen := make([]bool, c.Gates())
	var visit func(circuit.Lit)
	visit = func(l circuit.Lit) {
		if i := l.Node() - c.FirstGate(); i >= 0 && !seen[i] {
			seen[i] = true
			first := s.random.IntN(2)
			visit(c.Ands[i][first])
			visit(c.Ands[i][1-first])
			order = append(order, l.Node())
		}
	}
	for _, l := range roots(c) {
		visit(l)
	}
	return order
}

// windowLength returns how many of the gates make the next window.
func (s shrinker) windowLength(c *circuit.Circuit, gates []int) int {
	const mostGates = 48
	room, seen := 4+s.random.IntN(7), map[int]bool{}
	for i, gate := range gates {
		for _, l := range c.Reads(gate) {
			if !seen[l.Node()] {
				seen[l.Node()] = true
				room--
			}
		}
		if seen[gate] = true; room < 0 || i == mostGates {
			return i
		}
	}
	return len(gates)
}

// search returns a circuit with the outputs of a piece, or the piece itself if it
// is too large.
func (s shrinker) search(c *circuit.Circuit, patience func(size int) int) *circuit.Circuit {
	const mostGates = 1000
	if c.Size() > mostGates || s.ctx.Err() != nil {
		return c
	}
	key := fmt.Sprint(*c)
	if s.known[key] == nil {
		s.known[key] = improve(c, func() (*circuit.Circuit, error) {
			space := automata.NewSpace(s.ctx, fault.Limits{States: 256, Nodes: 100_000})
			m, err := circuit.ToMealy(space, c, "")
			if err != nil {
				return nil, err
			}
			p := Problem{Arena: ArenaOf(space, m), Signals: m.Signals, Circuits: []*circuit.Circuit{c}}
			if c.Latches() > 0 {
				p.Machines = []*automata.Mealy{space.Quotient(m)}
			}
			t, err := prepare(space, p, plan{patience: patience, keepStates: c.Latches() == 0})
			if err != nil {
				return nil, err
			}
			return t.search(0)
		})
	}
	return s.known[key]
}
