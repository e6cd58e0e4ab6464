package check_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
)

// verdicts counts passes and failures, so that neither goes untried.
type verdicts map[bool]int

func (v verdicts) compare(t *testing.T, seed int, err error, want bool) {
	t.Helper()
	if v[want]++; (err == nil) != want || err != nil && !errors.Is(err, fault.ErrCheck) {
		t.Fatalf("seed %d: brute force says %v, the check %v", seed, want, err)
	}
}

func (v verdicts) mustBeMixed(t *testing.T) {
	t.Helper()
	if min(v[true], v[false]) < 300 {
		t.Errorf("too one-sided: %v", v)
	}
}

func TestAgreesMatchesBruteForce(t *testing.T) {
	seen := verdicts{}
	for seed := range 6000 {
		w := signaltest.New(seed, 1+seed%2, 1+seed/2%2)
		reference, assumption := w.Mealy(4), w.Assumption(3)
		result := w.Complete(reference)
		if seed%3 > 0 { // one state goes astray
			result.Edges[w.Rand.IntN(result.Size())] = w.Mealy(result.Size()).Edges[0]
		}
		seen.compare(t, seed, check.Agrees(w.Space, result, reference, assumption), w.Agrees(result, reference, assumption))
	}
	seen.mustBeMixed(t)
}

func TestWinsMatchesBruteForce(t *testing.T) {
	seen := verdicts{}
	for seed := range 6000 {
		w := signaltest.New(seed, 1, 1+seed%2)
		m, game, assumption := w.Mealy(3), w.Game(3), w.Assumption(2)
		if seed%3 == 0 {
			game.Acceptance = w.Condition(3)
		}
		seen.compare(t, seed, check.Wins(w.Space, "it", m, game, assumption), w.Wins(m, game, assumption))
	}
	seen.mustBeMixed(t)
}

func TestEveryChoiceOfAResultCounts(t *testing.T) {
	w := signaltest.New(0, 1, 1)
	grant := automata.Edge{In: bdd.True, Label: w.Outs[1]}
	always := &automata.Mealy{Edges: [][]automata.Edge{{grant}}}
	mayStop := &automata.Mealy{
		Edges:        [][]automata.Edge{{grant}, {{In: bdd.True, Label: w.Outs[0], To: 1}}},
		Alternatives: [][]automata.Edge{{{In: bdd.True, Label: w.Outs[1], To: 1}}, nil},
	}
	game := always.AsAutomaton(func(e automata.Edge) bdd.Node { return e.Label })
	lettertest.MustFail(t, check.Agrees(w.Space, mayStop, always, automata.Anything()), fault.ErrCheck, "round 2: true / !o0")
	lettertest.MustFail(t, check.Wins(w.Space, "it", mayStop, game, automata.Anything()), fault.ErrCheck, "round 2: true / !o0")
}

// The strategy may grant or not in the first round, and the assumption forbids a
// request after a grant. So a result that always grants never meets its mistake.
func TestAgreesSaysIfTheResultCannotMeetThePlay(t *testing.T) {
	w := signaltest.New(0, 1, 1)
	request, grant := w.Ins[1], w.Outs[1]
	strategy := &automata.Mealy{Edges: [][]automata.Edge{{{In: bdd.True, Label: bdd.True, To: 1}}, {{In: bdd.True, Label: w.Xor(request, grant), To: 1}}}}
	assumption := automata.NewSafety("")
	for _, inputs := range []bdd.Node{bdd.True, request.Not()} {
		assumption.Transitions = append(assumption.Transitions,
			[]automata.Transition{{Label: w.Diff(inputs, grant)}, {Label: w.And(inputs, grant), To: 1}})
	}
	for out, want := range map[bdd.Node]string{
		grant:       "round 1: true / !o0\n  round 2: i0 / o0\n  The result cannot meet this play",
		grant.Not(): "round 1: true / !o0\n  round 2: !i0 / !o0",
	} {
		err := check.Agrees(w.Space, &automata.Mealy{Edges: [][]automata.Edge{{{In: bdd.True, Label: out}}}}, strategy, assumption)
		if lettertest.MustFail(t, err, fault.ErrCheck, want); strings.Contains(err.Error(), "cannot meet") != (out == grant) {
			t.Errorf("got %v", err)
		}
	}
}

func TestFailuresShowThePlay(t *testing.T) {
	w := signaltest.New(0, 1, 1)
	request, grant := w.Ins[1], w.Outs[1]
	always := func(out bdd.Node) []automata.Edge { return []automata.Edge{{In: bdd.True, Label: out}} }
	never := &automata.Mealy{Edges: [][]automata.Edge{always(grant.Not())}}
	late := &automata.Mealy{Edges: [][]automata.Edge{
		{{In: request.Not(), Label: w.Diff(request.Not(), grant)}, {In: request, Label: w.Diff(request, grant), To: 1}}, always(grant),
	}}
	game := &automata.Automaton{
		Colors: [][]int{nil, {0}}, Acceptance: &automata.Condition{Op: automata.Inf},
		Transitions: [][]automata.Transition{
			{{Label: request.Not(), Color: 1}, {Label: request, To: 1}},
			{{Label: grant, Color: 1}, {Label: grant.Not(), To: 1}},
		},
	}
	for want, err := range map[string]error{
		"it loses this play:\n  round 1: i0 / !o0\n  then, for ever:\n  round 2: true / !o0": check.Wins(w.Space, "it", never, game, automata.Anything()),
		"the result answers otherwise than the strategy at the end of this play:\n  round 1: i0 / !o0\n  round 2: true / !o0": check.Agrees(
			w.Space, never, late, automata.Anything()),
	} {
		if err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestSameAutomaton(t *testing.T) {
	w := signaltest.New(0, 1, 1)
	game := w.Game(3)
	game.Acceptance = signaltest.Parity(3, true, true)
	regrouped, negated, remarked := *game, *game, *game
	regrouped.Acceptance = &automata.Condition{Op: automata.All, Args: []*automata.Condition{game.Acceptance}}
	negated.Acceptance, remarked.Colors = game.Acceptance.Not(), make([][]int, len(game.Colors))
	if err := check.SameAutomaton(w.Space, &regrouped, game); err != nil {
		t.Error(err)
	}
	lettertest.MustFail(t, check.SameAutomaton(w.Space, &negated, game), fault.ErrCheck, "acceptance")
	lettertest.MustFail(t, check.SameAutomaton(w.Space, &remarked, game), fault.ErrCheck, "edges")
}
