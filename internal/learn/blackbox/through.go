package blackbox

// This file reaches the second transducer of a composition through the first. A
// query costs one search of the first's states times the length of the word.

import (
	"context"
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/strategy"
)

// Through returns the system that, run after head, gives composition. Only words
// in the range of head may be asked of it.
func Through(head *strategy.Transducer, composition System) System {
	return through{head.Trim(), composition}
}

type through struct {
	head        *strategy.Transducer
	composition System
}

func (t through) Apply(ctx context.Context, input []string) ([]string, bool, error) {
	w, found := t.preimage(ctx, input)
	if err := ctx.Err(); err != nil {
		return nil, false, err
	}
	if !found {
		return nil, false, fmt.Errorf("internal error: a query about %s, which the head never writes", strategy.ShowNames(input))
	}
	return t.composition.Apply(ctx, t.head.In.Spell(w))
}

// preimage returns a shortest word that the head maps to image.
func (t through) preimage(ctx context.Context, image []string) (strategy.Word, bool) {
	type place struct {
		state   strategy.State
		written int
	}
	type visit struct {
		place
		parent int
		letter strategy.Letter
	}
	fits := func(written int, out strategy.Word) bool {
		return written+len(out) <= len(image) && slices.EqualFunc(out, image[written:written+len(out)],
			func(l strategy.Letter, name string) bool { return t.head.Out.Name(l) == name })
	}
	if !fits(0, t.head.Initial) {
		return nil, false
	}
	queue := []visit{{place: place{t.head.Start, len(t.head.Initial)}}}
	seen := map[place]bool{queue[0].place: true}
	for i := 0; i < len(queue) && ctx.Err() == nil; i++ {
		s, written := t.head.States[queue[i].state], queue[i].written
		if s.Final && written+len(s.FinalOutput) == len(image) && fits(written, s.FinalOutput) {
			var w strategy.Word
			for ; i > 0; i = queue[i].parent {
				w = append(w, queue[i].letter)
			}
			slices.Reverse(w)
			return w, true
		}
		for _, arc := range s.Arcs {
			if next := (place{arc.To, written + len(arc.Out)}); !seen[next] && fits(written, arc.Out) {
				seen[next], queue = true, append(queue, visit{next, i, arc.In})
			}
		}
	}
	return nil, false
}
