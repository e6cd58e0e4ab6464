package check

// This file compares two transducers on their product with the bound. It works
// back from the ends of words, where the teacher's comparison works forward from
// the start. The cost is the product's arcs times the most that one machine is
// ever ahead of the other.

import (
	"context"
	"errors"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

// Transducers returns nil if result and target are the same partial function on
// the words of bound. All three must use the same alphabets.
//
// Give each state of the product one word that leads on to an end, and note what
// the machines write on it, less their common ending. They agree on every word
// exactly if each way on from a state leaves the same remainders, and the initial
// outputs make up for those of the start.
func Transducers(ctx context.Context, result, target *automata.Transducer, bound automata.DFA) error {
	if result.In != target.In || bound.In != target.In || result.Out != target.Out {
		return errors.New("internal error: the transducers to compare have different alphabets")
	}
	p := wordProduct{result: result, target: target, bound: bound.Transducer}
	if err := p.explore(ctx); err != nil {
		return err
	}
	order := p.findEndings()
	for _, i := range order {
		if !p.setRemainder(i) || i == 0 && !p.nodes[i].remainder.before(result.Initial, target.Initial).equal(remainder{}) {
			return p.counterexample(p.finish(p.wordTo(i), i))
		}
	}
	for _, i := range order {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, m := range p.nodes[i].into {
			if from := &p.nodes[m.from]; (from.isEnd || m != from.onward) && !p.remainderBy(m).equal(from.remainder) {
				w := p.wordTo(m.from)
				return p.counterexample(p.finish(slices.Clip(w), m.from), p.finish(append(w, m.letter), i))
			}
		}
	}
	return nil
}

// A remainder is what result and target still write, less their common ending. Both
// words are kept backwards.
type remainder [2]automata.Word

func (r remainder) equal(s remainder) bool {
	return slices.Equal(r[0], s[0]) && slices.Equal(r[1], s[1])
}

// before puts an output of each machine in front. Like append, it may use r's room.
func (r remainder) before(ofResult, ofTarget automata.Word) remainder {
	for i, out := range [...]automata.Word{ofResult, ofTarget} {
		for _, letter := range slices.Backward(out) {
			r[i] = append(r[i], letter)
		}
	}
	for len(r[0]) > 0 && len(r[1]) > 0 && r[0][0] == r[1][0] {
		r[0], r[1] = r[0][1:], r[1][1:]
	}
	return r
}

type wordProduct struct {
	result, target, bound *automata.Transducer
	nodes                 []wordNode
}

// A wordNode is a state of a wordProduct.
type wordNode struct {
	states        [3]automata.State // of result, target and bound; automata.Stuck after a missing arc
	isEnd         bool              // the bound accepts, and so does a transducer
	into          []wordMove
	first, onward wordMove  // on a shortest way from the start, and on one to an end
	remainder     remainder // on that way to an end
}

type wordMove struct {
	from, to int
	letter   automata.Letter
}

func (p *wordProduct) explore(ctx context.Context) error {
	p.nodes = []wordNode{{states: [3]automata.State{p.result.Start, p.target.Start, p.bound.Start}, first: wordMove{from: -1}}}
	index := map[[3]automata.State]int{p.nodes[0].states: 0}
	for i := 0; i < len(p.nodes); i++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		r, t, b := p.nodes[i].states[0], p.nodes[i].states[1], p.nodes[i].states[2]
		p.nodes[i].isEnd = endsAt(p.bound, b) && (endsAt(p.result, r) || endsAt(p.target, t))
		for _, arc := range p.bound.States[b].Arcs {
			next := [3]automata.State{arcOn(p.result, r, arc.In).To, arcOn(p.target, t, arc.In).To, arc.To}
			j, seen := index[next]
			if !seen {
				j = len(p.nodes)
				index[next], p.nodes = j, append(p.nodes, wordNode{states: next, first: wordMove{i, j, arc.In}})
			}
			p.nodes[j].into = append(p.nodes[j].into, wordMove{i, j, arc.In})
		}
	}
	return nil
}

