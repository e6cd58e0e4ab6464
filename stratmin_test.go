package stratmin_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stratmin/stratmin"
)

// turnGame returns a random PGSolver game in which the players alternate, each with
// two moves. The opponent owns the even vertices.
func turnGame(random *rand.Rand) stratmin.File {
	const turns = 4
	game := fmt.Appendf(nil, "parity %d;\n", 2*turns-1)
	for v := range 2 * turns {
		next := random.Perm(turns)
		game = fmt.Appendf(game, "%d %d %d %d,%d;\n", v, random.IntN(4), 1-v%2, 2*next[0]+1-v%2, 2*next[1]+1-v%2)
	}
	return stratmin.File{Name: "game", Data: game}
}

// winsWith tries every controller of exactly the given size for such a game.
func winsWith(t *testing.T, p stratmin.Problem, states int) bool {
	choices, controllers := 2*states, 1
	for range 2 * states {
		controllers *= choices
	}
	for code := range controllers {
		dot := []byte("digraph { __start0 -> s0;\n")
		for arc := range 2 * states {
			dot = fmt.Appendf(dot, "s%d -> s%d [label=\"%d/%d\"];\n", arc/2, code%choices/2, arc%2, code%2)
			code /= choices
		}
		err := stratmin.Verify(t.Context(), stratmin.File{Data: append(dot, '}')}, p, stratmin.KeepWinning)
		if err == nil {
			return true
		} else if !errors.Is(err, stratmin.ErrCheck) {
			t.Fatal(err)
		}
	}
	return false
}

func TestSmallestWinnerOfAGameInTurnsIsThatOfBruteForce(t *testing.T) {
	random, sizes := rand.New(rand.NewPCG(1, 1)), map[int]int{}
	for range 400 {
		p := stratmin.Problem{Game: turnGame(random)}
		result, err := stratmin.Minimize(t.Context(), p, stratmin.Options{Keep: stratmin.KeepWinning, Solver: "builtin"})
		if errors.Is(err, stratmin.ErrCheck) {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		want := 1
		for want < 3 && !winsWith(t, p, want) {
			want++
		}
		if sizes[want]++; min(result.States(), 3) != want || !result.Report.Minimal {
			t.Fatalf("%s\n%+v, where brute force finds %d", p.Game.Data, result.Report, want)
		}
	}
	if sizes[2] < 10 {
		t.Errorf("the games are too easy: %v", sizes)
	}
}

func TestAnInterruptedSearchReturnsACheckedMachine(t *testing.T) {
	p := stratmin.Problem{Strategy: stratmin.File{Name: "examples/arbiter/strategy.hoa"}, Assume: []string{"G(r0 & !g0 -> X r0)"}}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := stratmin.Minimize(ctx, p, stratmin.Options{Learner: "frugal", Progress: func(int, int) { cancel() }})
	if err != nil {
		t.Fatal(err)
	}
	e, err := result.Encode(ctx, "")
	if err != nil || result.Report.Minimal || result.Report.Stopped != "interrupted" {
		t.Fatalf("got %+v, %v", result.Report, err)
	}
	if err := stratmin.Verify(t.Context(), stratmin.File{Data: e.Data}, p, stratmin.KeepOutputs); err != nil {
		t.Error(err)
	}
}
