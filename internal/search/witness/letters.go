package witness

// This file finds continuations for machines over letters, and a clique for those
// that package cover cannot take. Where outputs can be delayed no short test is
// exact, so it tries the words of a walk on a table of two rows.

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check/certificate"
	"github.com/stratmin/stratmin/internal/graph/clique"
	"github.com/stratmin/stratmin/internal/search/cover"
)

// OfCodedLetters returns the witness of a clique of a Mealy machine whose inputs
// are the codes of letters.
func OfCodedLetters(letters *automata.Alphabet, c cover.Clique, code func(automata.Letter) bdd.Node) Witness {
	spell := func(path []bdd.Node) (w certificate.Word) {
		for _, set := range path {
			var a automata.Letter
			for !c.Space.Meet(code(a), set) {
				a++
			}
			w = append(w, letters.Name(a))
		}
		return w
	}
	return Witness{len(c.Members), func(ctx context.Context) (*certificate.Certificate, func(a, b int) []certificate.Word) {
		c.Space.Watch(ctx)
		situations := &certificate.Certificate{}
		for _, path := range pathsTo(c) {
			situations.Situations = append(situations.Situations, spell(path))
		}
		return situations, func(a, b int) []certificate.Word {
			// The empty continuation shows that no output can come early.
			return []certificate.Word{nil, spell(separate(c.Space, c.Target, c.Members[a], c.Members[b]))}
		}
	}}
}

// OfMinimalDFA returns the witness of a minimal DFA with no dead state.
func OfMinimalDFA(l certificate.Letters, minimal *automata.Transducer) Witness {
	return Witness{minimal.Size(), func(ctx context.Context) (*certificate.Certificate, func(a, b int) []certificate.Word) {
		return walker{l}.witness(slices.Collect(accessWords(minimal))).spell(ctx)
	}}
}

// Find searches a target for a witness of up to the given size, with work that
// is bounded by that size. The target is trim, and result is a machine for it.
func Find(l certificate.Letters, target, result *automata.Transducer, size int) Witness {
	const mostPerState, stepsPerPair = 16, 200
	w, mostCandidates := walker{l}, min(max(256, size), 1024)
	// The members of a clique are in different states of the result.
	byState := make([][]automata.Word, result.Size())
	left := 8 * mostCandidates
	for word := range accessWords(target) {
		if q := result.After(result.Start, word...); q != automata.Stuck {
			byState[q] = append(byState[q], word)
		}
		if left--; left == 0 {
			break
		}
	}
	var best, candidates []automata.Word
	var states []int
	tested := map[[2]int]bool{}
	incompatible := func(a, b int) bool {
		pair := [2]int{max(a, b), min(a, b)}
		if _, ok := tested[pair]; !ok {
			tested[pair] = states[a] != states[b] && w.separate(candidates[pair[1]], candidates[pair[0]], stepsPerPair) != nil
		}
		return tested[pair]
	}
	for from, to := 0, 1; len(best) < size && to <= mostPerState && len(candidates) < mostCandidates; from, to = to, 2*to {
		for q, words := range byState {
			for i := from; i < min(to, len(words)) && len(candidates) < mostCandidates; i++ {
				candidates, states = append(candidates, words[i]), append(states, q)
			}
		}
		if members := clique.Find(len(candidates), incompatible); len(members) > len(best) {
			best = nil
			for _, i := range members[:min(size, len(members))] {
				best = append(best, candidates[i])
			}
		}
	}
	if best == nil {
		return OfStart(false)
	}
	return w.witness(best)
}

// accessWords yields a shortest word to each state.
func accessWords(m *automata.Transducer) iter.Seq[automata.Word] {
	return func(yield func(automata.Word) bool) {
		t := newTree[automata.Letter](m.Start)
		for i := 0; i < len(t.nodes) && yield(t.path(i)); i++ {
			for _, arc := range m.States[t.nodes[i].key].Arcs {
				t.reach(arc.To, i, arc.In, 1)
			}
		}
	}
}

type walker struct{ certificate.Letters }

func (w walker) witness(situations []automata.Word) Witness {
	return Witness{len(situations), func(context.Context) (*certificate.Certificate, func(a, b int) []certificate.Word) {
		return w.certificateOf(situations...), func(a, b int) []certificate.Word {
			return w.separate(situations[a], situations[b], math.MaxInt)
		}
	}}
}

func (w walker) certificateOf(situations ...automata.Word) *certificate.Certificate {
	c := &certificate.Certificate{}
	for _, situation := range situations {
		c.Situations = append(c.Situations, w.Space.In.Spell(situation))
	}
	return c
}

// separate returns continuations on which two situations conflict, or nil if it
// finds none within some steps.
func (w walker) separate(u, v automata.Word, steps int) (needed []certificate.Word) {
	table, err := w.Table(w.certificateOf(u, v))
	w.Space.Must(err)
	var tried []certificate.Word
	try := func(words iter.Seq[automata.Word], most int) {
		for word := range words {
			tried = append(tried, w.Space.In.Spell(word))
			w.Space.Must(table.Add(tried[len(tried)-1]))
			// A test reads every column, so tests get rarer as the table grows.
			if most--; most == 0 || len(tried)%(1+len(tried)/8) == 0 && table.Conflict(0, 1) != nil {
				return
			}
		}
	}
	// A situation's own outputs show that it needs a state, and how much of them a
	// machine can have written by then.
	const few = 16
	try(w.ends(u, u, math.MaxInt), 1)
	try(w.ends(v, v, math.MaxInt), 1)
	for _, more := range []struct {
		u, v automata.Word
		most int
	}{{u, v, few}, {u, u, few}, {v, v, few}, {u, v, math.MaxInt}} {
		if table.Conflict(0, 1) == nil {
			try(w.ends(more.u, more.v, steps), more.most)
		}
	}
	for _, column := range table.Conflict(0, 1) {
		needed = append(needed, tried[column])
	}
	return needed
}

// ends yields, shortest first, continuations that both situations have inside the
// bound, and on which at least one is defined. It follows a few ways into each
// state of the product, as they may differ in their delay.
func (w walker) ends(u, v automata.Word, steps int) iter.Seq[automata.Word] {
	const ways = 2
	type config struct{ state, bound automata.State }
	m, bound := w.Strategy, w.Bound.Transducer
	after := func(c config, word ...automata.Letter) config {
		return config{m.After(c.state, word...), bound.After(c.bound, word...)}
	}
	defined := func(c config) bool { return c.state != automata.Stuck && m.States[c.state].Final }
	return func(yield func(automata.Word) bool) {
		start := config{m.Start, bound.Start}
		t := newTree[automata.Letter]([2]config{after(start, u...), after(start, v...)})
		isEnd := func(pair [2]config) bool {
			return bound.States[pair[0].bound].Final && bound.States[pair[1].bound].Final && (defined(pair[0]) || defined(pair[1]))
		}
		if isEnd(t.nodes[0].key) && !yield(nil) {
			return
		}
		for i := 0; i < len(t.nodes) && i < steps; i++ {
			w.Space.Poll()
			here := t.nodes[i].key
			for _, arc := range bound.States[here[0].bound].Arcs {
				next := [2]config{after(here[0], arc.In), after(here[1], arc.In)}
				if next[1].bound == automata.Stuck || next[0].state == automata.Stuck && next[1].state == automata.Stuck {
					continue
				}
				if t.reach(next, i, arc.In, ways); isEnd(next) && !yield(append(t.path(i), arc.In)) {
					return
				}
			}
		}
	}
}
