package smt_test

import (
	"flag"
	"strconv"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/solver/z3"
	"github.com/stratmin/stratmin/learn/internal/fit/fittest"
	"github.com/stratmin/stratmin/learn/internal/frugal"
	"github.com/stratmin/stratmin/learn/internal/graybox"
	"github.com/stratmin/stratmin/learn/internal/smt"
)

var targets = flag.Int("targets", 3, "how many random targets to try")

// solve runs both learners, which must reach the given size.
func solve(t *testing.T, p fittest.Problem, want int) {
	t.Helper()
	z, err := z3.Find()
	if err != nil {
		t.Skip(err)
	}
	encode := smt.Encoder(z, fittest.Engine(t))
	byFrugal, queries := p.Solve(t, frugal.New(encode))
	byGraybox, _ := p.Solve(t, graybox.New(encode))
	if byFrugal != want || byGraybox != want || queries.Equivalence > want || z.Calls() < 3 {
		t.Errorf("frugal has %d states after %+v, graybox %d, want %d; %d calls", byFrugal, queries, byGraybox, want, z.Calls())
	}
}

func TestThePapersExamples(t *testing.T) {
	solve(t, fittest.ABC(), 1)
	solve(t, fittest.Identity(37), 1)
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
