package certificate

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// allWords lists the words over some inputs, up to a length.
func allWords(length int, inputs ...string) []Word {
	words := []Word{nil}
	for i := 0; len(words[i]) < length; i++ {
		for _, input := range inputs {
			words = append(words, append(slices.Clone(words[i]), input))
		}
	}
	return words
}

// conflicts fills a table, and lists the pairs of rows that conflict.
func conflicts(t *testing.T, c *Certificate, subject Subject) (pairs [][2]int) {
	table, err := c.Fill(subject)
	if err != nil {
		t.Fatal(err)
	}
	for b := range c.Situations {
		for a := range b {
			if table.Conflict(a, b) != nil {
				pairs = append(pairs, [2]int{a, b})
			}
		}
	}
	return pairs
}

// A certificate is sound if no right machine is in one state after two rows that conflict.
func TestNoControllerSharesAStateBetweenRowsThatConflict(t *testing.T) {
	tested := map[bool]int{}
	for seed := range 500 {
		w := signaltest.New(seed, 1, 1)
		strategy, assumption, isRight := w.Mealy(4), w.Assumption(3), w.Agrees
		if seed%2 == 1 {
			strategy, isRight = w.Choosy(4), w.Follows
		}
		c := &Certificate{Signals: w.Names(w.Inputs()), Situations: allWords(3, "0", "1"), Continuations: allWords(3, "0", "1")}
		pairs := conflicts(t, c, Signals{w.Space, strategy, assumption})
		if pairs == nil {
			continue
		}
		for m := range w.Controllers(2) {
			after := func(word Word) (q automata.State) {
				for _, input := range word {
					e, _ := w.Answer(m, q, w.Literal(w.Inputs()[0], input == "1"))
					q = e.To
				}
				return q
			}
			if !isRight(m, strategy, assumption) {
				continue
			}
			for _, pair := range pairs {
				if tested[strategy.HasChoices()]++; after(c.Situations[pair[0]]) == after(c.Situations[pair[1]]) {
					t.Fatalf("seed %d: %v and %v conflict", seed, c.Situations[pair[0]], c.Situations[pair[1]])
				}
			}
		}
	}
	if min(tested[false], tested[true]) < 100 {
		t.Errorf("too few pairs were tested, without and with choices: %v", tested)
	}
}

func TestNoTransducerSharesAStateBetweenRowsThatConflict(t *testing.T) {
	space, tested := lettertest.Space("a", "b"), 0
	c := &Certificate{Situations: allWords(3, "a", "b"), Continuations: allWords(3, "a", "b")}
	for seed := range 1000 {
		r := lettertest.Rand(seed)
		m, bound := lettertest.Random(r, space, 4), lettertest.Random(r, space, 3).Domain()
		for _, pair := range conflicts(t, c, Letters{space, m, bound}) {
			u, v := space.In.Word(c.Situations[pair[0]]), space.In.Word(c.Situations[pair[1]])
			if p, q := m.After(m.Start, u...), m.After(m.Start, v...); p == q || min(p, q) == automata.Stuck {
				t.Fatalf("seed %d: %v and %v conflict, in the states %d and %d", seed, u, v, p, q)
			}
			tested++
		}
	}
	if tested < 1000 {
		t.Errorf("only %d pairs were tested", tested)
	}
}

