package check

// This file compares two transducers by running them. It derives a finite set of
// test words from their product with the bound, on which they agree only if they
// agree everywhere. The cost is the product's arcs times its depth.

import (
	"context"
	"errors"
	"slices"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/strategy"
)

// Transducers returns nil if result and target are the same partial function on
// the words of bound. All three must use the same alphabets.
//
// Give each state of the product one word that leads to it and one that leads on
// to an end. If the two machines agree on the word through each arc and on the
// word to each end, then one is ahead of the other by the same output however a
// state is reached, and by induction they agree on every word.
func Transducers(ctx context.Context, result, target *strategy.Transducer, bound strategy.DFA) error {
	if result.In != target.In || bound.In != target.In || result.Out != target.Out {
		return errors.New("internal error: the transducers to compare have different alphabets")
	}
	p := wordProduct{result: result, target: target, bound: bound.Transducer}
	if err := p.explore(ctx); err != nil {
		return err
	}
	order := p.findEndings()
	for _, i := range order {
		if p.places[i].isEnd {
			if err := p.try(ctx, p.wordTo(i)); err != nil {
				return err
			}
		}
	}
	for _, i := range order {
		for _, m := range p.places[i].into {
			if m == p.places[i].first {
				continue // its word is that of the onward move from i, or the word to i
			}
			if err := p.try(ctx, p.finish(append(p.wordTo(m.from), m.letter), i)); err != nil {
				return err
			}
		}
	}
	return nil
}

type wordProduct struct {
	result, target, bound *strategy.Transducer
	places                []wordPlace
}

// A wordPlace is a state of a wordProduct.
type wordPlace struct {
	states        [3]strategy.State // of result, target and bound; offTrack after a missing arc
	isEnd         bool              // the bound accepts, and so does a transducer
	into          []wordMove
	first, onward wordMove // on a shortest way from the start, and on one to an end
}

type wordMove struct {
	from, to int
	letter   strategy.Letter
}

const offTrack strategy.State = -1

func (p *wordProduct) explore(ctx context.Context) error {
	p.places = []wordPlace{{states: [3]strategy.State{p.result.Start, p.target.Start, p.bound.Start}, first: wordMove{from: -1}}}
	index := map[[3]strategy.State]int{p.places[0].states: 0}
	for i := 0; i < len(p.places); i++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		r, t, b := p.places[i].states[0], p.places[i].states[1], p.places[i].states[2]
		p.places[i].isEnd = endsAt(p.bound, b) && (endsAt(p.result, r) || endsAt(p.target, t))
		for _, arc := range p.bound.States[b].Arcs {
			next := [3]strategy.State{arcOn(p.result, r, arc.In).To, arcOn(p.target, t, arc.In).To, arc.To}
			j, seen := index[next]
			if !seen {
				j = len(p.places)
				index[next], p.places = j, append(p.places, wordPlace{states: next, first: wordMove{i, j, arc.In}})
			}
			p.places[j].into = append(p.places[j].into, wordMove{i, j, arc.In})
		}
	}
	return nil
}

// findEndings sets the onward moves, and returns the places that have an ending.
func (p *wordProduct) findEndings() (order []int) {
	found := make([]bool, len(p.places))
	for i := range p.places {
		if p.places[i].isEnd {
			found[i], order = true, append(order, i)
		}
	}
	for k := 0; k < len(order); k++ {
		for _, m := range p.places[order[k]].into {
			if !found[m.from] {
				found[m.from], p.places[m.from].onward, order = true, m, append(order, m.from)
			}
		}
	}
	return order
}

func (p *wordProduct) wordTo(i int) (w strategy.Word) {
	for ; i > 0; i = p.places[i].first.from {
		w = append(w, p.places[i].first.letter)
	}
	slices.Reverse(w)
	return w
}

// finish extends w, which leads to place i, to an end.
func (p *wordProduct) finish(w strategy.Word, i int) strategy.Word {
	for ; !p.places[i].isEnd; i = p.places[i].onward.to {
		w = append(w, p.places[i].onward.letter)
	}
	return w
}

func (p *wordProduct) try(ctx context.Context, w strategy.Word) error {
	got, gotAny := imageUnder(p.result, w)
	want, wantAny := imageUnder(p.target, w)
	if gotAny != wantAny || gotAny && !slices.Equal(got, want) {
		return fault.Checkf("the result differs from the strategy\n  input:    %s\n  result:   %s\n  strategy: %s",
			p.target.In.Show(w), p.target.Out.ShowImage(got, gotAny), p.target.Out.ShowImage(want, wantAny))
	}
	return ctx.Err()
}

func imageUnder(t *strategy.Transducer, w strategy.Word) (strategy.Word, bool) {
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
func arcOn(t *strategy.Transducer, q strategy.State, letter strategy.Letter) strategy.Arc {
	if q != offTrack {
		for _, arc := range t.States[q].Arcs {
			if arc.In == letter {
				return arc
			}
		}
	}
	return strategy.Arc{To: offTrack}
}

func endsAt(t *strategy.Transducer, q strategy.State) bool { return q != offTrack && t.States[q].Final }
