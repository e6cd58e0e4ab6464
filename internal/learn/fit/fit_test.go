package fit

import (
	"context"
	"flag"
	"slices"
	"strconv"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/fit/fittest"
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
	route := SAT(fittest.Engine(t))
	var unique, differing, unpinned int
	for seed := range *targets {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			p := fittest.Random(seed)
			words := p.Draw(seed)
			c, competitor, err := NewOracle(sampleOf(p, words), route, learn.Env{}).CompetingMinGen(t.Context(), p.Bound)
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
	route := SAT(fittest.Engine(t))
	for seed := range *targets {
		p := fittest.Random(seed)
		words := p.Draw(seed)
		sample, least := sampleOf(p, words), p.Smallest(words).Size()
		for states := max(1, least-1); states <= least; states++ {
			s := newSearch(sample, nil, states, route)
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
		sample.Add(make(automata.Word, n), learn.Answer{Defined: true, Output: make(automata.Word, n)})
	}
	_, competitor, err := NewOracle(sample, SAT(fittest.Engine(t)), learn.Env{}).CompetingMinGen(t.Context(), bound.Domain())
	if err != nil || competitor == nil || !slices.Equal(competitor.Word, append(make(automata.Word, distance), 1)) {
		t.Fatalf("got %v, %v", competitor, err)
	}
}

// Many transducers fit these samples and few compete, so the proof has to widen its
// ground and rule out cycles.
func TestCompetitorsOfLooseStrategies(t *testing.T) {
	route := SAT(fittest.Engine(t))
	var unique, ambiguous int
	for seed := range *targets / 2 {
		r := lettertest.Rand(seed)
		p := fittest.Strategy(r, 4, 2, 3+r.IntN(4))
		words := p.Words(4 + r.IntN(4))
		_, competitor, err := NewOracle(sampleOf(p, words), route, learn.Env{}).CompetingMinGen(t.Context(), p.Bound)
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

func TestGreedyFits(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	var merged, unmerged int
	for seed := range 10 * *targets {
		p := fittest.Random(seed)
		words := p.Draw(seed)
		small, tree := sampleOf(p, words).Greedy(t.Context()), sampleOf(p, words).Greedy(ended)
		p.MustFit(t, small, words)
		p.MustFit(t, tree, words)
		merged, unmerged = merged+small.Size(), unmerged+tree.Size()
	}
	if 2*merged > unmerged {
		t.Errorf("merging leaves %d of %d states", merged, unmerged)
	}
}
