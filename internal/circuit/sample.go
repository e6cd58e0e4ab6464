package circuit

// This file holds a sample of rounds, as rows of bits with a column for each
// round, so that one machine word tests a change on 64 of them. The sample does
// not depend on the state codes: all candidates share it.

import (
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/strategy"
)

// A row has a bit for each round of the sample.
type row []uint64

// A column of rows, all of one width.
type rows struct {
	width int
	words []uint64
}

func newRows(n, width int) rows { return rows{width, make([]uint64, n*width)} }

func (r rows) at(i int) row { return r.words[i*r.width:][:r.width] }

func (r row) set(i int) { r[i/64] |= 1 << (i % 64) }

// A signal is a row, inverted if all bits of invert are set.
type signal struct {
	row    row
	invert uint64
}

func inversion(l Lit) uint64 { return -uint64(l & 1) }

// A round is a state with a value for each input, and what the machine allows then.
type round struct {
	from, to strategy.State
	high     []Lit    // the inputs that are high
	forced   []demand // by output: True on the side that it must take, if any
	rest     bdd.Node // what else the outputs must satisfy together
}

type sample struct {
	*problem
	random *rand.Rand
	rounds []round
	known  map[[2]bdd.Node]bool // the state and inputs of each round
}

// newSample starts with rounds from all over the machine.
func newSample(p *problem, random *rand.Rand) *sample {
	s := &sample{problem: p, random: random, known: map[[2]bdd.Node]bool{}}
	for range 64 {
		q := random.IntN(len(p.edges))
		if edges := p.edges[q]; len(edges) > 0 {
			s.add(strategy.State(q), edges[random.IntN(len(edges))].In)
		}
	}
	return s
}

// draw returns a value for each input, inside in. Each branch of the diagram is
// as likely as the other, which finds the rare cases that uniform inputs miss.
func (p *problem) draw(in bdd.Node, random *rand.Rand) bdd.Cube {
	point := make(bdd.Cube, len(p.inputs))
	for i, v := range slices.Sorted(slices.Values(p.inputs)) {
		p.Poll()
		value := random.IntN(2) == 1
		if !in.Constant() {
			if top, low, high := p.Branch(in); top == v {
				if value = low == bdd.False || value && high != bdd.False; value {
					in = high
				} else {
					in = low
				}
			}
		}
		point[i] = bdd.Literal{Var: v, Value: value}
	}
	return point
}

// add adds a round of state q with inputs from in, unless it draws a known one.
func (s *sample) add(q strategy.State, in bdd.Node) {
	values := s.draw(in, s.random)
	point := s.Cube(values)
	if key := [2]bdd.Node{bdd.Node(q), point}; !s.known[key] {
		s.known[key] = true
		r := s.roundAt(q, point)
		for _, l := range values {
			if l.Value {
				r.high = append(r.high, s.wires[l.Var])
			}
		}
		s.rounds = append(s.rounds, r)
	}
}

// roundAt returns what state q allows at a point, which fixes every input.
func (p *problem) roundAt(q strategy.State, point bdd.Node) round {
	r := round{from: q, to: strategy.Free, rest: p.At(p.allowed[q], point), forced: make([]demand, len(p.outputs))}
	for _, e := range p.edges[q] {
		if p.Meet(e.In, point) {
			r.to = e.To
			break
		}
	}
	for i, o := range p.outputs {
		switch high := p.Literal(o, true); {
		case p.Implies(r.rest, high):
			r.forced[i].on, r.rest = bdd.True, p.At(r.rest, high)
		case p.Implies(r.rest, high.Not()):
			r.forced[i].off, r.rest = bdd.True, p.At(r.rest, high.Not())
		}
	}
	return r
}

// A table is the sample under one choice of state codes.
type table struct {
	size    int  // the rounds that it has
	leaves  rows // their values
	on, off rows // by root: where it has no choice
	joint   []choice
	ruled   rows // by choice: the rounds whose outputs must satisfy it
	holds   rows // by choice: scratch
}

// A choice is a node of the diagrams that tie outputs together. Its branches
// are earlier choices, numbered like wires; the first choice is the constant.
type choice struct {
	output    int
	low, high Lit
}

func (s *sample) tabulate(codes []int) *table {
	width, roots := max(1, (len(s.rounds)+63)/64), len(s.outputs)+s.latches
	t := &table{
		size: len(s.rounds), joint: []choice{{}},
		leaves: newRows(s.leaves(), width), on: newRows(roots, width), off: newRows(roots, width),
	}
	number := t.chooser(s.problem)
	for _, r := range s.rounds {
		number(r.rest)
	}
	t.ruled, t.holds = newRows(2*len(t.joint), width), newRows(len(t.joint), width)
	for i, r := range s.rounds {
		t.enter(s.problem, i, r, codes)
		t.ruled.at(int(number(r.rest))).set(i)
	}
	return t
}

// chooser returns a function that adds the choices for a relation among outputs.
func (t *table) chooser(p *problem) func(bdd.Node) Lit {
	numbers := map[bdd.Node]Lit{}
	var number func(bdd.Node) Lit
	number = func(f bdd.Node) Lit {
		if f.Constant() {
			return Lit(f)
		}
		l, ok := numbers[f&^1]
		if !ok {
			v, low, high := p.Branch(f &^ 1)
			c := choice{slices.Index(p.outputs, v), number(low), number(high)}
			l, t.joint = Wire(len(t.joint)), append(t.joint, c)
			numbers[f&^1] = l
		}
		return l ^ Lit(f&1)
	}
	return number
}

// enter fills in column i.
func (t *table) enter(p *problem, i int, r round, codes []int) {
	p.Poll()
	for _, l := range r.high {
		t.leaves.at(l.Node()).set(i)
	}
	for o, d := range r.forced {
		if d.on == bdd.True {
			t.on.at(o).set(i)
		} else if d.off == bdd.True {
			t.off.at(o).set(i)
		}
	}
	for latch := range p.latches {
		if codes[r.from]>>latch&1 == 1 {
			t.leaves.at(p.wires[latch].Node()).set(i)
		}
		switch root := len(p.outputs) + latch; {
		case r.to == strategy.Free:
		case codes[r.to]>>latch&1 == 1:
			t.on.at(root).set(i)
		default:
			t.off.at(root).set(i)
		}
	}
}

// markForced adds to bad the rounds in which a root must differ from x.
func (t *table) markForced(bad row, root int, x signal) {
	on, off := t.on.at(root), t.off.at(root)
	for w, bits := range x.row {
		bits ^= x.invert
		bad[w] |= on[w]&^bits | off[w]&bits
	}
}

// markJoint adds to bad the rounds in which the outputs do not go together.
func (t *table) markJoint(bad row, roots []signal) {
	for i := 1; i < len(t.joint); i++ {
		c := t.joint[i]
		x, low, high := roots[c.output], t.holds.at(c.low.Node()), t.holds.at(c.high.Node())
		holds, wanted, unwanted := t.holds.at(i), t.ruled.at(2*i), t.ruled.at(2*i+1)
		for w, bits := range x.row {
			bits ^= x.invert
			holds[w] = bits&(high[w]^inversion(c.high)) | (low[w]^inversion(c.low))&^bits
			bad[w] |= wanted[w]&^holds[w] | unwanted[w]&holds[w]
		}
	}
}
