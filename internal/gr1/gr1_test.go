package gr1_test

// These tests compare the check, the solver and the searches with brute force, on
// random specifications that are small enough to list as automata.

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/slugs"
	"github.com/stratmin/stratmin/internal/gr1"
	"github.com/stratmin/stratmin/internal/gr1/shrink"
	"github.com/stratmin/stratmin/internal/gr1/synth"
)

// A rule says whether it holds of two rounds.
type rule func(last, now bdd.Node) bool

type sample struct {
	*signaltest.World
	text    strings.Builder
	spec    *gr1.Spec
	game    *automata.Automaton // with a state for each last round, and none of the code under test
	assumed *automata.Automaton
}

// formula writes a random formula over the last value of some signals, and the next value of others.
func (s *sample) formula(depth int, plain, primed []bdd.Var) rule {
	if depth > 0 {
		operator := []string{"|", "|", "&", "^"}[s.Rand.IntN(4)]
		s.text.WriteString(operator + " ")
		f, g := s.formula(depth-1, plain, primed), s.formula(s.Rand.IntN(depth), plain, primed)
		return func(last, now bdd.Node) bool {
			a, b := f(last, now), g(last, now)
			return map[string]bool{"|": a || b, "&": a && b, "^": a != b}[operator]
		}
	}
	i, negations := s.Rand.IntN(len(plain)+len(primed)), s.Rand.IntN(2)
	v := slices.Concat(plain, primed)[i]
	s.text.WriteString(strings.Repeat("! ", negations) + s.Name(v) + map[bool]string{true: " ", false: "' "}[i < len(plain)])
	return func(last, now bdd.Node) bool {
		if i < len(plain) {
			now = last
		}
		return s.Meet(now, s.Literal(v, negations == 0))
	}
}

func (s *sample) section(name string, count, depth int, plain, primed []bdd.Var) (rules []rule) {
	for range count {
		s.text.WriteString("\n[" + name + "]\n")
		rules = append(rules, s.formula(s.Rand.IntN(depth)+1, plain, primed))
	}
	return rules
}

func hold(rules []rule, last, now bdd.Node) bool {
	return !slices.ContainsFunc(rules, func(r rule) bool { return !r(last, now) })
}

func newSample(t *testing.T, seed, inputs, outputs int) *sample {
	t.Helper()
	s := &sample{World: signaltest.New(seed, inputs, outputs), assumed: automata.Anything()}
	in, all := s.Inputs(), s.Signals()
	fmt.Fprintf(&s.text, "[INPUT]\n%s\n[OUTPUT]\n%s", strings.Join(s.Names(in), "\n"), strings.Join(s.Names(s.Outputs()), "\n"))
	envInit, sysInit := s.section("ENV_INIT", s.Rand.IntN(3)/2, 1, in, nil), s.section("SYS_INIT", s.Rand.IntN(2), 1, all, nil)
	envTrans, sysTrans := s.section("ENV_TRANS", s.Rand.IntN(2), 3, all, in), s.section("SYS_TRANS", s.Rand.IntN(3), 3, all, all)
	primed := all[:s.Rand.IntN(2)*len(all)]
	fair := s.section("ENV_LIVENESS", s.Rand.IntN(3), 2, all, primed)
	marks := slices.Concat(fair, s.section("SYS_LIVENESS", signaltest.Marks-max(len(fair), s.Rand.IntN(4)), 2, all, primed))

	goals := &automata.Condition{Op: automata.All}
	s.game = &automata.Automaton{Signals: all, Acceptance: &automata.Condition{Op: automata.Any, Args: []*automata.Condition{goals}}}
	for mark := range marks {
		if mark < len(fair) {
			s.game.Acceptance.Args = append(s.game.Acceptance.Args, &automata.Condition{Op: automata.Fin, Mark: mark})
		} else {
			goals.Args = append(goals.Args, &automata.Condition{Op: automata.Inf, Mark: mark})
		}
	}
	color := func(has func(mark int) bool) int32 {
		var set []int
		for mark := range marks {
			if has(mark) {
				set = append(set, mark)
			}
		}
		if !slices.ContainsFunc(s.game.Colors, func(c []int) bool { return slices.Equal(c, set) }) {
			s.game.Colors = append(s.game.Colors, set)
		}
		return int32(slices.IndexFunc(s.game.Colors, func(c []int) bool { return slices.Equal(c, set) }))
	}
	start := automata.State(len(s.Rounds))
	won := automata.Transition{Label: bdd.True, To: start + 1, Color: color(func(int) bool { return true })}
	s.game.Start, s.game.Transitions = start, append(make([][]automata.Transition, start+1), []automata.Transition{won})
	for q := range start + 1 {
		for to, now := range s.Rounds {
			env, sys, last := envInit, sysInit, now
			if q != start {
				env, sys, last = envTrans, sysTrans, s.Rounds[q]
			}
			if won.Label = now; !hold(env, last, now) {
				s.game.Transitions[q] = append(s.game.Transitions[q], won)
			} else if hold(sys, last, now) {
				seen := color(func(mark int) bool { return marks[mark](last, now) })
				s.game.Transitions[q] = append(s.game.Transitions[q], automata.Transition{Label: now, To: automata.State(to), Color: seen})
			}
		}
	}
	var err error
	if s.spec, err = slugs.Read(s.Space, lettertest.File(s.text.String())); err != nil {
		t.Fatalf("seed %d: %v\n%s", seed, err, &s.text)
	}
	return s
}

