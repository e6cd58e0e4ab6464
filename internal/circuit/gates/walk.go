package gates

// This file strings moves together. A few of them may add a gate, to get out of a
// local minimum. Where the sample leaves inputs out, the moves are proven in
// batches, which grow while the sample is good enough to let no wrong one through.

import (
	"math/rand/v2"

	"github.com/stratmin/stratmin/internal/circuit"
)

// A walker serves one goroutine.
type walker struct {
	mover
	prover    prover
	nodeWork  int // of the diagrams that it has dropped
	batch     int // the work between proofs
	proofCost int
	nextLook  int // at the context
	spentOn   [moveKinds]int
}

func newWalker(b *board, random *rand.Rand) *walker {
	m := b.fork()
	s := newSample(b, m, random)
	return &walker{
		mover:  mover{n: &network{}, trial: &network{}, product: newProduct(s), attempt: newProduct(s), random: random, mostPairs: 20_000 + len(b.possible)},
		prover: prover{sample: s, m: m},
	}
}

func (w *walker) total() int {
	return w.spent() + w.prover.work + w.nodeWork + workPerNode*w.prover.m.Steps()
}

// proves reports whether c, which wins on the sample, wins.
func (w *walker) proves(c *circuit.Circuit) bool {
	p := &w.prover
	if p.whole {
		return true
	}
	const staleNodes = 500_000
	if p.m.Size() > 2*p.diagrams.Size()+staleNodes {
		w.nodeWork += workPerNode * p.m.Steps()
		p.m = p.fork()
	}
	before := w.total()
	wins := p.wins(c, w.mostPairs)
	w.proofCost = w.total() - before
	if wins {
		w.batch += w.batch/2 + w.proofCost
	} else {
		w.batch /= 2
	}
	// Proofs take a thirtieth of the work at least, and two thirds at most.
	w.batch = max(min(w.batch, 30*w.proofCost), w.proofCost/2)
	return wins
}

// walk changes c for some work, and tells of each gain. It returns the last of the
// smallest circuits on its way, or nil if c has too many states to walk with.
func (w *walker) walk(c *circuit.Circuit, work int, gained func(*circuit.Circuit)) *circuit.Circuit {
	if !w.load(c) {
		return nil
	}
	best, proven := c, c
	for until := w.total() + work; w.total() < until && best.Size() > 0; {
		batch := until - w.total()
		if !w.prover.whole {
			batch = min(batch, w.batch)
		}
		least := w.wander(best, w.spent()+batch)
		if least == nil && !w.prover.whole {
			least = w.n.circuit(c)
		}
		switch {
		case least == nil:
		case !w.proves(least):
			if !w.load(proven) {
				return best
			}
		default:
			if proven = least; least.Size() < best.Size() {
				gained(least)
			}
			if least.Size() <= best.Size() {
				best = least
			}
		}
	}
	return best
}

// wander makes moves until some work is spent. It returns a late circuit of the
// least size that it met, if that is no larger than best.
func (w *walker) wander(best *circuit.Circuit, until int) (least *circuit.Circuit) {
	floor := min(best.Size(), w.n.size()) // loading drops what no output needs
	for moves := 0; floor > 0 && (moves == 0 || w.spent() < until); moves++ {
		if w.spent() > w.nextLook {
			w.nextLook = w.spent() + million
			w.prover.m.Must(w.prover.m.Context().Err())
		}
		size := w.n.size()
		if w.random.IntN(3*(size+4)) == 0 && !w.product.oneCodeEach { // so each wire can try a spare
			w.changeSpare()
		}
		kind, before := w.nextKind(), w.spent()
		w.move(kind, size+w.allowance(size, floor))
		w.spentOn[kind] += w.spent() - before
		if size == floor && w.n.size() > size { // the trial is what it was before
			least = w.trial.circuit(best)
			w.work += 200 + 20*size
		}
		floor = min(floor, w.n.size())
	}
	if w.n.size() == floor {
		return w.n.circuit(best)
	}
	return least
}

// allowance lets one move in sixteen add a gate or, rarely, two, as long as the size
// stays close to the least so far.
func (w *walker) allowance(size, floor int) int {
	if size >= floor+min(64, 3+floor/32) || w.random.IntN(16) > 0 {
		return 0
	}
	return 1 + w.random.IntN(4)/3
}

// nextKind gives each kind of move its share of the work.
func (w *walker) nextKind() (next moveKind) {
	shares := [moveKinds]int{keepWires: 3, keepPlays: 1, keepPairs: 2, keepLegal: 3}
	for kind := range moveKinds {
		if w.spentOn[kind]*shares[next] < w.spentOn[next]*shares[kind] {
			next = kind
		}
	}
	return next
}
