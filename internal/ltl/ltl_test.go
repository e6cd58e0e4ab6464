package ltl

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// A lasso is a word that goes on at loop after its last round.
type lasso struct {
	rounds []bdd.Node
	loop   int
}

func (l lasso) round(i int) bdd.Node {
	if i >= len(l.rounds) {
		i = l.loop + (i-l.loop)%(len(l.rounds)-l.loop)
	}
	return l.rounds[i]
}

// A sample is a formula, and its meaning by the textbook.
type sample struct {
	source string
	holds  func(l lasso, i int) bool
}

func until(f, g sample) func(lasso, int) bool {
	return func(l lasso, i int) bool {
		for j := i; j <= i+len(l.rounds); j++ {
			if now := g.holds(l, j); now || !f.holds(l, j) {
				return now
			}
		}
		return false
	}
}

func negated(f sample) sample {
	return sample{"!" + f.source, func(l lasso, i int) bool { return !f.holds(l, i) }}
}

func randomSample(w *signaltest.World, depth int) sample {
	if depth == 0 {
		v := w.Signals()[w.Rand.IntN(2)]
		return sample{w.Name(v), func(l lasso, i int) bool { return w.Meet(l.round(i), w.Literal(v, true)) }}
	}
	f, g := randomSample(w, depth-1), randomSample(w, w.Rand.IntN(depth))
	top := sample{"true", func(lasso, int) bool { return true }}
	infix := func(op string) string { return fmt.Sprintf("(%s %s %s)", f.source, op, g.source) }
	both := sample{infix("&"), func(l lasso, i int) bool { return f.holds(l, i) && g.holds(l, i) }}
	globally := sample{"G " + f.source, negated(sample{holds: until(top, negated(f))}).holds}
	all := []sample{
		negated(f), both, globally,
		{infix("|"), func(l lasso, i int) bool { return f.holds(l, i) || g.holds(l, i) }},
		{infix("->"), func(l lasso, i int) bool { return !f.holds(l, i) || g.holds(l, i) }},
		{infix("<->"), func(l lasso, i int) bool { return f.holds(l, i) == g.holds(l, i) }},
		{infix("xor"), func(l lasso, i int) bool { return f.holds(l, i) != g.holds(l, i) }},
		{"X" + f.source, func(l lasso, i int) bool { return f.holds(l, i+1) }},
		{"X[2]" + f.source, func(l lasso, i int) bool { return f.holds(l, i+2) }},
		{"F[1:2]" + f.source, func(l lasso, i int) bool { return f.holds(l, i+1) || f.holds(l, i+2) }},
		{"G[0..1]" + f.source, func(l lasso, i int) bool { return f.holds(l, i) && f.holds(l, i+1) }},
		{"G[2:]" + f.source, func(l lasso, i int) bool { return globally.holds(l, i+2) }},
		{"F" + f.source, until(top, f)},
		{infix("U"), until(f, g)},
		{infix("M"), until(g, both)},
		{infix("W"), func(l lasso, i int) bool { return until(f, g)(l, i) || globally.holds(l, i) }},
		{infix("R"), func(l lasso, i int) bool { return !until(negated(f), negated(g))(l, i) }},
	}
	return all[w.Rand.IntN(len(all))]
}

func runsOn(w *signaltest.World, a *automata.Automaton, l lasso) bool {
	q := a.Start
	for i := range (a.Size() + 1) * len(l.rounds) {
		t, ok := w.Step(a, q, l.round(i))
		if q = t.To; !ok {
			return false
		}
	}
	return true
}

func TestAutomataMatchTheSemantics(t *testing.T) {
	translated := 0
	for seed := range 4000 {
		w := signaltest.New(seed, 1, 1)
		f := randomSample(w, 1+seed%4)
		a, err := Safety(w.Space, fault.Pos{}, f.source)
		if err != nil {
			lettertest.MustFail(t, err, fault.ErrInput, "liveness")
			continue
		}
		if translated++; w.CheckDeterministic(a) != nil {
			t.Fatalf("%s: nondeterministic", f.source)
		}
		for range 30 {
			l := lasso{rounds: make([]bdd.Node, 1+w.Rand.IntN(5))}
			for i := range l.rounds {
				l.rounds[i] = w.Rounds[w.Rand.IntN(4)]
			}
			if l.loop = w.Rand.IntN(len(l.rounds)); runsOn(w, a, l) != f.holds(l, 0) {
				t.Fatalf("%s (seed %d) is wrong on %v", f.source, seed, l)
			}
		}
	}
	if translated < 1500 {
		t.Errorf("only %d formulas count as safety", translated)
	}
}

func spaceOf(limits fault.Limits, names ...string) *automata.Space {
	space := lettertest.Limited(limits)
	for _, name := range names {
		_, err := space.Declare(fault.Pos{}, name, automata.Input)
		space.Must(err)
	}
	return space
}