func (s *sample) realizes(m *automata.Mealy) error {
	_, err := check.Realizes(s.Space, func(automata.State) string { return "it" }, m, s.spec, s.assumed)
	return err
}

func (s *sample) wins(m *automata.Mealy) bool { return s.Wins(s.Complete(m), s.game, s.assumed) }

func TestCheckAgreesWithBruteForce(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range 600 {
		s := newSample(t, seed, 1+seed%2, 1)
		if seed%3 == 0 {
			s.assumed = s.Assumption(2)
		}
		m := s.Controller(3)
		if seed%4 == 0 { // with a choice of outputs
			m = s.Complete(s.Mealy(2))
		}
		err, want := s.realizes(m), s.wins(m)
		if verdicts[want]++; (err == nil) != want || err != nil && !errors.Is(err, fault.ErrCheck) {
			t.Fatalf("seed %d: the check says %v, and brute force %v\n%s", seed, err, want, &s.text)
		}
	}
	if min(verdicts[true], verdicts[false]) < 100 {
		t.Errorf("the verdicts are too one-sided to mean much: %v", verdicts)
	}
}

func TestSolvingAndShrinkingAgreeWithTheListedGame(t *testing.T) {
	verdicts, shrunk := map[bool]int{}, 0
	for seed := range 250 {
		s := newSample(t, seed, 1+seed%2, 2-seed%2)
		if seed%3 == 0 {
			s.assumed = s.Assumption(2)
		}
		listed := arena.New(s.Space, s.game, s.assumed)
		_, lost := arena.Solve(s.Space, listed)
		g := synth.NewGame(s.Space, s.spec, s.assumed)
		_, lostUnpruned := arena.Solve(s.Space, g.Arena(1<<20))
		solution, err := g.Solve(1 << 20)
		if verdicts[lost == nil]++; (err == nil) != (lost == nil) || (lostUnpruned == nil) != (lost == nil) {
			t.Fatalf("seed %d: solved with %v, listed with %v; want %v\n%s", seed, err, lostUnpruned, lost, &s.text)
		}
		if err != nil {
			continue
		}
		m := solution.Strategy()
		if !s.wins(m) || s.realizes(m) != nil {
			t.Fatalf("seed %d: the strategy loses\n%s", seed, &s.text)
		}
		small, err := shrink.Shrink(g, m, func(m *automata.Mealy) error { return s.realizes(m) })
		if err != nil || !s.wins(small) {
			t.Fatalf("seed %d: the shrunk strategy loses: %v\n%s", seed, err, &s.text)
		}
		if small.Size() < s.Quotient(m).Size() {
			shrunk++
		}
	}
	if min(verdicts[true], verdicts[false], shrunk) < 30 {
		t.Errorf("too few cases of some kind: %v, and %d shrunk", verdicts, shrunk)
	}
}

func TestKeepWinningFindsTheSmallest(t *testing.T) {
	const most = 2
	sizes := map[int]int{}
	for seed := range 120 {
		s := newSample(t, seed, 1, 1)
		problem := stratmin.Problem{Game: stratmin.File{Name: "spec", Data: []byte(s.text.String())}}
		result, err := stratmin.Minimize(t.Context(), problem, stratmin.Options{Keep: stratmin.KeepWinning})
		got := most + 1
		if err == nil && result.Report.Minimal {
			got = min(got, result.Report.StatesAfter)
		} else if !errors.Is(err, stratmin.ErrCheck) {
			t.Fatalf("seed %d: %v\n%s", seed, err, &s.text)
		}
		if want := s.Smallest(most, s.wins); got != want {
			t.Fatalf("seed %d: %d states, want %d\n%s", seed, got, want, &s.text)
		}
		sizes[got]++
	}
	if len(sizes) <= most {
		t.Errorf("some size never came: %v", sizes)
	}
}
