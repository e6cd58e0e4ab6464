package fit

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/learn/internal/fit/fittest"
	"github.com/stratmin/stratmin/learn/internal/query"
)

var targets = flag.Int("targets", 120, "how many random targets to try")

func sampleOf(p fittest.Problem, words []automata.Word) *Sample {
	s := NewSample(p.Target.In, p.Target.Out)
	for _, w := range words {
		s.Add(w, p.Answer(w))
	}
	return s
}

func TestOraclesAgreeWithBruteForce(t *testing.T) {
	encode := SAT(fittest.Engine(t))
	var unique, differing, unpinned int
	for seed := range *targets {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			p := fittest.Random(seed)
			words := p.Draw(seed)
			c, competitor, err := NewOracle(sampleOf(p, words), encode, query.Env{}).CompetingMinGen(t.Context(), p.Bound)
			if err != nil {
				t.Fatal(err)
			}
			p.MustFit(t, c.Completion(), words)
			if want := p.Smallest(words).Size(); c.States != want {
				t.Fatalf("MinGen has %d states, brute force %d", c.States, want)
			}
			if want := p.Compete(t, words); (competitor != nil) != want {
				t.Fatalf("the competitor is %v, but brute force says %v", competitor, want)
			}
			if competitor == nil {
				unique++
				return
			}
			rival := competitor.Rival.Transducer()
			if competitor.Unpinned {
				rival = competitor.Rival.Completion()
				unpinned++
			} else {
				differing++
			}
			p.MustFit(t, rival, words)
			if w := competitor.Word; !p.Bound.Accepts(w) || lettertest.Agree(c.Transducer(), rival, w) {
				t.Fatalf("%s is no witness", p.Target.In.Show(w))
			}
		})
	}
	t.Logf("%d without a competitor, %d with two merging maps, %d with an open completion", unique, differing, unpinned)
	if min(unique, differing, unpinned) == 0 {
		t.Error("one of the three outcomes was never tried")
	}
}

// On small samples the clique does most of the work. Without it the solver must
// prove the bounds, and number the states itself.
func TestSearchWithoutAClique(t *testing.T) {
	encode := SAT(fittest.Engine(t))
	for seed := range *targets {
		p := fittest.Random(seed)
		words := p.Draw(seed)
		sample, least := sampleOf(p, words), p.Smallest(words).Size()
		for states := max(1, least-1); states <= least; states++ {
			s := newSearch(sample, nil, states, encode)
			if err := s.require(t.Context(), sample.nodes[:1]); err != nil {
				t.Fatal(err)
			}
			if c, err := s.next(t.Context()); err != nil || (c != nil) != (states == least) {
				t.Fatalf("seed %d: got %v, %v for %d states, where the least is %d", seed, c, err, states, least)
			}
		}
	}
}

// The only word on which two candidates differ is far longer than any in the sample.
func TestDistantCompetitor(t *testing.T) {
	const distance = 300
	s := lettertest.Space("a", "b")
	bound := &automata.Transducer{In: s.In, Out: s.Out, States: make([]automata.TransducerState, distance+2)}
	for q := range automata.State(distance + 1) {
		bound.States[q+1].Final = true
		bound.SetArc(q, automata.Arc{In: automata.Letter(q / distance), To: q + 1})
	}
	sample := NewSample(s.In, s.Out)
	for n := 1; n < 3; n++ {
		sample.Add(make(automata.Word, n), query.Answer{Defined: true, Output: make(automata.Word, n)})
	}
	_, competitor, err := NewOracle(sample, SAT(fittest.Engine(t)), query.Env{}).CompetingMinGen(t.Context(), bound.Domain())
	if err != nil || competitor == nil || !slices.Equal(competitor.Word, append(make(automata.Word, distance), 1)) {
		t.Fatalf("got %v, %v", competitor, err)
	}
}

// Many transducers fit these samples and few compete, so the proof has to enlarge its
// relation and rule out cycles.
func TestCompetitorsOfLooseStrategies(t *testing.T) {
	encode := SAT(fittest.Engine(t))
	var unique, ambiguous int
	for seed := range *targets / 2 {
		r := lettertest.Rand(seed)
		p := fittest.Strategy(r, 4, 2, 3+r.IntN(4))
		words := p.Words(4 + r.IntN(4))
		_, competitor, err := NewOracle(sampleOf(p, words), encode, query.Env{}).CompetingMinGen(t.Context(), p.Bound)
		if want := p.Compete(t, words); err != nil || (competitor != nil) != want {
			t.Fatalf("seed %d: got %v, %v, but brute force says %v", seed, competitor, err, want)
		}
		if competitor == nil {
			unique++
		} else {
			ambiguous++
		}
	}
	if t.Logf("%d without a competitor, %d with one", unique, ambiguous); min(unique, ambiguous) == 0 {
		t.Error("one of the outcomes was never tried")
	}
}

