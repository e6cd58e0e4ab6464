package signaltest

// This file follows the definitions, round by round, however slow that is.

import (
	"iter"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// Controllers yields every machine of exactly n states, all reachable, with no
// freedom, once up to the naming of states. There are roughly
// (n·len(Outs))^(n·len(Ins)) / (n-1)! of them.
func (w *World) Controllers(n int) iter.Seq[*automata.Mealy] {
	return func(yield func(*automata.Mealy) bool) {
		var fill func(table []automata.Edge, reached int) bool
		fill = func(table []automata.Edge, reached int) bool {
			q, i := len(table)/len(w.Ins), len(table)%len(w.Ins)
			if q == reached {
				return q < n || yield(w.fromTable(table))
			}
			for to := range min(reached+1, n) {
				for o := range w.Outs {
					e := automata.Edge{In: w.Ins[i], Label: w.Rounds[i*len(w.Outs)+o], To: automata.State(to)}
					if !fill(append(table, e), max(reached, to+1)) {
						return false
					}
				}
			}
			return true
		}
		fill(nil, 1)
	}
}

func (w *World) fromTable(table []automata.Edge) *automata.Mealy {
	m := &automata.Mealy{Signals: w.Signals(), Edges: make([][]automata.Edge, len(table)/len(w.Ins))}
	for k, e := range table {
		m.Edges[k/len(w.Ins)] = w.Join(m.Edges[k/len(w.Ins)], e)
	}
	return m
}

// Smallest returns the size of the smallest controller that is good, or most+1
// if none of up to most states is.
func (w *World) Smallest(most int, good func(*automata.Mealy) bool) int {
	for n := 1; n <= most; n++ {
		for m := range w.Controllers(n) {
			if good(m) {
				return n
			}
		}
	}
	return most + 1
}

// Step returns the transition that a takes from q in a round, if it has one.
func (w *World) Step(a *automata.Automaton, q automata.State, round bdd.Node) (automata.Transition, bool) {
	for _, t := range a.Transitions[q] {
		if w.Meet(t.Label, round) {
			return t, true
		}
	}
	return automata.Transition{}, false
}

// Answer returns the edge that m takes from q on the inputs of a round, if it
// has one.
func (w *World) Answer(m *automata.Mealy, q automata.State, round bdd.Node) (automata.Edge, bool) {
	if q != automata.Free {
		for _, e := range m.Edges[q] {
			if w.Meet(e.In, round) {
				return e, true
			}
		}
	}
	return automata.Edge{Label: bdd.True, To: automata.Free}, false
}

// Agrees reports whether result answers, and allows only what reference does, on
// every input word that keeps the assumption for some outputs of the reference.
func (w *World) Agrees(result, reference *automata.Mealy, assumption *automata.Automaton) bool {
	seen := [][3]automata.State{{result.Start, reference.Start, assumption.Start}}
	for i := 0; i < len(seen); i++ {
		for _, round := range w.Rounds {
			wanted, promised := w.Answer(reference, seen[i][1], round)
			t, possible := w.Step(assumption, seen[i][2], round)
			if !promised || !possible || !w.Meet(wanted.Label, round) {
				continue
			}
			given, answered := w.Answer(result, seen[i][0], round)
			if !answered || !w.Implies(w.And(given.Label, w.InputsOf(round)), wanted.Label) {
				return false
			}
			if next := [3]automata.State{given.To, wanted.To, t.To}; !slices.Contains(seen, next) {
				seen = append(seen, next)
			}
		}
	}
	return true
}

// Wins reports whether every refinement of m wins every play of the game that the
// assumption allows.
func (w *World) Wins(m *automata.Mealy, game, assumption *automata.Automaton) bool {
	seen := [][3]automata.State{{m.Start, game.Start, assumption.Start}}
	var arcs []Arc
	for i := 0; i < len(seen); i++ {
		for _, round := range w.Rounds {
			e, _ := w.Answer(m, seen[i][0], round)
			t, possible := w.Step(assumption, seen[i][2], round)
			if !possible || !w.Meet(e.Label, round) {
				continue
			}
			move, legal := w.Step(game, seen[i][1], round)
			if !legal {
				return false
			}
			next := [3]automata.State{e.To, move.To, t.To}
			if !slices.Contains(seen, next) {
				seen = append(seen, next)
			}
			arcs = append(arcs, Arc{i, slices.Index(seen, next), move.Color})
		}
	}
	return !slices.Contains(OnCycle(len(seen), arcs, game.Colors, game.Acceptance.Not()), true)
}

// An Arc is an edge of a plain graph.
type Arc struct {
	From, To int
	Color    int32
}

// OnCycle returns, for each vertex, whether a closed walk through it meets c. It
// tries every set of colors as the one that the walk sees.
func OnCycle(size int, arcs []Arc, colors [][]int, c *automata.Condition) []bool {
	on := make([]bool, size)
	for set := 1; set < 1<<len(colors); set++ {
		var seen [][]int
		for color, marks := range colors {
			if set>>color&1 == 1 {
				seen = append(seen, marks)
			}
		}
		if !c.Accepts(seen) {
			continue
		}
		kept := slices.DeleteFunc(slices.Clone(arcs), func(a Arc) bool { return set>>a.Color&1 == 0 })
		reaches := Closure(size, kept)
		for v := range on {
			met := 0
			for _, a := range kept {
				if reaches[v][a.From] && reaches[a.To][v] {
					met |= 1 << a.Color
				}
			}
			on[v] = on[v] || met == set
		}
	}
	return on
}

// Closure returns, for each pair of vertices, whether the first reaches the second.
func Closure(size int, arcs []Arc) [][]bool {
	reaches := make([][]bool, size)
	for v := range reaches {
		reaches[v] = make([]bool, size)
		reaches[v][v] = true
		for grown := true; grown; {
			grown = false
			for _, a := range arcs {
				if reaches[v][a.From] && !reaches[v][a.To] {
					reaches[v][a.To], grown = true, true
				}
			}
		}
	}
	return reaches
}
