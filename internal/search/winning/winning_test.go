package winning

import (
	"math"
	"math/rand/v2"
	"slices"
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
}

const mostByBruteForce = 3

// newTrial returns false if the game is lost. Of four games, two have a parity
// condition, one is generalized Büchi and one is GR(1).
func newTrial(seed int) (trial, bool) {
	w := signaltest.New(seed, 1, 1)
	c := trial{World: w, seed: seed, game: w.Game(8), assumption: w.Assumption(2)}
	if seed%4 < 2 {
		c.game.Acceptance = signaltest.GR1(seed % 4)
	}
	solution, err := arena.Solve(w.Space, arena.New(w.Space, c.game, c.assumption))
	c.solution = solution
	return c, err == nil
}

func (c trial) wins(m *automata.Mealy) bool { return c.Wins(m, c.game, c.assumption) }

func (c trial) known() *automata.Mealy {
	return arena.UpperBound(c.Space, c.solution.Strategy(c.Space, c.Signals()), c.assumption)
}

func (c trial) newSearch(engine *sat.Engine) *search {
	return newSearch(c.Space, c.solution.Region(c.Space), cover.Env{SAT: engine}, c.known())
}

// trials yields games that need memory, and a few that do not, each with the size
// that brute force finds.
func trials(count int, run func(c trial, least int)) {
	for seed, hard := 0, 0; hard < count; seed++ {
		if c, won := newTrial(seed); won {
			least := c.Smallest(mostByBruteForce, c.wins)
			if least > 1 {
				hard++
			}
			if least > 1 || seed%10 == 0 {
				run(c, least)
			}
		}
	}
}

func newEngine(t *testing.T) *sat.Engine {
	engine := sat.Builtin()
	t.Cleanup(engine.Close)
	return engine
}

// findings collects what a search reports.
type findings struct {
	sync.Mutex
	result     *automata.Mealy
	lowerBound int
}

func (f *findings) env(engine *sat.Engine, check func(*automata.Space, *automata.Mealy) error) cover.Env {
	return cover.Env{
		SAT: engine,
		AtLeast: func(states int) {
			f.Lock()
			defer f.Unlock()
			f.lowerBound = max(f.lowerBound, states)
		},
		Offer: func(space *automata.Space, m *automata.Mealy, final bool) error {
			if m = space.Complete(m); final {
				f.result = m
			}
			return check(space, m)
		},
	}
}

// proves reports whether the result is proven minimal, at the size that brute force finds.
func (f *findings) proves(least int) bool {
	return min(f.result.Size(), mostByBruteForce+1) == least && max(1, f.lowerBound) == f.result.Size()
}

func TestSizeIsThatOfBruteForce(t *testing.T) {
	engine := newEngine(t)
	trials(24, func(c trial, least int) {
		var f findings
		env := f.env(engine, func(space *automata.Space, m *automata.Mealy) error {
			return check.Wins(space, "the offer", m, c.game, c.assumption)
		})
		if _, err := Learn(t.Context(), c.Space, c.solution, c.known(), env); err != nil {
			t.Fatalf("seed %d: %v", c.seed, err)
		}
		if !c.wins(f.result) || !f.proves(least) {
			t.Fatalf("seed %d: %d states with the lower bound %d, where brute force finds %d", c.seed, f.result.Size(), f.lowerBound, least)
		}
		if m, floor, err := Quick(c.Space, c.solution, c.known()); err != nil || !c.wins(c.Complete(m)) || floor > f.result.Size() {
			t.Fatalf("seed %d: the quick search loses, or its bound %d is too high: %v", c.seed, floor, err)
		}
		c.testSynthesisAlone(t, engine, least)
	})
}

// The search from above often finds the minimum first, which would hide a fault here.
func (c trial) testSynthesisAlone(t *testing.T, engine *sat.Engine, least int) {
	s := c.newSearch(engine)
	if c.seed%3 > 0 {
		table := newTable(c.Space, s.board)
		s.solvePairs(table, mostWork)
		s.anchors = s.findAnchors(table, mostWork, math.MaxInt)
	}
	below := s.newSynthesizer(c.Space)
	for size := max(1, len(s.anchors)); size <= mostByBruteForce; size++ {
		m, err := below.within(t.Context(), size)
		if err != nil || (m != nil) != (size >= least) || m != nil && !c.wins(c.Complete(m)) {
			t.Fatalf("seed %d, size %d: found %v with error %v, where the least size is %d", c.seed, size, m != nil, err, least)
		}
	}
}

