// Package check decides whether a result is right, and shows a play if it is not.
//
// It starts from the files as they were read, works out the assumptions anew, and
// walks their product with the result. So it calls neither the learners, nor the
// translation of formulas, nor the construction of the upper bound. What it does
// share with them is listed in docs/method.md.
package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// checkPos names the check in a message about a limit.
var checkPos = fault.Pos{File: "the check"}

// A triple is a state of the product. The reference is a strategy or a game.
type triple struct{ reference, result, assumption automata.State }

// A round is the conjunction of two labels, built only for a message.
type round [2]bdd.Node

type visit struct {
	triple
	parent automata.State
	via    round
}

// A walk numbers the triples breadth first, and remembers how it came to each.
type walk struct {
	space  *automata.Space
	visits []visit
	// Most states of a large reference are in one triple, which skips the map.
	first  []automata.State // by reference state: one more than its first triple
	others map[triple]automata.State
}

func newWalk(space *automata.Space, referenceSize int, start triple) *walk {
	w := &walk{
		space: space, visits: make([]visit, 0, referenceSize),
		first: make([]automata.State, referenceSize), others: map[triple]automata.State{},
	}
	w.reach(visit{triple: start})
	return w
}

func (w *walk) reach(v visit) automata.State {
	w.space.Poll()
	number := automata.State(len(w.visits))
	if first := w.first[v.reference] - 1; first < 0 {
		w.first[v.reference] = number + 1
	} else if w.visits[first].triple == v.triple {
		return first
	} else if known, ok := w.others[v.triple]; ok {
		return known
	} else {
		w.others[v.triple] = number
	}
	w.visits = append(w.visits, v)
	const slack = 4 // a product is larger than its parts, and a triple is small
	w.space.Must(w.space.Limits.CheckStates(checkPos, len(w.visits)/slack))
	return number
}

// playTo returns the rounds that lead to a triple.
func (w *walk) playTo(q automata.State) []round {
	var play []round
	for ; q != 0; q = w.visits[q].parent {
		play = append(play, w.visits[q].via)
	}
	slices.Reverse(play)
	return play
}

// failure shows a play, whose last loop rounds repeat for ever.
func failure(space *automata.Space, why string, play []round, loop int) error {
	var b strings.Builder
	for i, r := range play {
		if i == len(play)-loop {
			b.WriteString("\n  then, for ever:")
		}
		fmt.Fprintf(&b, "\n  round %d: %s", i+1, space.Round(space.And(r[0], r[1])))
	}
	return fault.Checkf("%s:%s", why, b.String())
}

// failureAt shows the play to a triple and one more round.
func (w *walk) failureAt(q automata.State, last bdd.Node, why string) error {
	return failure(w.space, why, append(w.playTo(q), round{last, bdd.True}), 0)
}

// edgesOf returns every choice that m has in q. Free has none: nothing is promised there.
func edgesOf(m *automata.Mealy, q automata.State) []automata.Edge {
	if q == automata.Free {
		return nil
	}
	return m.Choices(q)
}
