package arena

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/hoa"
)

// winnable tries every controller whose state is that of the game and the
// assumption. Parity games need no more memory.
func winnable(w *signaltest.World, g, a *automata.Automaton) bool {
	number := func(q, r automata.State) automata.State { return q*automata.State(a.Size()) + r }
	m := &automata.Mealy{Start: number(g.Start, a.Start), Edges: make([][]automata.Edge, g.Size()*a.Size())}
	for choices := range 1 << (m.Size() * len(w.Ins)) {
		for q := range m.Edges {
			m.Edges[q] = nil
			for i, in := range w.Ins {
				round := w.And(in, w.Outs[choices>>(q*len(w.Ins)+i)&1])
				move, _ := w.Step(g, automata.State(q/a.Size()), round)
				assumed, _ := w.Step(a, automata.State(q%a.Size()), round)
				m.Edges[q] = append(m.Edges[q], automata.Edge{In: in, Label: round, To: number(move.To, assumed.To)})
			}
		}
		if w.Wins(m, g, a) {
			return true
		}
	}
	return false
}

func solveUnder(space *automata.Space, g, assumption *automata.Automaton) (*Solution, error) {
	return Solve(space, New(space, g, assumption))
}

func TestSolveMatchesBruteForce(t *testing.T) {
	won := 0
	const games = 250
	for seed := range games {
		w := signaltest.New(seed, 1, 1)
		g, a := w.Game(2+seed%2*2), w.Assumption(2-seed%2)
		s, err := solveUnder(w.Space, g, a)
		if err != nil {
			if !errors.Is(err, fault.ErrCheck) || winnable(w, g, a) {
				t.Fatalf("seed %d: %v", seed, err)
			}
			continue
		}
		if won++; !w.Wins(s.Strategy(w.Space, g.Signals), g, a) {
			t.Fatalf("seed %d: the strategy loses", seed)
		}
		if region := solve(w.Space, s.Region(w.Space)); slices.Contains(region.wins, false) {
			t.Fatalf("seed %d: the region has a losing position", seed)
		}
	}
	if won < games/4 || won > 3*games/4 {
		t.Errorf("too one-sided: %d won", won)
	}
}

// A controller must win the arena exactly when it wins the game, or else the
// counters would falsify a lower bound.
func TestAnyConditionKeepsItsWinners(t *testing.T) {
	var wins, counted int
	for seed := range 1500 {
		w := signaltest.New(seed, 1, 1)
		g, assumption, m := w.Game(3), w.Assumption(2), w.Controller(3)
		g.Acceptance = w.Condition(3)
		if seed%2 == 0 {
			g.Acceptance = signaltest.GR1(seed % 4 / 2)
		}
		arena := New(w.Space, g, assumption)
		asGame := &automata.Automaton{Start: arena.Start, Colors: [][]int{{0}, {1}, {2}, {3}, {4}}, Acceptance: signaltest.Parity(5, true, true)}
		over := automata.State(len(arena.Positions))
		for _, p := range append(arena.Positions, automata.Position{}) {
			transitions := []automata.Transition{{Label: p.Inputs.Not(), To: over}}
			for _, move := range p.Moves {
				transitions = append(transitions, automata.Transition{Label: move.Label, To: move.To, Color: move.Priority})
			}
			asGame.Transitions = append(asGame.Transitions, transitions)
		}
		want := w.Wins(m, g, assumption)
		if w.Wins(m, asGame, automata.Anything()) != want {
			t.Fatalf("seed %d: winning the game is %v, and winning the arena is not", seed, want)
		}
		if s, err := Solve(w.Space, arena); err != nil && want || err == nil && !w.Wins(s.Strategy(w.Space, g.Signals), g, assumption) {
			t.Fatalf("seed %d: wrongly solved: %v", seed, err)
		}
		if want {
			wins++
		}
		if slices.ContainsFunc(arena.Positions, func(p automata.Position) bool { return strings.Contains(p.Name, "phase") }) {
			counted++
		}
	}
	if wins < 100 || counted < 100 {
		t.Errorf("too one-sided: %d wins, and %d arenas with counters", wins, counted)
	}
}

func TestBeatingTheAdmissibleOpponentBeatsAll(t *testing.T) {
	helped := 0
	for seed := range 1500 {
		w := signaltest.New(seed, 1, 1)
		m, g, a := w.Controller(2), w.Game(3), w.Assumption(2)
		undecided := Both(w.Space, a, Undecided(w.Space, g))
		wins := w.Wins(m, g, a)
		if w.Wins(m, g, undecided) != wins {
			t.Fatalf("seed %d: the verdict changes", seed)
		}
		if bound := UpperBound(w.Space, m, undecided); wins && !w.Wins(bound, g, a) {
			t.Fatalf("seed %d: a machine that agrees on the bound can lose", seed)
		} else if !w.Agrees(bound, m, a) {
			helped++
		}
	}
	if helped < 25 {
		t.Errorf("only %d bounds shrank", helped)
	}
}

