package automata_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

func spaceOf(t *testing.T, inputs, outputs string) *automata.Space {
	t.Helper()
	space := automata.NewSpace(t.Context(), fault.Limits{})
	for i, names := range []string{inputs, outputs} {
		for name := range strings.FieldsSeq(names) {
			if _, err := space.Declare(fault.Pos{}, name, automata.Input+automata.Role(i)); err != nil {
				t.Fatal(err)
			}
		}
	}
	return space
}

func TestBitNamesMakeIntegers(t *testing.T) {
	for _, c := range []struct{ inputs, outputs, want string }{
		{"a x@1 x@0.2.8 x@2", "y@0.-1.0", "a x:2..8 y:-1..0"},
		{"x@0.0.4 x@1", "", "x@0.0.4 x@1"},         // a bit is missing
		{"x@0.0.3", "x@1", "x@0.0.3 x@1"},          // the bits are on two sides
		{"z@0.0.1 z", "", "z@0.0.1 z"},             // the name is taken
		{"x@0.0.1 x@0.1.2", "", "x@0.0.1 x@0.1.2"}, // two ranges
		{"x@0.00.1 y@0.3.1 z@0.1.1", "", "x@0.00.1 y@0.3.1 z@0.1.1"},
	} {
		space := spaceOf(t, c.inputs, c.outputs)
		var got []string
		for _, v := range space.Variables(space.Signals()) {
			if v.Integer {
				v.Name += ":" + v.Range.String()
			}
			got = append(got, v.Name)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%q and %q: got %q, want %q", c.inputs, c.outputs, got, c.want)
		}
	}
}

func TestComparisons(t *testing.T) {
	space := spaceOf(t, "x@0.2.8 x@1 x@2", "y@0.-1.2 y@1")
	x, _ := space.Variable("x")
	y, _ := space.Variable("y")
	for text, holds := range map[string]func(x, y int) bool{
		"x = 3":          func(x, _ int) bool { return x == 3 },
		`"x"!=8`:         func(x, _ int) bool { return x != 8 },
		"x < 100":        func(_, _ int) bool { return true },
		"y > -1":         func(_, y int) bool { return y > -1 },
		"x <= y":         func(x, y int) bool { return x <= y },
		"y >= x":         func(x, y int) bool { return y >= x },
		"x in {2, 4..6}": func(x, _ int) bool { return x == 2 || 4 <= x && x <= 6 },
	} {
		f, rest, found, err := space.CutComparison(fault.Pos{}, text+" -> a")
		if err != nil || !found || strings.TrimSpace(rest) != "-> a" {
			t.Fatalf("%s: rest %q, found %v, %v", text, rest, found, err)
		}
		for i := 2; i <= 9; i++ {
			for j := -1; j <= 2; j++ {
				if space.Meet(f, space.Cube(append(x.Cube(i), y.Cube(j)...))) != holds(i, j) {
					t.Errorf("%s is wrong at x = %d, y = %d", text, i, j)
				}
			}
		}
	}
	for text, want := range map[string]string{
		"x = 9": "x goes from 2 to 8", "x & a": "compare it", "x = a": "expected a number", "x in {3..}": "expected a set",
	} {
		if _, _, _, err := space.CutComparison(fault.Pos{}, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestIntegersAreSpelledWhole(t *testing.T) {
	space := spaceOf(t, "a x@0.2.8 x@1 x@2", "y@0.0.3 y@1")
	for _, text := range []string{"x = 3", "x != 5", "x <= 4", "x >= 6", "x in {3..5}", "x in {2, 5..6}", "y = 0"} {
		if f, _, _, _ := space.CutComparison(fault.Pos{}, text); space.Formula(f, 0) != text {
			t.Errorf("%s comes back as %s", text, space.Formula(f, 0))
		}
	}
	round := space.Cube(bdd.Cube{{Var: 0}, {Var: 3, Value: true}, {Var: 5, Value: true}})
	if got, want := space.Round(round), "!a & x = 6 / y = 2"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTermsLieBetweenTheirBoundsAndReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		space := spaceOf(t, "x@0.2.6 a x@2 x@1", "y@0.-1.1 y@1")
		some := func() (f bdd.Node) {
			for range random.IntN(6) {
				var cube bdd.Cube
				for _, v := range random.Perm(6)[:1+random.IntN(5)] {
					cube = append(cube, bdd.Literal{Var: bdd.Var(v), Value: random.IntN(2) == 0})
				}
				f = space.Or(f, space.Cube(cube))
			}
			return f
		}
		lower := some()
		upper, union := space.Or(lower, some()), bdd.False
		for term := range space.Terms(lower, upper) {
			union = space.Or(union, space.Rounds(term))
			for _, test := range slices.DeleteFunc(term, func(test automata.Test) bool { return !test.Variable.Integer }) {
				if f, _, _, err := space.CutComparison(fault.Pos{}, test.String()); err != nil || f != space.Among(test.Variable, test.Values...) {
					t.Fatalf("%s does not read back as %v: %v", test, test.Values, err)
				}
			}
		}
		if !space.Implies(lower, union) || !space.Implies(union, upper) {
			t.Fatalf("%s is not between %s and %s", space.Formula(union, 0), space.Formula(lower, 0), space.Formula(upper, 0))
		}
	}
}
