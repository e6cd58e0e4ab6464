package gates

// This file plays a circuit on all inputs, not only those of the sample, with
// decision diagrams. A lost play joins the sample.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
)

// mostAnswers keeps out circuits whose states would take too long to check.
const mostAnswers = 1 << 19

type prover struct {
	plays
	*sample
	m *bdd.Manager

	// Of the current circuit.
	c       *circuit.Circuit
	values  []bdd.Node        // by node
	answers []answer          // an arc's group is one of these
	byState map[uint64][2]int // where its answers start and end
}

// An answer is the rounds on which one state of the circuit leads to another.
type answer struct {
	label bdd.Node
	next  uint64
}

// wins reports whether c wins, and meets few enough pairs.
func (p *prover) wins(c *circuit.Circuit, mostPairs int) bool {
	p.c, p.values, p.answers, p.byState = c, make([]bdd.Node, c.FirstGate()+c.Gates()), p.answers[:0], map[uint64][2]int{}
	for i, v := range p.inputs {
		p.values[1+i] = p.m.Literal(v, true)
	}
	p.reset(p.start)
	// A proof is dear, so it goes on after a loss to find a few more.
	const mostLosses = 8
	losses := 0
	for ; int(p.finished()) < len(p.pairs) && losses < mostLosses; p.finishPair() {
		if len(p.pairs) > mostPairs || len(p.answers) > mostAnswers {
			return false
		}
		if !p.expand(p.pairs[p.finished()]) {
			p.learn()
			losses++
		}
	}
	if losses > 0 || len(p.answers) > mostAnswers {
		return false
	}
	if !p.cyclesWin(p.odd) {
		p.learn()
		return false
	}
	return true
}

func (p *prover) expand(here pair) bool {
	if p.over(here.at) {
		return true
	}
	span := p.answersOf(here.latches)
	for i := span[0]; i < span[1]; i++ {
		p.work += 30
		for outcomes := p.m.AndExists(p.answers[i].label, p.tables[here.at], p.signals); outcomes != bdd.False; {
			var v bdd.Var
			v, outcomes, _ = p.m.Branch(outcomes)
			p.work += 25
			if !p.addArc(p.board, arc{outcome: int32(v - p.firstOutcome), group: int32(i)}, p.answers[i].next) {
				return false
			}
		}
	}
	return true
}

func (p *prover) value(l circuit.Lit) bdd.Node { return p.values[l.Node()] ^ bdd.Node(l&1) }

func (p *prover) answersOf(latches uint64) [2]int {
	span, ok := p.byState[latches]
	if ok {
		return span
	}
	for i := range p.c.Next {
		p.values[p.c.FirstLatch()+i] = bdd.Node(latches >> i & 1)
	}
	for i, and := range p.c.Ands {
		p.values[p.c.FirstGate()+i] = p.m.And(p.value(and[0]), p.value(and[1]))
	}
	p.m.Poll()
	p.work += 100 + 8*len(p.values)
	label := bdd.True
	for i, o := range slices.Backward(p.c.Outputs) {
		label = p.m.And(label, p.m.Xor(p.m.Literal(p.outputs[i], false), p.value(o.Lit)))
	}
	span[0] = len(p.answers)
	p.split(label, bdd.True, 0, 0)
	span[1] = len(p.answers)
	p.byState[latches] = span
	return span
}

// split adds the answers on some inputs, which agree on the earlier latches.
func (p *prover) split(label, inputs bdd.Node, latch int, next uint64) {
	switch {
	case inputs == bdd.False || len(p.answers) > mostAnswers:
	case latch == p.c.Latches():
		p.answers = append(p.answers, answer{p.m.And(label, inputs), next})
	default:
		p.work += 10
		f := p.value(p.c.Next[latch])
		p.split(label, p.m.Diff(inputs, f), latch+1, next)
		p.split(label, p.m.And(inputs, f), latch+1, next|1<<latch)
	}
}

// learn adds to the sample what it lacks of the lost play.
func (p *prover) learn() {
	outputs := p.m.Set(p.outputs)
	for _, i := range p.lost {
		a := p.arcs[i]
		at := p.pairs[a.from].at
		// Where the variable of the outcome matters, the table gives that outcome.
		chosen := p.m.Literal(p.variable(int(a.outcome)), true)
		rounds := p.m.Xor(p.m.At(p.tables[at], chosen), p.m.At(p.tables[at], chosen.Not()))
		if inputs := p.m.AndExists(rounds, p.answers[a.group].label, outputs); !p.holdsSome(p.m, at, inputs) {
			p.add(at, draw(p.m, inputs, p.ordered, p.random))
		}
	}
}
