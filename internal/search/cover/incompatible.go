package cover

// This file tells when two configurations are incompatible: some word that both answer
// has no output that both allow. Only the pairs that are asked about are walked.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/graph/bitset"
)

type pair [2]automata.State

func pairOf(a, b automata.State) pair { return pair{max(a, b), min(a, b)} }

type verdict uint8

const (
	unknown verdict = iota
	walking
	compatible // or not found incompatible within the budget
	incompatible
)

// In a large target, a walk gives up after this many pairs. Incompatible ones nearly
// always show it at once, and to prove two compatible may take the whole product.
const walkBudget = 48

type pairs struct {
	teacher *Teacher
	allowed map[automata.State]bdd.Node
	matrix  []bitset.Set // every answer, if the target has a table
	dense   []verdict    // a triangle, for a small target
	sparse  map[pair]verdict
	queue   []walked
}

type walked struct {
	pair
	parent int
}

func newPairs(teacher *Teacher) *pairs {
	p := &pairs{teacher: teacher, allowed: map[automata.State]bdd.Node{}, sparse: map[pair]verdict{}}
	if n := teacher.target.Size(); n <= mediumTarget/2 {
		p.dense = make([]verdict, n*(n+1)/2)
	}
	return p
}

func (p *pairs) get(k pair) verdict {
	if p.dense != nil {
		return p.dense[k[0]*(k[0]+1)/2+k[1]]
	}
	return p.sparse[k]
}

func (p *pairs) set(k pair, v verdict) {
	if p.dense != nil {
		p.dense[k[0]*(k[0]+1)/2+k[1]] = v
	} else {
		p.sparse[k] = v
	}
}

// incompatible is never wrong when it returns true. In a large target with no table, it
// may return false for a pair that is incompatible.
func (p *pairs) incompatible(a, b automata.State) bool {
	if p.matrix != nil {
		return p.matrix[a].Has(int(b))
	}
	root := pairOf(a, b)
	if v := p.get(root); v != unknown || a == b {
		return v == incompatible
	}
	p.queue = append(p.queue[:0], walked{root, -1})
	at := p.walk()
	if p.dense == nil {
		p.sparse[root] = compatible
		if at >= 0 {
			p.sparse[root] = incompatible
		}
		return at >= 0
	}
	others := compatible
	if at >= 0 {
		others = unknown
	}
	for _, w := range p.queue {
		p.set(w.pair, others)
	}
	for ; at >= 0; at = p.queue[at].parent {
		p.set(p.queue[at].pair, incompatible)
	}
	return p.get(root) == incompatible
}

// walk goes breadth first, and returns the place in the queue of a pair that is
// incompatible, or -1.
func (p *pairs) walk() int {
	for i := 0; i < len(p.queue) && (p.dense != nil || i < walkBudget); i++ {
		if p.teacher.space.Poll(); p.clash(p.queue[i].pair) || !p.expand(i) {
			return i
		}
	}
	return -1
}

// expand queues the successors of a pair, unless one is known to be incompatible.
func (p *pairs) expand(i int) bool {
	here := p.queue[i].pair
	for _, e := range p.teacher.row(here[0]) {
		for _, f := range p.teacher.row(here[1]) {
			next := pairOf(e.To, f.To)
			if e.To == f.To || next[1] == automata.Free {
				continue
			}
			v := unknown
			if p.dense != nil {
				v = p.get(next)
			}
			switch {
			case v == walking || v == compatible || !p.teacher.space.Meet(e.In, f.In):
			case v == incompatible:
				return false
			default:
				if p.queue = append(p.queue, walked{next, i}); p.dense != nil {
					p.set(next, walking)
				}
			}
		}
	}
	return true
}

// clash reports whether some input has no output that both configurations allow.
func (p *pairs) clash(k pair) bool {
	return p.teacher.space.InputsOfBoth(p.allows(k[0]), p.allows(k[1])) != bdd.True
}

func (p *pairs) allows(c automata.State) bdd.Node {
	rounds, ok := p.allowed[c]
	if !ok {
		rounds = allowedRounds(p.teacher.space, p.teacher.row(c))
		p.allowed[c] = rounds
	}
	return rounds
}

// allowedRounds counts every output as allowed on an input with no edge.
func allowedRounds(space *automata.Space, edges []automata.Edge) bdd.Node {
	rounds := space.Answered(edges).Not()
	for _, e := range edges {
		rounds = space.Or(rounds, e.Label)
	}
	return rounds
}