func TestSpellings(t *testing.T) {
	space := spaceOf(fault.Limits{}, "a", "b", "c", "Go", "r[0]", "été")
	automaton := func(source string) string {
		a, err := Safety(space, fault.Pos{}, source)
		if err != nil {
			t.Fatalf("%s: %v", source, err)
		}
		return fmt.Sprint(a.Transitions)
	}
	for source, plain := range map[string]string{
		"a | b & c":                 "a | (b & c)",
		"a -> b -> c":               "a -> (b -> c)",
		"a xor b | c":               "(a xor b) | c",
		"a | b xor c":               "a | (b xor c)",
		"a xor b & c":               "a xor (b & c)",
		"a <-> b -> c":              "a <-> (b -> c)",
		"G [1:2] a":                 "X a & X X a",
		"X [2] a":                   "X X a",
		"F[1,2] a":                  "X a | X X a",
		"G[1 to inf] a":             "X G a",
		"X[] a":                     "X G a",
		"(a)Wb":                     "a W b",
		"a=0WXb=1":                  "!a W X b",
		"a ⇒ ()b\u0305":             "a -> X !b",
		"a /* b /* c */ */ | fAlSe": "a",
		"Gr[0]":                     `G "r[0]"`,
		"a & b W c":                 "a & (b W c)",
		"a W b W c":                 "a W (b W c)",
		"G a W b":                   "(G a) W b",
		"!a W b":                    "(!a) W b",
		"[](a => ~b)":               "G(a -> !b)",
		`a /\ b \/ c`:               "a && b || c",
		"□(a → ○¬b)":                "G(a -> X !b)",
		"GXa":                       "G X a",
		"X[!]a":                     "X a",
		"X[2!] a":                   "X X a",
		"GGo":                       `G "Go"`,
		"a=0 & b=1":                 "!a & b",
		"a V b":                     "a R b",
		"1 -> été & \"r[0]\"":       `"été" & "r[0]"`,
	} {
		if automaton(source) != automaton(plain) {
			t.Errorf("%s is not read as %s", source, plain)
		}
	}
}

func TestRefusals(t *testing.T) {
	space := spaceOf(fault.Limits{Nesting: 20}, "a", "grant", "g0", "Xa")
	for source, want := range map[string]string{
		"":            `expected a signal or "(", found the end`,
		"G(a":         `expected ")"`,
		"a a":         `expected an operator, found "a"`,
		"G gramt":     `unknown signal "gramt"; did you mean "grant"?`,
		"a & !G0":     `unknown signal "G0"; did you mean "g0"?`,
		"G Xa":        `write "Xa" for the signal, or X "a"`,
		"a /* b":      "never closed",
		"{a;a}[]-> a": "ltl2tgba",
		"G F a":       "belongs in the game",
		"G a -> a":    "belongs in the game",
		"X[1:2] a":    "X takes one number",
		"F[3:1] a":    "expected bounds",
		"G[-1:1] a":   "expected bounds",
		`"a`:          "never closed",
	} {
		_, err := Safety(space, fault.Pos{}, source)
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
	for _, source := range []string{strings.Repeat("(", 1e6), strings.Repeat("!", 1e6), strings.Repeat("a->", 1e3), "X[1000000000] a"} {
		_, err := Safety(space, fault.Pos{}, source)
		lettertest.MustFail(t, err, fault.ErrLimit, "--max-nesting")
	}
	_, err := Boolean(space, fault.Pos{}, "X a")
	lettertest.MustFail(t, err, fault.ErrInput, "more than one round")
}

// What a message or a picture spells can be typed as an assumption.
func TestFormulasReadBack(t *testing.T) {
	names := []string{"a", "X", "G", "F", "R", "xor", "True", "1", "Ga", "r[0]", "two words", `"\`, "é", ""}
	space, r := spaceOf(fault.Limits{}, names...), lettertest.Rand(1)
	literal := func() bdd.Node { return space.Literal(bdd.Var(r.IntN(len(names))), r.IntN(2) == 0) }
	for range 500 {
		f := space.Or(space.And(literal(), literal()), space.Xor(literal(), literal()))
		if back, err := Boolean(space, fault.Pos{}, space.Formula(f, 0)); back != f || err != nil {
			t.Fatalf("%s came back as %s, %v", space.Formula(f, 0), space.Formula(back, 0), err)
		}
	}
}

func FuzzSafety(f *testing.F) {
	for _, seed := range []string{"G(a -> X !a)", `!(a U "b") & F[1:3] b`, "[]a xor 0", "GX[2]a W b=0 <-> true"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		space := spaceOf(fault.Limits{Nesting: 30, States: 500, Nodes: 50_000}, "a", "b")
		err := func() (err error) {
			defer bdd.Catch(&err)
			a, err := Safety(space, fault.Pos{File: "f"}, source)
			if err == nil && space.CheckDeterministic(a) != nil {
				t.Fatal("nondeterministic")
			}
			return err
		}()
		if !errors.Is(err, fault.ErrLimit) {
			lettertest.Refused(t, err)
		}
	})
}
