package circuit

// This file holds a sample of rounds, on which a change is tried before it is
// proven. The sample does not depend on the state codes: all candidates share it.

import (
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A round is a state with a value for each input, and what the machine allows then.
type round struct {
	from, to automata.State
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

func newSample(p *problem, random *rand.Rand) *sample {
	return &sample{problem: p, random: random, known: map[[2]bdd.Node]bool{}}
}

// fill takes about a round for each gate, evenly over the states and their edges,
// or all rounds if those are not many more. The rounds of a state are neighbours,
// so a wire that few states use matters in few words.
func (s *sample) fill(gates int) {
	some, every := 64+gates, 64+4*gates
	for q, edges := range s.edges {
		switch {
		case len(edges) == 0:
		case every/len(s.edges)>>len(s.inputs) > 0:
			for values := range 1 << len(s.inputs) {
				point := make(bdd.Cube, len(s.inputs))
				for i, v := range s.inputs {
					point[i] = bdd.Literal{Var: v, Value: values>>i&1 == 1}
				}
				s.add(automata.State(q), point)
			}
		default:
			first := s.random.IntN(len(edges))
			for i := range some/len(s.edges) + 1 {
				s.add(automata.State(q), s.draw(edges[(first+i)%len(edges)].In, s.random))
			}
		}
	}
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

// add adds a round, unless it is known or asks nothing.
func (s *sample) add(q automata.State, values bdd.Cube) {
	point := s.Cube(values)
	if key := [2]bdd.Node{bdd.Node(q), point}; !s.known[key] {
		s.known[key] = true
		if !slices.ContainsFunc(s.edges[q], func(e automata.Edge) bool { return s.Meet(e.In, point) }) {
			return
		}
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
func (p *problem) roundAt(q automata.State, point bdd.Node) round {
	r := round{from: q, to: automata.Free, rest: p.At(p.allowed[q], point), forced: make([]demand, len(p.outputs))}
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
	outputs int  // the first of the roots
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
		outputs: len(s.outputs), joint: []choice{{}},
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
		case r.to == automata.Free:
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