func TestGreedyMergingFits(t *testing.T) {
	var merged, unmerged int
	for seed := range 10 * *targets {
		p := fittest.Random(seed)
		words := p.Draw(seed)
		tree, _ := sampleOf(p, words).Tree()
		small := sampleOf(p, words).Greedy(t.Context(), tree)
		p.MustFit(t, small, words)
		p.MustFit(t, tree, words)
		merged, unmerged = merged+small.Size(), unmerged+tree.Size()
	}
	if 2*merged > unmerged {
		t.Errorf("merging leaves %d of %d states", merged, unmerged)
	}
}

func TestSmallestAgreesWithBruteForce(t *testing.T) {
	encode := SAT(fittest.Engine(t))
	for seed := range 150 {
		p, proven := fittest.Random(seed), 0
		words := p.Draw(seed)
		sample := sampleOf(p, words)
		tree, _ := sample.Tree()
		got, err := NewOracle(sample, encode, query.Env{AtLeast: func(states int) { proven = states }}).Smallest(t.Context(), tree.Trim())
		if err != nil {
			t.Fatal(err)
		}
		p.MustFit(t, got, words)
		if want := p.Smallest(words).Size(); got.Size() != want || proven != want {
			t.Errorf("seed %d: %d states with %d proven, want %d", seed, got.Size(), proven, want)
		}
	}
}

// walk returns a random run of a complete transducer.
func walk(r *rand.Rand, m *automata.Transducer, steps int) (input, output automata.Word, ends []int) {
	q, ends := m.Start, []int{0}
	for range steps {
		arc := m.Follow(q, automata.Letter(r.IntN(m.In.Size())))
		q, input, output = arc.To, append(input, arc.In), append(output, arc.Out...)
		ends = append(ends, len(output))
	}
	return input, output, ends
}

func TestARunIsTheSameAsItsPrefixes(t *testing.T) {
	r, refused := lettertest.Rand(1), 0
	for range 2000 {
		m := fittest.Strategy(r, 2, 2, 1).Target
		byRuns, byWords := NewSample(m.In, m.Out), NewSample(m.In, m.Out)
		for range 2 {
			w, image, _ := walk(r, fittest.Strategy(r, 1, 2, 1).Target, r.IntN(5))
			answer := query.Answer{Defined: len(w) != 3, Output: image[:r.IntN(len(image)+1)]}
			byRuns.Add(w, answer)
			byWords.Add(w, answer)
		}
		for ok, runs := true, 0; ok && runs < 3; runs++ {
			input, output, ends := walk(r, m, r.IntN(6))
			for i, end := range ends {
				ok = byWords.Add(input[:i], query.Answer{Defined: true, Output: output[:end]}) && ok
			}
			if byRuns.AddRun(input, output, ends) != ok {
				t.Fatalf("the prefixes of %v fit: %v", input, ok)
			}
			if !ok {
				refused++
			} else if !slices.EqualFunc(byRuns.nodes, byWords.nodes, func(u, v *node) bool {
				return u.words == v.words && u.live == v.live && slices.Equal(u.lcp, v.lcp) && slices.Equal(u.answer.Output, v.answer.Output)
			}) {
				t.Fatalf("the run %v gives another sample", input)
			}
		}
	}
	if refused < 100 || refused > 1900 {
		t.Errorf("%d samples contradict themselves", refused)
	}
}

func longRun(seed, states, letters, steps int) (*Sample, automata.Word, automata.Word) {
	r := lettertest.Rand(seed)
	m := fittest.Strategy(r, states, letters, 1).Target
	input, output, ends := walk(r, m, steps)
	sample := NewSample(m.In, m.Out)
	sample.AddRun(input, output, ends)
	return sample, input, output
}

func TestOneLongRunGivesItsMachine(t *testing.T) {
	for seed := range 12 {
		states := 4 + seed
		sample, input, output := longRun(seed, states, 2+seed%2, 5000)
		tree, _ := sample.Tree()
		got := sample.Greedy(t.Context(), tree)
		if image, _ := got.Apply(input); got.Size() > states || !slices.Equal(image, output) {
			t.Errorf("seed %d: %d states for a machine of %d", seed, got.Size(), states)
		}
	}
}

func BenchmarkLongRun(b *testing.B) {
	for _, steps := range []int{20_000, 200_000} {
		b.Run(strconv.Itoa(steps), func(b *testing.B) {
			for b.Loop() {
				sample, _, _ := longRun(0, 8, 2, steps)
				tree, _ := sample.Tree()
				sample.Greedy(b.Context(), tree)
			}
		})
	}
}
