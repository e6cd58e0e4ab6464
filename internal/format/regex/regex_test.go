package regex

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
)

func randomExpression(r *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "b", "c", ".", "()", "ab*", "c?a"}[r.IntN(7)]
	}
	left, right := randomExpression(r, r.IntN(depth)), randomExpression(r, depth-1)
	return []string{left + " " + right, left + "|" + right, "(" + right + ")*", "(" + right + ")+", "(" + right + ")?"}[r.IntN(5)]
}

func TestAgainstPackageRegexp(t *testing.T) {
	r, space := lettertest.Rand(1), lettertest.Space("a", "b", "c")
	words := lettertest.Words(space.In, 5)
	for range 1000 {
		expr := randomExpression(r, 4)
		d, err := Compile(space, expr)
		if err != nil {
			t.Fatalf("%s: %v", expr, err)
		}
		reference := regexp.MustCompile("^(" + strings.ReplaceAll(expr, " ", "") + ")$")
		for _, w := range words {
			if s := strings.Join(space.In.Spell(w), ""); d.Accepts(w) != reference.MatchString(s) {
				t.Fatalf("%s accepts %q: %v", expr, s, d.Accepts(w))
			}
		}
	}
}

var letters = []string{"a", "b", "ab", "ba", "open", "SYN(V)", "two words"}

func TestLongNames(t *testing.T) {
	space := lettertest.Space(letters...)
	for expr, word := range map[string]string{
		"ab": "ab", "a b": "a b", "aopen*": "a open open", `"SYN(V)" 'two words'`: "SYN(V) two%20words", "ε|a": "",
	} {
		if d, err := Compile(space, expr); err != nil || !d.Accepts(space.In.Word(automata.SplitFields(word))) {
			t.Errorf("%s does not accept %s (error: %v)", expr, word, err)
		}
	}
}

func TestBadExpressions(t *testing.T) {
	for expr, want := range map[string]string{
		"":       "column 1: expected a letter",
		"a|":     "column 3: expected a letter",
		"a (b":   `column 3: "(" is never closed`,
		"ε)":     `column 2: ")" closes nothing`,
		"a+b":    `column 2: "+" between two terms could mean two things`,
		"a + b":  `column 3: "+" between two terms`,
		"a opne": `column 3: unknown letter "opne"; did you mean "open"?`,
		"aba":    "put blanks between its letters",
		"SYN(V)": `write the letter "SYN(V)" in quotes`,
		`a "b`:   "column 3: the quote is never closed",
	} {
		_, err := Compile(lettertest.Space(letters...), expr)
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}

func limited() *automata.Space {
	space := lettertest.Limited(fault.Limits{States: 500, Nesting: 20})
	space.In.Word(letters)
	return space
}

func TestLimits(t *testing.T) {
	for expr, want := range map[string]string{
		strings.Repeat("(", 100): "more than 20 levels", ".* a" + strings.Repeat(".", 40): "more than 500 states",
	} {
		_, err := Compile(limited(), expr)
		lettertest.MustFail(t, err, fault.ErrLimit, "--upper-bound-regex: "+want)
	}
}

func FuzzCompile(f *testing.F) {
	f.Add(`(a|b a)+ "SYN(V)"? .* ε ()`)
	f.Fuzz(func(t *testing.T, expr string) {
		d, err := Compile(limited(), expr)
		if err != nil && !errors.Is(err, fault.ErrInput) && !errors.Is(err, fault.ErrLimit) {
			t.Fatalf("unfit error: %v", err)
		}
		if err == nil && !d.Prefixes().Accepts(nil) {
			t.Fatal("the language is empty, which no expression can say")
		}
	})
}
