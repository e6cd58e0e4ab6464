package frugal

import (
	"flag"
	"strconv"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/learn/internal/fit"
	"github.com/stratmin/stratmin/learn/internal/fit/fittest"
	"github.com/stratmin/stratmin/learn/internal/graybox"
	"github.com/stratmin/stratmin/learn/internal/query"
)

var targets = flag.Int("targets", 60, "how many random targets to try")

// solve fails the test if the paper's bound on equivalence queries is broken.
func solve(tb testing.TB, p fittest.Problem, encode fit.Encoder) (int, query.Queries) {
	tb.Helper()
	states, queries := p.Solve(tb, New(encode))
	if queries.Equivalence > states {
		tb.Errorf("%d equivalence queries for %d states", queries.Equivalence, states)
	}
	return states, queries
}

func TestLearnersAgreeWithBruteForce(t *testing.T) {
	frugal, gray := fittest.Engine(t), fittest.Engine(t)
	sizes := map[int]int{}
	var asked [2]query.Queries
	for seed := range *targets {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			p := fittest.Random(seed)
			byFrugal, few := solve(t, p, fit.SAT(frugal))
			byGraybox, many := p.Solve(t, graybox.New(fit.SAT(gray)))
			if want := p.Minimum(t); byFrugal != want || byGraybox != want {
				t.Errorf("frugal has %d states, graybox %d, brute force %d", byFrugal, byGraybox, want)
			}
			sizes[byFrugal]++
			for i, q := range []query.Queries{few, many} {
				asked[i].Membership += q.Membership
				asked[i].Equivalence += q.Equivalence
			}
		})
	}
	t.Logf("targets by size: %v", sizes)
	t.Logf("frugal: %+v, %d solver calls", asked[0], frugal.Calls())
	t.Logf("graybox: %+v, %d solver calls", asked[1], gray.Calls())
}

func TestLargerStrategies(t *testing.T) {
	encode := fit.SAT(fittest.Engine(t))
	for seed := range 4 {
		p := fittest.Strategy(lettertest.Rand(seed), 10, 4, 1+seed)
		byFrugal, _ := solve(t, p, encode)
		if byGraybox, _ := p.Solve(t, graybox.New(encode)); byFrugal != byGraybox {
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
				seen[u.Class()] = true
			}
			if len(seen) != len(table.prefixes) {
				t.Fatalf("seed %d: %d classes in %d rows", seed, len(seen), len(table.prefixes))
			}
		}
	}
}

func TestTraceTellsTheSteps(t *testing.T) {
	var trace strings.Builder
	learner := New(fit.SAT(fittest.Engine(t)))
	for seed := range 30 {
		if _, err := learner(t.Context(), fittest.Random(seed).Teacher(), query.Env{Trace: &trace}); err != nil {
			t.Fatal(err)
		}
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
	table := &table{bound: automata.Universal(s.In, s.Out), suffixes: query.Suffixes{Words: []automata.Word{nil, word("c")}}}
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

func BenchmarkLearn(b *testing.B) {
	p, encode := fittest.Strategy(lettertest.Rand(0), 16, 8, 4), fit.SAT(fittest.Engine(b))
	for b.Loop() {
		solve(b, p, encode)
	}
}