// visits plays m on the board, round by round.
func (c trial) visits(b *board, m *automata.Mealy) []visit {
	visits := []visit{{m.Start, b.Start}}
	for i := 0; i < len(visits); i++ {
		for _, e := range m.Edges[visits[i].state] {
			for _, move := range b.Positions[visits[i].at].Moves {
				if next := (visit{e.To, move.To}); c.Meet(e.Label, move.Label) && !slices.Contains(visits, next) {
					visits = append(visits, next)
				}
			}
		}
	}
	return visits
}

// No winning controller may hold incompatible positions in one state, or avoid a
// set that is called unavoidable. That must stay so when a budget runs out.
func TestLowerBoundHoldsOfEveryWinner(t *testing.T) {
	var byLongPlays, byWaiting int
	for seed := range 1000 {
		c, won := newTrial(seed)
		if !won {
			continue
		}
		region := c.solution.Region(c.Space)
		for _, p := range region.Positions { // lifts some above topPriority
			for i := range p.Moves {
				p.Moves[i].Priority += int32(seed % 5 / 3 * 4)
			}
		}
		s, work := newSearch(c.Space, region, cover.Env{}, c.known()), []int{mostWork, mostWork, 100 + seed%400}[seed%3]
		table, byOneRound := newTable(c.Space, s.board), slices.Clone(s.pairs)
		if s.solvePairs(table, work); !slices.Equal(s.pairs, byOneRound) {
			byLongPlays++
		}
		forced, anchors := forcedSets(table), newAvoidance(table, s.incompatibility, 8*work).extend(nil)
		if len(anchors) > len(s.anchorsAmong(forced)) {
			byWaiting++
		}
		for _, m := range slices.Concat([]*automata.Mealy{c.Complete(c.known())}, slices.Collect(c.Controllers(1)), slices.Collect(c.Controllers(2))) {
			visits := c.visits(s.board, m)
			shares := slices.ContainsFunc(visits, func(v visit) bool {
				return slices.ContainsFunc(visits, func(u visit) bool { return u.state == v.state && s.incompatible(u.at, v.at) })
			})
			avoids := slices.ContainsFunc(slices.Concat(forced, anchors), func(set []position) bool {
				return !slices.ContainsFunc(visits, func(v visit) bool { return slices.Contains(set, v.at) })
			})
			if (shares || avoids) && check.Wins(c.Space, "it", m, c.game, c.assumption) == nil {
				t.Fatalf("seed %d: a winner shares a state (%v) or avoids a set (%v)", seed, shares, avoids)
			}
		}
	}
	if byLongPlays < 50 || byWaiting < 2 {
		t.Errorf("too easy: long plays helped in %d games, and a waiting opponent in %d", byLongPlays, byWaiting)
	}
}

// Every round is legal in both positions, but one must see the output recur and
// the other must not.
func TestLivenessAloneMakesPositionsIncompatible(t *testing.T) {
	w := signaltest.New(0, 1, 1)
	position := func(a, b automata.Move) automata.Position {
		return automata.Position{Inputs: bdd.True, Moves: []automata.Move{a, b}}
	}
	b := newBoard(w.Space, &automata.Arena{Positions: []automata.Position{
		position(automata.Move{Label: w.Ins[0], To: 1}, automata.Move{Label: w.Ins[1], To: 2}),
		position(automata.Move{Label: w.Outs[0], To: 1, Priority: 1}, automata.Move{Label: w.Outs[1], To: 1, Priority: 2}),
		position(automata.Move{Label: w.Outs[0], To: 2}, automata.Move{Label: w.Outs[1], To: 2, Priority: 1}),
	}}, w.Signals())
	r, table := newIncompatibility(w.Space, b), newTable(w.Space, b)
	if slices.Contains(r.pairs, true) {
		t.Fatal("one round tells two positions apart")
	}
	r.solvePairs(table, mostWork)
	if anchors := r.findAnchors(table, mostWork, math.MaxInt); !r.incompatible(1, 2) || len(anchors) != 3 {
		t.Errorf("the incompatible pairs are %v, and the anchors %v", r.pairs, anchors)
	}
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
	game := &automata.Arena{}
	for range positions {
		p := automata.Position{Inputs: bdd.True}
		for _, round := range w.Rounds {
			p.Moves = append(p.Moves, automata.Move{Label: round, To: position(w.Rand.IntN(positions)), Priority: w.Rand.Int32N(3)})
		}
		game.Positions = append(game.Positions, p)
	}
	p, c := &player{board: newBoard(w.Space, game, w.Signals()), space: w.Space}, newController(w.Space, w.Controller(16))
	for b.Loop() {
		p.wins(c)
	}
}
