package turns_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/arena/turns"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/text"
)

func read(t *testing.T, game string) (*automata.Space, *pgsolver.Game) {
	t.Helper()
	space := lettertest.Space()
	g, err := pgsolver.Read(space, text.File{Name: "g.pg", Text: game}, pgsolver.Even)
	if err != nil {
		t.Fatal(err)
	}
	return space, g
}

func verify(space *automata.Space, g *pgsolver.Game, s *pgsolver.Solution) error {
	controller, err := turns.Transducer(space, g, s)
	if err != nil {
		return err
	}
	_, err = check.WinsTurns(space, "the strategy", controller, g, automata.DFA{})
	return err
}

// wins solves a game, and has the check confirm a win.
func wins(t *testing.T, game string) bool {
	t.Helper()
	space, g := read(t, game)
	_, s, err := turns.New(space, g, automata.DFA{}).Solve()
	if errors.Is(err, fault.ErrCheck) {
		return false
	}
	if err == nil {
		err = verify(space, g, s)
	}
	if err != nil {
		t.Fatalf("%v\n%.500s", err, game)
	}
	return true
}

func TestReferenceVerdicts(t *testing.T) {
	reference := lettertest.Data(t, "pgsolver/reference.tsv")[0].Text
	games := lettertest.Data(t, "pgsolver/*.pg")
	if rows := strings.Count(strings.TrimSpace(reference), "\n"); len(games) != rows {
		t.Errorf("found %d games for %d verdicts", len(games), rows)
	}
	for _, f := range games {
		verdict := map[bool]string{true: "yes", false: "no"}[wins(t, f.Text)]
		if !strings.Contains(reference, "\n"+strings.TrimSuffix(f.Name, ".pg")+"\t"+verdict) {
			t.Errorf("%s: got %q, unlike the reference", f.Name, verdict)
		}
	}
}

func randomGame(r *rand.Rand) string {
	var b strings.Builder
	n := 1 + r.IntN(7)
	for v := range n {
		fmt.Fprintf(&b, "%d %d %d %d", v, r.IntN(5), r.IntN(2), r.IntN(n))
		for range r.IntN(3) {
			fmt.Fprintf(&b, ",%d", r.IntN(n))
		}
		b.WriteString(";\n")
	}
	return b.String()
}

// beaten tries every simple lasso against the controller's moves.
func beaten(g *pgsolver.Game, moves []int, path []int32) bool {
	i := path[len(path)-1]
	if first := slices.Index(path, i); first < len(path)-1 {
		highest := int32(0)
		for _, v := range path[first:] {
			highest = max(highest, g.Vertices[v].Priority)
		}
		return highest%2 == 1
	}
	next := g.Vertices[i].Successors
	if g.Vertices[i].Owner == g.Controller {
		next = next[moves[i]:][:1]
	}
	return slices.ContainsFunc(next, func(w int32) bool { return beaten(g, moves, append(path, w)) })
}

// advance counts through the controller's choices, and reports whether any are left.
func advance(g *pgsolver.Game, moves []int) bool {
	for i, v := range g.Vertices {
		if v.Owner == g.Controller {
			if moves[i] = (moves[i] + 1) % len(v.Successors); moves[i] > 0 {
				return true
			}
		}
	}
	return false
}

func TestSolverAndCheckAgainstBruteForce(t *testing.T) {
	r := lettertest.Rand(1)
	for range 1500 {
		game := randomGame(r)
		space, g := read(t, game)
		s, winnable := pgsolver.NewSolution("s", g), false
		clear(s.Move)
		for more := true; more; more = advance(g, s.Move) {
			lost := beaten(g, s.Move, []int32{g.Start})
			if err := verify(space, g, s); errors.Is(err, fault.ErrCheck) != lost || !lost && err != nil {
				t.Fatalf("moves %v lose: %v, but the check says %v\n%s", s.Move, lost, err, game)
			}
			winnable = winnable || !lost
		}
		if wins(t, game) != winnable {
			t.Fatalf("winnable: %v, but the solver disagrees\n%s", winnable, game)
		}
	}
}

func TestTransducer(t *testing.T) {
	// The controller opens with two moves, and from vertex 3 moves for ever.
	space, g := read(t, "0 0 0 5,1; 1 0 0 2; 2 0 1 2,0,3; 3 1 0 5,4; 4 2 0 3; 5 1 1 5;")
	controller, _, err := turns.New(space, g, automata.DFA{}).Solve()
	if err != nil {
		t.Fatal(err)
	}
	for play, want := range map[string]string{
		"": "1 0", "0": "1 0", "0 1": "1 0 1 0", "2": "1 0 1 0", "2 0": "1 0 1 0 1 0", "2 1": "⊥ (undefined)", "3": "⊥ (undefined)",
	} {
		if got := lettertest.Image(controller, play); got != want {
			t.Errorf("on %q: got %s, want %s", play, got, want)
		}
	}
}

func TestLostGameShowsHow(t *testing.T) {
	space, g := read(t, "0 0 1 10,20; 10 2 0 10; 20 1 0 30,20; 30 3 1 20;")
	_, _, err := turns.New(space, g, automata.DFA{}).Solve()
	const want = "g.pg: the controller, player 0, loses the game, whatever it does\n  the opponent moves: from 0 to 20\n" +
		"  one such play visits 0, then 20 30 for ever, where the highest priority is 3"
	if !errors.Is(err, fault.ErrCheck) || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func TestIncompleteSolutions(t *testing.T) {
	space, g := read(t, "0 0 1 1; 1 0 0 0,1;")
	for solution, kind := range map[string]error{"0 0;": fault.ErrInput, "0 0; 1 0;": fault.ErrInput, "0 1 1; 1 1;": fault.ErrCheck} {
		s, err := pgsolver.ReadSolution(space, text.File{Text: "paritysol 1;" + solution}, g)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := turns.Transducer(space, g, s); !errors.Is(err, kind) || !strings.Contains(err.Error(), "vertex 1") {
			t.Errorf("%s: got %v, want %v", solution, err, kind)
		}
	}
}

func TestSolveStopsWithItsContext(t *testing.T) {
	var ring strings.Builder
	for v := range 5000 {
		fmt.Fprintf(&ring, "%d 0 0 %d;", v, (v+1)%5000)
	}
	space, g := read(t, ring.String())
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	space.Watch(ctx)
	solve := func() (err error) {
		defer bdd.Catch(&err)
		_, _, err = turns.New(space, g, automata.DFA{}).Solve()
		return err
	}
	if err := solve(); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
