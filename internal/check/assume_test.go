package check_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/ltl"
)

// samePlays reports whether a deterministic automaton and another run on the same
// finite plays. The tests of ltl and arena hold the first to the definitions.
func samePlays(w *signaltest.World, deterministic, other *automata.Automaton) bool {
	type pair struct {
		state automata.State
		set   automata.StateSet
	}
	pairs := automata.NewNumbering(w.Space, "the test", pair{deterministic.Start, automata.StateSet("").With(other.Start)})
	for _, here := range pairs.All() {
		for _, round := range w.Rounds {
			var next automata.StateSet
			for q := range here.set.All() {
				for _, t := range other.Transitions[q] {
					if w.Meet(t.Label, round) {
						next = next.With(t.To)
					}
				}
			}
			t, runs := w.Step(deterministic, here.state, round)
			if runs != (next != "") {
				return false
			}
			if runs {
				pairs.Of(pair{t.To, next})
			}
		}
	}
	return true
}

func randomFormula(w *signaltest.World, depth int) string {
	pick := func(from string) string {
		all := strings.Fields(from)
		return all[w.Rand.IntN(len(all))]
	}
	switch {
	case depth == 0:
		return pick("i0 i1 !i0 !i1 i0 i1 true false")
	case w.Rand.IntN(2) == 0:
		return pick("! X X G G F X[0] X[2] F[0:2] F[1:2] G[0:1] G[1:3] G[2:] !F[1:]") + " " + randomFormula(w, depth-1)
	}
	return fmt.Sprintf("(%s %s %s)", randomFormula(w, depth-1), pick("& | | -> <-> xor W R U M"), randomFormula(w, w.Rand.IntN(depth)))
}

func TestFormulasMeanWhatTheLearnersAreTold(t *testing.T) {
	compared := 0
	for seed := range 6000 {
		w := signaltest.New(seed, 2, 0)
		var sources []string
		var read check.Assumptions
		var parts []*automata.Automaton
		for range 1 + seed%2 {
			source := randomFormula(w, 1+seed/2%4)
			f, err := ltl.Parse(w.Space, fault.Pos{}, source)
			if err != nil {
				t.Fatal(err)
			}
			if a, err := ltl.Safety(w.Space, fault.Pos{}, source); err == nil {
				sources, read.Formulas, parts = append(sources, source), append(read.Formulas, f), append(parts, a)
			}
		}
		plays := read.Plays(w.Space)
		switch assumed, err := arena.Assume(w.Space, parts); {
		case err != nil && len(plays.Transitions[plays.Start]) > 0:
			t.Fatalf("%q: the check finds a play, but %v", sources, err)
		case err == nil && !samePlays(w, assumed, plays):
			t.Fatalf("%q: the two routes differ", sources)
		case err == nil && parts != nil:
			compared++
		}
	}
	if compared < 3000 {
		t.Errorf("only %d cases were compared", compared)
	}
}

func TestUsualFormulasStaySmall(t *testing.T) {
	w := signaltest.New(0, 6, 0)
	for source, most := range map[string]int{
		"G((i0 -> X !i0) & (i1 -> X !i1) & (i2 -> X !i2) & (i3 -> X !i3))": 17,
		"G((X i0 | X i1) & (X i2 | X i3) & (X i4 | X i5))":                 3,
		"G F[0:20] i0": 22,
	} {
		f, err := ltl.Parse(w.Space, fault.Pos{}, source)
		if err != nil {
			t.Fatal(err)
		}
		plays := check.Assumptions{Formulas: []*ltl.Formula{f}}.Plays(w.Space)
		if err := w.CheckDeterministic(plays); err != nil || plays.Size() > most {
			t.Errorf("%s: %d states, %v", source, plays.Size(), err)
		}
	}
}

func TestAutomataAndAdmissibilityMeanWhatTheLearnersAreTold(t *testing.T) {
	compared := 0
	for seed := range 3000 {
		w := signaltest.New(seed, 1+seed%2, 1)
		// Two sets of edges make it nondeterministic, and its marks give it dead ends.
		file := w.Game(3)
		for q, transitions := range w.Assumption(file.Size()).Transitions {
			file.Transitions[q] = append(file.Transitions[q], transitions...)
		}
		read, game := check.Assumptions{Automata: []*automata.Automaton{w.Assumption(3), file}[:seed%3]}, w.Game(4)
		parts := read.Automata
		if seed%5 > 1 {
			read.Goals = []*automata.Automaton{w.Game(5)}
			admissible := arena.AdmissibleFor(w.Space, read.Goals[0])
			parts = append([]*automata.Automaton{admissible}, parts...)
		}
		assumed, err := arena.Assume(w.Space, parts)
		if errors.Is(err, fault.ErrInput) {
			continue
		}
		plays := read.Plays(w.Space)
		if compared++; !samePlays(w, assumed, plays) {
			t.Fatalf("seed %d: the two routes differ", seed)
		}
		if !samePlays(w, arena.Both(w.Space, assumed, arena.Undecided(w.Space, game)), check.WhileLosable(w.Space, plays, game)) {
			t.Fatalf("seed %d: the two routes differ on the plays that can be lost", seed)
		}
	}
	if compared < 1500 {
		t.Errorf("only %d cases were compared", compared)
	}
}

func TestWithinMatchesBruteForce(t *testing.T) {
	seen := verdicts{}
	for seed := range 3000 {
		w := signaltest.New(seed, 1, 1)
		a, b := w.Assumption(3), w.Assumption(2)
		seen.compare(t, seed, check.Within(w.Space, a, b), samePlays(w, a, arena.Both(w.Space, a, b)))
	}
	seen.mustBeMixed(t)
}

// A target asks no more than the problem if the problem's own target refines it.
func TestAsksNoMoreMatchesBruteForce(t *testing.T) {
	seen := verdicts{}
	for seed := range 3000 {
		w := signaltest.New(seed, 1, 1)
		strategy, assumption := w.Mealy(3), w.Assumption(3)
		right := arena.UpperBound(w.Space, strategy, assumption)
		target := []*automata.Mealy{right, w.Decide(right), arena.UpperBound(w.Space, strategy, w.Assumption(2))}[seed%3]
		seen.compare(t, seed, check.AsksNoMore(w.Space, target, strategy, assumption), w.Agrees(right, target, automata.Anything()))
	}
	seen.mustBeMixed(t)
}

func TestBoundsOverLetters(t *testing.T) {
	r, space := lettertest.Rand(1), lettertest.Space("a", "b")
	words := lettertest.Words(space.In, 4)
	for range 300 {
		a, b := lettertest.Random(r, space, 4).Domain(), lettertest.Random(r, space, 3).Domain()
		both, prefixes, want := check.Intersect(space, a, b), check.Prefixes(a), a.Prefixes()
		_, differ, err := automata.Differ(t.Context(), both.Minimize().Transducer, a.Minimize().Transducer, automata.Universal(space.In, space.Out))
		if err != nil || differ != (check.SameWords(space, both, a) != nil) {
			t.Fatalf("they differ: %v, %v, for %+v and %+v", differ, err, both.Transducer, a.Transducer)
		}
		for _, w := range words {
			if both.Accepts(w) != (a.Accepts(w) && b.Accepts(w)) || prefixes.Accepts(w) != want.Accepts(w) {
				t.Fatalf("wrong on %v for %+v and %+v", w, a.Transducer, b.Transducer)
			}
		}
	}
}
