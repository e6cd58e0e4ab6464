package cover

// This file finds both bounds with no solver, by a table where that pays.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/graph/clique"
)

// reduce takes the steps of about linear cost, and reports whether they end the search.
func (l *learner) reduce() bool {
	teacher := l.teacher
	specified := teacher.target.Size() > 64 && isCompletelySpecified(teacher.space, teacher.target)
	l.shortColumns = !specified && hasShortColumns(teacher.target)
	if specified || l.shortColumns || teacher.target.Size() <= mediumTarget {
		teacher.mergeEqualConfigurations()
	}
	if l.best = teacher.target; specified {
		l.setClique(everyState(l.best))
		return true
	}
	if l.env.Given != nil {
		l.keepIfSmaller(l.env.Given.Trim())
	}
	return false
}

func (l *learner) bound() error {
	teacher := l.teacher
	if l.pairs = newPairs(teacher); l.shortColumns {
		if err := l.searchTable(tableBudget(teacher.target)); err != nil || l.pairs.matrix != nil {
			return err
		}
	}
	// An assumption can multiply a large strategy until its columns look long.
	if given := l.env.Given; teacher.target.Size() > largestTable && (l.shortColumns || given != nil && given.Size() > smallTarget && hasShortColumns(given)) {
		l.boundByParts(largestTable / 2)
	}
	if l.best.Size() == l.floor {
		return nil
	}
	l.candidates = mostConstrained(teacher)
	l.setClique(l.pairs.greedyClique(l.candidates))
	if l.mergeGreedily(); l.best.Size() > l.floor && teacher.target.Size() <= smallTarget {
		l.enlargeClique()
	}
	return nil
}

func everyState(m *automata.Mealy) []automata.State {
	states := make([]automata.State, m.Size())
	for q := range states {
		states[q] = automata.State(q)
	}
	return states
}

// mergeGreedily folds the target and the given machine, where that is cheap.
func (l *learner) mergeGreedily() {
	space, target, given := l.teacher.space, l.teacher.target, l.env.Given
	if l.best.Size() > l.floor && target.Size() <= max(smallTarget, 4*l.floor) {
		l.keepIfSmaller(fold(space, target, l.pairs.incompatible))
	}
	if l.best.Size() > l.floor && given != nil && given.Size() < target.Size() && given.Size() <= smallTarget {
		l.keepIfSmaller(fold(space, space.Quotient(given.Trim()), nil))
	}
}

func (l *learner) enlargeClique() {
	l.setClique(l.pairs.largeClique(l.candidates))
	l.candidates = nil
}

// These limits keep a table within some 600 MB and a few seconds.
const (
	largestTable      = 36_000 // configurations
	mostCells         = 2 << 20
	largestMatrixCost = 500_000_000
	mostTransitions   = 2 << 20 // of the machine under construction
)

// hasShortColumns guesses whether each letter leads to only a few configurations,
// as in a controller that remembers its last input. The matrix is then cheap.
func hasShortColumns(target *automata.Mealy) bool {
	const perGuard = 64 // configurations; an assumption multiplies them, so more guards allow more
	if target.Size() > 10*largestTable {
		return false
	}
	guards := map[bdd.Node]bool{}
	for _, edges := range target.Edges {
		for _, e := range edges {
			if guards[e.In] = true; max(perGuard, len(guards))*len(guards) >= target.Size() {
				return true
			}
		}
	}
	return false
}

// tableBudget allows a table that is not much larger than the target's file.
func tableBudget(target *automata.Mealy) int {
	budget := 1000
	for _, edges := range target.Edges {
		budget += 32 * len(edges)
	}
	return min(budget, mostCells)
}

// tableWithMatrix returns nil if either would be too large.
func tableWithMatrix(space *automata.Space, target *automata.Mealy, budget int) *table {
	if target.Size() > largestTable {
		return nil
	}
	t := newTable(space, target, min(budget, mostCells))
	if t == nil || t.matrixCost() > largestMatrixCost {
		return nil
	}
	t.findIncompatible()
	return t
}

func asStates(vertices []int) (states []automata.State) {
	for _, v := range vertices {
		states = append(states, automata.State(v))
	}
	return states
}

// boundByParts serves a target that is too large for a table. A clique of its first
// configurations is a lower bound, and a small form of the given machine an upper one.
func (l *learner) boundByParts(first int) {
	space, target := l.teacher.space, l.teacher.target
	part := &automata.Mealy{Signals: target.Signals, Start: target.Start, Edges: make([][]automata.Edge, first)}
	for c := range part.Edges {
		for _, e := range target.Edges[c] {
			if int(e.To) >= part.Size() {
				e.To = automata.Free
			}
			part.Edges[c] = append(part.Edges[c], e)
		}
	}
	if given := l.env.Given; given != nil && given.Size() < target.Size() {
		m, _ := Quick(space, given.Trim())
		l.keepIfSmaller(m)
	}
	if t := tableWithMatrix(space, part, tableBudget(part)); t != nil {
		cliques := clique.NewSearch(t.incompatible, space.Poll)
		cliques.Run(16*part.Size(), l.best.Size())
		l.setClique(asStates(cliques.Best()))
	}
}

// searchTable tightens both bounds, if the target has a table within the budget. It
// doubles its effort until they meet, or until a solver would likely be faster.
func (l *learner) searchTable(budget int) error {
	space := l.teacher.space
	t := tableWithMatrix(space, l.teacher.target, budget)
	if t == nil {
		return nil
	}
	l.teacher.askAll()
	l.pairs.matrix, l.candidates, l.fitter = t.incompatible, nil, nil
	cliques, size := clique.NewSearch(t.incompatible, space.Poll), len(t.rows)
	var covers *localSearch
	firstEffort := min(8*size, l.mostMoves)
	for effort := firstEffort; ; effort *= 2 {
		cliques.Run(effort, l.best.Size())
		l.setClique(asStates(cliques.Best()))
		most := min(l.best.Size()-1, mostTransitions/(len(t.letters)+1))
		if most < l.floor {
			return nil
		}
		if covers == nil || len(covers.seeds) < len(l.clique) {
			covers = newLocalSearch(t, l.clique, most)
		}
		m := covers.shrink(effort, l.floor)
		if m != nil {
			l.keepIfSmaller(m)
		}
		if effort == firstEffort {
			l.mergeGreedily() // it does better where one merge forces many others
		}
		if l.best.Size() == l.floor || effort >= min(4*size*l.floor, l.mostMoves) {
			return nil
		}
		if m != nil {
			if err := l.env.Offer(space, l.best, false); err != nil {
				return err
			}
		}
	}
}

// isCompletelySpecified reports whether m has no don't-care that could save a state:
// all its states answer the same inputs, each in one way. Its quotient is then minimal.
func isCompletelySpecified(space *automata.Space, m *automata.Mealy) bool {
	answered, outputs, checked := space.Answered(m.Edges[m.Start]), space.Outputs(), map[bdd.Node]bool{}
	for _, edges := range m.Edges {
		if space.Answered(edges) != answered {
			return false
		}
		for _, e := range edges {
			open := func(v bdd.Var) bool {
				high := space.Literal(v, true)
				return space.Meet(space.InputsOfBoth(e.Label, high), space.InputsOfBoth(e.Label, high.Not()))
			}
			if e.To == automata.Free || !checked[e.Label] && slices.ContainsFunc(outputs, open) {
				return false
			}
			checked[e.Label] = true
		}
	}
	return true
}
