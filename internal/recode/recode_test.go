package recode_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/recode"
)

func TestFormulasRoundTrip(t *testing.T) {
	for seed := range 400 {
		w := signaltest.New(seed, 2, 2)
		m := w.Mealy(4)
		back, err := recode.Unspell(w.Space, fault.Pos{}, recode.Spell(w.Space, m, recode.Classes(w.Space, m, seed%2*4)))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if !w.Agrees(back, m, automata.Anything()) {
			t.Fatalf("seed %d: the machine has changed", seed)
		}
		for q, edges := range m.Edges {
			for _, round := range w.Rounds {
				was, answered := w.Answer(m, automata.State(q), round)
				is, answers := w.Answer(back, automata.State(q), round)
				if answered != answers || answered && w.Meet(was.Label, round) != w.Meet(is.Label, round) {
					t.Fatalf("seed %d: state %d, with %d edges, has lost freedom", seed, q, len(edges))
				}
			}
		}
	}
}

func TestUnspellRefusesWhatIsNoStrategy(t *testing.T) {
	for want, arcs := range map[string][][2]string{
		`overlaps "i0"`:        {{"i0", "o0"}, {"i0 & i1", "!o0"}},
		"over inputs only":     {{"o0", "o0"}},
		"over outputs only":    {{"i0", "i1"}},
		"satisfiable":          {{"i0", "o0 & !o0"}},
		`unknown signal "tea"`: {{"tea", "o0"}},
	} {
		w := signaltest.New(0, 2, 1)
		spelled := &automata.Transducer{In: w.In, Out: w.Out, States: []automata.TransducerState{{Final: true}}}
		for _, arc := range arcs {
			spelled.SetArc(0, automata.Arc{In: w.In.Add(arc[0]), Out: automata.Word{w.Out.Add(arc[1])}})
		}
		_, err := recode.Unspell(w.Space, fault.Pos{}, spelled)
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}

// sequential returns a random transducer that may stop anywhere, with no final outputs.
func sequential(seed int) *automata.Transducer {
	t := lettertest.Random(lettertest.Rand(seed), lettertest.Space("a", "b", "c"), 4)
	for q := range t.States {
		t.States[q].Final, t.States[q].FinalOutput = true, nil
	}
	return t
}

func TestBinaryRoundTrip(t *testing.T) {
	for seed := range 300 {
		want, space := sequential(seed), automata.NewSpace(context.Background(), fault.Limits{})
		code := recode.NewCode(space, want)
		lettertest.MustAgree(t, code.Decode(space, code.Encode(space, want)), want, 5)
	}
}

// extends reports whether t is defined on all prefixes of the words of its domain,
// and only ever extends its output.
func extends(t *automata.Transducer) bool {
	_, definedAtAll := t.Apply(nil)
	return definedAtAll && !slices.ContainsFunc(lettertest.Words(t.In, 2*t.Size())[1:], func(w automata.Word) bool {
		after, defined := t.Apply(w)
		before, wasDefined := t.Apply(w[:len(w)-1])
		return defined && (!wasDefined || len(automata.CommonPrefix(before, after)) < len(before))
	})
}

func TestSequentialAgainstBruteForce(t *testing.T) {
	folds := 0
	for seed := range 1500 {
		want := lettertest.Random(lettertest.Rand(seed), lettertest.Space("a", "b"), 3).Trim()
		got := recode.Sequential(want, want.Domain())
		if (got != nil) != extends(want) {
			t.Fatalf("seed %d: folded: %v", seed, got != nil)
		}
		if got == nil {
			continue
		}
		lettertest.MustAgree(t, got, want, 6)
		hasFinalOutput := func(s automata.TransducerState) bool { return len(s.FinalOutput) > 0 }
		if got.Size() > want.Size() || slices.ContainsFunc(got.States, hasFinalOutput) {
			t.Fatalf("seed %d: it has grown, or kept a final output", seed)
		}
		if slices.ContainsFunc(want.States, hasFinalOutput) {
			folds++
		}
	}
	if folds < 20 {
		t.Errorf("only %d machines had a final output to fold", folds)
	}
}
