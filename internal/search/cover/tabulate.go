package cover

// This file decides when a table pays, and runs the two searches on it in turns.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/search/clique"
)

// These limits keep a table within some 600 MB and a few seconds.
const (
	largestTable      = 36_000 // configurations
	mostCells         = 2 << 20
	largestMatrixCost = 500_000_000
	mostTransitions   = 2 << 20 // of the machine under construction
	mostMoves         = 1 << 20
)

// hasShortColumns guesses whether each letter leads to only a few configurations,
// as in a controller that remembers its last input. The matrix is then cheap.
func hasShortColumns(target *automata.Mealy) bool {
	const perGuard = 64
	if target.Size() > largestTable {
		return false
	}
	guards := map[bdd.Node]bool{}
	for _, edges := range target.Edges {
		for _, e := range edges {
			if guards[e.In] = true; perGuard*len(guards) >= target.Size() {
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

// searchTable tightens both bounds, if the target has a table within the budget.
// It doubles its effort until they meet, or a solver is the better bet.
func (l *learner) searchTable(budget int) error {
	space := l.teacher.space
	t := newTable(space, l.teacher.target, min(budget, mostCells))
	if t == nil || t.matrixCost() > largestMatrixCost {
		return nil
	}
	l.teacher.askAll()
	t.findIncompatible()
	l.pairs.matrix, l.candidates, l.fitter = t.incompatible, nil, nil
	cliques, size := clique.NewSearch(t.incompatible, space.Poll), len(t.rows)
	var covers *localSearch
	for effort := 8 * size; ; effort *= 2 {
		cliques.Run(effort, l.best.Size())
		var members []automata.State
		for _, c := range cliques.Best() {
			members = append(members, automata.State(c))
		}
		l.setClique(members)
		most := min(l.best.Size()-1, mostTransitions/(len(t.letters)+1))
		if most < l.floor {
			return nil
		}
		if covers == nil || len(covers.seeds) < len(l.clique) {
			covers = newLocalSearch(t, l.clique, most)
		}
		m := covers.shrink(effort, l.floor)
		if m != nil {
			l.best = m
		}
		if l.best.Size() == l.floor || effort >= min(4*size*l.floor, mostMoves) {
			return nil
		}
		if m != nil {
			if err := l.env.Offer(space, m, false); err != nil {
				return err
			}
		}
	}
}
