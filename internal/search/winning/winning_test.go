package winning

import (
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

// A trial is a random game that the controller wins.
type trial struct {
	*signaltest.World
	seed             int
	game, assumption *automata.Automaton
	solution         *arena.Solution
	env              cover.Env
}

const mostByBruteForce = 3

// trials yields games that need memory, and a few that do not.
func trials(t *testing.T, count int, run func(trial, int)) {
	engine := sat.Builtin()
	defer engine.Close()
	for seed, hard := 0, 0; hard < count; seed++ {
		w := signaltest.New(seed, 1, 1)
		c := trial{World: w, seed: seed, game: w.Game(8), assumption: w.Assumption(2), env: cover.Env{SAT: engine}}
		arena, err := arena.NewArena(w.Space, c.game, c.assumption)
		if err != nil {
			t.Fatal(err)
		}
		if c.solution, err = arena.Solve(w.Space); err != nil {
			continue
		}
		least := w.Smallest(mostByBruteForce, func(m *automata.Mealy) bool { return w.Wins(m, c.game, c.assumption) })
		if least > 1 {
			hard++
		}
		if least > 1 || seed%10 == 0 {
			run(c, least)
		}
	}
}

func TestSizeIsThatOfBruteForce(t *testing.T) {
	trials(t, 30, func(c trial, least int) {
		var mu sync.Mutex
		var result *automata.Mealy
		proven := 1
		c.env.AtLeast = func(states int) {
			mu.Lock()
			defer mu.Unlock()
			proven = max(proven, states)
		}
		c.env.Offer = func(space *automata.Space, m *automata.Mealy, final bool) error {
			if m = space.Complete(m); final {
				result = m
			}
			return check.Wins(space, "the offer", m, c.game, c.assumption)
		}
		known := arena.UpperBound(c.Space, c.solution.Strategy(c.Space, c.Signals()), c.assumption)
		if _, err := Learn(t.Context(), c.Space, c.solution, known, c.env); err != nil {
			t.Fatalf("seed %d: %v", c.seed, err)
		}
		if !c.Wins(result, c.game, c.assumption) || min(result.Size(), mostByBruteForce+1) != least || proven != result.Size() {
			t.Fatalf("seed %d: %d states with the lower bound %d, where brute force finds %d", c.seed, result.Size(), proven, least)
		}
	})
}

// The search from above often finds the minimum first, which would hide a fault here.
func TestSynthesisAloneDecidesEachSize(t *testing.T) {
	trials(t, 30, func(c trial, least int) {
		s := &search{board: newBoard(c.Space, c.solution.Region(c.Space), c.Signals()), env: c.env}
		s.apartness = newApartness(c.Space, s.board)
		if anchors := s.findAnchors(c.Space, s.board); len(anchors) > least && least <= mostByBruteForce {
			t.Fatalf("seed %d: %d anchors, where %d states win", c.seed, len(anchors), least)
		} else if c.seed%2 == 0 {
			s.anchors = anchors
		}
		below := s.newSynthesizer(c.Space)
		for size := max(1, len(s.anchors)); size <= mostByBruteForce; size++ {
			m, err := below.within(t.Context(), size)
			if err != nil || (m != nil) != (size >= least) || m != nil && !c.Wins(c.Complete(m), c.game, c.assumption) {
				t.Fatalf("seed %d, size %d: found %v with error %v, where the least size is %d", c.seed, size, m != nil, err, least)
			}
		}
	})
}

func TestComponentsAreThoseOfTheClosure(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		n, g := 1+random.IntN(8), graph{first: []int32{0}}
		var low []signaltest.Arc
		for v := range n {
			for range random.IntN(4) {
				a := arc{int32(random.IntN(n)), int32(random.IntN(3))}
				if g.arcs = append(g.arcs, a); a.priority <= 1 {
					low = append(low, signaltest.Arc{From: v, To: int(a.to)})
				}
			}
			g.closeVertex()
		}
		reaches, component := signaltest.Closure(n, low), g.components(1)
		for u := range n {
			for v := range u {
				if want := reaches[u][v] && reaches[v][u]; want != (component[u] == component[v]) {
					t.Fatalf("%v: vertices %d and %d share a component: want %v", g, u, v, want)
				}
			}
		}
	}
}

func BenchmarkPlay(b *testing.B) {
	const positions = 2000
	w := signaltest.New(1, 2, 2)
	game := &arena.Arena{}
	for range positions {
		p := arena.Position{Inputs: bdd.True}
		for _, round := range w.Rounds {
			p.Moves = append(p.Moves, arena.Move{Label: round, To: position(w.Rand.IntN(positions)), Priority: w.Rand.Int32N(3)})
		}
		game.Positions = append(game.Positions, p)
	}
	p, c := &player{board: newBoard(w.Space, game, w.Signals()), space: w.Space}, newController(w.Space, w.Controller(16))
	for b.Loop() {
		p.wins(c)
	}
}
