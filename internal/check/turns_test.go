package check_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/format/regex"
	"github.com/stratmin/stratmin/internal/text"
)

func TestWinsTurns(t *testing.T) {
	const (
		// The controller must copy the opponent's move; vertex 3 is a mistake.
		copying = "0 0 1 1,2; 1 0 0 0,3; 2 0 0 3,0; 3 1 1 0;"
		waiting = "0 1 0 0,1; 1 0 1 1;"
	)
	for _, c := range []struct {
		name, game, controller, bound string
		kind                          error
		want                          string
	}{
		{name: "copies", game: copying, controller: "0 0 0 0\n0 0 1 1\n0"},
		{name: "writes late", game: copying, controller: "0 1 0 <eps>\n0 0 1 1\n1 1 0 0\n1 3 1 0\n3 0 <eps> 1\n1 2 <eps> 0\n2\n0"},
		{name: "errs once", game: copying, controller: "0 1 0 1\n0 2 1 1\n1 2 0 <eps>\n2 2 0 0\n2 2 1 1\n0\n1\n2"},
		{name: "errs for ever", game: copying, controller: "0 0 0 0\n0 1 1 0\n1 0 0 <eps>\n0\n1", kind: fault.ErrCheck, want: `it loses this play, where the highest priority that recurs is 1:
  start at vertex 0
  then, for ever:
  turn 1: the opponent's move 1 leads to vertex 2; the controller goes to 3
  turn 2: the opponent's move 0 leads to vertex 0`},
		{name: "errs outside the bound", game: copying, controller: "0 0 0 0\n0 1 1 0\n1 0 0 <eps>\n0\n1", bound: "0* 1 0*"},
		{name: "is silent outside the bound", game: copying, controller: "0 0 0 0\n0", bound: "0*"},
		{name: "is silent on a prefix", game: copying, controller: "0 1 0 0\n1 0 0 0\n0", bound: "(0 0)*", kind: fault.ErrCheck, want: "has no answer"},
		{name: "is silent", game: copying, controller: "0 0 0 0\n0", kind: fault.ErrCheck, want: "has no answer:\n  start at vertex 0\n  turn 1: the opponent's move 1"},
		{name: "passes", game: copying, controller: "0 0 0 <eps>\n0", kind: fault.ErrCheck, want: "makes no move at its vertex 1"},
		{name: "invents a move", game: copying, controller: "0 0 0 2\n0", kind: fault.ErrCheck, want: `the move "2", which vertex 1 does not have`},
		{name: "moves twice", game: copying, controller: "0 1 0 0\n1 0 <eps> 0\n0", kind: fault.ErrCheck, want: "moves at vertex 0, which is the opponent's"},
		{name: "retracts", game: copying, controller: "0 1 0 <eps>\n0 0 1 1\n1 0 0 1\n1 2 <eps> 0\n2\n0", kind: fault.ErrCheck, want: "takes back a move"},
		{name: "waits, then leaves", game: waiting, controller: "0 1 <eps> 0\n1 2 0 1\n2 2 0 <eps>\n1\n2"},
		{name: "waits for ever", game: waiting, controller: "0 1 <eps> 0\n1 1 0 0\n1", kind: fault.ErrCheck, want: "recurs is 1"},
		{name: "hides behind the bound", game: waiting, controller: "0 1 <eps> 0\n1 1 0 0\n1", bound: "0 0", kind: fault.ErrInput, want: `must allow the move "0"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			space, symbols := lettertest.Space(), text.File{Text: "<eps> 0\n0 1\n1 2\n2 3"}
			g, err := pgsolver.Read(space, lettertest.File(c.game))
			if err != nil {
				t.Fatal(err)
			}
			controller, _, err := fst.Read(space, lettertest.File(c.controller), fst.Tables{In: symbols, Out: symbols})
			var bound automata.DFA
			if err == nil && c.bound != "" {
				bound, err = regex.Compile(space, c.bound)
			}
			if err != nil {
				t.Fatal(err)
			}
			if err := check.WinsTurns(space, "it", controller, g, bound); c.kind != nil {
				lettertest.MustFail(t, err, c.kind, c.want)
			} else if err != nil {
				t.Error(err)
			}
		})
	}
}

// A turnRules is a game in which the players alternate: the opponent owns the even
// vertices, and each vertex has two successors. Package turns tries other games.
type turnRules struct {
	priority   []int
	successors [][2]int
}

func randomTurnRules(r *rand.Rand) (rules turnRules, file string) {
	pairs := 1 + r.IntN(3)
	for v := range 2 * pairs {
		priority, next := r.IntN(5), [2]int{2*r.IntN(pairs) + 1 - v%2, 2*r.IntN(pairs) + 1 - v%2}
		rules.priority, rules.successors = append(rules.priority, priority), append(rules.successors, next)
		file += fmt.Sprintf("%d %d %d %d,%d;", v, priority, 1-v%2, next[0], next[1])
	}
	return rules, file
}

type turnMoment struct {
	vertex       int
	state, bound automata.State
}

// beaten tries every simple lasso. Highest holds the top priority of each turn so far.
func (g turnRules) beaten(t *automata.Transducer, bound automata.DFA, path []turnMoment, highest []int) bool {
	now := path[len(path)-1]
	if first := slices.Index(path, now); first < len(highest) {
		return slices.Max(highest[first:])%2 == 1
	}
	return slices.ContainsFunc(bound.States[now.bound].Arcs, func(allowed automata.Arc) bool {
		arc, _ := t.Step(now.state, allowed.In)
		move, _ := strconv.Atoi(t.Out.Name(arc.Out[0]))
		own := g.successors[now.vertex][allowed.In]
		next := turnMoment{g.successors[own][move], arc.To, allowed.To}
		return g.beaten(t, bound, append(path, next), append(highest, max(g.priority[own], g.priority[next.vertex])))
	})
}

func TestWinsTurnsAgainstBruteForce(t *testing.T) {
	r, verdicts := lettertest.Rand(1), map[bool]int{}
	for range 3000 {
		space := lettertest.Limited(fault.Limits{})
		rules, file := randomTurnRules(r)
		g, err := pgsolver.Read(space, lettertest.File(file))
		if err != nil {
			t.Fatal(err)
		}
		controller := &automata.Transducer{In: space.In, Out: space.Out, States: make([]automata.TransducerState, 1+r.IntN(3))}
		for q := range controller.States {
			controller.States[q].Final = true
			for a := range automata.Letter(2) {
				controller.SetArc(automata.State(q), automata.Arc{In: a, To: automata.State(r.IntN(controller.Size())), Out: automata.Word{automata.Letter(r.IntN(2))}})
			}
		}
		bound := lettertest.Random(r, space, 2).Domain()
		lost := rules.beaten(controller, bound.Trim().Domain(), []turnMoment{{}}, nil)
		if err := check.WinsTurns(space, "it", controller, g, bound); errors.Is(err, fault.ErrCheck) != lost || !lost && err != nil {
			t.Fatalf("it loses: %v, but got %v\n%s\n%+v\non %+v", lost, err, file, controller, bound.Transducer)
		}
		verdicts[lost]++
	}
	if verdicts[true] < 500 || verdicts[false] < 500 {
		t.Errorf("one verdict is hardly tested: %v", verdicts)
	}
}
