package smt_test

import (
	"flag"
	"strconv"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/fit/fittest"
	"github.com/stratmin/stratmin/internal/learn/frugal"
	"github.com/stratmin/stratmin/internal/learn/graybox"
	"github.com/stratmin/stratmin/internal/learn/smt"
)

var targets = flag.Int("targets", 3, "how many random targets to try")

// solve runs both learners, which must reach the given size.
func solve(t *testing.T, p fittest.Problem, want int) {
	t.Helper()
	z, err := smt.Find()
	if err != nil {
		t.Skip(err)
	}
	byFrugal, queries := p.Solve(t, frugal.WithZ3(z), learn.Env{})
	byGraybox, _ := p.Solve(t, graybox.WithZ3(z), learn.Env{})
	if byFrugal != want || byGraybox != want || queries.Equivalence > want || z.Calls() < 3 {
		t.Errorf("frugal has %d states after %+v, graybox %d, want %d; %d calls", byFrugal, queries, byGraybox, want, z.Calls())
	}
}

func TestData(t *testing.T) {
	for name, want := range map[string]int{"abc": 1, "identity": 1, "planted-2-in-5": 2, "planted-2-in-12": 2} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			solve(t, fittest.Load(t, name), want)
		})
	}
}

func TestAgreesWithBruteForce(t *testing.T) {
	for seed := range *targets {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			t.Parallel()
			p := fittest.Random(seed)
			solve(t, p, p.Minimum(t))
		})
	}
}

func TestManyLettersWithAwkwardNames(t *testing.T) {
	s := lettertest.Space(`")(exit)`, "|é")
	for i := range 300 {
		s.Out.Add(`\u{22}"); ` + strconv.Itoa(i))
	}
	target := &automata.Transducer{In: s.In, Out: s.Out, Initial: automata.Word{26, 1}, States: []automata.TransducerState{
		{Final: true, FinalOutput: automata.Word{0}, Arcs: []automata.Arc{{In: 0, Out: automata.Word{286, 0}}, {In: 1, Out: automata.Word{26}}}},
	}}
	solve(t, fittest.Problem{Target: target, Bound: automata.Universal(s.In, s.Out), Planted: 1}, 1)
}