// values returns, for each state of a goal, 2 for a sure win of the opponent, 1
// for a possible one, and else 0. It tries each way to fix one input in each state.
func values(w *signaltest.World, goal *automata.Automaton) []int {
	value := make([]int, goal.Size())
	for choices := range 1 << goal.Size() {
		var arcs []signaltest.Arc
		stuck := make([]bool, goal.Size())
		for q := range value {
			for _, out := range w.Outs {
				if t, ok := w.Step(goal, automata.State(q), w.And(w.Ins[choices>>q&1], out)); ok {
					arcs = append(arcs, signaltest.Arc{From: q, To: int(t.To), Color: t.Color})
				} else {
					stuck[q] = true
				}
			}
		}
		bad := signaltest.OnCycle(goal.Size(), arcs, goal.Colors, goal.Acceptance.Not())
		good := signaltest.OnCycle(goal.Size(), arcs, goal.Colors, goal.Acceptance)
		for q, reaches := range signaltest.Closure(goal.Size(), arcs) {
			sure := true
			for r, reached := range reaches {
				if sure = sure && (!reached || !bad[r] && !stuck[r]); reached && good[r] {
					value[q] = max(value[q], 1)
				}
			}
			if sure {
				value[q] = 2
			}
		}
	}
	return value
}

func TestAdmissibleMovesAreThoseThatKeepTheValue(t *testing.T) {
	for seed := range 600 {
		w := signaltest.New(seed, 1, 1)
		goal := w.Game(4)
		a := AdmissibleFor(w.Space, goal)
		value := values(w, goal)
		for q := range automata.State(goal.Size()) {
			for _, in := range w.Ins {
				var next [2]int
				for o, out := range w.Outs {
					if step, ok := w.Step(goal, q, w.And(in, out)); ok {
						next[o] = value[step.To]
					}
				}
				keeps := (next[0]+next[1]+1)/2 >= value[q] && (value[q] < 2 || next[0] == next[1])
				if enabled := w.And(in, w.Enabled(a.Transitions[q])); keeps && enabled != in || !keeps && enabled != bdd.False {
					t.Fatalf("seed %d: state %d of value %d, with a move to %v", seed, q, value[q], next)
				}
			}
		}
	}
}

// outcome reads and solves a game, and returns "won" or the error.
func outcome(space *automata.Space, g *automata.Automaton) string {
	if err := space.CheckDeterministic(g); err != nil {
		return err.Error()
	}
	s, err := solveUnder(space, g, automata.Anything())
	if err == nil {
		err = check.Wins(space, "the solution", s.Strategy(space, g.Signals), g, automata.Anything())
	}
	if err != nil {
		return err.Error()
	}
	return "won"
}

func TestAwkwardGames(t *testing.T) {
	for name, want := range map[string]string{
		"KitchenTimerV5.ehoa":    "the game is lost",
		"aut1.ehoa":              "won",
		"aut11.ehoa":             ":4: a conjunction of states makes the automaton alternating",
		"aut2.ehoa":              "won",
		"aut3.2.ehoa":            "the game is lost",
		"aut3.ehoa":              "the game is lost",
		"aut4.ehoa":              "the game is lost",
		"aut5.ehoa":              ":5: a second initial state",
		"aut6.ehoa":              `:7: "controllable-AP:" lists 1`,
		"aut7.ehoa":              ":12: the automaton is nondeterministic",
		"aut8.ehoa":              ":12: the automaton is nondeterministic",
		"lilydemo01.ehoa":        "the game is lost",
		"ltlsynt-output.txt":     "won",
		"ltlsynt-split-game.hoa": "won",
		"starve-smart.ehoa":      "the game is lost",
		"starve.ehoa":            "won",
		"test1.ehoa":             "won",
		"test2.ehoa":             `:6: "controllable-AP:" lists 7`,
		"test3.ehoa":             "the game is lost",
		"test4.ehoa":             "the game is lost",
	} {
		space := lettertest.Limited(fault.Limits{})
		g, err := hoa.Read(space, lettertest.Data(t, "awkward/"+name)[0])
		var got string
		if err != nil {
			got = err.Error()
		} else {
			got = outcome(space, g)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestLostGameShowsThePlan(t *testing.T) {
	space := lettertest.Limited(fault.Limits{})
	g, err := hoa.Read(space, lettertest.File(`HOA: v1 Start: 0 AP: 2 "r" "g" controllable-AP: 1 Acceptance: 0 t
		--BODY-- State: 0 "idle" [!0] 0 [0] 1 State: 1 "busy" [!0] 0 --END--`))
	if err != nil {
		t.Fatal(err)
	}
	if got := outcome(space, g); !strings.HasSuffix(got, "in state idle: r, which leads to busy\n  in state busy: r, and the controller has no move") {
		t.Error(got)
	}
}