// findEndings sets the onward moves, and returns the nodes that have an ending.
func (p *wordProduct) findEndings() (order []int) {
	found := make([]bool, len(p.nodes))
	for i := range p.nodes {
		if p.nodes[i].isEnd {
			found[i], order = true, append(order, i)
		}
	}
	for k := 0; k < len(order); k++ {
		for _, m := range p.nodes[order[k]].into {
			if !found[m.from] {
				found[m.from], p.nodes[m.from].onward, order = true, m, append(order, m.from)
			}
		}
	}
	return order
}

func (p *wordProduct) wordTo(i int) (w automata.Word) {
	for ; i > 0; i = p.nodes[i].first.from {
		w = append(w, p.nodes[i].first.letter)
	}
	slices.Reverse(w)
	return w
}

// finish extends w, which leads to node i, to an end.
func (p *wordProduct) finish(w automata.Word, i int) automata.Word {
	for ; !p.nodes[i].isEnd; i = p.nodes[i].onward.to {
		w = append(w, p.nodes[i].onward.letter)
	}
	return w
}

// setRemainder reports false if the machines differ on the ending of node i, however
// that is reached.
func (p *wordProduct) setRemainder(i int) bool {
	here := &p.nodes[i]
	switch r, t := here.states[0], here.states[1]; {
	case !here.isEnd:
		here.remainder = p.remainderBy(here.onward)
	case endsAt(p.result, r) && endsAt(p.target, t):
		here.remainder = remainder{}.before(p.result.States[r].FinalOutput, p.target.States[t].FinalOutput)
	default:
		return false
	}
	return len(here.remainder[0]) == 0 || len(here.remainder[1]) == 0
}

// remainderBy returns the remainder of a word that begins with m. Only the first move into
// a node may grow its remainder in place, which keeps a long chain linear.
func (p *wordProduct) remainderBy(m wordMove) remainder {
	from, to := p.nodes[m.from].states, &p.nodes[m.to]
	r := to.remainder
	to.remainder = remainder{slices.Clip(r[0]), slices.Clip(r[1])}
	return r.before(arcOn(p.result, from[0], m.letter).Out, arcOn(p.target, from[1], m.letter).Out)
}

// counterexample runs both machines on some words, one of which must show a difference.
func (p *wordProduct) counterexample(words ...automata.Word) error {
	for _, w := range words {
		got, gotAny := imageUnder(p.result, w)
		want, wantAny := imageUnder(p.target, w)
		if gotAny != wantAny || !slices.Equal(got, want) {
			return fault.Checkf("the result differs from the strategy\n  input:    %s\n  result:   %s\n  strategy: %s",
				p.target.In.Show(w), p.target.Out.ShowImage(got, gotAny), p.target.Out.ShowImage(want, wantAny))
		}
	}
	return errors.New("internal error: the transducers differ, but not on the word that should show it")
}

func imageUnder(t *automata.Transducer, w automata.Word) (automata.Word, bool) {
	image, q := slices.Clone(t.Initial), t.Start
	for _, letter := range w {
		arc := arcOn(t, q, letter)
		image, q = append(image, arc.Out...), arc.To
	}
	if !endsAt(t, q) {
		return nil, false
	}
	return append(image, t.States[q].FinalOutput...), true
}

// arcOn scans the arcs as a writer would, and so does not rely on their order.
func arcOn(t *automata.Transducer, q automata.State, letter automata.Letter) automata.Arc {
	if q != automata.Stuck {
		for _, arc := range t.States[q].Arcs {
			if arc.In == letter {
				return arc
			}
		}
	}
	return automata.Arc{To: automata.Stuck}
}

func endsAt(t *automata.Transducer, q automata.State) bool {
	return q != automata.Stuck && t.States[q].Final
}