// With no don't-cares, rows conflict exactly if their residual functions differ.
func TestConflictsOfATotalFunctionAreItsResiduals(t *testing.T) {
	space := lettertest.Space("a", "b")
	c := &Certificate{Situations: allWords(2, "a", "b"), Continuations: allWords(4, "a", "b")}
	for seed := range 300 {
		m := lettertest.Random(lettertest.Rand(seed), space, 4).Trim()
		var want [][2]int
		for b, v := range c.Situations {
			for a, u := range c.Situations[:b] {
				u, v, suffixes := space.In.Word(u), space.In.Word(v), lettertest.Words(space.In, 4)
				if min(m.After(m.Start, u...), m.After(m.Start, v...)) != automata.Stuck && lettertest.Residual(m, u, suffixes) != lettertest.Residual(m, v, suffixes) {
					want = append(want, [2]int{a, b})
				}
			}
		}
		if got := conflicts(t, c, Letters{space, m, automata.Universal(space.In, space.Out)}); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func decode(source string) (*Certificate, error) {
	return Decode(text.File{Name: "c.json", Text: source})
}

func TestFileKeepsEveryWord(t *testing.T) {
	words := allWords(3, "a", `"b" & <c>`)
	for _, c := range []*Certificate{
		{LowerBound: 2, Situations: words, Continuations: words},
		{LowerBound: 1, Signals: []string{}, Situations: []Word{{"", ""}, nil, {""}, {"", ""}}},
	} {
		if got, err := decode(string(c.Encode())); err != nil || !reflect.DeepEqual(got, c) {
			t.Errorf("got %v, %v from\n%s", got, err, c.Encode())
		}
	}
}

// Files of version 1 must stay readable, so this one is never regenerated.
const alternating = `{"type": "certificate", "version": 1, "lower_bound": 2,
 "signals": ["i0"],
 "inputs": ["0","1"],
 "situations": [
  {"read":[]},
  {"after":0,"read":[1]}],
 "continuations": [
  {"read":[0]},
  {"read":[1],"then":0}]}
`

func TestDamageIsNoticed(t *testing.T) {
	w := signaltest.New(1, 1, 1)
	low, high := w.Literal(w.Inputs()[0], false), w.Literal(w.Inputs()[0], true)
	parity := &automata.Mealy{Signals: w.Signals()}
	for q := range automata.State(2) {
		parity.Edges = append(parity.Edges, []automata.Edge{{In: low, Label: w.And(low, w.Outs[q]), To: q}, {In: high, Label: high, To: 1 - q}})
	}
	check := func(source string, assumption *automata.Automaton) error {
		c, err := decode(source)
		if err != nil {
			return err
		}
		return c.Check(Signals{w.Space, parity, assumption})
	}
	if err := check(alternating, automata.Anything()); err != nil {
		t.Fatal(err)
	}
	neverHigh := automata.NewSafety("")
	neverHigh.Transitions = [][]automata.Transition{{{Label: low}}}
	if err := check(alternating, neverHigh); !errors.Is(err, fault.ErrCheck) {
		t.Errorf("a situation that is ruled out passes: %v", err)
	}
	for _, c := range []struct {
		old, damaged string
		kind         error
		message      string
	}{
		{`"lower_bound": 2`, `"lower_bound": 3`, fault.ErrCheck, "only 2 situations"},
		{`"after":0,"read":[1]`, `"read":[1,1]`, fault.ErrCheck, "situation 1: i0; i0"},
		{`{"read":[0]}`, `{"read":[1]}`, fault.ErrCheck, "does not show"},
		{`["0","1"]`, `["1","1"]`, fault.ErrCheck, "does not show"},
		{`["0","1"]`, `["0","-"]`, fault.ErrInput, `"-" must have a 0 or 1`},
		{`["0","1"]`, `["0"]`, fault.ErrInput, "situation 1 reads input number 1"},
		{`"then":0`, `"then":1`, fault.ErrInput, "does not come before it"},
		{`"then":0`, `"then":"0"`, fault.ErrInput, "c.json:9: a certificate has no string"},
		{`"then":0`, `"than":0`, fault.ErrInput, `unknown field "than"`},
		{`0}]}`, `0}`, fault.ErrInput, "c.json:9: a certificate is JSON"},
		{`"i0"`, `"o0"`, fault.ErrInput, "is an output"},
		{`"i0"`, `"i0","i0"`, fault.ErrInput, "listed twice"},
		{`"i0"`, `"j0"`, fault.ErrInput, `unknown signal "j0"`},
		{`"signals": ["i0"],`, ``, fault.ErrInput, "speaks of letters"},
		{`"version": 1`, `"version": 2`, fault.ErrInput, "has version 2"},
		{`, "lower_bound": 2`, ``, fault.ErrInput, `needs a "lower_bound"`},
		{`"certificate"`, `"dfa"`, fault.ErrInput, "no certificate"},
	} {
		if err := check(strings.Replace(alternating, c.old, c.damaged, 1), automata.Anything()); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.message) {
			t.Errorf("with %s for %s: got %v, want %q", c.damaged, c.old, err, c.message)
		}
	}
}

func TestWordsThatDoubleReachALimit(t *testing.T) {
	words := `{"read":[0]}`
	for i := range 60 {
		words += fmt.Sprintf(`,{"after":%d,"then":%[1]d}`, i)
	}
	if _, err := decode(`{"type":"certificate","version":1,"lower_bound":1,"inputs":["a"],"situations":[` + words + `]}`); !errors.Is(err, fault.ErrLimit) {
		t.Errorf("got %v", err)
	}
}
