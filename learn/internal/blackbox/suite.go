package blackbox

// This file chooses test words, all inside the bound. The W-method takes each
// state of hypothesis × bound, each way on from it of up to depth+1 letters, and
// each suffix that tells the states of the hypothesis apart there. That is about
// states² × letters^(depth+1) words.

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

type suite struct {
	bound  automata.DFA // minimal, so every state leads to a final one unless it is empty
	access []position   // one for each state of the product
	// suffixes, by state of the bound, lead to a final state. The first is shortest.
	suffixes [][]automata.Word
}

// A position is a word with the state of the bound that it reaches.
type position struct {
	word automata.Word
	at   automata.State
}

func (p position) after(arc automata.Arc) position {
	return position{append(slices.Clip(p.word), arc.In), arc.To}
}

func newSuite(ctx context.Context, h *automata.Transducer, bound automata.DFA) (*suite, error) {
	s := &suite{bound: bound.Minimize()}
	if err := s.findAccess(ctx, h); err != nil {
		return nil, err
	}
	return s, s.findSuffixes(ctx, h)
}

func (s *suite) findAccess(ctx context.Context, h *automata.Transducer) error {
	s.access = []position{{at: s.bound.Start}}
	states, seen := []automata.State{h.Start}, map[[2]automata.State]bool{{h.Start, s.bound.Start}: true}
	for i := 0; i < len(states) && ctx.Err() == nil; i++ {
		for _, allowed := range s.bound.States[s.access[i].at].Arcs {
			// Where the hypothesis is stuck, the system may go on.
			pair := [2]automata.State{h.After(states[i], allowed.In), allowed.To}
			if !seen[pair] {
				seen[pair], states, s.access = true, append(states, pair[0]), append(s.access, s.access[i].after(allowed))
			}
		}
	}
	return ctx.Err()
}

// findSuffixes works back from the final states of the bound, as Moore's
// minimization does. It keeps the suffixes that tell more states of h apart.
func (s *suite) findSuffixes(ctx context.Context, h *automata.Transducer) error {
	s.suffixes = make([][]automata.Word, s.bound.Size())
	into, classes := make([][]automata.Arc, s.bound.Size()), make([]partition, s.bound.Size())
	var queue []position // suffixes, with the states from which they are accepted
	for u, state := range s.bound.States {
		for _, arc := range state.Arcs {
			into[arc.To] = append(into[arc.To], automata.Arc{In: arc.In, To: automata.State(u)})
		}
		if state.Final {
			queue = append(queue, position{at: automata.State(u)})
		}
	}
	for ; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		w, u := queue[0].word, queue[0].at
		if !classes[u].refine(h, w) {
			continue
		}
		s.suffixes[u] = append(s.suffixes[u], w)
		for _, back := range into[u] {
			queue = append(queue, position{slices.Concat(automata.Word{back.In}, w), back.To})
		}
	}
	return ctx.Err()
}

// A partition groups the states of a hypothesis by their images of some words.
// What a state writes before all of these does not count, since a test cannot
// tell it from output written on the way to the state.
type partition struct {
	class  []int           // by state; 0 if it has no image yet
	anchor []automata.Word // by state: its first image
	count  int
}

// refine adds a word, and reports whether it is the first or splits a class.
func (p *partition) refine(h *automata.Transducer, w automata.Word) bool {
	if p.count == 0 {
		p.class, p.anchor = make([]int, h.Size()), make([]automata.Word, h.Size())
	}
	type signature struct {
		class         int
		defined       bool
		anchor, image string // without their common prefix
	}
	classes := map[signature]int{{}: 0}
	for q, class := range p.class {
		from := automata.Transducer{Start: automata.State(q), States: h.States}
		image, defined := from.Apply(w)
		sig := signature{class: class, defined: defined}
		if defined && class == 0 {
			p.anchor[q] = image
		} else if defined {
			n := len(automata.CommonPrefix(p.anchor[q], image))
			sig.anchor, sig.image = automata.Key(p.anchor[q][n:]), automata.Key(image[n:])
		}
		if _, ok := classes[sig]; !ok {
			classes[sig] = len(classes)
		}
		p.class[q] = classes[sig]
	}
	before := p.count
	p.count = len(classes)
	return p.count > before
}

// systematic yields the words of the W-method, those with a short middle first.
func (s *suite) systematic(depth int) iter.Seq[automata.Word] {
	return func(yield func(automata.Word) bool) {
		for length, more := 0, true; more && length-1 <= depth; length++ {
			more = false // stays so once a finite bound is used up
			for _, p := range s.access {
				if !s.extend(p, length, func(w automata.Word) bool { more = true; return yield(w) }) {
					return
				}
			}
		}
	}
}

func (s *suite) extend(p position, length int, yield func(automata.Word) bool) bool {
	if length == 0 {
		return !slices.ContainsFunc(s.suffixes[p.at], func(w automata.Word) bool { return !yield(slices.Concat(p.word, w)) })
	}
	return !slices.ContainsFunc(s.bound.States[p.at].Arcs, func(arc automata.Arc) bool { return !s.extend(p.after(arc), length-1, yield) })
}

// random yields walks through the bound from its start, of up to 128 letters and
// mostly far fewer, each with a shortest ending. They depend on the plan and the
// bound alone, so that only the first hypothesis pays for them.
func (s *suite) random(plan Plan) iter.Seq[automata.Word] {
	return func(yield func(automata.Word) bool) {
		if s.suffixes[s.bound.Start] == nil {
			return // the bound is empty
		}
		r := rand.New(rand.NewPCG(plan.Seed, 0))
		for range plan.RandomWords {
			var w automata.Word
			u := s.bound.Start
			for range 1 + r.IntN(8<<r.IntN(5)) {
				if arcs := s.bound.States[u].Arcs; len(arcs) > 0 {
					arc := arcs[r.IntN(len(arcs))]
					w, u = append(w, arc.In), arc.To
				}
			}
			if !yield(append(w, s.suffixes[u][0]...)) {
				return
			}
		}
	}
}
