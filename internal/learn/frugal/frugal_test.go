package frugal

import (
	"context"
	"errors"
	"flag"
	"strconv"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/fit"
	"github.com/stratmin/stratmin/internal/learn/fit/fittest"
	"github.com/stratmin/stratmin/internal/learn/graybox"
)

var targets = flag.Int("targets", 60, "how many random targets to try")

// solve fails the test if the paper's bound on equivalence queries is broken.
func solve(tb testing.TB, p fittest.Problem, env learn.Env) (int, learn.Queries) {
	tb.Helper()
	states, queries := p.Solve(tb, Learn, env)
	if queries.Equivalence > states {
		tb.Errorf("%d equivalence queries for %d states", queries.Equivalence, states)
	}
	return states, queries
}

func TestLearnersAgreeWithBruteForce(t *testing.T) {
	frugal, gray := learn.Env{SAT: fittest.Engine(t)}, learn.Env{SAT: fittest.Engine(t)}
	sizes := map[int]int{}
	var asked [2]learn.Queries
	for seed := range *targets {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			p := fittest.Random(seed)
			byFrugal, few := solve(t, p, frugal)
			byGraybox, many := p.Solve(t, graybox.Learn, gray)
			if want := p.Minimum(t); byFrugal != want || byGraybox != want {
				t.Errorf("frugal has %d states, graybox %d, brute force %d", byFrugal, byGraybox, want)
			}
			sizes[byFrugal]++
			for i, q := range []learn.Queries{few, many} {
				asked[i].Membership += q.Membership
				asked[i].Equivalence += q.Equivalence
			}
		})
	}
	t.Logf("targets by size: %v", sizes)
	t.Logf("frugal: %+v, %d solver calls", asked[0], frugal.SAT.Calls())
	t.Logf("graybox: %+v, %d solver calls", asked[1], gray.SAT.Calls())
}

func TestData(t *testing.T) {
	env := learn.Env{SAT: fittest.Engine(t)}
	for _, name := range fittest.Cases(t) {
		t.Run(name, func(t *testing.T) { solve(t, fittest.Load(t, name), env) })
	}
}

func TestThePapersExamples(t *testing.T) {
	env := learn.Env{SAT: fittest.Engine(t)}
	for _, name := range []string{"abc", "identity"} {
		for _, learner := range []learn.Learner{Learn, graybox.Learn} {
			if states, queries := fittest.Load(t, name).Solve(t, learner, env); states != 1 || queries.Equivalence != 1 {
				t.Errorf("%s: %d states in %d equivalence queries", name, states, queries.Equivalence)
			}
		}
	}
}

func TestLargerStrategies(t *testing.T) {
	env := learn.Env{SAT: fittest.Engine(t)}
	for seed := range 4 {
		p := fittest.Strategy(lettertest.Rand(seed), 10, 4, 1+seed)
		byFrugal, _ := solve(t, p, env)
		if byGraybox, _ := p.Solve(t, graybox.Learn, env); byFrugal != byGraybox {
			t.Errorf("seed %d: frugal has %d states, graybox %d", seed, byFrugal, byGraybox)
		}
	}
}

// No two rows of P are equivalent, which is why ≡-consistency needs no test.
func TestRowsOfPStayDistinct(t *testing.T) {
	for seed := range *targets {
		p := fittest.Random(seed)
		table := newTable(p.Teacher())
		for _, w := range p.Draw(seed) {
			table.suffixes.Add(w)
			if err := saturate(t.Context(), table, tracer{t: table}); err != nil {
				t.Fatal(err)
			}
			seen := map[string]bool{}
			for _, u := range table.prefixes {
				seen[string(u.residue)] = true
			}
			if len(seen) != len(table.prefixes) {
				t.Fatalf("seed %d: %d classes in %d rows", seed, len(seen), len(table.prefixes))
			}
		}
	}
}

func TestTraceTellsTheSteps(t *testing.T) {
	var trace strings.Builder
	env := learn.Env{SAT: fittest.Engine(t), Trace: &trace}
	for seed := range 30 {
		solve(t, fittest.Random(seed), env)
	}
	for _, step := range []string{
		"not lcp-consistent", "not closed", "| #", "| ⊥", "class 0: f(ε) = ", "two merging maps", "the muted pair",
		"no competitor", "counterexample", "accepted",
	} {
		if !strings.Contains(trace.String(), step) {
			t.Errorf("no trace says %q", step)
		}
	}
}

// The table and the left transducer of the paper's Figure 1.
func TestMutedPairsAndOpenEnds(t *testing.T) {
	s := lettertest.Space("a", "b", "c")
	word := func(letters string) automata.Word { return s.In.Word(strings.Split(letters, "")) }
	table := &table{bound: automata.Universal(s.In, s.Out), suffixes: learn.Suffixes{Words: []automata.Word{nil, word("c")}}}
	for _, u := range []string{"", "a", "b", "ac", "bc"} {
		table.rows = append(table.rows, &row{word: word(u)})
	}
	const q0, qa, qb = 0, 1, 2
	none := fit.Move{To: fit.Nowhere}
	rival := &fit.Candidate{Shape: fit.Shape{States: 3, Letters: 3}, Moves: []fit.Move{
		{To: q0, Pinned: true},
		{To: qa, Pinned: true}, {To: qb, Pinned: true}, none, none,
		none, none, {To: qa}, {To: fit.Done, Pinned: true},
		{To: qa}, none, {To: qa, Pinned: true}, {To: fit.Done},
	}}
	for w, want := range map[string]string{"ac": "the muted pair (a, c)", "ba": "the open end (b, a)", "b": "a free final output"} {
		if got := (tracer{t: table}).freedom(&fit.Competitor{Word: word(w), Rival: rival}); got != want {
			t.Errorf("%s goes through %s, want %s", w, got, want)
		}
	}
}

func TestLearnersStop(t *testing.T) {
	for _, learner := range []learn.Learner{Learn, graybox.Learn} {
		ctx, cancel := context.WithCancel(t.Context())
		env := learn.Env{SAT: fittest.Engine(t), AtLeast: func(int) { cancel() }}
		got, err := learner(ctx, fittest.Strategy(lettertest.Rand(0), 10, 4, 2).Teacher(), env)
		if cancel(); got != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, %v", got, err)
		}
	}
}

func BenchmarkLearn(b *testing.B) {
	p, env := fittest.Strategy(lettertest.Rand(0), 16, 8, 4), learn.Env{SAT: fittest.Engine(b)}
	for b.Loop() {
		solve(b, p, env)
	}
}
