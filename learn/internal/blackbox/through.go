package blackbox

// This file reaches the second transducer of a composition through the first. A
// query costs one search of the first's states times the length of the word, and
// at most two runs.

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

// Through returns the system that, run after head, gives composition. Only words
// in the range of head may be asked of it.
//
// No such system exists if composition tells apart two words that head maps
// alike. So each query runs a shortest preimage and a random one, which must agree.
func Through(head *automata.Transducer, composition System) System {
	return through{head.Trim(), composition, rand.New(rand.NewPCG(0, 0))}
}

type through struct {
	head        *automata.Transducer
	composition System
	random      *rand.Rand
}

func (t through) Member(ctx context.Context, input []string) ([]string, bool, error) {
	visits, ends := t.preimages(ctx, input)
	if err := ctx.Err(); err != nil {
		return nil, false, err
	}
	if ends == nil {
		return nil, false, fault.Inputf("the bound has the word %s, which the head never writes", automata.ShowNames(input))
	}
	shortest := t.walkBack(visits, ends[0], 0)
	other := t.walkBack(visits, ends[t.random.IntN(len(ends))], t.random.IntN(2*len(shortest)+8))
	output, defined, err := t.composition.Member(ctx, shortest)
	if err != nil || slices.Equal(shortest, other) {
		return output, defined, err
	}
	otherOutput, otherDefined, err := t.composition.Member(ctx, other)
	if err == nil && (defined != otherDefined || !slices.Equal(output, otherOutput)) {
		return nil, false, fault.Inputf("the program does not begin with the head, or is not deterministic: "+
			"the head writes %s on both of these inputs\n  %s gives %s\n  %s gives %s", automata.ShowNames(input),
			automata.ShowNames(shortest), showImage(output, defined), automata.ShowNames(other), showImage(otherOutput, otherDefined))
	}
	return output, defined, err
}

func showImage(output []string, defined bool) string {
	var letters automata.Alphabet
	return letters.ShowImage(letters.Word(output), defined)
}

// A place is a state of the head, with how much of an image it has written.
type place struct {
	state   automata.State
	written int
}

type visit struct {
	place
	into []way // the first is on a shortest path, except at the start
}

type way struct {
	from   int
	letter automata.Letter
}

// preimages returns the graph of the head's runs that write a prefix of image,
// breadth first, and the visits at which a run has written all of it.
func (t through) preimages(ctx context.Context, image []string) (visits []visit, ends []int) {
	fits := func(written int, out automata.Word) bool {
		return written+len(out) <= len(image) && slices.EqualFunc(out, image[written:written+len(out)],
			func(l automata.Letter, name string) bool { return t.head.Out.Name(l) == name })
	}
	if !fits(0, t.head.Initial) {
		return nil, nil
	}
	visits = []visit{{place: place{t.head.Start, len(t.head.Initial)}}}
	index := map[place]int{visits[0].place: 0}
	for i := 0; i < len(visits) && ctx.Err() == nil; i++ {
		s, written := t.head.States[visits[i].state], visits[i].written
		if s.Final && written+len(s.FinalOutput) == len(image) && fits(written, s.FinalOutput) {
			ends = append(ends, i)
		}
		for _, arc := range s.Arcs {
			if !fits(written, arc.Out) {
				continue
			}
			next := place{arc.To, written + len(arc.Out)}
			j, seen := index[next]
			if !seen {
				j = len(visits)
				index[next], visits = j, append(visits, visit{place: next})
			}
			visits[j].into = append(visits[j].into, way{i, arc.In})
		}
	}
	return visits, ends
}

// walkBack returns an input that leads to visit i. Its last letters are picked at
// random, as many as free says, and those before them take a shortest path.
func (t through) walkBack(visits []visit, i, free int) []string {
	var w automata.Word
	for ; i > 0 || free > 0 && visits[0].into != nil; free-- {
		by := visits[i].into[0]
		if free > 0 {
			by = visits[i].into[t.random.IntN(len(visits[i].into))]
		}
		w, i = append(w, by.letter), by.from
	}
	slices.Reverse(w)
	return t.head.In.Spell(w)
}
