// Package fittest helps to test the exact learners: it makes problems, and solves
// small ones by trying every transducer. It shares no code with package fit.
package fittest

import (
	"iter"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
)

// Fits yields the transducers of n states that map words as the target does, and
// have only the arcs and final states that those words need. It reuses one value.
func (p Problem) Fits(words []automata.Word, n int) iter.Seq[*automata.Transducer] {
	return func(yield func(*automata.Transducer) bool) {
		b := brute{yield: yield, used: 1}
		b.t = &automata.Transducer{In: p.Target.In, Out: p.Target.Out, States: make([]automata.TransducerState, n)}
		for _, w := range words {
			if image, ok := p.Target.Apply(w); ok {
				b.words, b.images = append(b.words, w), append(b.images, image)
			} else {
				b.refused = append(b.refused, w)
			}
		}
		if b.words == nil {
			yield(b.t)
			return
		}
		for k := range len(b.images[0]) + 1 {
			if b.t.Initial = b.images[0][:k]; !b.start(0) {
				return
			}
		}
	}
}

// The methods of brute report whether to go on.
type brute struct {
	t                      *automata.Transducer
	words, images, refused []automata.Word
	used                   int // states; the others are all alike
	yield                  func(*automata.Transducer) bool
}

func (b *brute) start(i int) bool {
	if slices.ContainsFunc(b.refused, b.t.Domain().Accepts) {
		return true
	}
	if i == len(b.words) {
		return b.yield(b.t)
	}
	rest, ok := cut(b.images[i], b.t.Initial)
	return !ok || b.walk(i, 0, b.words[i], rest)
}

// walk makes the rest of the i-th word, from q, write image.
func (b *brute) walk(i int, q automata.State, w, image automata.Word) bool {
	s := &b.t.States[q]
	if len(w) == 0 && s.Final {
		return !slices.Equal(s.FinalOutput, image) || b.start(i+1)
	}
	if len(w) > 0 {
		if arc, ok := b.t.Step(q, w[0]); ok {
			rest, ok := cut(image, arc.Out)
			return !ok || b.walk(i, arc.To, w[1:], rest)
		}
	}
	was, used := *s, b.used
	defer func() { *s, b.used = was, used }()
	if len(w) == 0 {
		s.Final, s.FinalOutput = true, image
		return b.start(i + 1)
	}
	s.Arcs = slices.Clone(s.Arcs)
	for to := range min(used+1, b.t.Size()) {
		b.used = max(used, to+1)
		for k := range len(image) + 1 {
			b.t.SetArc(q, automata.Arc{In: w[0], To: automata.State(to), Out: image[:k]})
			if !b.walk(i, automata.State(to), w[1:], image[k:]) {
				return false
			}
		}
	}
	return true
}

func cut(w, prefix automata.Word) (automata.Word, bool) {
	if len(prefix) > len(w) || !slices.Equal(w[:len(prefix)], prefix) {
		return nil, false
	}
	return w[len(prefix):], true
}

// Smallest returns a transducer with the fewest states that maps words as the
// target does.
func (p Problem) Smallest(words []automata.Word) *automata.Transducer {
	for n := 1; ; n++ {
		for t := range p.Fits(words, n) {
			return t.Trim()
		}
	}
}

// Minimum returns the size of a smallest solution.
func (p Problem) Minimum(tb testing.TB) int {
	tb.Helper()
	for words := p.Words(4); ; {
		t := p.Smallest(words)
		w, found := p.differ(tb, t, p.Target)
		if !found {
			return t.Size()
		}
		words = append(words, w)
	}
}

// Compete reports whether two smallest transducers that map words as the target
// does differ on the bound.
func (p Problem) Compete(tb testing.TB, words []automata.Word) bool {
	tb.Helper()
	first := p.Smallest(words)
	competes := func(t *automata.Transducer) bool {
		if slices.ContainsFunc(words, func(w automata.Word) bool { return t.Domain().Accepts(w) != first.Domain().Accepts(w) }) {
			return false
		}
		_, found := p.differ(tb, first, t)
		return found
	}
	for t := range p.Fits(words, first.Size()) {
		if someExtension(t, 0, 0, competes) {
			return true
		}
	}
	return false
}

// someExtension reports whether a test holds of t with some more final states and
// arcs, from the letter a of q on. These write nothing: if they matter, they change
// the domain.
func someExtension(t *automata.Transducer, q automata.State, a automata.Letter, holds func(*automata.Transducer) bool) bool {
	if int(q) == t.Size() {
		return holds(t)
	}
	s, was := &t.States[q], t.States[q]
	defer func() { *s = was }()
	if int(a) == t.In.Size() {
		if someExtension(t, q+1, 0, holds) {
			return true
		}
		s.Final = true
		return !was.Final && someExtension(t, q+1, 0, holds)
	}
	if someExtension(t, q, a+1, holds) {
		return true
	}
	_, present := t.Step(q, a)
	s.Arcs = slices.Clone(s.Arcs)
	for to := automata.State(0); !present && int(to) < t.Size(); to++ {
		if t.SetArc(q, automata.Arc{In: a, To: to}); someExtension(t, q, a+1, holds) {
			return true
		}
	}
	return false
}
